"""The search for a maximum of the likelihood, which says when there is none."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

_GRID_POINTS = 9
#: A maximum that is no higher than this above an end of the range is that end's plateau.
_FLAT = 1e-7
HOPELESS = -1e100


class Peak(NamedTuple):
    """*edge* is -1 or 1 if the function rises towards the low or the high end, else 0."""

    place: float
    height: float
    edge: int


def peak(function: Callable[[float], float], low: float, high: float) -> Peak:
    """The maximum over a positive parameter, sought on a logarithmic scale."""
    from scipy.optimize import minimize_scalar

    def height(logarithm: float) -> float:
        value = function(math.exp(logarithm))
        return value if math.isfinite(value) else HOPELESS

    grid = np.linspace(math.log(low), math.log(high), _GRID_POINTS)
    with np.errstate(all="ignore"):
        heights = [height(each) for each in grid]
        best = int(np.argmax(heights))
        bounds = grid[max(best - 1, 0)], grid[min(best + 1, _GRID_POINTS - 1)]
        found = minimize_scalar(lambda x: -height(x), bounds=bounds, options={"xatol": 1e-9})
    top = -float(found.fun)
    if heights[0] > top - _FLAT:
        return Peak(low, heights[0], -1)
    if heights[-1] > top - _FLAT:
        return Peak(high, heights[-1], 1)
    return Peak(math.exp(found.x), top, 0)
