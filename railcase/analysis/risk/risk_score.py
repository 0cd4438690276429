"""The Risk Score Matrix (Braband and Griebel, "Advances in risk analysis...", 3.2)."""

from __future__ import annotations

from railcase.model.precision import holds

#: The least harm, in FWI, of each severity class.
CLASSES = {"A": 0.0, "B": 0.01, "C": 0.02, "D": 0.2, "E": 2.0}
#: An example calibration: the THR per hour with no barrier. Class A has no requirement.
BASE_RATES = {"B": 1e-5, "C": 10**-6.5, "D": 1e-8, "E": 1e-9}
#: The last row of the matrix.
HIGHEST_RATE = 1e-5


def severity_class(harm: float) -> str:
    """The class of an accident with this FWI."""
    return [name for name, edge in CLASSES.items() if holds(harm, ">=", edge)][-1]


def scored_rate(base_rate: float, score: int) -> float:
    """The THR: half a decade for each point, up to the end of the matrix."""
    return min(base_rate * 10 ** (min(score, 100) / 2), max(HIGHEST_RATE, base_rate))
