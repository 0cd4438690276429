"""F-N curves (Mahboob and Zio, Handbook of RAMS, 8.3.1 and 20.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class PowerLaw:
    """Accidents with N or more deaths occur at ``frequency / N ** slope``."""

    frequency: float
    slope: float

    def at(self, size: float) -> float:
        """The frequency of accidents of this *size* or more."""
        return self.frequency * math.pow(size, -self.slope)

    def mean_loss(self, smallest: float = 1.0) -> float:
        """Deaths per unit of time, for continuous sizes from *smallest* on."""
        if self.slope <= 1:
            return math.inf
        return self.at(smallest) * smallest * self.slope / (self.slope - 1)

    def mean_whole_loss(self) -> float:
        """Deaths per unit of time, for whole numbers of them."""
        from scipy.special import zeta

        return self.frequency * float(zeta(self.slope)) if self.slope > 1 else math.inf


def exceedance(scenarios: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """From pairs of size and frequency: each size, with the frequency of it or more.

    A size under 1 is read as the probability of one death, so that it is not left off the curve.
    """
    by_size: dict[float, float] = {}
    for size, frequency in scenarios:
        if size > 0:
            step = max(float(size), 1.0)
            by_size[step] = by_size.get(step, 0) + frequency * min(size, 1.0)
    curve, total = [], 0.0
    for size in sorted(by_size, reverse=True):
        total += by_size[size]
        curve.append((size, total))
    return curve[::-1]
