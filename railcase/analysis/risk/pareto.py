"""Fit the slope of an F-N curve to a record (Mahboob and Zio, Handbook of RAMS, 8.4)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from railcase.analysis.errors import ModelError
from railcase.analysis.risk.fn_curve import PowerLaw

#: The test of fit needs this many accidents in each of at least three classes.
_PER_CLASS = 5
_MOST_CLASSES = 10


@dataclass(frozen=True)
class ParetoFit:
    """The fitted law, two-sided bounds of its slope, and the p-value of the fit if it has one."""

    law: PowerLaw
    lower_slope: float
    upper_slope: float
    p_value: float | None
    #: From the threshold on: the upper bound of the accidents' rate, with the lower slope.
    upper_law: PowerLaw


def fit_pareto(
    severities: Sequence[float], threshold: float, time: float, confidence: float
) -> ParetoFit:
    """By maximum likelihood, from the *severities* of at least *threshold* seen in *time*."""
    from scipy.special import chdtri

    logs = [max(0.0, math.log(each / threshold)) for each in severities]
    if not any(logs):
        raise ModelError("No severity exceeds the threshold, so there is no slope. Add accidents.")
    count, tail = len(logs), (1 - confidence) / 2
    slope = count / math.fsum(logs)
    lower, upper = (slope * float(chdtri(2 * count, x)) / (2 * count) for x in (1 - tail, tail))
    law = PowerLaw(count / time * math.pow(threshold, slope), slope)
    most = float(chdtri(2 * count + 2, tail)) / (2 * time)
    upper_law = PowerLaw(most * math.pow(threshold, lower), lower)
    return ParetoFit(law, lower, upper, _fit(logs, slope), upper_law)


def _fit(logs: Sequence[float], slope: float) -> float | None:
    """Pearson's test, on classes that the fitted law makes equally likely."""
    from scipy.special import chdtrc

    classes = min(_MOST_CLASSES, len(logs) // _PER_CLASS)
    if classes < 3:
        return None
    seen = [0] * classes
    for each in logs:
        seen[min(classes - 1, int(-math.expm1(-slope * each) * classes))] += 1
    expected = len(logs) / classes
    return float(chdtrc(classes - 2, sum((x - expected) ** 2 for x in seen) / expected))
