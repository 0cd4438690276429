"""Propagate uncertain inputs through a tree by seeded sampling.

Stamatelatos and Vesely, Fault Tree Handbook with Aerospace Applications, section 7.6. An input is
drawn once for each sample, so all events that rest on it move together.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from railcase.analysis.distributions import Distribution
from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.fault_tree import mission
from railcase.analysis.fault_tree.diagram import Diagram, Floats
from railcase.analysis.fault_tree.formula import OPERATIONS, Formula
from railcase.analysis.fault_tree.laws import Law
from railcase.analysis.fault_tree.memory import within_memory
from railcase.analysis.fault_tree.nodes import NODE_BUDGET
from railcase.analysis.fault_tree.quantification import diagram_of, measures
from railcase.analysis.fault_tree.structure import Tree
from railcase.analysis.progress import Progress

MEASURES = ("probability", "mean-probability", "frequency", "hazard-rate")
#: Of the samples of one field, this part may lie outside its range and be moved to the bound.
MOST_CLIPPED = 0.01
MOST_WORK = 10**10
#: The most drawn values, all of which are held at once.
MOST_DRAWS = 10**8
#: The relative error that a shortened rule for the mean over time may have on its trial samples.
_TOLERANCE = 1e-4
_TRIAL, _MOST_POINTS, _AT_ONCE = 32, 60, 2**20


@dataclass(frozen=True)
class Spread:
    """What the samples say of one result."""

    mean: float
    standard_error: float
    percentiles: dict[float, float]
    #: Each percentile's upper bound at 95 % confidence, where there are enough samples for one.
    upper_percentiles: dict[float, float]
    #: The histogram of the positive samples: log10 of each bin's middle, and its part of all.
    bins: tuple[tuple[float, float], ...]
    #: With all inputs at their point values; and with each at its 5th and its 95th percentile.
    point: float
    swings: dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Sampling:
    """The inputs by name, each with its distribution and its point value, and how to draw."""

    inputs: Mapping[str, tuple[Distribution, float]]
    samples: int
    seed: int
    percentiles: tuple[float, ...] = (5, 50, 95)


@dataclass(frozen=True)
class Propagation:
    """A spread for each of ``MEASURES``; and by field, the samples moved to its bounds."""

    spreads: dict[str, Spread]
    clipped: dict[str, int]


@within_memory("Sampling the tree")
def propagate(
    tree: Tree,
    laws: Mapping[str, Law],
    mission_time: float | None,
    sampling: Sampling,
    budget: int = NODE_BUDGET,
) -> Propagation:
    """Any field of *laws* but the times of tests may be a :class:`Formula` of the inputs."""
    if sampling.samples * (len(sampling.inputs) + len(tree.events)) > MOST_DRAWS:
        raise TooLargeError(
            f"Sampling draws more than {MOST_DRAWS:.0e} values. Give fewer samples."
        )
    draws = _Draws(sampling)
    drawn = [_mapped(laws[name], Formula, draws.of) for name in tree.events]
    diagram, duration = diagram_of(tree, laws, budget), mission_time or 1.0
    at_end = _evaluated(diagram, drawn, mission.instant(drawn, duration), draws.rows)[0, :, 0]
    ranked = np.argsort(at_end, kind="stable")
    clock = _shortened(diagram, drawn, _coarse(diagram, drawn, duration, ranked), ranked)
    means = _evaluated(diagram, drawn, clock, draws.rows, averaged=True)
    rows = zip(MEASURES, [at_end, *means], strict=True)
    return Propagation({name: _spread(row, sampling) for name, row in rows}, draws.clipped)


class _Draws:
    """A value for each sample, then the point value, then two for each input's swing."""

    def __init__(self, sampling: Sampling) -> None:
        self._count = count = sampling.samples
        self.rows = np.arange(count + 1 + 2 * len(sampling.inputs))
        self.clipped: dict[str, int] = {}
        self._inputs = {}
        for place, (name, (distribution, point)) in enumerate(sampling.inputs.items()):
            values = np.full(len(self.rows), point)
            values[:count] = distribution.sample(sampling.seed, name, count)
            values[count + 1 + 2 * place :][:2] = distribution.quantile([0.05, 0.95])
            self._inputs[name] = values[:, None]

    def of(self, formula: Any) -> Any:
        if not isinstance(formula, Formula):
            return formula
        if formula.operator == "input":
            return self._inputs[formula.operands[0]]
        if formula.operator != "within":
            with np.errstate(all="ignore"):
                return OPERATIONS[formula.operator](*map(self.of, formula.operands))
        inner, least, most, name = formula.operands
        values = self.of(inner)
        outside = int(((values < least) | (values > most))[: self._count].sum())
        if outside > MOST_CLIPPED * self._count or not np.isfinite(values).all():
            raise ModelError(
                f"Too many samples of {name} are outside its range. Choose a distribution that "
                "keeps within it, such as beta for a probability or gamma for a rate."
            )
        if outside:
            self.clipped[name] = outside
        return np.clip(values, least, most)


