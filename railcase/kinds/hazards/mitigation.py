"""The kind ``mitigation``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.kinds._support import VALIDATED_BY, VERIFIED_BY, cites_judged, guard, support
from railcase.kinds.hazards._guards import lacks_for_transfer, rest_on_transfers
from railcase.model.schema import Choice, Field, Text
from railcase.model.verdict import Verdict


class Mitigation(Kind):
    """A measure that controls a hazard. It is open until implemented, verified and validated."""

    name = "mitigation"
    fields = (
        Field(
            "status",
            Choice("defined", "resolved", "implemented", "transferred"),
            "How far it has come.",
            default="defined",
        ),
        Field("type", Choice("elimination", "reduction", "procedure"), "How it acts."),
        Field("owner", Text(), "Who answers for it."),
        support("requirements", "requirement", "Specifies", "The requirements that specify it."),
        support("functions", "function", "Carries out", "The functions that carry it out."),
        VERIFIED_BY,
        VALIDATED_BY,
    )

    def judge(self, scope: Scope) -> None:
        if scope["status"] == "transferred":
            rest_on_transfers(scope)

    def conclude(self, scope: Scope) -> None:
        if scope["status"] == "transferred":
            guard(scope, lacks_for_transfer(scope))
            return
        if scope["status"] != "implemented":
            scope.settle(Verdict.OPEN, f"The mitigation is {scope['status']}, not implemented.")
            return
        for field, word in (("verified-by", "verified"), ("validated-by", "validated")):
            if not cites_judged(scope, field):
                scope.settle(Verdict.OPEN, f"The mitigation is not {word}.")


KIND = Mitigation()
