"""A function that is rarely called (Scholz, Matousek and Schuette, MODSafe D4.3, 5.4, 6, 8)."""

from __future__ import annotations

import math
from dataclasses import dataclass

from railcase.analysis.sil import required_sil

#: The approximation needs tests this many times as often as demands and failures.
LEAST_RATIO = 100


def pfd_sil(pfd: float) -> int | str:
    """The band of IEC 61508 that holds *pfd*. Its edges are those of the rates, times 10,000."""
    return required_sil(pfd / 1e4)


def periodic_pfd(rate: float, test_interval: float) -> float:
    """The exact mean unavailability under periodic tests."""
    x = rate * test_interval
    return x / 2 - x**2 / 6 + x**3 / 24 if x < 1e-4 else 1 + math.expm1(-x) / x


@dataclass(frozen=True)
class OnDemand:
    """The rates of demands, of undetected wrong-side failures, and of their discovery."""

    demand: float
    failure: float
    discovery: float

    @property
    def pfd(self) -> float:
        """The probability of failure on demand, from above."""
        return min(1.0, self.failure / self.discovery)

    @property
    def exact_rate(self) -> float:
        """The inverse of the mean time to the hazard in the three-state chain."""
        return self.demand * self.failure / (self.demand + self.failure + self.discovery)

    def probability_by(self, time: float) -> float:
        """That the hazard has occurred by *time*."""
        total, product = self.demand + self.failure + self.discovery, self.demand * self.failure
        fast = (total + math.sqrt(total**2 - 4 * product)) / 2
        slow = product / fast
        if fast * time < 1e-5:
            return product * time**2 / 2 * (1 - total * time / 3)
        return (slow * math.expm1(-fast * time) - fast * math.expm1(-slow * time)) / (fast - slow)

    def unsafe_share(self, repair: float, reaction: float) -> float:
        """The steady share of time in the unsafe state, given the rates that end the states."""
        working = repair * (self.discovery + self.demand) * (reaction + self.demand)
        failed = reaction * self.failure * (repair + self.demand)
        return self.failure * self.demand * reaction / (working + failed)

    def combined_rate(self, test_interval: float, reaction: float) -> float:
        """The hazard rate if the element can also fail during a demand (vom Hövel et al.)."""
        in_demand, latent = reaction + self.failure, self.demand + 2 / test_interval
        # The first-passage equations, solved so that no near-equal terms are subtracted.
        hazards = self.demand * self.failure * (1 / in_demand + 1 / latent)
        return hazards / (1 + self.demand / in_demand + self.failure / latent)
