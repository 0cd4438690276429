"""Numbers as people type them into cells."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal

from railcase.exchange.sheets.grid import Numeric
from railcase.exchange.sheets.headings import Unit
from railcase.model.expression import plain_spelling

_NUMBER = re.compile(
    r"([-+]?)((?:[0-9]|[.,][0-9])(?:[0-9.,'’]|\s(?=[0-9]{3}(?![0-9])))*)"
    r"(?:\s?[eE]([-+]?[0-9]{1,4})(?![0-9]))?\s*(.*)",
    re.DOTALL,
)
_ARITHMETIC = re.compile(r"(?:^|\s)(?:[-+*^]\s|/\s+(?:[\d(]|\S+\.\S))")
_AMOUNT = r"[\d.,]+(?:[eE][-+]?\d+)?\s*(?:[^\s\d*().\-][^\s*().]*)?"
#: To the language a range is a subtraction. '1 - 0.3' is meant as one.
_RANGE = re.compile(rf"(?!1\s+-\s+0\.){_AMOUNT}\s+-\s*{_AMOUNT}|[\d.,]+\s*%?-[\d.,]+\s*%?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?")
_SIGNS = {"point": ".", "comma": ","}


class AmbiguousError(ValueError):
    """A cell that can be read in two ways. The *option* settles it by one of its *values*."""

    def __init__(self, message: str, option: str, *values: str) -> None:
        super().__init__(message)
        self.option, self.values = option, values


def _read_with(digits: str, sign: str) -> str | None:
    """*digits* with a point and no grouping, if they are a number with that decimal *sign*."""
    whole, found, fraction = digits.partition(sign)
    other = "," if sign == "." else r"\."
    grouped = rf"[1-9][0-9]{{0,2}}(?:([{other}'’\s])[0-9]{{3}})(?:\1[0-9]{{3}})*"
    if not re.fullmatch(f"[0-9]*|{grouped}", whole) or not re.fullmatch(r"[0-9\s]*", fraction):
        return None
    return re.sub(r"[^0-9.]", "", whole.replace(".", "") + ("." if found else "") + fraction)


def _readings(digits: str, exponent: str | None) -> dict[str, str]:
    found = {sign: x for sign in ".," if (x := _read_with(digits, sign)) is not None}
    if exponent and _EITHER_WAY.fullmatch(digits):  # a mantissa has no thousands
        return {sign: x for sign, x in found.items() if sign in digits}
    return found


def decimal_sign(stated: str | None, delimiter: str, cells: Iterable[str]) -> str:
    """The sign by which ``1,000`` and ``1.000`` are read, or "" if nothing settles it.

    Without the option, the other numbers must agree, and must not contradict the delimiter.
    """
    if stated:
        return _SIGNS[stated]
    shown: set[str] = set()
    for cell in {x for x in cells if type(x) is not Numeric and ("," in x or "." in x)}:
        if match := _NUMBER.fullmatch(plain_spelling(cell)):
            readings = _readings(match[2], match[3])
            shown.update(readings if len(readings) == 1 else ())
    if shown == {","}:
        return "," if delimiter == ";" else ""
    return "." if shown == {"."} or (not shown and delimiter == ",") else ""


class NumberReader:
    """Rewrites cells in the spelling of the language."""

    def __init__(self, sign: str, is_stated: bool, may_subtract: bool) -> None:
        self._sign, self._is_stated, self._may_subtract = sign, is_stated, may_subtract

    def read(self, cell: str, unit: Unit) -> str:
        """A bare number takes the heading's *unit*. Raises ValueError."""
        if type(cell) is Numeric:
            return cell if " " in cell else _in_unit(cell, unit)
        text = plain_spelling(cell).strip()
        if clock := _CLOCK.fullmatch(text):
            return _duration(clock)
        if re.match(r"\d{4}-\d\d-\d\d", text):
            raise ValueError(f"'{cell}' is a date. Format the cell as a number, and type it anew.")
        if not self._may_subtract and len(text) < 100 and _RANGE.fullmatch(text):
            raise ValueError(f"'{cell}' is a range, not one number. Give its pessimistic end.")
        match = _NUMBER.fullmatch(text)
        if not match or _ARITHMETIC.search(match[4]):
            if unit.spelling and re.fullmatch(r"[\d\s.,eE()+\-*/^]+", text):
                raise ValueError(f"'{cell}' is not one number. Give its value.")
            return text  # a reference or an expression, which the language reads
        number = match[1].lstrip("+") + self._digits(match[2], match[3], cell)
        number += f"e{int(match[3])}" if match[3] else ""
        return f"{number} {match[4]}" if match[4] else _in_unit(number, unit)

    def _digits(self, digits: str, exponent: str | None, cell: str) -> str:
        if digits.isdigit():
            return digits
        readings = _readings(digits, exponent)
        if self._is_stated:
            readings = {sign: x for sign, x in readings.items() if sign == self._sign}
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if not readings:
            word = "point" if self._sign == "." else "comma"
            how = f" with a decimal {word}" if self._is_stated else ""
            raise ValueError(f"'{cell}' is not a number{how}. Correct it.")
        # A comma is never taken for a thousands separator unless the author says so.
        if self._sign and self._sign in digits:
            return readings[self._sign]
        low, high = sorted(f"{float(x):g}" for x in readings.values())
        raise AmbiguousError(f"'{cell}' may be {low} or {high}.", "decimal", *_SIGNS)


def _in_unit(number: str, unit: Unit) -> str:
    if unit.exponent and "e" in number:
        number = f"{Decimal(number).scaleb(unit.exponent):e}"
    elif unit.exponent:
        number += f"e{unit.exponent}"
    return f"{number} {unit.spelling}" if unit.spelling else number


def _duration(clock: re.Match[str]) -> str:
    if clock[3] is None:
        raise ValueError(f"'{clock[0]}' may be hours or minutes. Write it as h:mm:ss, or in h.")
    seconds = (int(clock[1]) * 60 + int(clock[2])) * 60 + float(clock[3])
    return f"{seconds:.15g} s" if seconds % 60 else f"{seconds / 60:.15g} min"
