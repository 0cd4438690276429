"""How well a monitor detects. Mahboob and Zio, Handbook of RAMS, 6.5.3, name the indicators."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from railcase.analysis.errors import ModelError
from railcase.model.precision import settled


@dataclass(frozen=True)
class Trial:
    """The outcomes on faulty and on healthy units. An indicator with a divisor of 0 is ``None``."""

    true_positives: int
    false_negatives: int
    false_positives: int
    true_negatives: int

    def __post_init__(self) -> None:
        if not self.faulty or not self.healthy:
            raise ModelError("The trial needs faulty and healthy units. Give at least one of each.")

    @classmethod
    def at_threshold(
        cls, faulty: Sequence[float], healthy: Sequence[float], threshold: float
    ) -> Trial:
        """A reading at or above *threshold* raises the alarm."""
        hits, alarms = (sum(x >= threshold for x in each) for each in (faulty, healthy))
        return cls(hits, len(faulty) - hits, alarms, len(healthy) - alarms)

    @property
    def faulty(self) -> int:
        """The number of faulty units."""
        return self.true_positives + self.false_negatives

    @property
    def healthy(self) -> int:
        """The number of healthy units."""
        return self.false_positives + self.true_negatives

    @property
    def true_positive_rate(self) -> float:
        """The share of faulty units that raise the alarm."""
        return self.true_positives / self.faulty

    @property
    def false_positive_rate(self) -> float:
        """The share of healthy units that raise the alarm."""
        return self.false_positives / self.healthy

    @property
    def precision(self) -> float | None:
        """The share of alarms that are right."""
        return _ratio(self.true_positives, self.true_positives + self.false_positives)

    @property
    def accuracy(self) -> float:
        """The share of all outcomes that are right."""
        return (self.true_positives + self.true_negatives) / (self.faulty + self.healthy)

    @property
    def positive_likelihood_ratio(self) -> float | None:
        """The factor by which an alarm raises the odds of a fault."""
        return _ratio(self.true_positive_rate, self.false_positive_rate)

    @property
    def negative_likelihood_ratio(self) -> float | None:
        """The factor by which silence changes the odds of a fault."""
        return _ratio(self.false_negatives / self.faulty, self.true_negatives / self.healthy)

    @property
    def odds_ratio(self) -> float | None:
        """The ratio of the two likelihood ratios."""
        right = self.true_positives * self.true_negatives
        return _ratio(right, self.false_positives * self.false_negatives)


def _ratio(above: float, below: float) -> float | None:
    return above / below if below else None


def upper_share(count: int, total: int, confidence: float) -> float:
    """The one-sided Clopper-Pearson bound on a share of which *count* in *total* were seen."""
    from scipy.special import betaincinv

    return 1.0 if count == total else float(betaincinv(count + 1, total - count, confidence))


def roc_curve(faulty: Sequence[float], healthy: Sequence[float]) -> list[tuple[float, float]]:
    """The false and true positive rates as the threshold falls, from (0, 0) to (1, 1)."""
    faulty, healthy = sorted(faulty), sorted(healthy)

    def share(readings: Sequence[float], threshold: float) -> float:
        return 1 - bisect_left(readings, threshold) / len(readings)

    thresholds = [math.inf, *sorted({*faulty, *healthy}, reverse=True)]
    return [(share(healthy, each), share(faulty, each)) for each in thresholds]


def area_under(curve: Sequence[tuple[float, float]]) -> float:
    """The chance that a faulty unit reads higher than a healthy one; a tie counts half."""
    return math.fsum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(curve))


def inspections_in_time(warning_time: float, response_time: float, interval: float) -> int:
    """The inspections that leave time to act, if the defect shows just after one."""
    return max(0, math.ceil(settled((warning_time - response_time) / interval)) - 1)
