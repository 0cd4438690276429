"""Compare and print the values of an evidence file."""

from __future__ import annotations

import math
from typing import Any

from railcase.model.precision import PRINTED, SIGNIFICANT, Rounding
from railcase.model.quantity import Quantity, digits_to_tell_apart

#: Typed numbers are exact at 12 digits. Computed ones vary in the last of them between platforms.
TYPED, COMPUTED = 1e-13, 1e-9


def number(value: Any) -> float | None:
    """The number that *value* is, if it is one."""
    if type(value) is float:
        return value
    if isinstance(value, dict) and len(value) == 2 and isinstance(value.get("unit"), str):
        value = value.get("value")
    return float(value) if type(value) in (int, float) or value in ("inf", "-inf") else None


def unit(value: Any) -> str:
    """The unit of a number."""
    return str(value["unit"]) if isinstance(value, dict) else ""


def is_mapping(value: Any) -> bool:
    """Whether *value* has named parts, and is not a number with its unit."""
    return isinstance(value, dict) and number(value) is None


def same(old: Any, new: Any, tolerance: float = COMPUTED) -> bool:
    """Whether two values, or lists of them, mean the same."""
    if old == new:
        return True
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(
            same(a, b, tolerance) for a, b in zip(old, new, strict=True)
        )
    left, right = number(old), number(new)
    if left is None or right is None or unit(old) != unit(new):
        return False
    return math.isclose(left, right, rel_tol=tolerance)


def trend(old: Any, new: Any) -> int | None:
    """1 if the number rose, -1 if it fell, 0 if neither; ``None`` if they cannot be compared."""
    left, right = number(old), number(new)
    if left is None or right is None or unit(old) != unit(new):
        return None
    return (right > left) - (right < left)


def text_of(value: Any, rounding: Rounding = Rounding.NEAREST, digits: int = SIGNIFICANT) -> str:
    """Any value, in one line."""
    if (amount := number(value)) is not None:
        return str(Quantity(amount, unit(value), rounding, digits))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "[" + ", ".join(text_of(each, rounding, digits) for each in value) + "]"
    if isinstance(value, dict):
        parts = (f"{key}: {text_of(each, rounding, digits)}" for key, each in value.items())
        return "{" + ", ".join(parts) + "}"
    return "none" if value is None else str(value)


def digits_between(old: Any, new: Any, rounding: Rounding) -> int:
    """The digits at which two computed values still look as different as they are."""
    if not same(old, new, 10.0 ** (2 - PRINTED)):
        return PRINTED
    left, right = (Quantity(number(each) or 0, "", rounding) for each in (old, new))
    return digits_to_tell_apart(left, right)


def movement(old: Any, new: Any, rounding: Rounding | None = None) -> str:
    """``24 h → 8760 h``. Without a *rounding*, every digit is printed."""
    if rounding is None:
        return f"{text_of(old)} → {text_of(new)}"
    digits = digits_between(old, new, rounding)
    return f"{text_of(old, rounding, digits)} → {text_of(new, rounding, digits)}"
