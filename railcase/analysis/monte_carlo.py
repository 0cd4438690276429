"""Sampling of expressions over distributions. Mahboob and Zio, Handbook of RAMS, section 3.3."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import betainccinv, betaincinv, ndtri

from railcase.analysis.distributions import Distribution, Floats
from railcase.analysis.errors import ModelError
from railcase.model.expression import Operation, Term

Variables = Mapping[str, Distribution | float]
_ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}
_ORDER = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}
_BINS = 50


@dataclass(frozen=True)
class Histogram:
    """The *shares* of the samples in equal bins around *centres*, without the outermost."""

    centres: tuple[float, ...]
    shares: tuple[float, ...]


@dataclass(frozen=True)
class Summary:
    """*mean_error* is half the confidence interval of the mean."""

    mean: float
    mean_error: float
    standard_deviation: float
    #: The 5th, 50th and 95th.
    percentiles: tuple[float, ...]
    histogram: Histogram


def _values(term: Term, drawn: Mapping[str, Any]) -> Any:
    if isinstance(term, Operation):
        return _ARITHMETIC[term.operator](_values(term.left, drawn), _values(term.right, drawn))
    return drawn[term] if isinstance(term, str) else float(term)


def _sampled(terms: Sequence[Term], variables: Variables, seed: int, count: int) -> list[Floats]:
    drawn = {
        name: each.sample(seed, name, count) if isinstance(each, Distribution) else each
        for name, each in variables.items()
    }
    with np.errstate(all="ignore"):
        columns = [np.broadcast_to(_values(term, drawn), count) for term in terms]
    if not all(np.isfinite(each).all() for each in columns):
        raise ModelError(
            "Some samples give no finite value, as in the root of a negative number. Choose a "
            "distribution that stays positive, such as the lognormal."
        )
    return columns


def _histogram(values: Floats) -> Histogram:
    low, high = np.quantile(values, [0.001, 0.999])
    margin = 1e-9 * max(abs(low), abs(high))
    counts, edges = np.histogram(values, _BINS, (low - margin, high + margin))
    centres = (edges[1:] + edges[:-1]) / 2
    return Histogram(tuple(centres.tolist()), tuple((counts / len(values)).tolist()))


def summarise(
    term: Term, variables: Variables, seed: int, count: int, confidence: float
) -> Summary:
    """The distribution of *term*."""
    (values,) = _sampled([term], variables, seed, count)
    deviation = float(values.std(ddof=1))
    error = float(ndtri((1 + confidence) / 2)) * deviation / math.sqrt(count)
    percentiles = tuple(np.quantile(values, [0.05, 0.5, 0.95]).tolist())
    return Summary(float(values.mean()), error, deviation, percentiles, _histogram(values))


def count_hits(
    conditions: Sequence[tuple[Term, str, Term]], variables: Variables, seed: int, count: int
) -> tuple[int, Histogram]:
    """The samples in which any condition holds; and left minus right side of the first."""
    terms = [term for left, _, right in conditions for term in (left, right)]
    sides, hit = _sampled(terms, variables, seed, count), np.zeros(count, bool)
    for (_, operator, _), left, right in zip(conditions, sides[::2], sides[1::2], strict=True):
        hit |= _ORDER[operator](left, right)
    return int(hit.sum()), _histogram(sides[0] - sides[1])


def probability_bounds(hits: int, count: int, confidence: float) -> tuple[float, float]:
    """The exact two-sided binomial interval."""
    tail = (1 - confidence) / 2
    lower = float(betaincinv(hits, count - hits + 1, tail)) if hits else 0.0
    return lower, float(betainccinv(hits + 1, count - hits, tail)) if hits < count else 1.0
