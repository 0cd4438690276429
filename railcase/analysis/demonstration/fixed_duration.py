"""Fixed-duration tests of a constant failure rate.

Mahboob and Zio, Handbook of RAMS, sections 10.3.2, 12.5, 12.6, 18.3 and 18.4.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import dataclass

from scipy.special import gammainc, gammaincc, gammainccinv, gammaincinv

from railcase.analysis.errors import ModelError

MAX_FAILURES = 1_000_000


@dataclass(frozen=True)
class Plan:
    """Accept if at most *allowed_failures* occur in *test_time* accumulated hours."""

    test_time: float
    allowed_failures: int

    def acceptance(self, mtbf: float) -> float:
        """The operating characteristic. At the minimum MTBF it is the consumer's risk."""
        return float(gammaincc(self.allowed_failures + 1, self.test_time / mtbf))

    def rejection(self, mtbf: float) -> float:
        """Its complement. At the design MTBF it is the producer's risk."""
        return float(gammainc(self.allowed_failures + 1, self.test_time / mtbf))


def design_plan(
    design_mtbf: float, minimum_mtbf: float, producer_risk: float, consumer_risk: float
) -> Plan:
    """The shortest plan whose true risks do not exceed the nominal ones."""
    if design_mtbf <= minimum_mtbf:
        raise ModelError("The design MTBF must exceed the minimum MTBF. Correct one of them.")

    def shortest(failures: int) -> float:
        return minimum_mtbf * float(gammainccinv(failures + 1, consumer_risk))

    def suffices(failures: int) -> bool:
        return shortest(failures) <= design_mtbf * float(gammaincinv(failures + 1, producer_risk))

    allowed = bisect_left(range(MAX_FAILURES), True, key=suffices)
    if allowed == MAX_FAILURES:
        raise ModelError(
            "No test can tell the design MTBF from the minimum MTBF. Move them further apart."
        )
    return Plan(shortest(allowed), allowed)


def plan_for_time(test_time: float, design_mtbf: float, producer_risk: float) -> Plan:
    """The strictest plan of this length that meets the producer's risk, and only that one."""

    def suffices(failures: int) -> bool:
        return Plan(test_time, failures).rejection(design_mtbf) <= producer_risk

    allowed = bisect_left(range(MAX_FAILURES), True, key=suffices)
    if allowed == MAX_FAILURES:
        raise ModelError(f"The plan would allow over {MAX_FAILURES} failures. Shorten it.")
    return Plan(test_time, allowed)


def resolvable_ratio(expected_failures: float, deviations: float = 1) -> float:
    """The least ratio of MTBFs whose counts lie so many standard *deviations* from a limit.

    A rule of thumb (equations 18.8 and 18.11); the true risks are exact.
    """
    root = 1 + deviations / math.sqrt(expected_failures) if expected_failures else math.inf
    return root * root
