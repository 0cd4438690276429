"""A tree's binary decision diagram, copied to arrays and evaluated level by level.

Rauzy, "New algorithms for fault trees analysis", 1993.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railcase.analysis.errors import TooLargeError
from railcase.analysis.fault_tree.structure import Gate, Tree

Floats = NDArray[np.float64]
MAX_NODES = 2**22
#: How many node values are held at once.
_CHUNK = 2**21


class Diagram:
    """The exact logic of a tree. Node 0 is false and node 1 true.

    Its methods take *q*, the probabilities that the events have occurred: one row for each of
    ``tree.events``, and one column for each time point or sample. *p* is ``1 - q``; give it if
    it is known more precisely than by subtraction.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.event_of, self.high, self.low, self.roots = _as_arrays(tree)
        by_event = np.argsort(self.event_of[2:], kind="stable") + 2
        starts = np.flatnonzero(np.diff(self.event_of[by_event])) + 1
        self._levels = [nodes for nodes in np.split(by_event, starts) if len(nodes)]

    def probability(self, q: ArrayLike, p: ArrayLike | None = None) -> Floats:
        """The probability of the top event, for each column."""
        top = self.roots[self.tree.top]
        return np.concatenate([self._values(*part, 1)[top] for part in self._chunks(q, p)])

    def gate_probabilities(self, q: ArrayLike) -> dict[str, Floats]:
        """The probability of every gate, for each column."""
        roots = list(self.roots.values())
        rows = np.hstack([self._values(*part, 1)[roots] for part in self._chunks(q, None)])
        return dict(zip(self.roots, rows, strict=True))

    def sensitivity(
        self, q: ArrayLike, p: ArrayLike | None = None
    ) -> tuple[Floats, Floats, Floats]:
        """The top event's probability, its complement, and each event's Birnbaum measure."""
        parts = [self._sensitivity(*part) for part in self._chunks(q, p)]
        failed, sound, birnbaum = (np.hstack(each) for each in zip(*parts, strict=True))
        return failed, sound, birnbaum

    def _chunks(self, q: ArrayLike, p: ArrayLike | None) -> Iterator[tuple[Floats, Floats]]:
        failed = np.asarray(q, dtype=float).reshape(len(self.tree.events), -1)
        sound = 1 - failed if p is None else np.asarray(p, dtype=float).reshape(failed.shape)
        step = max(1, _CHUNK // len(self.high))
        for start in range(0, failed.shape[1], step):
            yield failed[:, start : start + step], sound[:, start : start + step]

    def _values(self, q: Floats, p: Floats, terminal: int) -> Floats:
        values = np.zeros((len(self.high), q.shape[1]))
        values[terminal] = 1
        for nodes in reversed(self._levels):
            event = self.event_of[nodes[0]]
            values[nodes] = q[event] * values[self.high[nodes]] + p[event] * values[self.low[nodes]]
        return values

    def _sensitivity(self, q: Floats, p: Floats) -> tuple[Floats, Floats, Floats]:
        failed, sound = self._values(q, p, 1), self._values(q, p, 0)
        top = self.roots[self.tree.top]
        reach, birnbaum = np.zeros_like(failed), np.zeros_like(q)
        reach[top] = 1
        for nodes in self._levels:
            event, high, low = self.event_of[nodes[0]], self.high[nodes], self.low[nodes]
            # Subtract on the side where the numbers are small.
            gain = np.where(failed[low] < 0.5, failed[high] - failed[low], sound[low] - sound[high])
            arriving = reach[nodes]
            birnbaum[event] = (arriving * gain).sum(axis=0)
            np.add.at(reach, high, arriving * q[event])
            np.add.at(reach, low, arriving * p[event])
        return failed[top], sound[top], birnbaum


def _as_arrays(tree: Tree) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any], dict[str, int]]:
    manager, functions = _compiled(tree)
    numbers = {manager.false(): 0, manager.true(): 1}
    nodes = list(numbers)

    def number(function: Any) -> int:
        if function not in numbers:
            numbers[function] = len(nodes)
            nodes.append(function)
        return numbers[function]

    wanted = [name for name in tree.order if name in tree.gates or name == tree.top]
    roots = {name: number(functions[name]) for name in wanted}
    rows = [(len(tree.events), 0, 0), (len(tree.events), 1, 1)]
    while len(rows) < len(nodes):
        node = nodes[len(rows)]
        high, low = node.cofactors()
        rows.append((node.node_var(), number(high), number(low)))
    event_of, highs, lows = np.array(rows).T
    return event_of, highs, lows, roots


def _compiled(tree: Tree) -> tuple[Any, dict[str, Any]]:
    from oxidd.bdd import BDDManager
    from oxidd.util import DDMemoryError

    # A large manager is slow to create, and most trees are small.
    for capacity in (2**14, 2**18, MAX_NODES):
        manager = BDDManager(capacity, capacity // 4, 1)
        manager.add_vars(len(tree.events))
        try:
            functions = {name: manager.var(index) for index, name in enumerate(tree.events)}
            for name in tree.order:
                if gate := tree.gates.get(name):
                    functions[name] = _apply(gate, [functions[x] for x in gate.inputs], manager)
        except DDMemoryError:
            continue
        return manager, functions
    raise TooLargeError(
        f"The tree needs more than {MAX_NODES} decision-diagram nodes. Split it into "
        "independent trees, and cite their results."
    )


def _apply(gate: Gate, inputs: list[Any], manager: Any) -> Any:
    # From the last input on, so that each step adds nodes above those that exist.
    inputs = inputs[::-1]
    match gate.operator:
        case "and":
            return reduce(lambda left, right: left & right, inputs)
        case "or":
            return reduce(lambda left, right: left | right, inputs)
        case "not":
            return ~inputs[0]
        case "xor":
            return inputs[0] ^ inputs[1]
    at_least = [manager.true()] + [manager.false()] * gate.minimum
    for function in inputs:
        for count in range(gate.minimum, 0, -1):
            at_least[count] = function.ite(at_least[count - 1], at_least[count])
    return at_least[gate.minimum]
