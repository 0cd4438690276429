"""Performance levels of ISO 13849-1, as in Mahboob and Zio, Handbook of RAMS, chapter 15."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.model.precision import holds

#: Table 15.2: the rate per hour of dangerous failures that each level stays below.
UPPER_EDGES = {"a": 1e-4, "b": 1e-5, "c": 3e-6, "d": 1e-6, "e": 1e-7}
COMPARABLE_SIL = {"a": 0, "b": 1, "c": 1, "d": 2, "e": 3}
NO_LEVEL = "none"


def level_of_rate(rate: float) -> str:
    """The highest level that *rate* allows, or ``"none"``."""
    allowed = [level for level, edge in UPPER_EDGES.items() if holds(rate, "<", edge)]
    return allowed[-1] if allowed else NO_LEVEL


def rank(level: str) -> int:
    """0 for no level, 1 for a, up to 5 for e."""
    return (NO_LEVEL, *UPPER_EDGES).index(level)


@dataclass(frozen=True)
class Wear:
    """*t10d* is the time by which a tenth of the parts have failed dangerously."""

    t10d: float
    #: It holds only for a part that is renewed by *t10d*, and is not its mean life.
    mttfd: float


def wear(b10d: float, cycle_rate: float) -> Wear:
    """From the cycles by which a tenth have failed dangerously, and the cycles per unit of time."""
    return Wear(b10d / cycle_rate, 10 * b10d / cycle_rate)
