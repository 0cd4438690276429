"""Mean residual life: Mahboob and Zio, Handbook of RAMS, 6.2."""

from __future__ import annotations

import math


def mean_residual_life(shape: float, scale: float, age: float) -> float:
    """Of a part with a Weibull life that has survived to *age*."""
    from scipy.special import gammaincc, hyperu

    worn = math.pow(age / scale, shape)
    if worn < 500:
        return (
            scale * math.gamma(1 + 1 / shape) * float(gammaincc(1 / shape, worn)) * math.exp(worn)
        )
    # The same, where the chance to have survived underflows.
    return scale / shape * float(hyperu(1 - 1 / shape, 1 - 1 / shape, worn))
