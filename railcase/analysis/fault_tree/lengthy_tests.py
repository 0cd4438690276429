"""A component whose tests take time, may miss a fault, and may cause one.

This is the full ``periodic-test`` of the Open-PSA Model Exchange Format. Its states are working,
failed unseen, and under repair.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree.diagram import Floats


@dataclass(frozen=True)
class LengthyTests:
    """The fields stand in Open-PSA's order."""

    rate: float
    rate_in_test: float
    repair_rate: float
    test_interval: float
    first_test: float
    #: The probability that starting a test causes a fault.
    harm: float
    test_duration: float
    available_in_test: float
    #: The probability that one test finds a fault; a later one may find what it missed.
    detection: float
    #: The probability that a repair leaves a fault.
    bad_repair: float

    def __post_init__(self) -> None:
        probabilities = (self.harm, self.detection, self.bad_repair)
        others = (self.rate, self.rate_in_test, self.repair_rate, self.first_test)
        lasts = 0 < self.test_duration <= self.test_interval
        if min(*probabilities, *others) < 0 or max(probabilities) > 1 or not lasts:
            raise ModelError("An argument of the periodic test is out of range. Correct it.")

    def unavailability(self, time: float) -> float:
        """At *time*; just before a test that is then due."""
        state = self._waiting(min(time, self.first_test))[0]
        if time > self.first_test:
            done = math.ceil((time - self.first_test) / self.test_interval) - 1
            age, test = time - self.first_test - done * self.test_interval, self.test_duration
            cycle = self._testing(test) @ self._waiting(self.test_interval - test)
            state = state @ np.linalg.matrix_power(cycle, done)
            if age <= test and not self.available_in_test:
                # Only a component that has come back from repair meanwhile is in service.
                return float(1 - state[2] * self._waiting(age)[2, 0])
            state = state @ self._testing(min(age, test)) @ self._waiting(max(age - test, 0))
        return min(float(state[1] + state[2]), 1.0)

    def _waiting(self, time: float) -> Floats:
        """The transitions over a *time* with no test."""
        rate, repair = self.rate, self.repair_rate
        gap = max(abs(repair - rate), 1e-150)
        mended = repair * math.exp(-min(rate, repair) * time) * -math.expm1(-gap * time) / gap
        mended *= 1 - self.bad_repair
        return np.array(
            [
                [math.exp(-rate * time), -math.expm1(-rate * time), 0],
                [0, 1, 0],
                [mended, max(-math.expm1(-repair * time) - mended, 0), math.exp(-repair * time)],
            ]
        )

    def _testing(self, time: float) -> Floats:
        """The transitions over the first *time* of a test."""
        failing = self.harm - (1 - self.harm) * math.expm1(-self.rate_in_test * time)
        failed = np.array([0, 1 - self.detection, self.detection])
        working = np.array([1 - failing, 0, 0]) + failing * failed
        return np.array([working, failed, self._waiting(time)[2]])
