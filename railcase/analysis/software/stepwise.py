"""Growth models whose rate steps down at each correction.

Mahboob and Zio, Handbook of RAMS, equations 16.28 to 16.40 and Table 16.2.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from railcase.analysis.software._search import peak
from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.fit import NO_CONVERGENCE, NO_GROWTH, Fit, NoFitError


class JelinskiMoranda(Fit):
    """After i corrections the rate is phi (n - i)."""

    @property
    def remaining_faults(self) -> float:
        return self.parameters["n"] - self.record.failures

    @property
    def rate(self) -> float:
        return self.parameters["phi"] * self.remaining_faults

    def expected_failures(self, time: float) -> float:
        return -self.parameters["n"] * math.expm1(-self.parameters["phi"] * time)

    def time_to_rate(self, target: float) -> float | None:
        from scipy.special import digamma

        phi, left = self.parameters["phi"], self.remaining_faults
        corrections = max(0, math.ceil(left - target / phi))
        if corrections >= left:
            return None  # only software with no fault left would reach it
        # The sum of 1 / (left - j) over the corrections.
        return float(digamma(left + 1) - digamma(left + 1 - corrections)) / phi


class Geometric(Fit):
    """Before failure i the rate is phi p^i."""

    @property
    def remaining_faults(self) -> None:
        return None

    @property
    def rate(self) -> float:
        return self.parameters["phi"] * math.pow(self.parameters["p"], self.record.failures + 1)

    def expected_failures(self, time: float) -> float:
        # The inverse of the mean time to a number of failures.
        phi, p = self.parameters["phi"], self.parameters["p"]
        return math.log1p(time * phi * (1 - p)) / -math.log(p)

    def time_to_rate(self, target: float) -> float:
        p = self.parameters["p"]
        corrections = max(0, math.ceil(math.log(target / self.rate) / math.log(p)))
        return (math.pow(p, -corrections) - 1) / (1 / p - 1) / self.rate


def fit_jelinski_moranda(record: FailureRecord) -> Fit:
    """Raises :class:`NoFitError`."""
    gaps, count = _gaps(record), record.failures
    unfound = np.arange(count, -1, -1.0)
    best = peak(lambda left: _profile(gaps, unfound + left)[0], 1e-4, 1e4 * count)
    if best.edge > 0:
        raise NoFitError(NO_GROWTH)
    if best.edge < 0:
        raise NoFitError("The fit leaves no fault at all, which no test can show.")
    phi = _profile(gaps, unfound + best.place)[1]
    return JelinskiMoranda(record, {"n": count + best.place, "phi": phi}, best.height)


def fit_geometric(record: FailureRecord) -> Fit:
    """Raises :class:`NoFitError`."""
    gaps, count = _gaps(record), record.failures
    steps = np.arange(1, count + 2)
    best = peak(lambda fall: _profile(gaps, np.exp(-fall * steps))[0], 1e-4 / count, 60 / count)
    if best.edge:
        raise NoFitError(NO_GROWTH if best.edge < 0 else NO_CONVERGENCE)
    phi = _profile(gaps, np.exp(-best.place * steps))[1]
    return Geometric(record, {"phi": phi, "p": math.exp(-best.place)}, best.height)


def _gaps(record: FailureRecord) -> NDArray[np.float64]:
    """The times between failures, then the time since the last."""
    if record.counts:
        raise NoFitError("The model needs the time of each failure, not counts.")
    return np.diff([0.0, *record.times, record.end])


def _profile(gaps: NDArray[np.float64], weights: NDArray[np.float64]) -> tuple[float, float]:
    """The log-likelihood of the rates phi * *weights* at the best phi, and that phi."""
    count = len(gaps) - 1
    phi = count / (weights @ gaps)
    return float(np.log(phi * weights[:-1]).sum() - count), float(phi)
