"""Rates and criticality of one failure mode: IEC 60812; MIL-STD-1629A, task 102."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class ModeRates:
    """The rate of a failure mode, and the parts that diagnostics find and miss."""

    rate: float
    detected_rate: float
    undetected_rate: float

    def criticality(self, beta: float, operating_time: float) -> float:
        """The expected number of times that the mode has its effect."""
        return self.rate * beta * operating_time


def mode_rates(
    item_rate: float, quantity: float = 1, alpha: float = 1, coverage: float = 0
) -> ModeRates:
    """*alpha* is the mode's share of the item's rate, and *coverage* the share detected."""
    rate = item_rate * quantity * alpha
    # In binary, 1 - 0.99999 is wrong in the twelfth digit, where limits are compared.
    missed = float(1 - Decimal(repr(float(coverage))))
    return ModeRates(rate, rate * coverage, rate * missed)


def risk_priority_number(occurrence: int, severity: int, detection: int) -> int:
    """The product of three scores from 1 to 10."""
    return occurrence * severity * detection
