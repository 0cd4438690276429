"""Time points and weights that average a tree over its mission.

Between two tests the tree is smooth, and Gauss-Legendre panels integrate it. Where a pattern of
tests repeats many times, the sum over the repeats is smooth too, and a Gauss rule for discrete
sums replaces it. A self-test every second for thirty years then costs a few hundred points.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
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
_STATES_AT_ONCE = 2**20
#: The interval of a series of tests, and the remainder of their times by it.
Schedule = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Clock:
    """Points in time, their weights, and at each the time since the test of every schedule."""

    times: Floats
    weights: Floats
    ages: dict[Schedule, Floats]

    def age(self, law: Law) -> Floats:
        """The age of an event with this *law* at each point."""
        return self.ages[_schedule(law)] if law.period else self.times

    def state(self, law: Law, part: slice = slice(None)) -> tuple[Floats, Floats, Floats]:
        """q, its complement and the frequency of an event with this *law*, at each point."""
        return law.state_at(self.times[part], self.age(law)[part])

    def parts(self, events: int) -> list[slice]:
        """Runs of points for which the states of this many *events* fit in memory."""
        step = max(1, _STATES_AT_ONCE // events)
        return [slice(start, start + step) for start in range(0, len(self.times), step)]


def states(laws: Iterable[Law], clock: Clock, part: slice = slice(None)) -> Floats:
    """Three arrays of one row for each law: q, its complement, and the frequency."""
    return np.array([clock.state(law, part) for law in laws]).transpose(1, 0, 2)


def _schedule(law: Law) -> Schedule:
    return _exact_schedule(law.period, law.offset)


@lru_cache(maxsize=4096)
def _exact_schedule(period: float, offset: float) -> Schedule:
    return _exact(period), _exact(offset) % _exact(period)


def schedules(laws: Iterable[Law]) -> list[Schedule]:
    """Those of the tested events, the longest first."""
    return sorted({_schedule(law) for law in laws if law.period}, reverse=True)


def pattern(tests: Collection[Schedule]) -> Fraction:
    """The time after which all these *tests* repeat together."""
    return Fraction(
        math.lcm(*(period.numerator for period, _ in tests)),
        math.gcd(*(period.denominator for period, _ in tests)),
    )


@lru_cache(maxsize=4096)
def _exact(hours: float) -> Fraction:
    simple = Fraction(hours).limit_denominator(3_600_000)
    return simple if math.isclose(simple, hours, rel_tol=1e-12) else Fraction(hours)


def instant(laws: Iterable[Law], time: float) -> Clock:
    """The single point *time*, just before any test that is then due."""
    ages = {
        (period, phase): np.array([float((_exact(time) - phase) % period or period)])
        for period, phase in schedules(laws)
    }
    return Clock(np.array([float(time)]), np.ones(1), ages)


def averaging(laws: Iterable[Law], mission_time: float, order: int = ORDER) -> Clock:
    """Points whose weights add up to 1 and give the mean over the mission."""
    laws = list(laws)
    if not any(law.timed for law in laws):
        return instant(laws, mission_time)
    speeds = dict.fromkeys(schedules(laws), 0.0)
    for law in laws:
        if law.period:
            speeds[_schedule(law)] += law.speed
    edges = {*_graded(Fraction(0), _exact(mission_time), sum(law.drift for law in laws))}
    further = {edge for law in laws for edge in law.edges(mission_time)}
    edges |= {_exact(edge) for edge in further if 0 < edge < mission_time}
    rule, periods, panels = _Rule(speeds, order), tuple(speeds), pairwise(sorted(edges))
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

    def __init__(self, speeds: dict[Schedule, float], order: int) -> None:
        self._speeds, self._order = speeds, order
        self._points = 0

    def _spend(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise TooLargeError(
                f"Averaging over the mission needs more than {MAX_POINTS} time points. Make "
                "the longer test intervals multiples of the shorter ones."
            )

    def span(self, start: Fraction, end: Fraction, periods: tuple[Schedule, ...]) -> Clock:
        if not periods:
            self._spend(self._order)
            nodes, weights = _legendre(self._order)
            return Clock(nodes * float(end - start), weights * float(end - start), {})
        repeat = pattern(periods)
        first, last = math.ceil(start / repeat) * repeat, math.floor(end / repeat) * repeat
        if last - first <= self._order * repeat:
            return self._test_by_test(start, end, periods)
        parts = [(first, self._repeated(repeat, int((last - first) / repeat), periods))]
        rims = ((start, first), (last, end))
        parts += [(a, self._test_by_test(a, b, periods)) for a, b in rims if a < b]
        return _joined(parts, start)

    def _repeated(self, pattern: Fraction, count: int, periods: tuple[Schedule, ...]) -> Clock:
        once = self._test_by_test(Fraction(0), pattern, periods)
        self._spend(len(once.times) * self._order)
        shifts, weights = _discrete_gauss(count, self._order)
        return Clock(
            np.add.outer(shifts * float(pattern), once.times).ravel(),
            np.outer(weights, once.weights).ravel(),
            {period: np.tile(ages, self._order) for period, ages in once.ages.items()},
        )

    def _test_by_test(self, start: Fraction, end: Fraction, periods: tuple[Schedule, ...]) -> Clock:
        (period, phase), parts = periods[0], []
        for number in range(
            math.floor((start - phase) / period), math.ceil((end - phase) / period)
        ):
            test = phase + number * period
            first, last = max(start - test, Fraction(0)), min(end - test, period)
            for young, old in pairwise(_graded(first, last, self._speeds[periods[0]])):
                inner = self.span(test + young, test + old, periods[1:])
                ages = inner.ages | {periods[0]: inner.times + float(young)}
                parts.append((test + young, Clock(inner.times, inner.weights, ages)))
        return _joined(parts, start)


@cache
def _legendre(order: int) -> tuple[Floats, Floats]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


@lru_cache(maxsize=1024)
def _discrete_gauss(count: int, order: int) -> tuple[Floats, Floats]:
    """The Gauss rule for a sum over 0 to count - 1, from the discrete Chebyshev recurrence."""
    k = np.arange(1.0, order)
    beside = np.sqrt(k**2 * (float(count) ** 2 - k**2) / (4 * (4 * k**2 - 1)))
    nodes, vectors = np.linalg.eigh(np.diag(beside, 1) + np.diag(beside, -1))
    return nodes + (count - 1) / 2, count * vectors[0] ** 2
