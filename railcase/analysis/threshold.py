"""Find the value at which a condition turns, with few evaluations of a costly model.

Secant steps bracket the turn, and false position with bisection narrows it (Press et al.,
Numerical Recipes, chapter 9). Every trial is a round number, so what is reported was tried.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

DIGITS = 3
#: How far a value is varied, and the longest single step.
REACH, _STRIDE = 1e6, 1e3
_MAX_TRIALS = 60


@dataclass(frozen=True)
class Trial:
    """The condition at *value*. Its *excess* is positive on the side on which it is missed."""

    value: float
    met: bool
    excess: float


@dataclass(frozen=True)
class Threshold:
    """With *found*, the last *value* at which the condition is met; else the farthest tried."""

    value: float
    found: bool
    #: Whether it was sought above the start.
    rising: bool


@dataclass(frozen=True)
class Search:
    """*judge* gives ``None`` where the model cannot be evaluated."""

    judge: Callable[[float], Trial | None]
    lowest: float = 0.0
    highest: float = math.inf
    whole: bool = False

    def is_near_one(self, value: float) -> bool:
        """Whether it is a share, such as a coverage, of which the rest is what matters."""
        return self.highest == 1 and 0.9 <= value < 1

    def rounded(self, value: float, up: bool) -> float:
        """The nearest round number above or below. The nines of a share do not count."""
        if self.whole:
            return math.ceil(value) if up else math.floor(value)
        if not value:
            return 0.0
        scale = 1 - value if self.is_near_one(value) else value
        step = Decimal(1).scaleb(
            max(math.floor(math.log10(scale)), -12 if scale != value else -300) - DIGITS + 1
        )
        return float(Decimal(f"{value:.14e}").quantize(step, ROUND_CEILING if up else ROUND_FLOOR))

    def _towards(self, value: float, start: float) -> float:
        return min(max(self.rounded(value, value > start), self.lowest), self.highest)

    def nearby(self, start: Trial) -> Trial | None:
        """A trial that shows the slope. Halving keeps test intervals in step, which is cheap."""
        rest = 1 - start.value
        values = (start.value / 2, start.value * 2 or 1)
        for value in (1 - 2 * rest, 1 - rest / 2) if self.is_near_one(start.value) else values:
            value = round(value) if self.whole else float(f"{value:.12g}")
            value = min(max(value, self.lowest), self.highest)
            if value != start.value and (trial := self.judge(value)):
                return trial
        return None

    def threshold(self, start: Trial, near: Trial | None) -> Threshold | None:
        """Where the condition turns. ``None`` if the value has no influence on it."""
        if near is None or math.isclose(near.excess, start.excess, rel_tol=1e-12):
            # The result may move in steps, as a SIL does.
            values = (
                self._towards((start.value or 1) * x, start.value)
                for x in (10, 0.1, _STRIDE, 1 / _STRIDE)
            )
            trials = (self.judge(value) for value in dict.fromkeys(values))
            moved = (
                x for x in trials if x and not math.isclose(x.excess, start.excess, rel_tol=1e-12)
            )
            if (near := next(moved, None)) is None:
                return None
        if near.met != start.met:
            return self._narrowed(start, near)
        closer = (near.excess > start.excess) == start.met
        return self._bracketed(*((start, near) if closer else (near, start)), start.value or 1)

    def _bracketed(self, before: Trial, last: Trial, start: float) -> Threshold:
        up = last.value > before.value
        end = min(start * REACH, self.highest) if up else max(start / REACH, self.lowest)
        end, invalid = self._towards(end, last.value), False
        for count in range(_MAX_TRIALS):
            value = self._towards(self._onward(before, last, count), last.value)
            if invalid and (value >= end if up else value <= end):
                value = self._towards(_middle(last.value, end), last.value)
            value = min(value, end) if up else max(value, end)
            if value == last.value or (invalid and value == end):
                break
            trial = self.judge(value)
            if trial is None:
                end, invalid = value, True
            elif trial.met != last.met:
                return self._narrowed(last, trial)
            else:
                before, last = last, trial
        return Threshold(last.value, False, up)

    def _onward(self, before: Trial, last: Trial, count: int) -> float:
        """The secant's root, but ever further if that keeps falling short."""
        up, root, least = last.value > before.value, _root(before, last), 1 + 1e-6 * 100.0**count
        base = last.value or 1
        if not (root > last.value if up else 0 < root < last.value):
            return base * _STRIDE if up else base / _STRIDE
        if up:
            return min(max(root, base * least), base * _STRIDE)
        return max(min(root, base / least), base / _STRIDE)

    def _narrowed(self, one: Trial, other: Trial) -> Threshold:
        low, high = sorted((one, other), key=lambda trial: trial.value)
        for count in range(_MAX_TRIALS):
            root = _root(low, high)
            if count % 3 == 2 or not low.value <= root <= high.value:
                root = _middle(low.value, high.value)
            ends = low.value * (1 + 1e-13) + self.whole, high.value * (1 - 1e-13) - self.whole
            guesses = (root, root, *ends)
            values = map(self.rounded, guesses, (False, True, True, False))
            value = next((x for x in values if low.value < x < high.value), None)
            if value is None or (trial := self.judge(value)) is None:
                break
            low, high = (trial, high) if trial.met == low.met else (low, trial)
        return Threshold((low if low.met else high).value, True, other.value > one.value)


def _root(one: Trial, other: Trial) -> float:
    rise = other.excess - one.excess
    return one.value - one.excess * (other.value - one.value) / rise if rise else math.nan


def _middle(one: float, other: float) -> float:
    return math.sqrt(one * other) or (one + other) / 2
