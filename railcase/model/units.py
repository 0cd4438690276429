"""Units. A unit is its canonical text in base units: ``"1/h"``, ``"km/h"``, or ``""``."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from railcase.model.wording import suggest

NUMBER = ""
TIME = "h"
RATE = "1/h"
DISTANCE = "km"
HOURS_PER_YEAR = 8760

_CURRENCIES = "AUD CAD CHF CNY CZK DKK EUR GBP HUF INR JPY KRW NOK NZD PLN SEK SGD USD ZAR"
_BUILT_IN: list[tuple[str, Decimal, str]] = [
    ("h hr hrs hour hours", Decimal(1), TIME),
    ("ms millisecond milliseconds", 1 / Decimal(3_600_000), TIME),
    ("s sec second seconds", 1 / Decimal(3600), TIME),
    ("min minute minutes", 1 / Decimal(60), TIME),
    ("d day days", Decimal(24), TIME),
    ("week weeks", Decimal(168), TIME),
    ("month months", Decimal(HOURS_PER_YEAR // 12), TIME),
    ("a y yr year years", Decimal(HOURS_PER_YEAR), TIME),
    ("km", Decimal(1), DISTANCE),
    ("m", Decimal("0.001"), DISTANCE),
    ("demand demands", Decimal(1), "demand"),
    ("cycle cycles", Decimal(1), "cycle"),
    ("FIT fit", Decimal("1e-9"), RATE),
    ("FPMH fpmh", Decimal("1e-6"), RATE),
    ("%", Decimal("0.01"), NUMBER),
    ("ppm", Decimal("1e-6"), NUMBER),
    *((currency, Decimal(1), currency) for currency in _CURRENCIES.split()),
]
_FACTOR = re.compile(r"([*/]?)([^\W\d]+|%)(?:\^?(-?\d))?")
_SUPERSCRIPTS = str.maketrans("⁻¹²³·", "-123*")


class UnitError(ValueError):
    """A unit that is unknown or malformed."""


def _powers(unit: str) -> dict[str, int]:
    return {
        name: int(power or 1) * (-1 if sign == "/" else 1)
        for sign, name, power in re.findall(r"([*/]?)([^\W\d]+)(?:\^(\d+))?", unit)
    }


@lru_cache(maxsize=1024)
def combine(left: str, right: str, power: int = 1) -> str:
    """The unit of ``left * right ** power``."""
    powers = _powers(left)
    for name, exponent in _powers(right).items():
        powers[name] = powers.get(name, 0) + exponent * power
    written = [
        (exponent, name if abs(exponent) == 1 else f"{name}^{abs(exponent)}")
        for name, exponent in sorted(powers.items())
    ]
    above = "*".join(text for exponent, text in written if exponent > 0)
    below = "".join(f"/{text}" for exponent, text in written if exponent < 0)
    return (above or "1") + below if below else above


def inverse(unit: str) -> str:
    """``h`` gives ``1/h``."""
    return combine(NUMBER, unit, -1)


def suffix(unit: str) -> str:
    """The unit as it follows a number: ``/h`` for ``1/h``."""
    return unit.removeprefix("1")


def describe(unit: str) -> str:
    """What a value of this unit is, for messages."""
    known = {NUMBER: "a plain number", TIME: "a time", RATE: "a rate", DISTANCE: "a distance"}
    return known.get(unit, f"a value in {unit}")


class Units:
    """The built-in units and those that a project declares.

    A declaration maps a name to ``"base"``, or to a quantity such as ``"8 h"``.
    """

    def __init__(self, declared: Mapping[str, str] | None = None) -> None:
        self._known = {
            name: (factor, unit) for names, factor, unit in _BUILT_IN for name in names.split()
        }
        for name, meaning in (declared or {}).items():
            self._declare(name, meaning)

    def _declare(self, name: str, meaning: str) -> None:
        if name in self._known or not re.fullmatch(r"[^\W\d]+", name):
            raise UnitError(f"'{name}' cannot be declared: choose a new name made of letters.")
        if meaning == "base":
            self._known[name] = (Decimal(1), name)
            return
        match = re.fullmatch(r"(\d+\.?\d*(?:[eE][-+]?\d{1,2})?) +(\S+)", meaning)
        if not match or not Decimal(match[1]):
            raise UnitError(f"Declare '{name}' as 'base' or as a quantity such as '8 h'.")
        factor, unit = self.parse(match[2])
        self._known[name] = (Decimal(match[1]) * factor, unit)

    def __contains__(self, name: str) -> bool:
        return self._spelling(name) in self._known

    def _spelling(self, name: str) -> str:
        """``Hours`` is ``hours``. In a short name, letter case matters: ``M`` is not ``m``."""
        return name if name in self._known or len(name) < 3 else name.lower()

    def parse(self, text: str) -> tuple[Decimal, str]:
        """The factor to base units, and the base unit, of a spelling such as ``/year``."""
        rest = text.translate(_SUPERSCRIPTS)
        rest = rest[1:] if rest.startswith("1/") else rest
        if len(rest) > 60 or not re.fullmatch(f"(?>{_FACTOR.pattern})+", rest):
            raise UnitError(f"'{text}' is not a unit. Write units as in 24 h, 2e-6 /h or 80 km/h.")
        scale, unit = Decimal(1), NUMBER
        for sign, name, power in _FACTOR.findall(rest):
            if name not in self:
                hint = suggest(name, self._known) or " Declare it in railcase_units."
                raise UnitError(f"Unknown unit '{name}'.{hint}")
            factor, base = self._known[self._spelling(name)]
            exponent = int(power or 1) * (-1 if sign == "/" else 1)
            scale, unit = scale * factor**exponent, combine(unit, base, exponent)
        return scale, unit
