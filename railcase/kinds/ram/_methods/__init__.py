"""The methods of a demonstration. The module ``fixed_duration.py`` defines one as ``METHOD``.

A method is declared like a kind.
"""

from railcase.kinds.ram._history import EXPOSURE
from railcase.model.numeric import COUNT, Number
from railcase.model.schema import Field

TIME = Field(
    "time",
    Number(None, at_least=0, noun=EXPOSURE.noun),
    "Accumulated so far over all units, not calendar time.",
)
FAILURES = Field("failures", COUNT, "The relevant failures so far.")
CONSTANT_RATE = "The failure rate is constant, and failed units are repaired or replaced."

__all__ = ["CONSTANT_RATE", "EXPOSURE", "FAILURES", "TIME"]
