"""Give a kind's plain results their declared units and rounding."""

from __future__ import annotations

import math
from numbers import Integral, Real
from typing import Any

from railcase.evaluation.kind import Result
from railcase.model.quantity import Quantity

_Pattern = tuple[list[str], Result]


def declared_results(tree: dict[str, Any], declared: tuple[Result, ...]) -> dict[str, Any]:
    """*tree* with every float a ``Quantity``. An undeclared result is a fault of the kind."""
    typed: dict[str, Any] = _typed(tree, [(each.name.split("."), each) for each in declared], "")
    return typed


def _typed(value: Any, patterns: list[_Pattern], path: str) -> Any:
    if isinstance(value, dict):
        return {
            str(key): _typed(entry, _below(patterns, str(key)), f"{path}.{key}")
            for key, entry in value.items()
            if entry is not None
        }
    if isinstance(value, list | tuple):
        inner = _below(patterns, "*")
        return [_typed(entry, inner, path) for entry in value]
    result = next((each for rest, each in patterns if not rest), None)
    if result is None:
        raise TypeError(f"the result '{path[1:]}' is not declared")
    if result.name == "*" and isinstance(value, Quantity):
        return value  # taken over from another case, with its own unit and rounding
    if isinstance(value, str | bool):
        return value
    if isinstance(value, Integral) and not result.unit:
        return int(value)
    if not isinstance(value, Real) or math.isnan(value):
        raise TypeError(f"the result '{path[1:]}' is {value!r}")
    unit = getattr(value, "unit", "") if result.unit is None else result.unit
    twin, yearly = getattr(value, "twin", None), result.yearly or getattr(value, "yearly", False)
    caveat = getattr(value, "caveat", "")
    return Quantity(float(value), unit, result.rounding, twin=twin, yearly=yearly, caveat=caveat)


def _below(patterns: list[_Pattern], key: str) -> list[_Pattern]:
    # A pattern that is used up covers everything below it.
    return [(rest[1:], each) for rest, each in patterns if not rest or rest[0] in ("*", key)]
