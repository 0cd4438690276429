"""Compare the times and the severities of two records apart.

Mahboob and Zio, Handbook of RAMS, 8.3.4 and 8.4, with the statistics corrected. All tests are
two-sided.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, variance

from railcase.analysis.errors import ModelError

Sample = Sequence[float]


def part_level(significance: float) -> float:
    """The level of each of two independent tests that together have this one."""
    return -math.expm1(math.log1p(-significance) / 2)


def joint_p_value(first: float, second: float) -> float:
    """Of two independent tests, of which either may reject."""
    least = min(first, second)
    return least * (2 - least)


def _f_test(ratio: float, first: int, second: int) -> float:
    from scipy.special import fdtr, fdtrc

    return min(1.0, 2 * float(min(fdtr(first, second, ratio), fdtrc(first, second, ratio))))


def exponential_p_value(first: Sample, second: Sample) -> float:
    """That two exponential samples have the same mean."""
    if not (any(first) and any(second)):
        raise ModelError(
            "A record has nothing to compare: all its accidents lie at time 0, or at the "
            "threshold. Add accidents, or use the method random-walk."
        )
    return _f_test(fmean(first) / fmean(second), 2 * len(first), 2 * len(second))


def normal_p_value(first: Sample, second: Sample) -> float:
    """That two normal samples have the same variance and the same mean."""
    from scipy.special import stdtr

    n, m = len(first), len(second)
    if min(n, m) < 2 or not (variance(first) and variance(second)):
        raise ModelError("A record's severities do not vary. Choose another distribution.")
    pooled = ((n - 1) * variance(first) + (m - 1) * variance(second)) / (n + m - 2)
    t = math.sqrt(n * m / (n + m) / pooled) * abs(fmean(first) - fmean(second))
    spreads = _f_test(variance(first) / variance(second), n - 1, m - 1)
    return joint_p_value(spreads, 2 * float(stdtr(n + m - 2, -t)))


def rank_p_value(first: Sample, second: Sample) -> float:
    """Wilcoxon's rank-sum test."""
    from scipy.stats import mannwhitneyu

    if len({*first, *second}) == 1:
        return 1.0
    return float(mannwhitneyu(first, second).pvalue)


def distribution_p_value(first: Sample, second: Sample) -> float:
    """The test of Kolmogorov and Smirnov."""
    from scipy.stats import ks_2samp

    return float(ks_2samp(first, second).pvalue)


def intervals(times: Sample) -> list[float]:
    """The times between accidents, from the start of the record."""
    return [later - earlier for earlier, later in pairwise([0.0, *sorted(times)])]
