"""The fixed-duration plans of IEC 61124, from Mahboob and Zio, Handbook of RAMS, Table 10.5."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class StandardPlan:
    """*risk* is nominal, and for both sides. *duration* is in design MTBFs."""

    risk: float
    discrimination_ratio: float
    duration: float
    allowed_failures: int


STANDARD_PLANS = {
    "B.1": StandardPlan(0.05, 1.5, 54.1, 66),
    "B.2": StandardPlan(0.05, 2, 15.71, 22),
    "B.3": StandardPlan(0.05, 3, 4.76, 8),
    "B.4": StandardPlan(0.05, 5, 1.88, 4),
    "B.5": StandardPlan(0.1, 1.5, 32.14, 39),
    "B.6": StandardPlan(0.1, 2, 9.47, 13),
    "B.7": StandardPlan(0.1, 3, 3.1, 5),
    "B.8": StandardPlan(0.1, 5, 1.08, 2),
    "B.9": StandardPlan(0.2, 1.5, 14.3, 17),
    "B.10": StandardPlan(0.2, 2, 3.93, 5),
    "B.11": StandardPlan(0.2, 3, 1.47, 2),
    "B.12": StandardPlan(0.3, 1.5, 5.41, 6),
    "B.13": StandardPlan(0.3, 2, 1.85, 2),
}
