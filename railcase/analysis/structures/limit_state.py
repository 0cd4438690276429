"""The reliability of a resistance against a sum of loads.

The limit state is that of Mahboob and Zio, Handbook of RAMS, 20.4.3. The first-order method
finds the design point. It ignores the curvature of the limit state, which can flatter a
structure, so the probability is then integrated along lines parallel to the design direction,
with Gauss-Hermite points across it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import minimize
from scipy.special import log_ndtr, logsumexp, ndtri_exp, roots_hermitenorm

from railcase.analysis.distributions import Distribution
from railcase.analysis.errors import ModelError, TooLargeError

MAX_VARIABLES = 8
#: No index beyond this is sought.
MAX_INDEX = 20.0
#: Two quadratures must agree in the index to the first figure; the second is still accepted.
_SETTLED, TOLERANCE = 2e-6, 2e-3
_POINTS_PER_AXIS = (3, 4, 5, 7, 10, 14, 20, 28, 40, 56, 80)
_MAX_LINES = 80_000
_NO_CONVERGENCE = (
    "The reliability index does not converge. Check the distributions, and that "
    "resistance and loads are in the same unit."
)


@dataclass(frozen=True)
class Variable:
    """A fixed value, or the largest of *repeats* independent values from a distribution."""

    law: Distribution | float
    repeats: float = 1

    @property
    def mean(self) -> float:
        """Of a single value."""
        return self.law.moments()[0] if isinstance(self.law, Distribution) else self.law

    def at(self, normal: Any) -> Any:
        """The value that is exceeded as rarely as *normal* is by a standard normal variable."""
        if not isinstance(self.law, Distribution):
            return self.law
        if self.repeats != 1:
            normal = ndtri_exp(log_ndtr(np.minimum(normal, 37)) / self.repeats)
        return self.law.from_standard_normal(normal)


@dataclass(frozen=True)
class LimitState:
    """It fails if the product of *resistances* is under that of *load_factors* times the loads."""

    resistances: tuple[Variable, ...]
    load_factors: tuple[Variable, ...]
    loads: tuple[Variable, ...]

    @property
    def variables(self) -> tuple[Variable, ...]:
        """All of them, in the order of the results."""
        return (*self.resistances, *self.load_factors, *self.loads)

    def strengthened(self, ratio: float) -> LimitState:
        """With *ratio* times the resistance."""
        return replace(self, resistances=(*self.resistances, Variable(float(ratio))))

    def margin(self, normals: Any) -> Any:
        """Negative where it fails. The first axis of *normals* runs over the variables."""
        values = [each.at(normal) for each, normal in zip(self.variables, normals, strict=True)]
        split, loads = len(self.resistances), len(values) - len(self.loads)
        # Two negative tails of normal factors must not multiply to a strength.
        is_weak = reduce(np.minimum, values[:split]) < 0
        strength = np.where(is_weak, -1, 1) * abs(math.prod(values[:split]))
        factor = math.prod(np.maximum(value, 0) for value in values[split:loads])
        margin = strength - factor * sum(values[loads:])
        return margin / math.prod(each.mean for each in self.resistances)


@dataclass(frozen=True)
class Reliability:
    """The design values and sensitivities follow the order of the limit state's variables."""

    index: float
    first_order_index: float
    design_values: tuple[float, ...]
    #: Positive for a resistance, negative for a load. Their squares add up to 1.
    sensitivities: tuple[float, ...]


def reliability(state: LimitState) -> Reliability:
    """Raises :class:`ModelError` rather than give an index that has not converged."""
    random = [
        place for place, each in enumerate(state.variables) if isinstance(each.law, Distribution)
    ]
    if not random:
        raise ModelError("Nothing in the limit state varies. Give a distribution.")
    if len(random) > MAX_VARIABLES:
        raise TooLargeError(
            f"The limit state has {len(random)} random variables, and {MAX_VARIABLES} is the "
            "most. Merge factors, or compute the index elsewhere and give it as stated-index."
        )
    axes = np.eye(len(state.variables))[:, random]
    with np.errstate(all="ignore"):
        point, direction = _design_point(state, axes)
        index = _integrated_index(state, direction, axes @ null_space([direction @ axes]))
    values = (float(each.at(normal)) for each, normal in zip(state.variables, point, strict=True))
    sensitivities = tuple(0.0 - float(each) for each in direction)
    return Reliability(index, float(point @ direction), tuple(values), sensitivities)


def _design_point(state: LimitState, axes: Any) -> tuple[Any, Any]:
    """The likeliest point of failure, and the direction in which the margin falls there."""
    found = minimize(
        lambda u: u @ u / 2,
        np.zeros(axes.shape[1]),
        jac=lambda u: u,
        method="SLSQP",
        constraints={"type": "eq", "fun": lambda u: state.margin(axes @ u)},
        options={"ftol": 1e-11, "maxiter": 200},
    )
    point = axes @ found.x
    if not (abs(state.margin(point)) < 1e-6 and np.linalg.norm(point) < MAX_INDEX):
        raise ModelError(f"{_NO_CONVERGENCE} An index beyond {MAX_INDEX:g} is not computed.")
    steps = 1e-5 * axes
    fall = axes @ (state.margin(point[:, None] - steps) - state.margin(point[:, None] + steps))
    return point, fall / np.linalg.norm(fall)


def _integrated_index(state: LimitState, direction: Any, across: Any) -> float:
    dimensions = across.shape[1]
    indices: list[float] = []
    for count in _POINTS_PER_AXIS:
        if count**dimensions > _MAX_LINES:
            break
        nodes, weights = roots_hermitenorm(count)
        grid = np.array(list(product(range(count), repeat=dimensions)), dtype=int)
        log_weights = np.log(weights / weights.sum())[grid].sum(axis=1)
        distances = _distances(state, across @ nodes[grid].T, direction)
        log_probability = min(0.0, logsumexp(log_weights + log_ndtr(-distances)))
        indices.append(-float(ndtri_exp(log_probability)))
        if len(indices) > 1 and abs(indices[-1] - indices[-2]) < _SETTLED:
            return indices[-1]
    difference = abs(indices[-1] - indices[-2])
    if not difference < TOLERANCE:
        raise ModelError(_NO_CONVERGENCE)
    return indices[-1] - difference


def _distances(state: LimitState, starts: Any, direction: Any) -> Any:
    """How far each line runs before it fails. The margin only falls along it."""

    def margin(distance: Any) -> Any:
        return state.margin(starts + direction[:, None] * distance)

    safe, width = np.full(starts.shape[1], -2 * MAX_INDEX), 4 * MAX_INDEX
    for _ in range(17):
        width /= 2
        safe = np.where(margin(safe + width) > 0, safe + width, safe)
    before, after = margin(safe), margin(safe + width)
    return safe + width * np.clip(np.nan_to_num(before / (before - after)), 0, 1)
