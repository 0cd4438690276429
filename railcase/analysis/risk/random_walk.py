"""Do two equally long accident records differ? (Mahboob and Zio, Handbook of RAMS, 8.3)"""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

#: Accidents, each with its time since the start of the record and its severity.
Record = Sequence[tuple[float, float]]
_NORMAL = statistics.NormalDist()


@dataclass(frozen=True)
class RandomWalk:
    """The largest gap between the cumulative severities, and the gap that chance would explain."""

    gap: float
    critical_gap: float
    p_value: float


def p_value(zeta: float, two_sided: bool) -> float:
    """That a standard Wiener process strays further than *zeta* within unit time."""
    if not two_sided:
        return math.erfc(zeta / math.sqrt(2))
    if zeta < 0.1:
        return 1.0
    # By reflection: equal to the Handbook's series, but accurate for small p-values too.
    terms = ((-1) ** k * math.erfc((2 * k + 1) * zeta / math.sqrt(2)) for k in range(60))
    return min(1.0, 2 * math.fsum(terms))


def critical_value(significance: float, two_sided: bool) -> float:
    """The zeta whose p-value is *significance*."""
    if not two_sided:
        return -_NORMAL.inv_cdf(significance / 2)
    from scipy.optimize import brentq

    return float(brentq(lambda zeta: p_value(zeta, True) - significance, 0.1, 40, xtol=1e-13))


def spread(count: int, mean: float, variance: float) -> float:
    """The standard deviation of the gap at the end, from the pooled severities."""
    return math.sqrt(count * (mean**2 + variance))


def random_walk(before: Record, after: Record, significance: float, direction: str) -> RandomWalk:
    """*direction* is ``worse``, ``better`` or ``either``, and is said of *after*."""
    steps: dict[float, float] = {}
    for sign, record in ((-1, before), (1, after)):
        for time, severity in record:
            steps[time] = steps.get(time, 0) + sign * severity
    walk = list(accumulate((steps[time] for time in sorted(steps)), initial=0.0))
    worse, better = max(walk), abs(min(walk))
    gap = {"worse": worse, "better": better, "either": max(worse, better)}[direction]
    pooled = [float(severity) for _, severity in (*before, *after)]
    scale = spread(len(pooled), statistics.fmean(pooled), statistics.variance(pooled))
    two_sided = direction == "either"
    critical = critical_value(significance, two_sided) * scale
    return RandomWalk(gap, critical, p_value(gap / scale, two_sided))
