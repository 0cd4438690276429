"""How a basic event's unavailability depends on time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from railcase.analysis.fault_tree.diagram import Floats


class Law:
    """An event's model. Its *age* is the time since its last test, else since the start."""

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


@dataclass(frozen=True)
class Constant(Law):
    """A fixed probability. It enables, and adds no frequency."""

    probability: float
    occurs = False
    timed = False

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        q = np.full_like(age, self.probability)
        return q, 1 - q, np.zeros_like(age)


@dataclass(frozen=True)
class Initiator(Law):
    """A momentary event, such as a demand."""

    frequency: float
    timed = False

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        return np.zeros_like(age), np.ones_like(age), np.full_like(age, self.frequency)


@dataclass(frozen=True)
class Unrepaired(Law):
    """A fault that stays for the rest of the mission."""

    rate: float

    @property
    def speed(self) -> float:
        return self.rate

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
        return self.rate + 1 / self.repair_time

    def state(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        q = self.rate / self.speed * -np.expm1(-self.speed * age)
        p = (1 / self.repair_time + self.rate * np.exp(-self.speed * age)) / self.speed
        return q, p, self.rate * p
