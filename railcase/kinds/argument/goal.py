"""The kind ``goal``."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.kinds.argument._gsn import CHALLENGE_FIELDS, ELEMENT_FIELDS, Claim, claim_fields
from railcase.model.codes import argument
from railcase.model.schema import Field, Flag, Link
from railcase.model.verdict import Carry, Verdict


class Goal(Claim):
    """A claim. Its verdict is computed from its support, never typed."""

    name = "goal"
    fields = (
        *claim_fields("goal", "strategy", "solution", "module", "contract", "related-item"),
        Field(
            "addresses",
            Link(("hazard", "requirement"), Carry.PART, "Addressed by"),
            "What it argues for in place of a generated goal. It is no better than these.",
        ),
        Field("by-contract", Flag(), "It is to be supported by a contract."),
        *ELEMENT_FIELDS,
        *CHALLENGE_FIELDS,
    )

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        if not scope.get("by-contract"):
            return
        if scope.get("undeveloped"):
            message = "It is marked both undeveloped and by-contract. Remove one of the two."
            scope.report(argument.UNDEVELOPED_SUPPORTED, message, "by-contract")
        support = scope.case.existing(scope.item.targets("supported-by"))
        if not any(item.kind == "contract" for item in support):
            scope.settle(Verdict.OPEN, "No contract supports the goal yet.")


KIND = Goal()
