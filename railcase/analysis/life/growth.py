"""The power-law process of reliability growth. Mahboob and Zio, Handbook of RAMS, chapter 9.

Its equations 9.9 to 9.12 are wrong as printed: the scale belongs inside the power, the sum is
of ln(T / t), and the pivot is 2n times the shape over its estimate.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from scipy.special import gammaincc, gammainccinv, gammaincinv

from railcase.analysis.errors import ModelError


@dataclass(frozen=True)
class Growth:
    """So many *failures* by *time*, with the estimated *shape* and its two-sided bounds."""

    failures: int
    time: float
    shape: float
    lower_shape: float
    upper_shape: float
    #: The probability of an estimate this low if the rate were constant.
    p_value: float

    @property
    def trend(self) -> str:
        """Only the bounds decide it."""
        if self.upper_shape < 1:
            return "growth"
        return "deterioration" if self.lower_shape > 1 else "none"

    @property
    def scale(self) -> float:
        """The time by which one failure is expected."""
        return self.time * math.exp(-math.log(self.failures) / self.shape)

    def expected(self, time: float) -> float:
        """The failures by *time*."""
        return float(self.failures * (time / self.time) ** self.shape)

    def rate(self, time: float, shape: float) -> float:
        """At *time*, on the curve of this *shape* that runs through the end of the record."""
        return float(self.failures * shape / self.time * (time / self.time) ** (shape - 1))


def fit_growth(
    failure_times: Sequence[float], time: float, confidence: float, *, failure_terminated: bool
) -> Growth:
    """By maximum likelihood, from the accumulated times of the failures."""
    count, total = len(failure_times), math.fsum(math.log(time / x) for x in failure_times)
    if count < 2 or total < count / 50:
        raise ModelError("A trend needs two or more failures, spread over the time. Add records.")
    freedom, tail = count - failure_terminated, (1 - confidence) / 2
    lower, upper = (float(x(freedom, tail)) / total for x in (gammaincinv, gammainccinv))
    return Growth(count, time, count / total, lower, upper, float(gammaincc(freedom, total)))
