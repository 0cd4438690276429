"""The kind ``solution``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.kinds._support import cites_judged
from railcase.model.codes import argument
from railcase.model.schema import Field, Link
from railcase.model.verdict import Carry, Verdict


class Solution(Kind):
    """A reference to evidence: documents, models, tests or hazards."""

    name = "solution"
    fields = (Field("evidence", Link(carry=Carry.SUPPORT, back="Evidence for"), "What it cites."),)

    def conclude(self, scope: Scope) -> None:
        if not cites_judged(scope, "evidence"):
            scope.settle(Verdict.OPEN)
            message = (
                "It cites nothing that has been judged. Name evidence, or give the cited model "
                "a criterion with 'require'."
            )
            scope.report(argument.NO_EVIDENCE, message, "evidence")


KIND = Solution()