def _mapped(law: Any, kind: type, change: Any) -> Any:
    """*law* with *change* applied to every value of this *kind*."""
    values = {each.name: getattr(law, each.name) for each in fields(law)}
    inner = {key: _mapped(x, kind, change) for key, x in values.items() if isinstance(x, Law)}
    return replace(law, **inner, **{k: change(x) for k, x in values.items() if isinstance(x, kind)})


def _evaluated(
    diagram: Diagram, laws: list[Law], clock: mission.Clock, rows: Any, *, averaged: bool = False
) -> Floats:
    """Probability, frequency and hazard rate for each of *rows*, by time or *averaged*."""
    points = len(clock.times)
    if len(rows) * points * diagram.size > MOST_WORK:
        raise TooLargeError(
            f"Sampling takes more than {MOST_WORK:.0e} node values ({diagram.size} nodes at "
            f"{points} times for each sample). Give fewer samples."
        )
    step, parts = max(1, _AT_ONCE // (points * len(laws))), []
    progress = Progress("Sampling a fault tree")
    for start in range(0, len(rows), step):
        chosen = rows[start : start + step]
        values = []
        for part in clock.parts(len(laws)):
            states = np.empty((3, len(laws), len(chosen), len(clock.times[part])))
            for row, law in enumerate(laws):
                own = _mapped(law, np.ndarray, lambda x, chosen=chosen: x[chosen])
                states[0, row], states[1, row], states[2, row] = clock.state(own, part)
            values.append(measures(diagram, states.reshape(3, len(laws), -1), laws))
            values[-1] = values[-1].reshape(3, len(chosen), -1)
        whole = np.concatenate(values, axis=2)
        parts.append(whole @ clock.weights if averaged else whole)
        progress.reach(start, len(rows), "samples")
    return np.concatenate(parts, axis=1)


def _coarse(diagram: Diagram, laws: list[Law], duration: float, ranked: Any) -> mission.Clock:
    """A rule of half the order if it holds for the least, the middle and the greatest sample."""
    clocks = [
        mission.averaging(laws, duration, order) for order in (mission.ORDER // 2, mission.ORDER)
    ]
    rows = ranked[[0, len(ranked) // 2, -1]]
    coarse, full = (_evaluated(diagram, laws, clock, rows, averaged=True) for clock in clocks)
    return clocks[0] if np.allclose(coarse, full, rtol=_TOLERANCE / 10, atol=0) else clocks[1]


def _shortened(
    diagram: Diagram, laws: list[Law], clock: mission.Clock, ranked: Any
) -> mission.Clock:
    """A few of the clock's points, with weights that give the same means; else the whole clock.

    The weights are fitted to some samples, and must then hold for as many others. Both sets reach
    from the least probability to the greatest.
    """
    if len(clock.times) == 1 or len(ranked) < 8 * _TRIAL:
        return clock
    middle = np.linspace(8, len(ranked) - 9, 2 * _TRIAL - 16).astype(int)
    trial = np.concatenate([ranked[:8], ranked[middle], ranked[-8:]])
    values = _evaluated(diagram, laws, clock, trial)
    means = values @ clock.weights
    fitted, held = (
        values[:, half::2][means[:, half::2] > 0] / means[:, half::2][means[:, half::2] > 0, None]
        for half in (0, 1)
    )
    rest, points = fitted.copy(), list[int]()
    while len(fitted) and len(held) and len(points) < min(_MOST_POINTS, len(clock.times) - 1):
        lengths = np.sqrt((rest**2).sum(axis=0))
        if not lengths.max():
            break
        points.append(int(lengths.argmax()))
        direction = rest[:, points[-1]] / lengths.max()
        rest -= np.outer(direction, direction @ rest)
        weights = np.linalg.lstsq(fitted[:, points], np.ones(len(fitted)))[0].astype(float)
        if all(np.abs(x[:, points] @ weights - 1).max() < _TOLERANCE for x in (fitted, held)):
            ages = {key: each[points] for key, each in clock.ages.items()}
            return mission.Clock(clock.times[points], weights, ages)
    return clock


def _spread(values: Floats, sampling: Sampling) -> Spread:
    from scipy.special import bdtr

    count = sampling.samples
    ordered, swings = np.sort(values[:count]), values[count + 1 :].reshape(-1, 2).tolist()
    percentiles, upper = {}, {}
    for level in sampling.percentiles:
        percentiles[level] = float(ordered[min(math.floor(count * level / 100), count - 1)])
        # The number of samples below a true percentile is binomial.
        rank = np.searchsorted(bdtr(np.arange(count), count, level / 100), 0.95)
        if rank < count:
            upper[level] = float(ordered[rank])
    counts, edges = np.histogram(np.log10(ordered[ordered > 0]).round(9), 40)
    bins = zip(((edges[1:] + edges[:-1]) / 2).tolist(), (counts / count).tolist(), strict=True)
    return Spread(
        mean=float(ordered.mean()),
        standard_error=float(ordered.std(ddof=1)) / math.sqrt(count),
        percentiles=percentiles,
        upper_percentiles=upper,
        bins=tuple(bins),
        point=float(values[count]),
        swings={x: (low, high) for x, (low, high) in zip(sampling.inputs, swings, strict=True)},
    )
