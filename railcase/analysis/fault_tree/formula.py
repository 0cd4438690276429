"""A value that depends on uncertain inputs. Arithmetic on it records the operation."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}


@dataclass(frozen=True)
class Formula:
    """*operator* is one of ``+ - * / ^`` on two *operands*, which are numbers or formulas.

    Or it is ``input``, of a name; or ``within``, of a formula, its bounds and its field's name.
    """

    operator: str
    operands: tuple[Any, ...]

    def __add__(self, other: Any) -> Formula:
        return Formula("+", (self, other))

    def __radd__(self, other: Any) -> Formula:
        return Formula("+", (other, self))

    def __sub__(self, other: Any) -> Formula:
        return Formula("-", (self, other))

    def __rsub__(self, other: Any) -> Formula:
        return Formula("-", (other, self))

    def __mul__(self, other: Any) -> Formula:
        return Formula("*", (self, other))

    def __rmul__(self, other: Any) -> Formula:
        return Formula("*", (other, self))

    def __truediv__(self, other: Any) -> Formula:
        return Formula("/", (self, other))

    def __rtruediv__(self, other: Any) -> Formula:
        return Formula("/", (other, self))

    def __pow__(self, other: Any) -> Formula:
        return Formula("^", (self, other))

    def __rpow__(self, other: Any) -> Formula:
        return Formula("^", (other, self))
