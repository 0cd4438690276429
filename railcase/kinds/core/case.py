"""The kind ``case``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.model.codes import general
from railcase.model.finding import CASE_KINDS, STAGES
from railcase.model.schema import Choice, Date, Field, Link, Text
from railcase.model.verdict import Carry


def _documents(back: str) -> Link:
    return Link(carry=Carry.PART, back=back)


class SafetyCase(Kind):
    """Declares what the document is, and the stage that decides how strictly it is checked."""

    name = "case"
    fields = (
        Field("kind", Choice(*CASE_KINDS), "The kind of safety case."),
        Field("stage", Choice(*STAGES), "How far the work has come.", required=True),
        Field("number", Text(), "The document number."),
        Field("date", Date(), "The date of this issue, against which conditions expire."),
        Field("organisation", Text(), "Who issues it."),
        Field("classification", Text(), "Who may read it."),
        Field("author", Text(), "Who wrote it."),
        Field("checker", Text(), "Who checked it."),
        Field("approver", Text(), "Who approves it."),
        Field("baseline", _documents("Baseline of"), "The documents to which it applies."),
        Field("pending-changes", Text(), "Changes to the baseline and their status, or 'none'."),
        Field("consistency", Text(), "Without a baseline: why the case fits the system."),
        Field(
            "operating-procedures",
            _documents("Procedures of"),
            "For one site: the management system, and operating and maintenance procedures.",
        ),
        Field("contingency-plan", _documents("Contingency plan of"), "For one site: that plan."),
    )

    def validate(self, scope: Scope) -> None:
        first = scope.case.of_kind(self.name)[0]
        if first is not scope.item:
            message = f"The case is already declared at {first.location}. Keep one declaration."
            scope.report(general.BAD_MODEL, message)


KIND = SafetyCase()
