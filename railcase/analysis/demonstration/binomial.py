"""Pass-or-fail tests. Mahboob and Zio, Handbook of RAMS, sections 12.2 and 12.4."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass

from scipy.special import betainc, betaincc, betainccinv

from railcase.analysis.errors import ModelError

MAX_TRIALS, MAX_FAILURES = 10**15, 2000


@dataclass(frozen=True)
class BinomialPlan:
    """Accept if at most *allowed_failures* of the *trials* fail."""

    trials: int
    allowed_failures: int

    def __post_init__(self) -> None:
        if self.trials <= self.allowed_failures:
            raise ModelError("The plan allows every trial to fail. Allow fewer failures.")

    @property
    def _shapes(self) -> tuple[int, int]:
        return self.allowed_failures + 1, self.trials - self.allowed_failures

    def acceptance(self, failing: float) -> float:
        """If each trial fails with probability *failing*."""
        return float(betaincc(*self._shapes, failing))

    def rejection(self, failing: float) -> float:
        """Its complement."""
        return float(betainc(*self._shapes, failing))

    def failing_at(self, acceptance: float) -> float:
        """The inverse of :meth:`acceptance`."""
        return float(betainccinv(*self._shapes, acceptance))


def fewest_trials(failing: float, allowed_failures: int, consumer_risk: float) -> BinomialPlan:
    """The smallest plan that accepts a probability *failing* with at most that risk."""
    counts = range(allowed_failures + 1, MAX_TRIALS)

    def suffices(trials: int) -> bool:
        return BinomialPlan(trials, allowed_failures).acceptance(failing) <= consumer_risk

    position = bisect_left(counts, True, key=suffices)
    if position == len(counts):
        raise ModelError("No number of trials can show so small a probability. Check the target.")
    return BinomialPlan(counts[position], allowed_failures)


def design_binomial(
    good: float, bad: float, producer_risk: float, consumer_risk: float
) -> BinomialPlan:
    """The smallest plan that tells a *good* probability of failure from a *bad* one."""
    for allowed in range(MAX_FAILURES):
        plan = fewest_trials(bad, allowed, consumer_risk)
        if plan.rejection(good) <= producer_risk:
            return plan
    raise ModelError("No test can tell the two reliabilities apart. Move them further apart.")
