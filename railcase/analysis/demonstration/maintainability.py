"""The test of a mean repair time. Mahboob and Zio, Handbook of RAMS, section 10.5."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from railcase.analysis.distributions import Lognormal
from railcase.analysis.errors import TooLargeError

MIN_TASKS, MAX_TASKS = 30, 1000
SIMULATED_TESTS = 10_000


def spread(log_variance: float) -> float:
    """The standard deviation of a lognormal time over its mean."""
    return math.sqrt(math.expm1(log_variance))


def task_count(
    design: float, maximum: float, producer_risk: float, consumer_risk: float, log_variance: float
) -> int:
    """The repairs that must be timed to tell the *design* mean from the *maximum*."""
    width = -float(ndtri(producer_risk)) * design - float(ndtri(consumer_risk)) * maximum
    count = math.ceil((width * spread(log_variance) / (maximum - design)) ** 2)
    if count > MAX_TASKS:
        raise TooLargeError(
            f"The test would need {count} repairs, and {MAX_TASKS} are the limit. Move the two "
            "means further apart, or accept greater risks."
        )
    return max(MIN_TASKS, count)


def acceptance_limit(
    design: float, producer_risk: float, deviation: ArrayLike, count: int
) -> NDArray[np.float64]:
    """For the mean of *count* times with this standard *deviation*."""
    return np.asarray(design - ndtri(producer_risk) * np.asarray(deviation) / math.sqrt(count))


def simulated_risks(
    design: float, maximum: float, producer_risk: float, log_variance: float, count: int, seed: int
) -> tuple[float, float]:
    """The producer's and the consumer's. The plan's own figures assume a normal mean."""
    law = Lognormal.by_moments(1.0, spread(log_variance))
    times = law.sample(seed, "repairs", SIMULATED_TESTS * count).reshape(-1, count)
    means, deviations = times.mean(axis=1), times.std(axis=1, ddof=1)

    def accepted(true: float) -> float:
        limits = acceptance_limit(design, producer_risk, true * deviations, count)
        return float(np.mean((true * means <= limits) & (true * means < maximum)))

    return 1 - accepted(design), accepted(maximum)


def share_out(count: int, weights: Mapping[str, float]) -> dict[str, int]:
    """Whole numbers in proportion to *weights* that add up to *count*, by largest remainder."""
    total = sum(weights.values())
    exact = {name: count * weight / total for name, weight in weights.items()}
    left = count - sum(map(math.floor, exact.values()))
    extra = sorted(exact, key=lambda name: (-(exact[name] % 1), name))[:left]
    return {name: math.floor(value) + (name in extra) for name, value in exact.items()}
