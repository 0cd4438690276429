"""The state of a basic event over time, from the fields that its author gave."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from railcase.validation.cross_checks._factoring import Floats, State
from railcase.validation.cross_checks._recomputed import Budget

MAX_TESTS = 100_000
#: Times that differ by less than this share are the same.
_NOISE = 1e-13


@dataclass(frozen=True)
class Event:
    """A common cause has a *share* of the rates in *fields*, or a *weight* on the probability."""

    name: str
    fields: dict[str, Any]
    share: float = 1.0
    weight: float = 1.0

    @property
    def rate(self) -> float:
        """0 if it has none."""
        return float(self.fields.get("rate", 0)) * self.share

    @property
    def repair_rate(self) -> float:
        """0 if it has no repair time."""
        return 1 / float(self.fields.get("repair-time", math.inf))

    @property
    def interval(self) -> float:
        """Between tests; 0 if there are none."""
        return float(self.fields.get("test-interval", 0))

    @property
    def first_test(self) -> float:
        """When it is first tested."""
        return float(self.fields.get("first-test") or self.interval)

    def state(self, base: Floats, offset: Floats, *, before_tests: bool = False) -> State:
        """At the times *base* + *offset*, which are kept apart so that no short offset is lost."""
        fields, time = self.fields, base + offset
        if "scale" in fields:
            q, p, w = self._worn((base - fields.get("failure-free-time", 0)) + offset)
        elif "rate" in fields:
            q, p = self._tested(base, offset, before_tests) if self.interval else self._plain(time)
            w = self.rate * p
        else:
            q = np.full_like(time, fields.get("probability", 0) * self.share)
            p, w = 1 - q, np.full_like(time, fields.get("frequency", 0) * self.share)
        if self.weight == 1:
            return q, p, w
        return self.weight * q, 1 - self.weight * q, self.weight * w

    def _worn(self, age: Floats) -> State:
        scale, shape = self.fields["scale"], self.fields["shape"]
        life = np.where(age > 0, age / scale, 1)
        hazard_rate = np.where(age > 0, self.share * shape / scale * life ** (shape - 1), 0)
        q, p = _decay(hazard_rate * age / shape)
        return q, p, hazard_rate * p

    def _plain(self, time: Floats) -> tuple[Floats, Floats]:
        """Each state keeps what it started with until the first jump, and gains its inflow."""
        start = self.fields.get("initial-probability", 0) * self.share
        speed = self.rate + self.repair_rate
        kept, span = np.exp(-speed * time), _lasting(speed, time)
        return start * kept + self.rate * span, (1 - start) * kept + self.repair_rate * span

    def _tested(self, base: Floats, offset: Floats, before_tests: bool) -> tuple[Floats, Floats]:
        time, coverage = base + offset, self.fields.get("test-coverage", 1)
        nudged = time * (1 - 10 * _NOISE if before_tests else 1 + _NOISE)
        tests = np.maximum(np.floor((nudged - self.first_test) / self.interval) + 1, 0)
        last = np.where(tests > 0, self.first_test + (tests - 1) * self.interval, 0)
        age = np.maximum((base - last) + offset, 0)
        if self.repair_rate:
            found = self._found[np.minimum(tests, len(self._found) - 1).astype(int)]
            q, p = self._after_test(found, age)
        else:
            q, p = _decay(self.rate * coverage * age)
        if coverage == 1:
            return q, p
        hidden, clear = _decay(self.rate * (1 - coverage) * time)
        return hidden + clear * q, clear * p

    def _after_test(self, found: Any, age: Any) -> tuple[Floats, Floats]:
        """If the test began a repair with the probability *found*."""
        rate, repair = self.rate * self.fields.get("test-coverage", 1), self.repair_rate
        back = repair * np.exp(-min(rate, repair) * age) * _lasting(abs(rate - repair), age)
        q, p = _decay(rate * age)
        return q + found * (p - back), p - found * (p - back)

    @cached_property
    def _found(self) -> Floats:
        """The probability of a fault at each test, stepped through until it has settled."""
        budget = Budget(MAX_TESTS, f"tests before the state of {self.name} settles")
        found = [0.0, float(self._after_test(0, self.first_test)[0])]
        while len(found) < 3 or not math.isclose(found[-1], found[-2], rel_tol=1e-13):
            budget.spend(1)
            found.append(float(self._after_test(found[-1], self.interval)[0]))
        return np.array(found)


def _decay(hazard: Any) -> tuple[Floats, Floats]:
    return -np.expm1(-hazard), np.exp(-hazard)


def _lasting(speed: float, time: Any) -> Any:
    """The integral of exp(-speed t) up to *time*."""
    return -np.expm1(-speed * time) / speed if speed else time
