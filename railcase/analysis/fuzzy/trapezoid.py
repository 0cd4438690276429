"""Judgements as trapezoids: Mahboob and Zio, Handbook of RAMS, 25.5.2."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from railcase.analysis.errors import ModelError


class Trapezoid(NamedTuple):
    """Membership rises from *a* to *b*, is 1 up to *c*, and falls to 0 at *d*."""

    a: float
    b: float
    c: float
    d: float

    @classmethod
    def of(cls, numbers: Sequence[float]) -> Trapezoid:
        """From a number, a range, a triangle or four corners."""
        values = [float(each) for each in numbers]
        if not 1 <= len(values) <= 4 or values != sorted(values):
            raise ModelError("Give one to four numbers, from the lowest to the highest.")
        low, high = values[0], values[-1]
        middle = values[1:-1] or [(low + high) / 2]
        return cls(low, middle[0], middle[-1], high)

    def membership(self, value: float) -> float:
        """From 0 to 1."""
        return self.overlap(Trapezoid(value, value, value, value))

    def overlap(self, other: Trapezoid) -> float:
        """The highest membership that a value has in both."""
        left, right = (self, other) if self.c <= other.c else (other, self)
        if right.b <= left.c or math.isclose(right.b, left.c, rel_tol=1e-12):
            return 1.0
        if left.d <= right.a or math.isclose(left.d, right.a, rel_tol=1e-12):
            return 0.0
        return (left.d - right.a) / (left.d - left.c + right.b - right.a)

    def reciprocal(self) -> Trapezoid:
        """Of a positive trapezoid."""
        return Trapezoid(*(1 / corner for corner in reversed(self)))


def pooled(judgements: Sequence[Trapezoid], importances: Sequence[float]) -> Trapezoid:
    """The mean, corner by corner, weighted by the importance of those who answered."""
    weights = [each / sum(importances) for each in importances]
    return Trapezoid(
        *(
            math.fsum(weight * corner for weight, corner in zip(weights, corners, strict=True))
            for corners in zip(*judgements, strict=True)
        )
    )
