"""Exact probabilities of a Boolean formula, by factoring it on one event after another.

The formula itself is rewritten for each state of the event (pivotal decomposition). No decision
diagrams are combined, no modules are sought, and no library is used.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from railcase.validation.cross_checks._recomputed import Budget

Floats = NDArray[np.float64]
#: The probabilities of being failed and of being sound, and the frequency of failing.
State = tuple[Floats, Floats, Floats]
FALSE, TRUE = 0, 1
MAX_STEPS, MAX_SETS = 3_000_000, 3_000_000
#: In a formula, these stand in place of the number of inputs that must hold.
_EVENT, _NOT = -1, -2


class Logic:
    """Formulas, each known by a number. Equal ones have the same number."""

    def __init__(self) -> None:
        self._formulas: list[tuple[int, tuple[int, ...]]] = [(0, ()), (0, ())]
        self._numbers: dict[tuple[int, tuple[int, ...]], int] = {}
        #: The lowest event in each formula, on which it is factored.
        self._pivots: list[float] = [math.inf, math.inf]
        self._branches: dict[int, tuple[int, int]] = {}
        self._budget = Budget(MAX_STEPS, "steps of factoring")

    def event(self, index: int) -> int:
        """The event of that *index* has occurred."""
        return self._number(_EVENT, (index,), index)

    def negation(self, formula: int) -> int:
        """*formula* does not hold."""
        if formula in (FALSE, TRUE):
            return TRUE - formula
        return self._number(_NOT, (formula,), self._pivots[formula])

    def at_least(self, count: int, inputs: Iterable[int]) -> int:
        """*count* or more of the *inputs* hold."""
        given = sorted(inputs)
        self._budget.spend(len(given) + 10)
        count -= given.count(TRUE)
        undecided = tuple(each for each in given if each > TRUE)
        if not 0 < count <= len(undecided):
            return TRUE if count <= 0 else FALSE
        if len(undecided) == 1:
            return undecided[0]
        return self._number(count, undecided, min(self._pivots[each] for each in undecided))

    def _number(self, count: int, inputs: tuple[int, ...], pivot: float) -> int:
        number = self._numbers.setdefault((count, inputs), len(self._formulas))
        if number == len(self._formulas):
            self._formulas.append((count, inputs))
            self._pivots.append(pivot)
        return number

    def _factor(self, formula: int) -> tuple[int, int]:
        """What is left of *formula* if its pivot is sound, and if it is failed."""
        if formula not in self._branches:
            (count, inputs), pivot = self._formulas[formula], self._pivots[formula]
            if count == _EVENT:
                return FALSE, TRUE
            parts = [self._factor(x) if self._pivots[x] == pivot else (x, x) for x in inputs]
            sound, failed = (
                self.negation(side[0]) if count == _NOT else self.at_least(count, side)
                for side in zip(*parts, strict=True)
            )
            self._branches[formula] = sound, failed
        return self._branches[formula]

    def factored(self, formula: int) -> Factored:
        """*formula*, ready to be evaluated."""
        steps, pending = {}, [formula]
        while pending:
            if (each := pending.pop()) > TRUE and each not in steps:
                self._budget.spend(1)
                steps[each] = (each, int(self._pivots[each]), *self._factor(each))
                pending += steps[each][2:]
        return Factored(formula, sorted(steps.values(), key=lambda step: -step[1]))


class Factored:
    """Each step is a formula, its pivot, and what is left if that is sound and if it is failed."""

    def __init__(self, top: int, steps: list[tuple[int, int, int, int]]) -> None:
        self._top, self.steps = top, steps

    def state(self, events: Sequence[State]) -> State:
        """The state of the formula. Its frequency holds only if there is no negation."""
        zero = np.zeros_like(events[0][0]) if events else np.zeros(1)
        known = {FALSE: (zero, zero + 1, zero), TRUE: (zero + 1, zero, zero)}
        for formula, pivot, if_sound, if_failed in self.steps:
            q, p, w = events[pivot]
            (q0, p0, w0), (q1, p1, w1) = known[if_sound], known[if_failed]
            # The smaller pair loses fewer digits when subtracted.
            critical = np.where(q1 < p0, q1 - q0, p0 - p1)
            known[formula] = q * q1 + p * q0, q * p1 + p * p0, q * w1 + p * w0 + w * critical
        return known[self._top]

    def cut_sets(self) -> set[int]:
        """The minimal cut sets of a formula with no negation, one bit an event."""
        budget = Budget(MAX_SETS, "steps of listing cut sets")
        known: dict[int, set[int]] = {FALSE: set(), TRUE: {0}}
        for formula, pivot, if_sound, if_failed in self.steps:
            without, needing = known[if_sound], known[if_failed] - known[if_sound]
            budget.spend(len(without) + len(needing))
            known[formula] = without | {each | 1 << pivot for each in needing}
        return known[self._top]
