"""The steady state and the MTTF of a chain. Mahboob and Zio, Handbook of RAMS, 3.2 and 24.3."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from railcase.analysis.errors import ModelError
from railcase.analysis.markov.chain import Chain, Floats
from railcase.analysis.markov.reduction import stationary


@dataclass(frozen=True, eq=False)
class LongRun:
    """*frequency* is the flow from up states to down states."""

    probabilities: Floats
    availability: float
    unavailability: float
    frequency: float


def long_run(chain: Chain) -> LongRun:
    """The steady state. Raises ModelError unless it is unique."""
    if len(chain.closed_classes) > 1:
        raise ModelError("The chain has no unique steady state. Add the missing repairs.")
    members = chain.closed_classes[0]
    found = np.zeros(chain.size)
    root = int(chain.initial[members].argmax())
    found[members] = stationary(chain.rates[members][:, members], root)
    up = ~chain.down
    flow = found[up] @ (chain.rates @ (1.0 * chain.down))[up]
    return LongRun(found, float(found[up].sum()), float(found[chain.down].sum()), float(flow))


def mean_time_to_failure(chain: Chain) -> float:
    """Until a down state is first entered; infinite if that may never happen."""
    stopped = chain.until_failure
    if not all(chain.down[members].any() for members in stopped.closed_classes):
        return math.inf
    up = np.flatnonzero(stopped.reachable & ~chain.down)
    if not len(up):
        return 0.0
    # Restart after each failure: the steady state then holds the mean time as a ratio.
    failing = (chain.rates @ (1.0 * chain.down))[up]
    renewed = sparse.block_array(
        [
            [chain.rates[up][:, up], sparse.csr_array(failing[:, None])],
            [sparse.csr_array(chain.initial[None, up]), None],
        ],
        format="csr",
    )
    found = stationary(renewed, int(chain.initial[up].argmax()))
    return float(found[:-1].sum()) / float(found[-1]) if found[-1] else math.inf
