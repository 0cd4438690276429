"""A chain and the classes of its states. Mahboob and Zio, Handbook of RAMS, section 3.2."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Chain:
    """``rates[i, j]`` leads from state i to state j. The diagonal is empty.

    In a *discrete* chain the entries are probabilities per step, and the remainder stays.
    """

    rates: Any
    initial: Floats
    down: NDArray[np.bool_]
    discrete: bool = False

    @classmethod
    def of(
        cls,
        size: int,
        transitions: Iterable[tuple[int, int, float]],
        initial: Mapping[int, float],
        down: Iterable[int],
        discrete: bool = False,
    ) -> Chain:
        """A chain from (source, target, rate) triples. Parallel transitions add up."""
        arcs = np.array([x for x in transitions if x[0] != x[1] and x[2] > 0], float).reshape(-1, 3)
        ends = (arcs[:, 0].astype(np.int32), arcs[:, 1].astype(np.int32))
        start, is_down = np.zeros(size), np.zeros(size, bool)
        start[list(initial)] = list(initial.values())
        is_down[list(down)] = True
        return cls(sparse.csr_array((arcs[:, 2], ends), (size, size)), start, is_down, discrete)

    @property
    def size(self) -> int:
        """The number of states."""
        return len(self.initial)

    @cached_property
    def reachable(self) -> NDArray[np.bool_]:
        """Which states can be entered."""
        starts = np.flatnonzero(self.initial)
        steps = csgraph.dijkstra(self.rates, indices=starts, unweighted=True, min_only=True)
        return np.asarray(np.isfinite(steps))

    @cached_property
    def closed_classes(self) -> list[Indices]:
        """The reachable sets of states that are never left. Just one gives a steady state."""
        _, labels = csgraph.connected_components(self.rates, connection="strong")
        sources, targets = (labels[ends] for ends in self.rates.nonzero())
        closed = np.setdiff1d(labels[self.reachable], sources[sources != targets])
        return sorted((np.flatnonzero(labels == label) for label in closed), key=lambda x: x[0])

    @cached_property
    def can_fail(self) -> NDArray[np.bool_]:
        """From which states a down state can be reached."""
        ends = np.flatnonzero(self.down)
        steps = csgraph.dijkstra(self.rates.T, indices=ends, unweighted=True, min_only=True)
        return np.asarray(np.isfinite(steps))

    @cached_property
    def until_failure(self) -> Chain:
        """The same chain, in which no down state is left."""
        rates = sparse.csr_array(sparse.diags_array(1.0 * ~self.down) @ self.rates)
        rates.eliminate_zeros()
        return replace(self, rates=rates)
