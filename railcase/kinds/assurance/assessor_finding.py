"""The kind ``assessor-finding``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.kinds._support import check_date_order, guard, weigh_on
from railcase.model.schema import Choice, Date, Field, Link, Text
from railcase.model.verdict import Carry, Verdict

#: The fields that each status needs.
_NEEDS = {
    "open": (),
    "answered": ("response",),
    "closed": ("response", "closed-by"),
    "withdrawn": ("closed-by",),
}


class AssessorFinding(Kind):
    """An assessor's comment, with the response and its closure. The prose is the comment."""

    name = "assessor-finding"
    fields = (
        Field(
            "assessment",
            Link(("assessment",), back="Findings", many=False),
            "The assessment that raised it.",
        ),
        Field("concerns", Link(back="Assessor's findings"), "The items that it is about."),
        Field(
            "severity",
            Choice("major", "minor", "observation"),
            "Unless it is an observation, those items are open while it is.",
            default="major",
        ),
        Field("status", Choice(*_NEEDS), "How far it has come.", default="open"),
        Field("date", Date(), "When it was raised."),
        Field("owner", Text(), "Who must respond."),
        Field("response", Text(), "The project's answer."),
        Field("evidence", Link(carry=Carry.PART, back="Evidence for"), "What backs the answer."),
        Field(
            "closed-by", Text(), "The assessor who accepted the answer, or withdrew the finding."
        ),
        Field("date-closed", Date(), "When that was."),
    )

    def judge(self, scope: Scope) -> None:
        status = scope["status"]
        guard(scope, [f"'{name}' is missing" for name in _NEEDS[status] if name not in scope])
        check_date_order(scope, "date", "date-closed")
        if status == "open":
            scope.settle(Verdict.OPEN, "The assessor's finding has no response yet.")
        elif status == "answered":
            scope.settle(Verdict.OPEN, "The assessor has not yet accepted the response.")
        else:
            scope.settle(Verdict.PASS)
        if scope["severity"] != "observation":
            for name in scope.item.targets("concerns", "assessment"):
                weigh_on(scope, name)


KIND = AssessorFinding()
