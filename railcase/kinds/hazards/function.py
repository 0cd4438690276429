"""The kind ``function``."""

from __future__ import annotations

from railcase.analysis.sil import LOWER_EDGES
from railcase.kinds import Kind, Scope
from railcase.kinds._support import VALIDATED_BY, VERIFIED_BY
from railcase.model import units
from railcase.model.codes import models
from railcase.model.numeric import RATE, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Text

ELECTRONIC = "electronic"
SIL = Number(at_least=0, at_most=4, whole=True, noun="a SIL from 0 to 4")


class Function(Kind):
    """A safety function, with the rate that it achieves and the SIL that is claimed for it."""

    name = "function"
    fields = (
        Field(
            "technology",
            Choice(
                ELECTRONIC, "electromechanical", "mechanical", "pneumatic", "hydraulic", "human"
            ),
            "How it is implemented. Only an electronic function has a SIL.",
            default=ELECTRONIC,
        ),
        Field("rate", RATE, "The achieved rate of unsafe failures, for one unit."),
        Field("sil", SIL, "The claimed safety integrity level."),
        Field("owner", Text(), "Who answers for it."),
        Field("subsystem", Text(), "The subsystem that performs it."),
        VERIFIED_BY,
        VALIDATED_BY,
    )

    def judge(self, scope: Scope) -> None:
        sil = int(scope.get("sil", 0))
        if sil and scope["technology"] != ELECTRONIC:
            message = (
                f"SIL {sil} is claimed, but the function is {scope['technology']}, and a SIL "
                "applies only to electronic functions. Remove 'sil', and show the rate alone."
            )
            scope.report(models.SIL_NOT_APPLICABLE, message, "sil")
        elif sil and "rate" in scope:
            ceiling = Quantity(LOWER_EDGES[sil - 1], units.RATE)
            scope.criterion(f"rate < upper edge of SIL {sil}", scope["rate"], "<", ceiling, "rate")


KIND = Function()
