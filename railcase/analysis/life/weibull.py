"""Weibull lives: their fit to censored data, and what follows from them.

Mahboob and Zio, Handbook of RAMS, section 15.4.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import gammainc, ndtri

from railcase.analysis.errors import ModelError
from railcase.analysis.life.residual_life import mean_residual_life

SHAPES = (0.05, 200.0)


@dataclass(frozen=True)
class Life:
    """The reliability is exp(-(t / *scale*) ^ *shape*)."""

    shape: float
    scale: float

    def exposure(self, age: float) -> float:
        """The cumulative hazard, which is minus the logarithm of the reliability."""
        return math.exp(min(self.shape * math.log(age / self.scale), 600)) if age else 0.0

    def hazard(self, age: float) -> float:
        """The failure rate at an *age* above 0."""
        return self.shape / age * self.exposure(age)

    def life(self, failed: float) -> float:
        """The age by which this share has *failed*. B10 is ``life(0.1)``."""
        return float(self.scale * (-math.log1p(-failed)) ** (1 / self.shape))

    @property
    def mttf(self) -> float:
        """The mean life."""
        return self.scale * math.gamma(1 + 1 / self.shape)

    def average_rate(self, interval: float) -> float:
        """Failures over time in service, with renewal at failure or at the age *interval*."""
        exposure = self.exposure(interval)
        served = self.mttf * float(gammainc(1 / self.shape, exposure))
        return -math.expm1(-exposure) / (served if exposure > 1e-14 else interval)

    def residual_life(self, age: float) -> float:
        """The mean life that is left to a unit that works at *age*."""
        return mean_residual_life(self.shape, self.scale, age)

    def unreliability(self, age: float, mission: float) -> float:
        """Of a unit that works at *age*, during the *mission* that follows."""
        end = self.exposure(age + mission)
        kept = -math.expm1(-self.shape * math.log1p(mission / age)) if age else 1.0
        return -math.expm1(-end * kept)


@dataclass(frozen=True)
class Observation:
    """So many units that *failed* at this *age*, or still worked then."""

    age: float
    failed: bool
    quantity: int = 1


class Fit:
    """The most likely life, and bounds from the region that the likelihood ratio allows.

    Each bound is one-sided at *confidence*, and approximate.
    """

    def __init__(self, observations: Sequence[Observation], confidence: float) -> None:
        if len({each.age for each in observations if each.failed}) < 2:
            raise ModelError(
                "A Weibull fit needs failures at two different ages. Add records, or use the "
                "method exponential."
            )
        self._unit = max(each.age for each in observations)
        self._logs = np.log([each.age / self._unit for each in observations])
        self._counts = np.array([each.quantity for each in observations], float)
        failed = self._counts * [each.failed for each in observations]
        self._failures, self._failed_logs = float(failed.sum()), float(failed @ self._logs)
        if self._slope(SHAPES[0]) < 0 or self._slope(SHAPES[1]) > 0:
            raise ModelError("The shape would lie outside 0.05 to 200. Check the ages.")
        shape = brentq(self._slope, *SHAPES, xtol=1e-14)
        self.life = self._life(shape, 1)
        self._floor = self._profile(shape) - float(ndtri(confidence)) ** 2 / 2
        self.shapes = tuple(
            brentq(self._room, shape, end) if self._room(end) < 0 else math.nan for end in SHAPES
        )
        if math.isnan(sum(self.shapes)):
            raise ModelError("The records do not bound the shape. Add some, or lower confidence.")

    def _log_sum(self, shape: float) -> float:
        return float(np.log(self._counts @ np.exp(shape * self._logs)))

    def _slope(self, shape: float) -> float:
        weights = self._counts * np.exp(shape * self._logs)
        return float(
            1 / shape + self._failed_logs / self._failures - weights @ self._logs / weights.sum()
        )

    def _profile(self, shape: float) -> float:
        return self._failures * (math.log(shape) - self._log_sum(shape)) + shape * self._failed_logs

    def _room(self, shape: float) -> float:
        return self._profile(shape) - self._floor

    def _life(self, shape: float, excess: float) -> Life:
        """The life that would give *excess* times as many failures as were seen."""
        power = (self._log_sum(shape) - math.log(excess * self._failures)) / shape
        return Life(shape, self._unit * math.exp(power))

    def _shortest(self, shape: float) -> Life:
        room = max(self._room(shape), 0) / self._failures
        return self._life(shape, brentq(lambda x: x - 1 - math.log(x) - room, 1, 4 + 2 * room))

    def worst(self, badness: Callable[[Life], float]) -> float:
        """The upper bound of a measure that rises as the scale falls."""
        grid = np.geomspace(self.shapes[0], self.shapes[1], 17)
        best = int(np.argmax([badness(self._shortest(shape)) for shape in grid.tolist()]))
        found = minimize_scalar(
            lambda shape: -badness(self._shortest(shape)),
            bounds=(grid[max(best - 1, 0)], grid[min(best + 1, 16)]),
            options={"xatol": 1e-8},
        )
        return -float(found.fun)


def plotting_positions(observations: Sequence[Observation]) -> list[tuple[float, float]]:
    """Each age of failure with the share failed by then: the middle of the Kaplan-Meier step."""
    left, surviving, points = sum(each.quantity for each in observations), 1.0, []
    for each in sorted(observations, key=lambda each: (each.age, not each.failed)):
        if each.failed:
            step = surviving * each.quantity / left
            points.append((each.age, 1 - surviving + step / 2))
            surviving -= step
        left -= each.quantity
    return points
