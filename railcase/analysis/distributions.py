"""Continuous distributions of uncertain inputs, and seeded sampling from them.

Forbes, Evans, Hastings and Peacock, Statistical Distributions, 4th edition, under each name.
Samples are quantiles of uniform numbers from PCG64, whose stream numpy keeps fixed, so that a
seed gives the same samples in every release.
"""

from __future__ import annotations

import hashlib
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railcase.analysis.errors import ModelError

Floats = NDArray[np.float64]
#: The 95th percentile of the standard normal distribution, which defines an error factor.
Z_95 = 1.6448536269514722


def _special() -> Any:
    from scipy import special

    return special


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=float)


def _positive(name: str, **values: float) -> None:
    for key, value in values.items():
        if not 0 < value < math.inf:
            what = key.replace("_", " ")
            raise ModelError(f"The {what} of a {name} distribution must be above 0. Correct it.")


def uniforms(seed: int, stream: str, count: int) -> Floats:
    """*count* numbers strictly between 0 and 1.

    Each *stream* (an input's name) is independent of the others, so adding or reordering inputs
    leaves the samples of the rest as they were.
    """
    key = int.from_bytes(hashlib.sha256(stream.encode()).digest()[:16], "big")
    bits = np.random.PCG64([seed, key]).random_raw(count)
    return _floats(((bits >> np.uint64(12)) + 0.5) / 2**52)


