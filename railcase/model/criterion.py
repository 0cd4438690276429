"""A comparison of a value with its limit."""

from __future__ import annotations

import math
from dataclasses import dataclass

from railcase.model.precision import PRINTED, Rounding, compare, format_number, holds
from railcase.model.quantity import Quantity, digits_to_tell_apart

SYMBOLS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "<": "<", ">": ">"}


@dataclass(frozen=True)
class Criterion:
    """``actual operator limit``, named by *text*."""

    text: str
    actual: Quantity
    operator: str
    limit: Quantity
    #: False for counts and levels such as a SIL, where a ratio means nothing.
    has_margin: bool = True

    @property
    def met(self) -> bool:
        """Whether it holds at 12 significant digits."""
        return holds(self.actual, self.operator, self.limit)

    @property
    def digits(self) -> int:
        """The digits needed to print both values on their true sides."""
        return digits_to_tell_apart(self.actual, self.limit)

    @property
    def margin(self) -> float | None:
        """The factor by which the value may worsen. Below 1, the criterion is missed.

        For an availability or the like, it is the factor on what is missing from 1.
        """
        small, large = float(self.actual), float(self.limit)
        if self.operator in (">", ">="):
            small, large = large, small
        if not self.has_margin or self.operator in ("==", "!=") or min(small, large) < 0:
            return None
        if compare(small, large) == 0:
            return 1.0
        if self.operator in (">", ">=") and not self.limit.unit and 0.9 <= small < 1 and large <= 1:
            small, large = 1 - large, 1 - small
        return large / small if small else math.inf

    def margin_text(self) -> str:
        """The margin, rounded down: ``× 2.63``."""
        if self.margin is None:
            return ""
        return "× " + format_number(self.margin, PRINTED, Rounding.DOWN)

    def sides(self) -> tuple[str, str]:
        """The value and the limit, printed in base units."""
        digits = self.digits
        actual, limit = (side.with_digits(digits) for side in (self.actual, self.limit))
        return actual.in_base_units(), limit.in_base_units()
