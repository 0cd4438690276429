"""The top event's probability through the mission, and its peak."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from railcase.analysis.fault_tree import mission
from railcase.analysis.fault_tree.diagram import Diagram, Floats
from railcase.analysis.fault_tree.laws import Law
from railcase.analysis.fault_tree.mission import Schedule

#: A curve shows at most this many tests of one schedule.
_TEETH = 60
_MOST_TESTS = 20_000
#: The most node values to compute for a curve or a peak.
_WORK = 2**27


@dataclass(frozen=True)
class Curve:
    """Q(t) over the mission, or over its last part if that has too many tests to draw."""

    times: tuple[float, ...]
    probabilities: tuple[float, ...]
    #: Whether some tests are too frequent to draw, and so are always taken as just due.
    is_envelope: bool


def curve(diagram: Diagram, laws: list[Law], end: float) -> Curve | None:
    """``None`` if the diagram is too large to evaluate so often."""
    schedules = mission.schedules(laws)
    longest = float(max((period for period, _ in schedules), default=end))
    start = 0.0 if end <= _TEETH * longest else end - 4 * longest
    drawn = [each for each in schedules if end - start <= _TEETH * each[0]]
    tests = _tests(drawn, start, end)
    # A test may be due at the start too.
    after = np.append(start, tests[tests < end * (1 - 1e-9)]) + (end - start) * 1e-6
    times = np.unique(np.concatenate([np.linspace(start, end, 161), tests, after]))
    if diagram.size * len(times) > _WORK:
        return None
    ages = {x: _ages(x, times) if x in drawn else 0 * times + float(x[0]) for x in schedules}
    values = _probabilities(diagram, laws, times, ages)
    return Curve(tuple(times.tolist()), tuple(values.tolist()), len(drawn) < len(schedules))


def peak(diagram: Diagram, laws: list[Law], end: float) -> float | None:
    """The greatest Q(t), where it is sure to lie just before a test or at the end.

    That is so if Q only rises between tests. It then also rises from one repeat of the pattern of
    tests to the next, which leaves only the last repeat to search.
    """
    if not diagram.coherent or not all(law.rising for law in laws):
        return None
    schedules = mission.schedules(laws)
    start = max(0.0, end - float(mission.pattern(schedules))) if schedules else end
    count = sum((end - start) / period for period, _ in schedules)
    if count > _MOST_TESTS or count * diagram.size > _WORK:
        return None
    times = np.unique(np.append(_tests(schedules, start, end), end))
    return float(
        _probabilities(diagram, laws, times, {x: _ages(x, times) for x in schedules}).max()
    )


def _tests(schedules: list[Schedule], start: float, end: float) -> Floats:
    times = [np.empty(0)]
    for period, phase in schedules:
        first, last = ((Fraction(each) - phase) / period for each in (start, end))
        numbers = np.arange(math.floor(first) + 1, math.floor(last) + 1)
        times.append(float(phase) + float(period) * numbers)
    return np.concatenate(times)


def _ages(schedule: Schedule, times: Floats) -> Floats:
    """Just before any test then due, whatever the rounding of *times*."""
    period, phase = map(float, schedule)
    ages = (times - phase) % period
    return np.where((ages < 1e-14 * times[-1]) & (times > 0), period, ages)


def _probabilities(
    diagram: Diagram, laws: list[Law], times: Floats, ages: dict[Schedule, Floats]
) -> Floats:
    clock = mission.Clock(times, np.ones_like(times), ages)
    parts = (mission.states(laws, clock, part) for part in clock.parts(len(laws)))
    return np.concatenate([diagram.probability(q, p) for q, p, _ in parts])
