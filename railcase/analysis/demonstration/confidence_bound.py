"""Chi-squared confidence bounds on a constant failure rate.

Mahboob and Zio, Handbook of RAMS, sections 10.3.4 and 18.3.3.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from scipy.special import gammainccinv, gammaincinv

from railcase.analysis.errors import ModelError


@dataclass(frozen=True)
class MtbfBounds:
    """With no failure there is no *estimate*, and *upper* is infinite."""

    estimate: float | None
    lower: float
    upper: float


def mtbf_bounds(
    time: float,
    failures: int,
    confidence: float,
    *,
    two_sided: bool = False,
    failure_terminated: bool = False,
) -> MtbfBounds:
    """Bounds from *failures* in *time* accumulated hours.

    The lower bound has 2k + 2 degrees of freedom, or 2k if the record ended at a failure.
    """
    if failure_terminated and not failures:
        raise ModelError("A record with no failure cannot end at one. Set termination to time.")
    tail = (1 - confidence) / (2 if two_sided else 1)
    if tail == 1:
        raise ModelError("So low a confidence gives no bound. Raise it.")
    lower = time / float(gammainccinv(failures + (not failure_terminated), tail))
    if not failures:
        return MtbfBounds(None, lower, math.inf)
    return MtbfBounds(time / failures, lower, time / float(gammaincinv(failures, tail)))
