"""The reliability index: Mahboob and Zio, Handbook of RAMS, equations 20.3 to 20.13."""

from __future__ import annotations

import math

from scipy.special import log_ndtr, ndtr, ndtri, ndtri_exp


def failure_probability(index: float) -> float:
    """The probability of failure within the period to which *index* refers."""
    return float(ndtr(-index))


def reliability_index(probability: float) -> float:
    """The inverse of :func:`failure_probability`."""
    return -float(ndtri(probability))


def converted_index(index: float, periods: float) -> float:
    """The index over *periods* independent repetitions of its own period; it may be a fraction."""
    return index if periods == 1 else float(ndtri_exp(periods * log_ndtr(index)))


def discount_factor(annual_probability: float, discount_rate: float, years: float) -> float:
    """The sum over the years of the chance to have survived, times the discount."""
    if annual_probability >= 1:
        return 1.0
    log_ratio = math.log1p(-annual_probability) - math.log1p(discount_rate)
    return math.expm1(years * log_ratio) / math.expm1(log_ratio) if log_ratio else years
