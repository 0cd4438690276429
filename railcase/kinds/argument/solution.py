"""The kind ``solution``."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.kinds._claims import evidence_field
from railcase.kinds._support import cites_judged
from railcase.kinds.argument._dialectic import is_answered_challenge
from railcase.kinds.argument._gsn import CHALLENGE_FIELDS, ELEMENT_FIELDS, Element
from railcase.model.codes import argument
from railcase.model.verdict import Verdict


class Solution(Element):
    """A reference to evidence: documents, models, tests or hazards."""

    name = "solution"
    fields = (
        evidence_field("What it cites."),
        *ELEMENT_FIELDS,
        *CHALLENGE_FIELDS,
    )

    def conclude(self, scope: Scope) -> None:
        if not cites_judged(scope, "evidence") and not is_answered_challenge(scope.item):
            scope.settle(Verdict.OPEN)
            message = (
                "It cites nothing that has been judged. Name evidence, or give the cited model "
                "a criterion with 'require'."
            )
            scope.report(argument.NO_EVIDENCE, message, "evidence")


KIND = Solution()
