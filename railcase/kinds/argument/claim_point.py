"""The kind ``claim-point``."""

from __future__ import annotations

from railcase.evaluation.argument import DOWNWARD, ELEMENT_KINDS
from railcase.kinds import Scope
from railcase.kinds._support import weigh_on
from railcase.kinds.argument._gsn import Claim, claim_fields
from railcase.model.codes import general
from railcase.model.schema import Field, Link


class ClaimPoint(Claim):
    """An assurance claim point: the argument that an element or its links deserve confidence."""

    name = "claim-point"
    fields = (
        Field(
            "element",
            Link(ELEMENT_KINDS, back="Claim points", many=False),
            "The element on which it sits, or from which its links start.",
            required=True,
        ),
        Field("towards", Link(back="Claim points above"), "The far ends of those links."),
        *claim_fields("goal", "module", "related-item"),
    )

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        element = scope.case.items[scope["element"]]
        weigh_on(scope, element.id)
        for name in scope.get("towards", []):
            if name not in element.targets(*DOWNWARD):
                message = f"{element.id} has no link to {name}. Name its support or its context."
                scope.report(general.WRONG_TARGET, message, "towards")


KIND = ClaimPoint()
