"""Tests that count failures over time, distance or cycles."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.model.codes import general


def common_unit(scope: Scope, *fields: str) -> str:
    """The unit that those of *fields* which are given share."""
    first, *others = [name for name in fields if name in scope]
    unit: str = scope[first].unit
    if not unit or "/" in unit:
        message = f"'{first}' is {scope[first]}. Give it as a time or distance, such as 5000 h."
        scope.refuse(general.BAD_UNIT, message, first)
    for name in others:
        if scope[name].unit != unit:
            message = f"'{name}' is {scope[name]}, but '{first}' is in {unit}. Use that unit too."
            scope.refuse(general.BAD_UNIT, message, name)
    return unit
