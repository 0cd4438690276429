"""Time points and weights that average a tree over its mission.

Between two tests the tree is smooth, and Gauss-Legendre panels integrate it. Where a pattern of
tests repeats many times, the sum over the repeats is smooth too, and a Gauss rule for discrete
sums replaces it. A self-test every second for thirty years then costs a few hundred points.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np

from railcase.analysis.errors import TooLargeError
from railcase.analysis.fault_tree.diagram import Floats
from railcase.analysis.fault_tree.laws import Law

ORDER = 8
MAX_POINTS = 2_000_000


@dataclass(frozen=True)
class Clock:
    """Points in time, their weights, and at each the time since the test of every period."""

    times: Floats
    weights: Floats
    ages: dict[Fraction, Floats]

    def age(self, law: Law) -> Floats:
        """The age of an event with this *law* at each point."""
        return self.ages[_exact(law.period)] if law.period else self.times


def states(laws: Iterable[Law], clock: Clock, part: slice = slice(None)) -> Floats:
    """Three arrays of one row for each law: q, its complement, and the frequency."""
    return np.array([law.state(clock.age(law)[part]) for law in laws]).transpose(1, 0, 2)


@lru_cache(maxsize=4096)
def _exact(hours: float) -> Fraction:
    simple = Fraction(hours).limit_denominator(3_600_000)
    return simple if math.isclose(simple, hours, rel_tol=1e-12) else Fraction(hours)


def instant(laws: Iterable[Law], time: float) -> Clock:
    """The single point *time*, just before any test that is then due."""
    periods = {_exact(law.period) for law in laws if law.period}
    ages = {period: np.array([float(_exact(time) % period or period)]) for period in periods}
    return Clock(np.array([float(time)]), np.ones(1), ages)


def averaging(laws: Iterable[Law], mission_time: float) -> Clock:
    """Points whose weights add up to 1 and give the mean over the mission."""
    speeds: dict[Fraction, float] = {}
    untested = 0.0
    for law in laws:
        if law.period:
            speeds[_exact(law.period)] = speeds.get(_exact(law.period), 0) + law.speed
        else:
            untested += law.speed
    rule, periods = _Rule(speeds), tuple(sorted(speeds, reverse=True))
    panels = pairwise(_graded(Fraction(0), _exact(mission_time), untested))
    clock = _joined([(start, rule.span(start, end, periods)) for start, end in panels], Fraction(0))
    return Clock(clock.times, clock.weights / clock.weights.sum(), clock.ages)


def _graded(start: Fraction, end: Fraction, speed: float) -> Iterator[Fraction]:
    """Edges that double in distance from 0, where a transient of this *speed* begins."""
    yield start
    if speed * end > 1:
        edge = Fraction(2) ** math.floor(-math.log2(speed))
        while edge < end:
            if edge > start:
                yield edge
            edge *= 2
    yield end


def _joined(parts: list[tuple[Fraction, Clock]], origin: Fraction) -> Clock:
    return Clock(
        np.concatenate([part.times + float(start - origin) for start, part in parts]),
        np.concatenate([part.weights for _, part in parts]),
        {key: np.concatenate([part.ages[key] for _, part in parts]) for key in parts[0][1].ages},
    )


class _Rule:
    """Builds clocks whose times count from the start of their span."""

    def __init__(self, speeds: dict[Fraction, float]) -> None:
        self._speeds = speeds
        self._points = 0

    def _spend(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise TooLargeError(
                f"Averaging over the mission needs more than {MAX_POINTS} time points. Make "
                "the longer test intervals multiples of the shorter ones."
            )

    def span(self, start: Fraction, end: Fraction, periods: tuple[Fraction, ...]) -> Clock:
        if not periods:
            self._spend(ORDER)
            nodes, weights = _legendre()
            return Clock(nodes * float(end - start), weights * float(end - start), {})
        pattern = Fraction(
            math.lcm(*(each.numerator for each in periods)),
            math.gcd(*(each.denominator for each in periods)),
        )
        first, last = math.ceil(start / pattern) * pattern, math.floor(end / pattern) * pattern
        if last - first <= ORDER * pattern:
            return self._test_by_test(start, end, periods)
        parts = [(first, self._repeated(pattern, int((last - first) / pattern), periods))]
        rims = ((start, first), (last, end))
        parts += [(a, self._test_by_test(a, b, periods)) for a, b in rims if a < b]
        return _joined(parts, start)

    def _repeated(self, pattern: Fraction, count: int, periods: tuple[Fraction, ...]) -> Clock:
        once = self._test_by_test(Fraction(0), pattern, periods)
        self._spend(len(once.times) * ORDER)
        shifts, weights = _discrete_gauss(count)
        return Clock(
            np.add.outer(shifts * float(pattern), once.times).ravel(),
            np.outer(weights, once.weights).ravel(),
            {period: np.tile(ages, ORDER) for period, ages in once.ages.items()},
        )

    def _test_by_test(self, start: Fraction, end: Fraction, periods: tuple[Fraction, ...]) -> Clock:
        period, parts = periods[0], []
        for number in range(math.floor(start / period), math.ceil(end / period)):
            test = number * period
            first, last = max(start - test, Fraction(0)), min(end - test, period)
            for young, old in pairwise(_graded(first, last, self._speeds[period])):
                inner = self.span(test + young, test + old, periods[1:])
                ages = inner.ages | {period: inner.times + float(young)}
                parts.append((test + young, Clock(inner.times, inner.weights, ages)))
        return _joined(parts, start)


@cache
def _legendre() -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(ORDER)
    return (nodes + 1) / 2, weights / 2


@lru_cache(maxsize=1024)
def _discrete_gauss(count: int) -> tuple[Floats, Floats]:
    """The Gauss rule for a sum over 0 to count - 1, from the discrete Chebyshev recurrence."""
    k = np.arange(1.0, ORDER)
    beside = np.sqrt(k**2 * (float(count) ** 2 - k**2) / (4 * (4 * k**2 - 1)))
    nodes, vectors = np.linalg.eigh(np.diag(beside, 1) + np.diag(beside, -1))
    return nodes + (count - 1) / 2, count * vectors[0] ** 2
