"""How often the growth fits see growth in noise, and how close limit states come to exact values.

Run ``python benchmarks/specialist.py``. The random cases are seeded, so the figures repeat.
"""

import numpy as np
from scipy.special import ndtri

from railcase.analysis.distributions import Gumbel, Lognormal, Normal
from railcase.analysis.errors import ModelError
from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.fit import NoFitError
from railcase.analysis.software.growth import MODELS, fit_growth, shows_growth
from railcase.analysis.structures.limit_state import LimitState, Variable, reliability

RECORDS, FAILURES, STRUCTURES = 400, 30, 150


def sees_growth(model, record):
    try:
        return shows_growth(fit_growth(model, record))
    except NoFitError:
        return False


def false_growth(random):
    records = [FailureRecord.of_gaps(list(x)) for x in random.exponential(size=(RECORDS, FAILURES))]
    seen = sum(any(sees_growth(model, record) for model in MODELS) for record in records)
    print(f"Growth seen in {seen} of {RECORDS} records of {FAILURES} failures at a constant rate")


def convolved_index(resistance, loads):
    """By direct convolution of the loads on a fine grid, which shares nothing with the method."""
    step = 0.002
    grid = np.arange(0, 30, step)
    total = np.array([1.0])
    for load in loads:
        mass = np.diff(load.cdf(np.append(grid, 30) - step / 2))
        total = np.convolve(total, mass[: np.flatnonzero(mass)[-1] + 1])
    return -ndtri(total @ resistance.cdf(np.arange(len(total)) * step))


def limit_states(random):
    errors, refused = [], 0
    for _ in range(STRUCTURES):
        loads = [Normal(1, 0.1)]
        for _ in range(random.integers(1, 4)):
            law = Gumbel if random.random() < 0.7 else Lognormal
            loads.append(law.by_moments(1, random.uniform(0.1, 0.35)))
        mean = len(loads) * random.uniform(1.5, 2.6)
        resistance = Lognormal.by_moments(mean, mean * random.uniform(0.03, 0.2))
        state = LimitState((Variable(resistance),), (), tuple(map(Variable, loads)))
        try:
            errors.append(reliability(state).index - convolved_index(resistance, loads))
        except ModelError:
            refused += 1
    print(
        f"{STRUCTURES} limit states: {refused} refused; the index is at most {max(errors):.2g} "
        f"too high and {-min(errors):.2g} too low"
    )


if __name__ == "__main__":
    false_growth(np.random.default_rng(1))
    limit_states(np.random.default_rng(2))
