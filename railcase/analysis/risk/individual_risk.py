"""Individual risk, and the THR that meets a target for it.

Braband and Griebel, "Advances in risk analysis in railway signalling", 2.5 and 2.6.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from railcase.analysis.errors import ModelError
from railcase.model.units import HOURS_PER_YEAR

#: The minimum endogenous mortality, shared among the 20 technical systems that a person meets.
MEM_RISK = 2e-4 / 20 / HOURS_PER_YEAR


@dataclass(frozen=True)
class Exposure:
    """How one hazard meets one person. Times are in hours."""

    duration: float
    exposure: float
    #: That the person dies, given that they meet the hazard.
    fatality_probability: float

    @property
    def weight(self) -> float:
        """The risk of one use, for each unit of hazard rate."""
        return (self.duration + self.exposure) * self.fatality_probability


def individual_risk(
    uses: float, hazards: Mapping[str, Exposure], rates: Mapping[str, float]
) -> float:
    """The person's death rate, in the unit of *uses*."""
    return uses * math.fsum(rates[name] * each.weight for name, each in hazards.items())


def tolerable_rates(
    target: float,
    uses: float,
    hazards: Mapping[str, Exposure],
    shares: Mapping[str, float] | None = None,
) -> dict[str, float]:
    """The THR of each hazard: one common rate, or by its share of the *target*."""
    for name, each in hazards.items():
        if not each.weight:
            raise ModelError(
                f"The hazard {name} never kills, so no rate follows for it. Check its duration, "
                "exposure and fatality probability."
            )
    if shares:
        total = math.fsum(shares.values())
        return {x: shares[x] / total * target / (uses * hazards[x].weight) for x in hazards}
    common = target / individual_risk(uses, hazards, dict.fromkeys(hazards, 1.0))
    return dict.fromkeys(hazards, common)
