"""The units of values that go together, such as the times, distances or cycles of a test."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.model import units
from railcase.model.codes import general


def shared_unit(scope: Scope, *fields: str) -> str:
    """The unit that those of *fields* which are given share."""
    given = [name for name in fields if name in scope]
    unit: str = scope[given[0]].unit if given else units.NUMBER
    for name in given:
        if scope[name].unit != unit:
            first = f"'{given[0]}' is {f'in {unit}' if unit else 'a plain number'}"
            message = f"'{name}' is {scope[name]}, but {first}. Use that unit too."
            scope.refuse(general.BAD_UNIT, message, name)
    return unit


def common_unit(scope: Scope, *fields: str) -> str:
    """The same, where it must measure use: a time, a distance or a number of cycles."""
    first = next(name for name in fields if name in scope)
    if not scope[first].unit or "/" in scope[first].unit:
        message = f"'{first}' is {scope[first]}. Give it as a time or distance, such as 5000 h."
        scope.refuse(general.BAD_UNIT, message, first)
    return shared_unit(scope, *fields)


def rows_unit(scope: Scope, table: str, column: str, *fields: str) -> str:
    """The same for one *column* of all rows of *table*, and for *fields*."""
    rows = scope.get(table, [])
    # One row stands for all that have its unit.
    sample = {x[column].unit: n for n, x in reversed(list(enumerate(rows, 1))) if column in x}
    return common_unit(scope, *fields, *(f"{table}.{n}.{column}" for n in sorted(sample.values())))
