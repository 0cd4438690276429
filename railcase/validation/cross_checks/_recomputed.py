"""What a second method returns, and how that is compared."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from railcase.model import paths

TOLERANCE = 1e-6
#: Below this, floats lose their digits.
UNDERFLOW = 1e-280


class LimitError(Exception):
    """The model is too large for the second method. The message names the limit."""


class Budget:
    """Counts work, so that a limit is the same on every machine."""

    def __init__(self, most: int, what: str) -> None:
        self._left, self._limit = most, f"more than {most} {what}"

    def spend(self, amount: int) -> None:
        """Raises ``LimitError`` once too much is spent."""
        self._left -= amount
        if self._left < 0:
            raise LimitError(self._limit)


@dataclass(frozen=True)
class Recomputed:
    """*values* by the paths of results. Whole numbers, words and lists must match exactly."""

    method: str
    values: dict[str, Any]
    relative: float = TOLERANCE
    absolute: float = 0.0

    def of_results(self, results: dict[str, Any]) -> Recomputed:
        """Without the values for which *results* has no counterpart."""
        given = {
            path: value
            for path, value in self.values.items()
            if paths.find(results, path) is not paths.MISSING
        }
        return replace(self, values=given)

    @property
    def precision(self) -> str:
        """The tolerance, in words."""
        if all(isinstance(value, int | str | list) for value in self.values.values()):
            return "exactly"
        limits = ((self.relative, "relative"), (self.absolute, "absolute"))
        return "to " + " or ".join(
            f"{x:.2g} {name}".replace("e-0", "e-") for x, name in limits if x
        )

    def differences(self, results: dict[str, Any]) -> Iterator[str]:
        """Each value that *results* contradicts, in words."""
        for path, second in self.values.items():
            first = paths.find(results, path)
            if not self._same(first, second):
                yield f"{path} is {_text(first)}, but {_text(second)} by {self.method}"

    def _same(self, first: Any, second: Any) -> bool:
        if isinstance(second, list):
            return sorted(first) == sorted(second)
        if isinstance(second, int | str):
            return bool(first == second)
        least = max(self.absolute, UNDERFLOW)
        return math.isclose(first, float(second), rel_tol=self.relative, abs_tol=least)


def _text(value: Any) -> str:
    return str(value) if isinstance(value, int | str | list) else f"{float(value):.9g}"


def long_run_values(up: Any, down: Any, frequency: Any) -> dict[str, Any]:
    """The steady-state results of a block diagram or a chain."""
    values = {"availability": up, "unavailability": down, "frequency": frequency}
    if up and frequency:
        values |= {"hazard-rate": frequency / up, "mtbf": up / frequency, "mdt": down / frequency}
    return values
