"""How a basic event's unavailability depends on time."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from railcase.analysis.fault_tree.diagram import Floats


class Law:
    """An event's model. Its *age* is the time since its last test, else since the start.

    For sampling, a number in it may be a column of values.
    """

    #: Whether the event occurs at some rate, as opposed to only enabling others.
    occurs = True
    timed = True

    @property
    def period(self) -> float | None:
        """The time after which its age starts again at 0."""
        return None

    @property
    def speed(self) -> float:
        """The rate at which its unavailability changes, for the choice of time points."""
        return 0.0

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        """The unavailability q, its complement, and the frequency of occurrence."""
        raise NotImplementedError

    def state_at(self, time: Floats, age: Floats) -> tuple[Floats, Floats, Floats]:
        """As :meth:`state`, for a law that may depend on the time as well."""
        return self.state(age)

    @property
    def offset(self) -> float:
        """The time of its first test."""
        return self.period or 0.0

    @property
    def drift(self) -> float:
        """The speed of the changes that no test undoes."""
        return 0.0 if self.period else self.speed

    @property
    def rising(self) -> bool:
        """Whether q never falls between tests, nor from one test interval to the next."""
        return True

    def edges(self, end: float) -> list[float]:
        """Further times at which a rule for the mean up to *end* must start a new panel."""
        return []

    def scaled(self, share: float) -> Law:
        """The law of this *share* of its occurrences."""
        law: Any = self
        names = ("rate", "probability", "initial_probability", "frequency")
        return cast(
            Law, replace(law, **{x: getattr(law, x) * share for x in names if hasattr(law, x)})
        )


@dataclass(frozen=True)
class Constant(Law):
    """A fixed probability. It enables, and adds no frequency."""

    probability: float
    occurs = False
    timed = False

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        q = np.zeros_like(age) + self.probability
        return q, 1 - q, np.zeros_like(age)


@dataclass(frozen=True)
class Initiator(Law):
    """A momentary event, such as a demand."""

    frequency: float
    timed = False

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        return np.zeros_like(age), np.ones_like(age), np.zeros_like(age) + self.frequency


@dataclass(frozen=True)
class Unrepaired(Law):
    """A fault that stays for the rest of the mission."""

    rate: float

    @property
    def speed(self) -> float:
        return float(np.max(self.rate))

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        p = np.exp(-self.rate * age)
        return -np.expm1(-self.rate * age), p, self.rate * p


@dataclass(frozen=True)
class Tested(Unrepaired):
    """A latent fault that a periodic test finds and mends at once."""

    test_interval: float
    __test__ = False

    @property
    def period(self) -> float:
        return self.test_interval


@dataclass(frozen=True)
class Repaired(Law):
    """A fault that shows at once, and is mended in *repair_time* on average."""

    rate: float
    repair_time: float

    @property
    def speed(self) -> float:
        return float(np.max(self.rate + 1 / self.repair_time))

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        speed = self.rate + 1 / self.repair_time
        q = self.rate / speed * -np.expm1(-speed * age)
        p = (1 / self.repair_time + self.rate * np.exp(-speed * age)) / speed
        return q, p, self.rate * p


@dataclass(frozen=True)
class House(Constant):
    """A condition that is set to hold (1) or not to (0). It is in no cut set."""


@dataclass(frozen=True)
class FailedAtStart(Law):
    """A fault that may be there from the start. With no *repair_time* it stays."""

    rate: float
    initial_probability: float
    repair_time: float = math.inf
    # The initial fault has no frequency, so the rate alone would understate a cut set.
    occurs = False

    @property
    def speed(self) -> float:
        return float(np.max(self.rate + 1 / self.repair_time))

    @property
    def rising(self) -> bool:
        return self.repair_time == math.inf

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        repair = 1 / self.repair_time
        speed = np.maximum(self.rate + repair, 1e-300)
        left, gone = np.exp(-speed * age), -np.expm1(-speed * age)
        p = repair / speed * gone + (1 - self.initial_probability) * left
        return self.rate / speed * gone + self.initial_probability * left, p, self.rate * p


@dataclass(frozen=True)
class Weibull(Law):
    """A part that wears out (*shape* above 1) or in, and is never repaired."""

    scale: float
    shape: float
    failure_free_time: float = 0.0

    def scaled(self, share: float) -> Law:
        return replace(self, scale=self.scale / share ** (1 / self.shape))

    def edges(self, end: float) -> list[float]:
        # Panels shrink towards the start, until what is left before them is one part in 1e9.
        start, least = self.failure_free_time, float(np.min(self.shape))
        fine = 2 ** math.ceil(math.log2(max(1.0, float(np.max(self.shape)) / 2)))
        depth = 30 / least + max(0.0, math.log2(end / float(np.min(self.scale))))
        steps = range(1, min(math.ceil(depth * fine), 900))
        spans = ((end - start) * 2 ** (-step / fine) for step in steps)
        return [start, *(start + max(span, self._onset) for span in spans)]

    @property
    def _onset(self) -> float:
        """Just after the failure-free time, floats are too coarse to follow a falling hazard.

        Over this short span it is spread evenly, so that none of it is lost.
        """
        return 1e-6 * self.failure_free_time if np.min(self.shape) < 1 else 0.0

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        worn = np.maximum(age - self.failure_free_time, 0)
        power: Any = self.shape
        hazard = (np.maximum(worn, self._onset) / self.scale) ** power
        if self._onset:
            hazard = hazard * np.minimum(worn / self._onset, 1)
            power = np.where(worn < self._onset, 1, power)
        p = np.exp(-hazard)
        return -np.expm1(-hazard), p, power * hazard / np.where(worn > 0, worn, 1) * p


@dataclass(frozen=True)
class Inspected(Law):
    """A latent fault, with tests that may be staggered, miss faults, or start a repair.

    The part 1 - *test_coverage* of the rate is never found (IEC 61508-6, B.3.2.5). What a test
    finds is mended in an exponential time with the mean *repair_time*, or else at once.
    """

    rate: float
    test_interval: float
    first_test: float | None = None
    repair_time: float | None = None
    test_coverage: float = 1.0

    @property
    def period(self) -> float:
        return self.test_interval

    @property
    def offset(self) -> float:
        return self.first_test or self.test_interval

    @property
    def speed(self) -> float:
        return float(np.max(self.rate + (0 if self.repair_time is None else 1 / self.repair_time)))

    @property
    def drift(self) -> float:
        return float(np.max(self.rate * (1 - self.test_coverage)))

    @property
    def rising(self) -> bool:
        return self.repair_time is None and self.offset <= self.period

    def edges(self, end: float) -> list[float]:
        tests, left = [0], float(np.max(np.abs(self._carried())))
        # One by one while the state after a test may still alternate, then by doubling.
        while left ** tests[-1] > 1e-12 and self.offset + tests[-1] * self.period < end:
            tests.append(tests[-1] + 1 if tests[-1] < 16 else 2 * tests[-1])
        return [self.offset + number * self.period for number in tests]

    def _mended(self, age: Floats | float) -> Floats:
        """The probability of working at *age*, if the test found a fault."""
        rate, repair = self.rate * self.test_coverage, 1 / cast(float, self.repair_time)
        gap = np.maximum(np.abs(repair - rate), 1e-150)
        return cast(
            Floats, repair * np.exp(-np.minimum(rate, repair) * age) * -np.expm1(-gap * age) / gap
        )

    def _carried(self) -> Floats:
        """By how much a fault at one test raises the probability of one at the next."""
        if self.repair_time is None:
            return np.zeros(1)
        unfailed = np.exp(-self.rate * self.test_coverage * self.period)
        return cast(Floats, unfailed - self._mended(self.period))

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        return self.state_at(age, age)

    def state_at(self, time: Floats, age: Floats) -> tuple[Floats, Floats, Floats]:
        rate, test = self.rate * self.test_coverage, (time - age - self.offset) / self.period
        begun = (time > self.offset * (1 + 1e-13)) & (time > 0)
        age = np.where(begun, age, time)
        q, p = -np.expm1(-rate * age), np.exp(-rate * age)
        if self.repair_time is not None:
            carried, test = self._carried(), np.maximum(test, 0)
            test = np.where(np.abs(test - test.round()) < 1e-6, test.round(), test)
            steady = -np.expm1(-rate * self.period) / (1 - carried)
            fading = np.abs(carried) ** test * np.where(carried < 0, np.cos(np.pi * test), 1)
            found = begun * (steady + (-np.expm1(-rate * self.offset) - steady) * fading)
            mended = self._mended(age)
            q, p = (1 - found) * q + found * (1 - mended), (1 - found) * p + found * mended
        missed = self.rate * (1 - self.test_coverage) * time
        q, p = q - p * np.expm1(-missed), p * np.exp(-missed)
        return q, p, self.rate * p


@dataclass(frozen=True)
class Share(Law):
    """A part of another law's probability, as Open-PSA divides a common-cause group."""

    whole: Law
    share: float

    def __post_init__(self) -> None:
        for name in ("occurs", "timed"):
            object.__setattr__(self, name, getattr(self.whole, name))

    period = property(lambda self: self.whole.period)
    offset = property(lambda self: self.whole.offset)
    speed = property(lambda self: self.whole.speed)
    drift = property(lambda self: self.whole.drift)
    rising = property(lambda self: self.whole.rising)

    def edges(self, end: float) -> list[float]:
        return self.whole.edges(end)

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        return self.state_at(age, age)

    def state_at(self, time: Floats, age: Floats) -> tuple[Floats, Floats, Floats]:
        q, p, frequency = self.whole.state_at(time, age)
        return self.share * q, p + (1 - self.share) * q, self.share * frequency