class Distribution:
    """Every method takes a number or an array, and gives an array."""

    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation."""
        raise NotImplementedError

    def cdf(self, x: ArrayLike) -> Floats:
        """The probability of a value up to *x*."""
        raise NotImplementedError

    def quantile(self, p: ArrayLike) -> Floats:
        """The value that is not exceeded with probability *p*."""
        raise NotImplementedError

    def from_standard_normal(self, u: ArrayLike) -> Floats:
        """The value with the same percentile as *u* has in the standard normal distribution."""
        return self.quantile(_special().ndtr(_floats(u)))

    def sample(self, seed: int, stream: str, count: int) -> Floats:
        """*count* samples. See :func:`uniforms` for *stream*."""
        return self.quantile(uniforms(seed, stream, count))


@dataclass(frozen=True)
class Normal(Distribution):
    """The normal distribution."""

    mean: float
    standard_deviation: float

    def __post_init__(self) -> None:
        _positive("normal", standard_deviation=self.standard_deviation)

    def moments(self) -> tuple[float, float]:
        return self.mean, self.standard_deviation

    def cdf(self, x: ArrayLike) -> Floats:
        return _floats(_special().ndtr((_floats(x) - self.mean) / self.standard_deviation))

    def quantile(self, p: ArrayLike) -> Floats:
        return self.from_standard_normal(_special().ndtri(_floats(p)))

    def from_standard_normal(self, u: ArrayLike) -> Floats:
        return self.mean + self.standard_deviation * _floats(u)


@dataclass(frozen=True)
class Lognormal(Distribution):
    """Its logarithm is normal, with standard deviation *sigma*."""

    median: float
    sigma: float

    def __post_init__(self) -> None:
        _positive("lognormal", median_or_mean=self.median, spread=self.sigma)

    @classmethod
    def by_median(cls, median: float, error_factor: float) -> Lognormal:
        """The error factor is the 95th percentile over the median."""
        return cls(median, math.log(error_factor) / Z_95)

    @classmethod
    def by_mean(cls, mean: float, error_factor: float) -> Lognormal:
        """As :meth:`by_median`, given the mean."""
        sigma = math.log(error_factor) / Z_95
        return cls(mean * math.exp(-(sigma**2) / 2), sigma)

    @classmethod
    def by_moments(cls, mean: float, standard_deviation: float) -> Lognormal:
        """The one with this mean and standard deviation."""
        _positive("lognormal", mean=mean, standard_deviation=standard_deviation)
        variance = math.log1p((standard_deviation / mean) ** 2)
        return cls(mean * math.exp(-variance / 2), math.sqrt(variance))

    def moments(self) -> tuple[float, float]:
        mean = self.median * math.exp(self.sigma**2 / 2)
        return mean, mean * math.sqrt(math.expm1(self.sigma**2))

    def cdf(self, x: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            logarithm = np.log(np.maximum(_floats(x), 0) / self.median)
        return _floats(_special().ndtr(logarithm / self.sigma))

    def quantile(self, p: ArrayLike) -> Floats:
        return self.from_standard_normal(_special().ndtri(_floats(p)))

    def from_standard_normal(self, u: ArrayLike) -> Floats:
        return self.median * np.exp(self.sigma * _floats(u))


@dataclass(frozen=True)
class Gamma(Distribution):
    """Its mean is *shape* times *scale*."""

    shape: float
    scale: float

    def __post_init__(self) -> None:
        _positive("gamma", shape=self.shape, scale=self.scale)

    @classmethod
    def by_moments(cls, mean: float, standard_deviation: float) -> Gamma:
        """The one with this mean and standard deviation."""
        _positive("gamma", mean=mean, standard_deviation=standard_deviation)
        return cls((mean / standard_deviation) ** 2, standard_deviation**2 / mean)

    def moments(self) -> tuple[float, float]:
        return self.shape * self.scale, math.sqrt(self.shape) * self.scale

    def cdf(self, x: ArrayLike) -> Floats:
        return _floats(_special().gammainc(self.shape, np.maximum(_floats(x), 0) / self.scale))

    def quantile(self, p: ArrayLike) -> Floats:
        return _floats(self.scale * _special().gammaincinv(self.shape, _floats(p)))


@dataclass(frozen=True)
class Beta(Distribution):
    """On 0 to 1, with mean *alpha* / (*alpha* + *beta*)."""

    alpha: float
    beta: float

    def __post_init__(self) -> None:
        _positive("beta", alpha=self.alpha, beta=self.beta)

    @classmethod
    def by_moments(cls, mean: float, standard_deviation: float) -> Beta:
        """The one with this mean and standard deviation."""
        _positive("beta", mean=mean, standard_deviation=standard_deviation)
        total = mean * (1 - mean) / standard_deviation**2 - 1
        if total <= 0:
            raise ModelError(
                "No beta distribution has this mean and spread. Keep the mean below 1, and the "
                "standard deviation below the root of mean × (1 − mean)."
            )
        return cls(mean * total, (1 - mean) * total)

    def moments(self) -> tuple[float, float]:
        total = self.alpha + self.beta
        return self.alpha / total, math.sqrt(self.alpha * self.beta / (total + 1)) / total

    def cdf(self, x: ArrayLike) -> Floats:
        return _floats(_special().betainc(self.alpha, self.beta, np.clip(_floats(x), 0, 1)))

    def quantile(self, p: ArrayLike) -> Floats:
        return _floats(_special().betaincinv(self.alpha, self.beta, _floats(p)))


@dataclass(frozen=True)
class Uniform(Distribution):
    """Every value from *lower* to *upper* is as likely."""

    lower: float
    upper: float

    def __post_init__(self) -> None:
        if not self.lower < self.upper:
            raise ModelError("A uniform distribution needs lower < upper. Correct them.")

    def moments(self) -> tuple[float, float]:
        return (self.lower + self.upper) / 2, (self.upper - self.lower) / math.sqrt(12)

    def cdf(self, x: ArrayLike) -> Floats:
        return np.clip((_floats(x) - self.lower) / (self.upper - self.lower), 0, 1)

    def quantile(self, p: ArrayLike) -> Floats:
        return self.lower + (self.upper - self.lower) * _floats(p)


@dataclass(frozen=True)
class Triangular(Distribution):
    """From *lower* to *upper*, with its peak at *mode*."""

    lower: float
    mode: float
    upper: float

    def __post_init__(self) -> None:
        if not (self.lower <= self.mode <= self.upper and self.lower < self.upper):
            raise ModelError("A triangular distribution needs lower ≤ mode ≤ upper. Correct them.")

    def moments(self) -> tuple[float, float]:
        rise, width = self.mode - self.lower, self.upper - self.lower
        return self.lower + (rise + width) / 3, math.sqrt((rise**2 + width**2 - rise * width) / 18)

    def cdf(self, x: ArrayLike) -> Floats:
        width = self.upper - self.lower
        part = np.clip((_floats(x) - self.lower) / width, 0, 1)
        peak = (self.mode - self.lower) / width
        rising = part**2 / (peak or 1)
        return np.where(part < peak, rising, 1 - (1 - part) ** 2 / (1 - peak or 1))

    def quantile(self, p: ArrayLike) -> Floats:
        p, width = _floats(p), self.upper - self.lower
        peak = (self.mode - self.lower) / width
        part = np.where(p < peak, np.sqrt(p * peak), 1 - np.sqrt((1 - p) * (1 - peak)))
        return self.lower + width * part


@dataclass(frozen=True)
class Weibull(Distribution):
    """The probability of exceeding x is exp(-(x / *scale*) ^ *shape*)."""

    shape: float
    scale: float

    def __post_init__(self) -> None:
        _positive("Weibull", shape=self.shape, scale=self.scale)

    def moments(self) -> tuple[float, float]:
        first, second = (math.gamma(1 + order / self.shape) for order in (1, 2))
        return self.scale * first, self.scale * math.sqrt(second - first**2)

    def cdf(self, x: ArrayLike) -> Floats:
        return -np.expm1(-((np.maximum(_floats(x), 0) / self.scale) ** self.shape))

    def quantile(self, p: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return _floats(self.scale * (-np.log1p(-_floats(p))) ** (1 / self.shape))


@dataclass(frozen=True)
class Exponential(Distribution):
    """The time to an event of constant rate 1 / *mean*."""

    mean: float

    def __post_init__(self) -> None:
        _positive("exponential", mean=self.mean)

    def moments(self) -> tuple[float, float]:
        return self.mean, self.mean

    def cdf(self, x: ArrayLike) -> Floats:
        return Weibull(1, self.mean).cdf(x)

    def quantile(self, p: ArrayLike) -> Floats:
        return Weibull(1, self.mean).quantile(p)


@dataclass(frozen=True)
class Gumbel(Distribution):
    """The distribution of largest values."""

    mode: float
    scale: float

    def __post_init__(self) -> None:
        _positive("Gumbel", spread=self.scale)

    @classmethod
    def by_moments(cls, mean: float, standard_deviation: float) -> Gumbel:
        """The one with this mean and standard deviation."""
        scale = standard_deviation * math.sqrt(6) / math.pi
        return cls(mean - np.euler_gamma * scale, scale)

    def moments(self) -> tuple[float, float]:
        return self.mode + np.euler_gamma * self.scale, self.scale * math.pi / math.sqrt(6)

    def cdf(self, x: ArrayLike) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(-np.exp((self.mode - _floats(x)) / self.scale))

    def quantile(self, p: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return self.mode - self.scale * np.log(-np.log(_floats(p)))

    def from_standard_normal(self, u: ArrayLike) -> Floats:
        # By the logarithm, which keeps its digits far out in the upper tail.
        return _floats(self.mode - self.scale * np.log(-_special().log_ndtr(_floats(u))))
