"""Arithmetic on quantities and references: ``18 * 25000 h``, ``FM-1.rate / 2``."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from railcase.model import units
from railcase.model.precision import SIGNIFICANT, Rounding, settled
from railcase.model.quantity import Quantity
from railcase.model.units import UnitError, Units

MAX_TOKENS = 400
_MAX_NESTING = 30
_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(.*)")
_REFERENCE = re.compile(r"[^\W\d_][\w.\-]*")
_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_TYPOGRAPHY = str.maketrans("−–‑‐×÷⋅∙", "----*/··", "\u200b\ufeff")
_TYPOGRAPHY |= {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width forms
_TIMES_TEN = re.compile(
    r"(?:(?<=\d)(\s?[*xX·]\s?)|(?<![^\s(]))10(\^[-+]?[0-9]+(?![.0-9])|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")


class ExpressionError(ValueError):
    """An expression that cannot be read or computed. The message names the remedy."""


@dataclass(frozen=True, slots=True)
class Operation:
    """Two operands and the operator between them."""

    operator: str
    left: Term
    right: Term


#: A string is a reference.
Term = Quantity | str | Operation


def plain_spelling(text: str) -> str:
    """*text* with ASCII signs, and with ``1.5×10⁻⁶`` or ``10⁻⁶`` in the form ``1.5e-6``."""
    if text.isascii() and "10" not in text:
        return text

    def exponent(match: re.Match[str]) -> str:
        return ("e" if match[1] else "1e") + match[2].lstrip("^").translate(_SUPERSCRIPTS)

    return _TIMES_TEN.sub(exponent, text.translate(_TYPOGRAPHY))


@lru_cache(maxsize=8192)
def parse(text: str, known: Units, bare_names: bool = False) -> Term:
    """Read *text*. Operators have spaces around them, and a unit binds to its number.

    With *bare_names*, a reference needs no ID before it.
    """
    tokens = re.findall(r"[()]|[^\s()]+", plain_spelling(text))
    if len(tokens) > MAX_TOKENS or tokens.count("(") > _MAX_NESTING:
        raise ExpressionError("The expression is too long. Move parts of it into parameters.")
    parser = _Parser(tokens, known, bare_names)
    term = parser.expression(1)
    if parser.peek():
        raise ExpressionError(
            f"Unexpected '{parser.peek()}' in '{text}'. Write a number with its unit, a "
            "reference such as FM-1.rate, or such values joined by + - * / with spaces around."
        )
    if isinstance(term, Quantity):
        return Quantity(term, term.unit, digits=SIGNIFICANT, written=" ".join(text.split()))
    return term


class _Parser:
    def __init__(self, tokens: list[str], known: Units, bare_names: bool) -> None:
        self._tokens = tokens[::-1]
        self._known = known
        self._bare_names = bare_names

    def peek(self, ahead: int = 0) -> str:
        return self._tokens[-1 - ahead] if len(self._tokens) > ahead else ""

    def _take(self) -> str:
        if not self._tokens:
            raise ExpressionError("A value is missing at the end. Add a number or a reference.")
        return self._tokens.pop()

    def expression(self, weakest: int) -> Term:
        left = self._operand()
        while (strength := _PRECEDENCE.get(self.peek(), 0)) >= weakest:
            operator = self._take()
            right = self.expression(strength if operator == "^" else strength + 1)
            left = Operation(operator, left, right)
        return left

    def _operand(self) -> Term:
        token = self._take()
        if token == "(":
            inner = self.expression(1)
            if self.peek() != ")":
                raise ExpressionError("A bracket is not closed. Add ')'.")
            self._take()
            return inner
        if match := _NUMBER.fullmatch(token):
            return self._quantity(match[1], match[2])
        if token.lstrip("+-.").casefold() in ("nan", "inf", "infinity"):
            raise ExpressionError(f"'{token}' is not a finite number. Give the actual value.")
        if _REFERENCE.fullmatch(token) and (self._bare_names or "." in token):
            return token
        raise ExpressionError(
            f"'{token}' is neither a number nor a reference. Write a value such as 2e-6 /h, "
            "or ID.name such as FM-1.rate, with spaces around operators."
        )

    def _quantity(self, digits: str, attached: str) -> Quantity:
        if re.match(r"[,.'’]\d", attached) or (not attached and self.peek()[:3].isdecimal()):
            raise ExpressionError(
                "Write the number with a decimal point and no thousands separator, "
                "such as 1500 or 1.5e-6."
            )
        spelling = attached or self._unit_spelling()
        try:
            scale, unit = self._known.parse(spelling) if spelling else (Decimal(1), units.NUMBER)
        except UnitError as error:
            raise ExpressionError(str(error)) from None
        try:
            value = float(Decimal(digits) * scale)
        except ArithmeticError:
            value = math.inf
        vanished = value == 0 and re.search("[1-9]", re.split("[eE]", digits)[0])
        if vanished or not math.isfinite(value):
            raise ExpressionError(f"{digits} is out of range. Check its exponent.")
        return Quantity(value, unit, digits=SIGNIFICANT)

    def _unit_spelling(self) -> str:
        spelling = ""
        if self.peek() not in ("", "(", ")", "per", *_PRECEDENCE):
            spelling = self._take()
        while self.peek() == "per" or (self.peek() == "/" and self.peek(1) in self._known):
            self._take()
            spelling += "/" + self._take()
        return spelling


def references(term: Term) -> Iterator[str]:
    """Every reference in *term*, in written order."""
    if isinstance(term, str):
        yield term
    elif isinstance(term, Operation):
        yield from references(term.left)
        yield from references(term.right)


def compute(term: Term, look_up: Callable[[str], Quantity]) -> Quantity:
    """The value of *term*."""
    if isinstance(term, Quantity):
        return term
    if isinstance(term, str):
        return look_up(term)
    left, right = compute(term.left, look_up), compute(term.right, look_up)
    unit = _unit_of(term.operator, left, right)
    twin = None
    if left.twin is not None or right.twin is not None:
        twin = _apply(term.operator, left.twin or left, right.twin or right)
    value = _apply(term.operator, left, right)
    rounding = _rounding_of(term.operator, left, right)
    caveat = "; ".join(dict.fromkeys(filter(None, (left.caveat, right.caveat))))
    return Quantity(value, unit, rounding, twin=twin, caveat=caveat)


def _rounding_of(operator: str, left: Quantity, right: Quantity) -> Rounding:
    if operator == "^":
        return Rounding.NEAREST
    second = right.rounding
    if operator in "-/" and second is not Rounding.NEAREST:
        second = Rounding.UP if second is Rounding.DOWN else Rounding.DOWN
    directed = {left.rounding, second} - {Rounding.NEAREST}
    return directed.pop() if len(directed) == 1 else Rounding.NEAREST


def _unit_of(operator: str, left: Quantity, right: Quantity) -> str:
    if operator in "*/":
        return units.combine(left.unit, right.unit, 1 if operator == "*" else -1)
    if operator == "^":
        if right.unit or (left.unit and not (right.is_integer() and abs(right) < 10)):
            raise ExpressionError(
                "An exponent is a plain number, and a small whole one if the base has a unit: "
                "the root of a rate has no meaning."
            )
        return units.combine(units.NUMBER, left.unit, int(right)) if left.unit else units.NUMBER
    if left.unit != right.unit:
        raise ExpressionError(
            f"Cannot add or subtract {units.describe(left.unit)} and "
            f"{units.describe(right.unit)}. Give both the same kind of unit."
        )
    return left.unit


def _apply(operator: str, left: float, right: float) -> float:
    try:
        match operator:
            case "+":
                value = left + right
            case "-":
                value = left - right
            case "*":
                value = left * right
            case "/":
                value = left / right
            case _:
                value = math.pow(left, right)
    except (ArithmeticError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise ExpressionError(
            f"{left:g} {operator} {right:g} has no finite value. Check for a zero divisor "
            "or a wrong exponent."
        )
    return value


def canonical(term: Term) -> str:
    """A spelling that is the same for ``24 h``, ``1 day`` and ``2 * 12 h``."""
    if isinstance(term, Operation) and not any(references(term)):
        try:
            term = compute(term, lambda _: Quantity(0))
        except ExpressionError:
            pass  # reported when the input is evaluated
    if isinstance(term, Quantity):
        return f"{settled(term) + 0.0!r} {term.unit}".rstrip()
    if isinstance(term, str):
        return term
    return f"({canonical(term.left)} {term.operator} {canonical(term.right)})"
