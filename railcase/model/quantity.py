"""A number with its unit."""

from __future__ import annotations

import re
from typing import Any, Self

from railcase.model import units
from railcase.model.precision import PRINTED, SIGNIFICANT, Rounding, compare, format_number


class Quantity(float):
    """A float in base units that knows its unit and how it is to be printed.

    It can be handed to any numeric function. Arithmetic on it gives a plain float.
    """

    __slots__ = ("caveat", "digits", "rounding", "twin", "unit", "written", "yearly")

    unit: str
    rounding: Rounding
    digits: int
    #: The author's spelling, when the value was typed as it stands.
    written: str
    #: A more pessimistic reading of the same thing, which every limit must tolerate too:
    #: the hazard rate beside a fault tree's frequency.
    twin: float | None
    #: It is printed per year, as risks and costs are read. It is still held per hour.
    yearly: bool
    #: The name of a twin that is printed wherever the value is: a score's worst member.
    caveat: str

    def __new__(
        cls,
        value: float,
        unit: str = units.NUMBER,
        rounding: Rounding = Rounding.NEAREST,
        digits: int = PRINTED,
        written: str = "",
        twin: float | None = None,
        yearly: bool = False,
        caveat: str = "",
    ) -> Self:
        self = super().__new__(cls, value)
        self.unit, self.rounding, self.digits = unit, rounding, digits
        self.written, self.twin, self.caveat = written, twin, caveat
        self.yearly = yearly and bool(re.search(r"/h(?![\w^])", unit))
        return self

    def _state(self) -> tuple[float, str, Rounding, int, str, float | None, bool, str]:
        return (
            float(self),
            self.unit,
            self.rounding,
            self.digits,
            self.written,
            self.twin,
            self.yearly,
            self.caveat,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Quantity, self._state()

    def __repr__(self) -> str:
        return f"Quantity{self._state()!r}"

    def __str__(self) -> str:
        return self.written or self.in_base_units()

    def number(self) -> str:
        """The printed number, without its unit."""
        scale = units.HOURS_PER_YEAR if self.yearly else 1
        return format_number(self * scale, self.digits, self.rounding)

    def in_base_units(self) -> str:
        """The printed value, however it was typed."""
        unit = re.sub(r"/h\b", "/year", self.unit) if self.yearly else self.unit
        text = f"{self.number()} {units.suffix(unit)}".rstrip()
        return f"{text} ({self.caveat_text()})" if self.caveat else text

    def caveat_text(self) -> str:
        """Such as ``worst member B: 6``."""
        twin = Quantity(self.twin or 0, self.unit, self.rounding, self.digits, yearly=self.yearly)
        return f"{self.caveat}: {twin}"

    def with_digits(self, digits: int) -> Quantity:
        """The same value, printed with at least *digits* significant digits."""
        return Quantity(
            self, self.unit, self.rounding, max(digits, self.digits), *self._state()[4:]
        )

    def per_year(self) -> Quantity:
        """The same value, printed per year."""
        return Quantity(*self._state()[:-2], yearly=True, caveat=self.caveat)


def digits_to_tell_apart(left: Quantity, right: Quantity) -> int:
    """The fewest digits at which the printed values compare as the true ones do."""
    truth = compare(left, right)
    for digits in range(PRINTED, SIGNIFICANT):
        shown = [
            float(value.with_digits(digits).number().replace("∞", "inf")) for value in (left, right)
        ]
        if compare(*shown) == truth:
            return digits
    return SIGNIFICANT
