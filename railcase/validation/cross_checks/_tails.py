"""Poisson and binomial probabilities as plain decimal sums, and their inverses by bisection."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext

from railcase.validation.cross_checks._recomputed import LimitError

DIGITS, MAX_TERMS = 50, 20_000
_CONTEXT = Context(DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
#: A risk this close to its limit may count as met or as missed.
_TIE = 1e-10


def _sum(first: Decimal, most: int, ratio: Callable[[int], Decimal]) -> tuple[float, float]:
    if most > MAX_TERMS:
        raise LimitError(f"a sum over more than {MAX_TERMS} failures")
    total = term = first
    for count in range(1, most + 1):
        term *= ratio(count)
        total += term
    return float(total), float(1 - total)


def poisson(most: int, mean: float) -> tuple[float, float]:
    """The probabilities of at most so many failures, and of more."""
    with localcontext(_CONTEXT):
        exact = +Decimal(mean)
        return _sum((-exact).exp(), most, lambda count: exact / count)


def binomial(most: int, trials: int, odds: float) -> tuple[float, float]:
    """The same in so many *trials*, each with these *odds* of failing."""
    if odds == math.inf:
        return 0.0, 1.0
    with localcontext(_CONTEXT):
        exact = +Decimal(odds)
        return _sum((1 + exact) ** -trials, most, lambda n: exact * (trials - n + 1) / n)


def root(falling: Callable[[float], float], level: float) -> float:
    """Where a *falling* function of a positive number passes *level*."""
    low, high = 1e-30, 1e16
    for _ in range(52):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if falling(middle) > level else (low, middle)
    return high


def poisson_mean(most: int, level: float) -> float:
    """The mean at which at most so many failures have the probability *level*."""
    return root(lambda mean: poisson(most, mean)[0], level)


def binomial_odds(most: int, trials: int, level: float) -> float:
    """The odds at which they have it."""
    return root(lambda odds: binomial(most, trials, odds)[0], level)


def fewest(risk: Callable[[int], float], limit: float, start: int, claimed: int) -> int:
    """The least count from *start* whose *risk* keeps the *limit*. *claimed* only breaks a tie."""
    low, high = start - 1, start
    while risk(high) > limit:
        low, high = high, 2 * high + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if risk(middle) > limit else (low, middle)
    edge = min(claimed, high)
    tied = claimed >= start and claimed != high and math.isclose(risk(edge), limit, rel_tol=_TIE)
    far = max(claimed, high) - 1
    return claimed if tied and math.isclose(risk(far), limit, rel_tol=_TIE) else high
