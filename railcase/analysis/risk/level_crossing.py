"""Collisions at a level crossing by road users' error (Mahboob and Zio, Handbook of RAMS, 30.3).

The figures are orders of magnitude from German statistics.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

#: Hazards for each theoretical striking, from the least protection to the most.
HAZARD_PROBABILITY = {"passive": 1e-1, "lights": 1e-2, "half-barriers": 1e-3, "full-barriers": 1e-5}
#: Accidents for each hazard, by the road user's view of the line.
ACCIDENT_PROBABILITY = {"none": 1.0, "medium": 0.1, "good": 0.01}
#: FWI of an accident, for each km/h of the train.
HARM_BY_SPEED = {"all": 0.003, "cars": 0.0024}
#: The train speeds in km/h for which the harm was fitted.
SPEEDS = (30, 160)


def remaining_share(measures: Iterable[tuple[float, float]]) -> float:
    """What is left of the hazards after *measures*, each a share of them and its reduction.

    The shares are taken to overlap as far as they can, which credits the measures least.
    """
    measures = list(measures)
    left, start = 0.0, 0.0
    for end in sorted({1.0, *(share for share, _ in measures)}):
        left += (end - start) * math.prod(1 - cut for share, cut in measures if share >= end)
        start = end
    return left
