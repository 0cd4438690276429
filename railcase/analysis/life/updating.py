"""Bayesian updating. Mahboob, A Bayesian Network Methodology (2014), section 2.9.1."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.special import betainc, gammainc, gammaln, logsumexp, xlogy

from railcase.analysis.distributions import Normal
from railcase.analysis.errors import ModelError


def updated_rates(
    rates: Sequence[float], prior: Sequence[float], failures: int, time: float
) -> tuple[list[float], float]:
    """The posterior probability of each of *rates*, and the probability of the record."""
    means = np.array(rates) * time
    joint = xlogy(1, prior) + xlogy(failures, means) - means - gammaln(failures + 1)
    if not np.isfinite(joint).any():
        raise ModelError("The prior allows no failure, but some occurred. Add a rate above 0.")
    total = float(logsumexp(joint))
    return np.exp(joint - total).tolist(), math.exp(total)


def at_least(failures: int, mean: float, shape: float | None = None) -> float:
    """The probability of so many *failures* or more; with a *shape*, if the *mean* is gamma."""
    if not failures:
        return 1.0
    return float(
        betainc(failures, shape, mean / (mean + shape)) if shape else gammainc(failures, mean)
    )


def updated_mean(prior: Normal, sample_mean: float, deviation: float, count: int) -> Normal:
    """Of a normal variable whose standard *deviation* is known."""
    before, sampled = prior.standard_deviation, deviation / math.sqrt(count)
    both = math.hypot(before, sampled)
    mean = (before / both) ** 2 * sample_mean + (sampled / both) ** 2 * prior.mean
    return Normal(mean, max(before, sampled) / both * min(before, sampled))
