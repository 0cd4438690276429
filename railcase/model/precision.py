"""Comparing and printing numbers without favouring the claim."""

from __future__ import annotations

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal
from enum import Enum

SIGNIFICANT = 12
PRINTED = 4
_OUTCOMES = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
OPERATORS = tuple(_OUTCOMES)


class Rounding(Enum):
    """The direction in which a printed value errs: always the pessimistic one."""

    NEAREST = ROUND_HALF_EVEN
    #: For values where more is worse: rates, probabilities, required test time.
    UP = ROUND_CEILING
    #: For values where less is worse, and for tolerable rates: MTBF, availability, THR.
    DOWN = ROUND_FLOOR


def settled(value: float) -> float:
    """*value* at 12 significant digits, which removes binary noise: 3e-8 / 3 is 1e-8."""
    return float(f"{float(value):.{SIGNIFICANT - 1}e}")


def compare(left: float, right: float) -> int:
    """-1, 0 or 1, comparing at 12 significant digits. NaN is refused."""
    if math.isnan(left) or math.isnan(right):
        raise ValueError("NaN cannot be compared")
    # Two neighbouring floats can straddle a rounding boundary.
    if math.isclose(left, right, rel_tol=1e-14):
        return 0
    left, right = settled(left), settled(right)
    return (left > right) - (left < right)


def holds(left: float, operator: str, right: float) -> bool:
    """Whether ``left operator right`` is true at 12 significant digits."""
    return compare(left, right) in _OUTCOMES[operator]


def _rounded(value: float, digits: int, rounding: Rounding) -> Decimal:
    exact = Decimal(f"{float(value):.{SIGNIFICANT - 1}e}")
    # Whole numbers under ten million are printed in full.
    digits = max(digits, exact.adjusted() + 1) if 0 <= exact.adjusted() < 7 else digits
    while True:
        step = Decimal(1).scaleb(exact.adjusted() - digits + 1)
        shown = exact.quantize(step, rounding.value).normalize()
        # Limits are round numbers: a value may look like one only if that is pessimistic.
        misleads = shown == 1 or (
            rounding is Rounding.NEAREST and len(shown.as_tuple().digits) == 1
        )
        if shown == exact or not misleads or digits >= SIGNIFICANT:
            return shown
        digits += 1


def format_number(
    value: float, digits: int = PRINTED, rounding: Rounding = Rounding.NEAREST
) -> str:
    """``1.14e-8``, ``0.08684``, ``31676``."""
    if not math.isfinite(value):
        return str(float(value)).replace("inf", "∞")
    if value == 0:
        return "0"
    if 0.9 < value < 1:
        # The leading nines of an availability carry no information.
        digits = min(SIGNIFICANT, digits - 1 - math.floor(math.log10(1 - value) + 1e-9) - 1)
        digits = max(digits, PRINTED)
    shown = _rounded(value, digits, rounding)
    return f"{shown:f}" if -3 <= shown.adjusted() < 7 else f"{shown:e}".replace("e+", "e")
