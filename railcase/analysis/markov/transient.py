"""State probabilities over time, by uniformisation and, for stiff chains, repeated squaring.

Every term is non-negative, so each probability keeps its relative accuracy.
Mahboob and Zio, Handbook of RAMS, equations 3.1 to 3.4.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.special import gammainc, gammaln

from railcase.analysis.errors import TooLargeError
from railcase.analysis.markov.chain import Chain, Floats

#: Up to this many states, any stiffness is solved.
MAX_DENSE = 1000
#: Beyond that, the jumps times the transitions may be this many.
MAX_WORK = 2e9
_INTERVALS = 64
#: From the probabilities now, to those an interval later and the mean share of time down.
_Step = Callable[[Floats], tuple[Floats, float]]


@dataclass(frozen=True, eq=False)
class Transient:
    """*probabilities* has a row for each of *times*. A discrete chain has no *mean_down*."""

    times: Floats
    probabilities: Floats
    mean_down: float | None


def transient(chain: Chain, horizon: float) -> Transient:
    """From time 0 to *horizon*, which in a discrete chain is a number of steps."""
    if chain.discrete:
        return _stepped(chain, round(horizon))
    step = _interval(chain, horizon / _INTERVALS)
    rows, mean = [chain.initial], 0.0
    for _ in range(_INTERVALS):
        row, down = step(rows[-1])
        rows.append(row / row.sum())
        mean += down / _INTERVALS
    return Transient(np.linspace(0, horizon, _INTERVALS + 1), np.array(rows), min(mean, 1.0))


def _jumps(chain: Chain, speed: float) -> Any:
    staying = np.maximum(1 - chain.rates.sum(axis=1) / speed, 0)
    return sparse.csr_array(chain.rates / speed + sparse.diags_array(staying))


def _weights(mean: float) -> tuple[Floats, Floats]:
    """The probability of each number of jumps, and the share of the time spent after it."""
    counts = np.arange(math.ceil(mean + 12 * math.sqrt(mean)) + 25)
    at_end = np.exp(counts * math.log(mean) - mean - gammaln(counts + 1))
    return at_end, gammainc(counts + 1, mean) / mean


def _interval(chain: Chain, length: float) -> _Step:
    speed = 1.05 * float(chain.rates.sum(axis=1).max()) or 1 / length
    jumps = _jumps(chain, speed)
    work = _INTERVALS * (speed * length + 12 * math.sqrt(speed * length)) * (jumps.nnz + 10_000)
    if chain.size <= MAX_DENSE and work > chain.size**3:
        return _squared(chain, jumps, speed * length)
    if work > MAX_WORK:
        raise TooLargeError(
            f"A chain of more than {MAX_DENSE} states cannot be followed over so many of its "
            "fastest transitions. Shorten or remove mission-time, or merge states."
        )
    weights, backwards = _weights(speed * length), sparse.csr_array(jumps.T)

    def step(row: Floats) -> tuple[Floats, float]:
        at_end, mean = np.zeros_like(row), np.zeros_like(row)
        for final, lasting in zip(*weights, strict=True):
            at_end += final * row
            mean += lasting * row
            row = backwards @ row
        return at_end, float(mean[chain.down].sum())

    return step


def _squared(chain: Chain, jumps: Any, mean_jumps: float) -> _Step:
    halvings = math.ceil(math.log2(max(4 * mean_jumps, chain.size)))
    power = np.eye(chain.size)
    matrix, down = np.zeros_like(power), np.zeros(chain.size)
    for final, lasting in zip(*_weights(mean_jumps / 2**halvings), strict=True):
        matrix += final * power
        down += lasting * (power @ chain.down)
        power = jumps @ power
    for _ in range(halvings):
        down = (down + matrix @ down) / 2
        matrix = _square(matrix)
    return lambda row: (row @ matrix, float(row @ down))


def _square(matrix: Floats) -> Floats:
    # Left alone, the error in each row's sum would double with every squaring.
    squared = matrix @ matrix
    return np.asarray(squared / squared.sum(axis=1, keepdims=True))


def _stepped(chain: Chain, steps: int) -> Transient:
    if chain.size > MAX_DENSE:
        raise TooLargeError(f"A discrete chain may have {MAX_DENSE} states. Merge some.")
    times = np.unique(np.linspace(0, steps, _INTERVALS + 1).round()).astype(np.int64)
    powers = [_jumps(chain, 1.0).toarray()]
    while 2 ** len(powers) <= np.diff(times).max():
        powers.append(_square(powers[-1]))
    rows = [chain.initial]
    for gap in np.diff(times).tolist():
        row = rows[-1]
        for bit, power in enumerate(powers):
            row = row @ power if gap >> bit & 1 else row
        rows.append(row)
    return Transient(times.astype(float), np.array(rows), None)
