"""The truncated sequential test of a constant failure rate.

Mahboob and Zio, Handbook of RAMS, sections 10.3.3, 12.7 and 18.4.3.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.special import gammainc, gammaincinv, gammaln

from railcase.analysis.demonstration.fixed_duration import design_plan
from railcase.analysis.errors import ModelError, TooLargeError

MAX_FAILURES = 500


@dataclass(frozen=True)
class Replay:
    """*decision* is ``accept``, ``reject`` or ``continue``, at *time* and with *failures*."""

    decision: str
    time: float
    failures: int


@dataclass(frozen=True)
class SequentialPlan:
    """Two lines ``failures = slope * time + intercept``, cut off at the truncation."""

    slope: float
    accept_intercept: float
    reject_intercept: float
    truncation_failures: int
    truncation_time: float

    def acceptance_time(self, failures: int) -> float:
        """When a test with so many *failures* is accepted."""
        return min((failures - self.accept_intercept) / self.slope, self.truncation_time)

    def rejection_failures(self, time: float) -> float:
        """So many failures at *time* reject."""
        return min(self.slope * time + self.reject_intercept, self.truncation_failures)

    def replay(self, failure_times: Sequence[float], time: float) -> Replay:
        """The first crossing of a line, which is final."""
        count = 0
        for failure in sorted(failure_times):
            if failure > self.acceptance_time(count):
                break
            count += 1
            if count >= self.rejection_failures(failure):
                return Replay("reject", failure, count)
        if time >= self.acceptance_time(count):
            return Replay("accept", self.acceptance_time(count), count)
        return Replay("continue", time, count)

    def performance(self, mtbf: float) -> tuple[float, float]:
        """The exact probability of acceptance, and the expected time to a decision."""
        counts = np.arange(self.truncation_failures)
        accepts = np.array([self.acceptance_time(count) for count in counts.tolist()])
        # Until these times, reaching each count rejects.
        rejects = np.clip((counts - self.reject_intercept) / self.slope, 0, self.truncation_time)
        running, accepted, duration = 1.0 * (counts == 0), 0.0, 0.0
        for start, end in pairwise(np.unique([0.0, *accepts, *rejects])):
            mean, allowed = (end - start) / mtbf, rejects <= start
            stays = mtbf * gammainc(counts + 1, mean)
            duration += float(np.convolve(running, stays)[: len(counts)] @ allowed)
            arrivals = np.exp(counts * math.log(mean) - mean - gammaln(counts + 1))
            running = np.convolve(running, arrivals)[: len(counts)] * allowed
            accepted += float(running[accepts <= end].sum())
            running[accepts <= end] = 0
        return min(accepted, 1.0), duration


def design_sequential(
    design_mtbf: float,
    minimum_mtbf: float,
    producer_risk: float,
    consumer_risk: float,
    *,
    corrected: bool = False,
) -> SequentialPlan:
    """Wald's lines. If *corrected*, the reject line is that of the Handbook's equation 10.4."""
    failures = design_plan(design_mtbf, minimum_mtbf, producer_risk, consumer_risk).allowed_failures
    if failures >= MAX_FAILURES:
        raise TooLargeError(
            f"The test could need more than {MAX_FAILURES} failures. Move the MTBFs further apart."
        )
    ratio = design_mtbf / minimum_mtbf
    accept = consumer_risk / (1 - producer_risk)
    reject = (1 - consumer_risk) / producer_risk * ((ratio + 1) / (2 * ratio) if corrected else 1)
    if not accept < 1 < reject:
        raise ModelError("With such risks the test is decided before it starts. Lower them.")
    return SequentialPlan(
        (1 / minimum_mtbf - 1 / design_mtbf) / math.log(ratio),
        math.log(accept) / math.log(ratio),
        math.log(reject) / math.log(ratio),
        failures + 1,
        design_mtbf * float(gammaincinv(failures + 1, producer_risk)),
    )
