"""Field types for numbers and comparisons. Any number may be a reference or an expression."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from railcase.model import expression, units
from railcase.model.expression import Term
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID, FieldType, Reading
from railcase.model.source import Location, Node

_EXAMPLES = {units.RATE: "2e-6 /h or 120 FIT", units.TIME: "24 h or 30 days", "km": "5000 km"}


@dataclass(frozen=True, slots=True, eq=False)
class Input:
    """A number as authored, before its references are followed."""

    text: str
    term: Term
    path: str
    location: Location
    type: Number

    def canonical(self) -> str:
        """The expression, free of spelling."""
        return expression.canonical(self.term)


@dataclass(frozen=True)
class Number(FieldType):
    """A quantity of one *unit* (``None`` for any), within bounds."""

    unit: str | None = units.NUMBER
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    below: float | None = None
    whole: bool = False
    noun: str = ""

    def describe(self) -> str:
        if self.noun:
            return self.noun
        if self.whole:
            return "a whole number"
        return "a quantity" if self.unit is None else units.describe(self.unit)

    def from_text(self, text: str, reading: Reading) -> Term:
        return expression.parse(text, reading.units)

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        term = super().read(node, path, reading)
        if term is INVALID:
            return INVALID
        return Input(" ".join(getattr(node, "text", "").split()), term, path, node.location, self)

    def objection(self, value: Quantity) -> tuple[str, str] | None:
        """The finding code and the reason why *value* does not fit, if it does not."""
        if self.unit is not None and value.unit != self.unit:
            return "bad-unit", self._unit_objection(value, self.unit)
        bounds = (
            (">=", self.at_least, "at least"),
            (">", self.above, "more than"),
            ("<=", self.at_most, "at most"),
            ("<", self.below, "less than"),
        )
        for operator, bound, words in bounds:
            if bound is not None and not holds(value, operator, bound):
                remedy = "Correct it"
                if self.unit == units.NUMBER and bound == 1 and 1 < value <= 100:
                    remedy = f"If it is a percentage, write {value.number()} %"
                return "bad-value", f"is {value}, but must be {words} {bound:g}. {remedy}."
        if self.whole and not holds(value, "==", round(value)):
            return "bad-value", f"is {value}, but must be a whole number. Correct it."
        return None

    def _unit_objection(self, value: Quantity, wanted: str) -> str:
        example = _EXAMPLES.get(wanted, f"5 {units.suffix(wanted)}")
        if not value.unit:
            return f"is {value} with no unit, but takes {self.describe()}. Add one: {example}."
        start = f"is {units.describe(value.unit)} ({value}), but takes {self.describe()}."
        if wanted:
            return f"{start} Write it as in {example}."
        if value.unit == units.RATE:
            return f"{start} A rate is not a probability: use a rate field, or multiply by a time."
        return f"{start} Remove the unit."

    def fitted(self, value: Quantity) -> Quantity:
        """An accepted *value*, rid of the binary noise that took it past a bound."""
        exact = float(round(value)) if self.whole else float(value)
        if self.at_most is not None:
            exact = min(exact, self.at_most)
        if self.at_least is not None:
            exact = max(exact, self.at_least)
        return value if exact == value else Quantity(exact, value.unit)


ANY_NUMBER = Number(None)
RATE = Number(units.RATE, at_least=0)
POSITIVE_RATE = Number(units.RATE, above=0)
DURATION = Number(units.TIME, above=0)
POSITIVE = Number(above=0)
COUNT = Number(at_least=0, whole=True)
PROBABILITY = Number(at_least=0, at_most=1, noun="a probability")
#: A risk or confidence level, for which 0 and 1 make no sense.
LEVEL = Number(above=0, below=1, noun="a probability between 0 and 1")


@dataclass(frozen=True)
class WordOrNumber(FieldType):
    """The name of a band or class, or the quantity that selects it."""

    number: Number

    def describe(self) -> str:
        return f"a name, or {self.number.describe()}"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        if re.fullmatch(r"[^\W\d][\w\- ]*", getattr(node, "text", "")):
            return super().read(node, path, reading)
        return self.number.read(node, path, reading)


@dataclass(frozen=True, slots=True)
class Comparison:
    """One criterion of ``require``. A bare name in it is a result or input of the item itself."""

    text: str
    left: Term
    operator: str
    right: Term

    def canonical(self) -> str:
        """The comparison, free of spelling."""
        left, right = expression.canonical(self.left), expression.canonical(self.right)
        return f"{left} {self.operator} {right}"


class Comparing(FieldType):
    """A comparison such as ``frequency <= H-1.thr``."""

    def describe(self) -> str:
        return "a comparison such as frequency <= H-1.thr"

    def from_text(self, text: str, reading: Reading) -> Comparison:
        text = " ".join(text.replace("≤", "<=").replace("≥", ">=").split())
        parts = re.split(r"(<=|>=|==|!=|<|>|=)", text)
        if len(parts) != 3:
            raise ValueError(
                f"'{text}' is not one comparison. Write, for instance, frequency <= 1e-8 /h, "
                "with commas between comparisons and a point in decimals."
            )
        left, right = (expression.parse(side, reading.units, True) for side in parts[::2])
        if not any(expression.references(left)) and not any(expression.references(right)):
            raise ValueError(f"'{text}' compares two constants. Name a result on one side.")
        return Comparison(text, left, "==" if parts[1] == "=" else parts[1], right)
