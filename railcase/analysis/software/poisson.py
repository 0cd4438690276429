"""Growth models that are Poisson processes with the mean a F(t).

Mahboob and Zio, Handbook of RAMS, equations 16.47 and 16.65, and Table 16.3.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from railcase.analysis.software._search import HOPELESS, Peak, peak
from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.fit import NO_CONVERGENCE, NO_GROWTH, Fit, NoFitError

_Function = Callable[[Any, float, float], Any]


@dataclass(frozen=True)
class Curve:
    """The logarithms of 1 - F and of its density, as functions of time, b and the shape."""

    log_unfound: _Function
    log_density: _Function
    #: The name and the range of the shape parameter, if there is one.
    shape: str = ""
    shapes: tuple[float, float] = (1, 1)
    #: Whether b multiplies time to the power of the shape.
    is_power_law: bool = False


GOEL_OKUMOTO = Curve(lambda t, b, _: -b * t, lambda t, b, _: np.log(b) - b * t)
DELAYED_S = Curve(
    lambda t, b, _: np.log1p(b * t) - b * t, lambda t, b, _: np.log(b * b * t) - b * t
)
WEIBULL = Curve(
    lambda t, b, c: -b * t**c,
    lambda t, b, c: np.log(b * c) + (c - 1) * np.log(t) - b * t**c,
    "c",
    (0.05, 12),
    is_power_law=True,
)
INFLEXION_S = Curve(
    lambda t, b, psi: -np.log1p(np.expm1(np.minimum(b * t, 700)) / (1 + psi)),
    lambda t, b, psi: np.log(b * (1 + psi)) - b * t - 2 * np.log1p(psi * np.exp(-b * t)),
    "psi",
    (1e-3, 1e6),
)


@dataclass(frozen=True)
class PoissonFit(Fit):
    """The parameter a is the expected number of faults, found or not."""

    curve: Curve

    def _at(self, function: _Function, time: float) -> float:
        shape = self.parameters.get(self.curve.shape, 1)
        return float(function(time, self.parameters["b"], shape))

    def _rate_at(self, time: float) -> float:
        return self.parameters["a"] * math.exp(self._at(self.curve.log_density, time))

    @property
    def remaining_faults(self) -> float:
        return self.parameters["a"] * math.exp(self._at(self.curve.log_unfound, self.record.end))

    @property
    def rate(self) -> float:
        return self._rate_at(self.record.end)

    @property
    def is_falling(self) -> bool:
        """Whether the rate has passed its peak by the end of the test."""
        return self._rate_at(self.record.end * 1.0001) < self.rate

    def expected_failures(self, time: float) -> float:
        return -self.parameters["a"] * math.expm1(self._at(self.curve.log_unfound, time))

    def time_to_rate(self, target: float) -> float | None:
        from scipy.optimize import brentq

        end = self.record.end
        if self.rate <= target:
            return 0.0
        for doublings in range(1, 60):
            if self._rate_at(late := end * 2**doublings) < target:
                return float(brentq(lambda time: self._rate_at(time) - target, end, late)) - end
        return None


def fit_poisson(curve: Curve, record: FailureRecord) -> Fit:
    """Raises :class:`NoFitError`."""
    likelihood = _profile(curve, record)

    def best_b(shape: float) -> Peak:
        unit = record.end ** -(shape if curve.is_power_law else 1)
        return peak(lambda b: likelihood(b, shape), 1e-4 * unit, 300 * unit)

    shape = Peak(1, 0, 0)
    if curve.shape:
        shape = peak(lambda value: best_b(value).height, *curve.shapes)
    best = best_b(shape.place)
    if best.height <= HOPELESS or best.edge > 0:
        raise NoFitError(NO_CONVERGENCE)
    if best.edge:
        raise NoFitError("The fit does not converge: the number of faults grows without bound.")
    if shape.edge:
        raise NoFitError(f"The fit does not converge: {curve.shape} runs to the end of its range.")
    found = -math.expm1(curve.log_unfound(record.end, best.place, shape.place))
    parameters = {"a": record.failures / found, "b": best.place}
    if curve.shape:
        parameters[curve.shape] = shape.place
    fit = PoissonFit(record, parameters, best.height, curve)
    if not fit.is_falling:
        raise NoFitError(NO_GROWTH)
    return fit


def constant_log_likelihood(record: FailureRecord) -> float:
    """Of a process whose rate never changes."""
    rate = record.failures / record.end
    if not record.counts:
        return record.failures * (math.log(rate) - 1)
    return _of_counts(record, np.log(rate * np.diff([0.0, *record.times])))


def _of_counts(record: FailureRecord, log_means: Any) -> float:
    from scipy.special import gammaln

    counts = np.array(record.counts)
    return float((counts * log_means - gammaln(counts + 1))[counts > 0].sum()) - record.failures


def _profile(curve: Curve, record: FailureRecord) -> Callable[[float, float], float]:
    """The log-likelihood of b and the shape, at the best a."""
    times, count = np.array(record.times), record.failures
    edges = np.array([0.0, *record.times])

    def likelihood(b: float, shape: float) -> float:
        log_a = np.log(count / -np.expm1(curve.log_unfound(record.end, b, shape)))
        if not record.counts:
            return float(count * (log_a - 1) + curve.log_density(times, b, shape).sum())
        unfound = curve.log_unfound(edges, b, shape)
        return _of_counts(record, log_a + unfound[:-1] + np.log(-np.expm1(np.diff(unfound))))

    return likelihood
