"""The results that block diagrams and chains share, so that both mean the same by them."""

from __future__ import annotations

from railcase.kinds import Result
from railcase.model import units
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity

STEADY_RESULTS = (
    Result("availability", "", "The share of time up, in the long run.", Rounding.DOWN, "A"),
    Result("unavailability", "", "The share of time down, in the long run.", formula="U"),
    Result("frequency", units.RATE, "Of going down, in the long run.", formula="w"),
    Result("hazard-rate", units.RATE, "The failure rate while up.", formula="w/A"),
    Result("mtbf", units.TIME, "The mean up time between failures.", Rounding.DOWN, "A/w"),
    Result("mdt", units.TIME, "The mean down time.", formula="U/w"),
)
RELIABILITY = (
    Result("reliability", "", "Of no failure during the mission.", Rounding.DOWN, "R(T)"),
    Result("unreliability", "", "Of a failure during the mission.", formula="1-R(T)"),
)


def steady_results(up: float, down: float, frequency: float | None) -> dict[str, float]:
    """The values of ``STEADY_RESULTS``, as far as they exist."""
    results = {"availability": up, "unavailability": down}
    if frequency and up:
        results |= {
            "frequency": Quantity(frequency, twin=frequency / up),
            "hazard-rate": frequency / up,
            "mtbf": up / frequency,
            "mdt": down / frequency,
        }
    return results
