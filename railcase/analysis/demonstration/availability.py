"""Tests and bounds of availability. Mahboob and Zio, Handbook of RAMS, section 10.4."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import dataclass

from scipy.special import fdtr, fdtri

from railcase.analysis.errors import ModelError

MAX_CYCLES = 100_000


@dataclass(frozen=True)
class AvailabilityPlan:
    """Accept if down time over up time stays below *limit* in so many *cycles*.

    Up and repair times are Erlang, with these shapes.
    """

    cycles: int
    limit: float
    up_shape: int = 1
    repair_shape: int = 1

    def acceptance(self, unavailability: float) -> float:
        """The operating characteristic."""
        freedom = 2 * self.cycles * self.repair_shape, 2 * self.cycles * self.up_shape
        return float(fdtr(*freedom, self.limit * (1 - unavailability) / unavailability))


def design_availability(
    design: float,
    maximum: float,
    producer_risk: float,
    consumer_risk: float,
    up_shape: int = 1,
    repair_shape: int = 1,
) -> AvailabilityPlan:
    """The fewest cycles that tell the *design* unavailability from the *maximum*."""

    def plan(cycles: int) -> AvailabilityPlan:
        factor = float(fdtri(2 * cycles * repair_shape, 2 * cycles * up_shape, 1 - producer_risk))
        return AvailabilityPlan(cycles, factor * design / (1 - design), up_shape, repair_shape)

    counts = range(1, MAX_CYCLES)
    position = bisect_left(counts, True, key=lambda n: plan(n).acceptance(maximum) <= consumer_risk)
    if position == len(counts):
        raise ModelError("No test can tell the two availabilities apart. Move them further apart.")
    return plan(counts[position])


def unavailability_bound(
    up: tuple[float, float], repair: tuple[float, float], period: float, confidence: float
) -> float:
    """On the share of *period* spent down, by Chebyshev's inequality.

    *up* and *repair* are each a mean and a standard deviation.
    """
    cycle = up[0] + repair[0]
    up_share, down_share = up[0] / cycle, repair[0] / cycle
    spread = math.hypot(down_share * up[1], up_share * repair[1])
    deviation = spread / math.sqrt(period) / math.sqrt(cycle)
    return min(1.0, down_share + deviation / math.sqrt(1 - confidence))
