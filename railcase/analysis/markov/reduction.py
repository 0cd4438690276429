"""The stationary distribution by state reduction, in which nothing is ever subtracted.

Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions for Markov
chains", 1985. States go in blocks, furthest first, so only a moving front is held densely.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.sparse import csgraph

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.markov.chain import Floats

MAX_FRONT = 5000
#: How many numbers may be kept for the way back.
_MAX_KEPT = 10**8
_BLOCK = 64


def stationary(rates: Any, root: int = 0) -> Floats:
    """Of an irreducible chain with sparse *rates*. *root* should be a probable state."""
    for _ in range(2):
        order = csgraph.breadth_first_order(rates, root, False, False)[::-1]
        with np.errstate(all="ignore"):
            found = _reduced(rates[order][:, order])
        if np.isfinite(found).all():
            return np.asarray(found[np.argsort(order)])
        # The root was too improbable for a float: try the far end.
        root = int(order[0])
    raise ModelError("The state probabilities span more than 300 decades. Check the rates.")


def _blocks(rates: Any) -> list[tuple[int, int, int]]:
    """Each block's first state, the state after its last, and the end of its front."""
    size = rates.shape[0]
    ends = np.array(rates.nonzero())
    furthest = np.arange(size)
    np.maximum.at(furthest, ends.min(axis=0), ends.max(axis=0))
    furthest = np.maximum.accumulate(furthest) + 1
    blocks, start = [], 0
    while start < size - 1:
        stop = min(start + max(_BLOCK, int(furthest[start] - start) // 5), size - 1)
        blocks.append((start, stop, int(furthest[stop - 1])))
        start = stop
    kept = sum((stop - start) * (end - stop) for start, stop, end in blocks)
    if kept > _MAX_KEPT or any(end - start > MAX_FRONT for start, _, end in blocks):
        raise TooLargeError(
            f"The {size} states are too densely connected to be solved exactly. Merge states "
            "that behave alike, or split the model."
        )
    return blocks


def _reduced(rates: Any) -> Floats:
    front = np.zeros((0, 0))
    way_back = []
    for start, stop, end in _blocks(rates):
        window = rates[start:end, start:end].toarray()
        window[: len(front), : len(front)] = front
        count = stop - start
        leaving = window[:count, count:]
        visits = window[count:, :count] @ _sojourns(window[:count, :count], leaving.sum(axis=1))
        front = visits @ leaving
        front += window[count:, count:]
        way_back.append((start, stop, end, visits))
    found = np.ones(rates.shape[0])
    for start, stop, end, visits in reversed(way_back):
        found[start:stop] = found[stop:end] @ visits
        if (largest := found[start:stop].max()) > 1:
            found[start:] /= largest
    return np.asarray(found / found.sum())


def _sojourns(inner: Floats, exits: Floats) -> Floats:
    """The mean time in state j, from state i, until the block is left. Diagonals are unused."""
    size = len(exits)
    if size == 1:
        return np.array([[1 / exits[0]]])
    half = size // 2
    across, back = inner[:half, half:], inner[half:, :half]
    first = _sojourns(inner[:half, :half], exits[:half] + across.sum(axis=1))
    onward, visits = first @ across, back @ first
    second = _sojourns(inner[half:, half:] + visits @ across, exits[half:] + visits @ exits[:half])
    times = np.empty((size, size))
    times[half:, half:] = second
    times[:half, half:] = onward @ second
    times[half:, :half] = second @ visits
    times[:half, :half] = first + onward @ times[half:, :half]
    return times
