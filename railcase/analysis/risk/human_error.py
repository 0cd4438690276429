"""Hinzen's probabilities of human error (Mahboob and Zio, Handbook of RAMS, Table 7.3)."""

from __future__ import annotations

BEHAVIOURS = ("skill", "rule", "knowledge")
ENVIRONMENTS = ("favourable", "adverse")
STRESSES = ("underload", "optimal", "overload")
# A table and not factors, since knowledge under overload breaks the pattern.
_TABLE = {
    "skill": ((2e-3, 1e-3, 2e-3), (1e-2, 5e-3, 1e-2)),
    "rule": ((2e-2, 1e-2, 2e-2), (0.1, 0.05, 0.1)),
    "knowledge": ((0.2, 0.1, 0.5), (1.0, 0.5, 1.0)),
}


def error_probability(behaviour: str, environment: str, stress: str) -> float:
    """Of one action."""
    return _TABLE[behaviour][ENVIRONMENTS.index(environment)][STRESSES.index(stress)]
