"""The sequential test, followed through the likelihood ratio of its two hypotheses."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class Test:
    """It accepts at the logarithm *low* of the likelihood ratio, and rejects at *high*."""

    good: float
    bad: float
    low: float
    high: float
    most_failures: int
    most_time: float

    @property
    def jump(self) -> float:
        """By how much a failure raises the logarithm."""
        return math.log(self.good / self.bad)

    @property
    def drift(self) -> float:
        """How fast it falls between failures."""
        return 1 / self.bad - 1 / self.good

    def reaches(self, level: float, failures: int) -> float:
        """When it has fallen to *level*, with so many *failures*; at the latest the truncation."""
        return min((failures * self.jump - level) / self.drift, self.most_time)

    def rejects(self, failures: int, time: float) -> bool:
        """Whether so many *failures* reject at *time*."""
        ratio = failures * self.jump - time * self.drift
        return failures >= self.most_failures or ratio >= self.high

    def decision(self, failure_times: list[float], end: float) -> tuple[str, float]:
        """On a record, and when it fell."""
        for before, time in enumerate([*sorted(failure_times), math.inf]):
            due = self.reaches(self.low, before)
            if due < time:
                return ("accept", due) if due <= end else ("continue", end)
            if self.rejects(before + 1, time):
                return "reject", time
        raise AssertionError

    def performance(self, mtbf: float) -> tuple[float, float]:
        """The probability of acceptance, and the mean duration by Wald's identity."""
        counts = range(self.most_failures)
        times = {max(self.reaches(x, n), 0) for x in (self.low, self.high) for n in counts}
        running, accepted, failures = {0: 1.0}, 0.0, 0.0
        for start, end in pairwise(sorted({0.0, *times})):
            fatal = next(n for n in range(len(counts) + 1) if self.rejects(n, (start + end) / 2))
            arrivals = [math.exp((start - end) / mtbf)]
            for count in range(1, fatal):
                arrivals.append(arrivals[-1] * (end - start) / mtbf / count)
            later = {
                n: math.fsum(share * arrivals[n - k] for k, share in running.items() if k <= n)
                for n in range(min(running, default=fatal), fatal)
            }
            failures += fatal * (math.fsum(running.values()) - math.fsum(later.values()))
            running = {n: x for n, x in later.items() if self.reaches(self.low, n) > end}
            for count in later.keys() - running.keys():
                accepted += later[count]
                failures += count * later[count]
        return accepted, failures * mtbf
