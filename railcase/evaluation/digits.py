"""Print enough digits that a value never appears on the wrong side of its limit."""

from __future__ import annotations

from typing import Any

from railcase.model import paths
from railcase.model.case import Case
from railcase.model.precision import PRINTED
from railcase.model.quantity import Quantity


def widen_near_limits(case: Case) -> None:
    """Wherever a value of a close criterion is printed, give it that criterion's digits."""
    needed: dict[tuple[float, str], int] = {}
    for item in case.items.values():
        for criterion in item.criteria:
            if (digits := criterion.digits) > PRINTED:
                for side in (criterion.actual, criterion.limit):
                    key = (float(side), side.unit)
                    needed[key] = max(digits, needed.get(key, 0))
    if not needed:
        return

    def widened(value: Any) -> Any:
        if isinstance(value, Quantity):
            return value.with_digits(needed.get((float(value), value.unit), 0))
        return value

    for item in case.items.values():
        item.inputs = paths.mapped(item.inputs, widened)
        item.results = paths.mapped(item.results, widened)
