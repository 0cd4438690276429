"""The cheapest resistance: Mahboob and Zio, Handbook of RAMS, equations 20.8 to 20.10."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BarycentricInterpolator
from scipy.optimize import minimize_scalar

from railcase.analysis.errors import ModelError
from railcase.analysis.structures.index import discount_factor, failure_probability
from railcase.analysis.structures.limit_state import LimitState, reliability

_NODES, _CURVE_POINTS = 9, 61


@dataclass(frozen=True)
class Costs:
    """Building costs *fixed* + *per_ratio* times the ratio of resistance."""

    fixed: float
    per_ratio: float
    failure: float
    discount_rate: float
    years: float

    def total(self, ratio: float, annual_index: float) -> float:
        """Building, and the expected present cost of a failure."""
        probability = failure_probability(annual_index)
        exposure = probability * discount_factor(probability, self.discount_rate, self.years)
        return self.fixed + self.per_ratio * ratio + self.failure * exposure


@dataclass(frozen=True)
class Optimum:
    """*curve* holds ratios, each with its total cost."""

    ratio: float
    annual_index: float
    cost: float
    curve: tuple[tuple[float, float], ...]


def cost_optimum(annual: LimitState, costs: Costs, lowest: float, highest: float) -> Optimum:
    """The ratio of resistance, between *lowest* and *highest*, with the least total cost."""
    # The index is nearly linear in the logarithm of the ratio: few integrations describe it.
    share = (1 - np.cos(np.linspace(0, np.pi, _NODES))) / 2
    nodes = lowest * (highest / lowest) ** share
    weights = (-1.0) ** np.arange(_NODES) * np.r_[0.5, np.ones(_NODES - 2), 0.5]
    indices = [reliability(annual.strengthened(ratio)).index for ratio in nodes]
    index = BarycentricInterpolator(np.log(nodes), indices, wi=weights)

    def total(ratio: float) -> float:
        return costs.total(ratio, float(index(np.log(ratio))))

    curve = [(float(x), total(float(x))) for x in np.linspace(lowest, highest, _CURVE_POINTS)]
    best = min(range(_CURVE_POINTS), key=lambda place: curve[place][1])
    bounds = curve[max(best - 1, 0)][0], curve[min(best + 1, _CURVE_POINTS - 1)][0]
    found = minimize_scalar(total, bounds=bounds, options={"xatol": 1e-9})
    for end, (ratio, cost) in (("lowest", curve[0]), ("highest", curve[-1])):
        if cost <= found.fun:
            raise ModelError(
                f"The cost has no optimum within the range: it is least at the {end} ratio, "
                f"{ratio:g}. Widen the range, or check the costs."
            )
    ratio = float(found.x)
    exact = reliability(annual.strengthened(ratio)).index
    return Optimum(ratio, exact, costs.total(ratio, exact), tuple(curve))
