"""A tree's binary decision diagrams, one for each module, evaluated level by level.

Rauzy, "New algorithms for fault trees analysis", 1993.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railcase.analysis.fault_tree.compilation import Module, compiled
from railcase.analysis.fault_tree.logic import FALSE, FIRST_EVENT, logic_of, simplified
from railcase.analysis.fault_tree.nodes import NODE_BUDGET, Nodes
from railcase.analysis.fault_tree.structure import Tree

Floats = NDArray[np.float64]
#: How many node values are held at once.
_CHUNK = 2**20
#: A state has a column for each time point or sample, and up to these three rows.
_FAILED, _SOUND, _FREQUENCY = range(3)


class Diagram:
    """The exact logic of a tree, with the events in *fixed* taken as true or false.

    Its methods take *q*, the probabilities that the events have occurred: one row for each of
    ``tree.events``, and one column for each time point or sample. *p* is ``1 - q``; give it if
    it is known more precisely than by subtraction.
    """

    def __init__(
        self, tree: Tree, budget: int = NODE_BUDGET, fixed: Mapping[str, bool] | None = None
    ) -> None:
        self.tree, self.budget = tree, budget
        self._logic, self._literals = logic_of(tree, fixed or {})
        top = simplified(self._logic, self._literals[tree.top])
        #: Each comes after those below it, and the top event's last.
        self.modules = compiled(self._logic, top, budget)

    @property
    def coherent(self) -> bool:
        """Whether no negation is left, so that no repair can cause the top event."""
        return not any(module.negating for module in self.modules)

    @property
    def constant(self) -> bool | None:
        """The top event's state, if no event has any bearing on it."""
        root = self.modules[-1].nodes.roots[-1]
        return bool(root) if root < 2 else None

    @property
    def size(self) -> int:
        """The number of nodes."""
        return _size(self.modules)

    def probability(self, q: ArrayLike, p: ArrayLike | None = None) -> Floats:
        """The probability of the top event, for each column."""
        parts = self._chunks(self.size, *self._both(q, p))
        return np.concatenate([self._top(part)[_FAILED] for part in parts])

    def occurrence(self, q: ArrayLike, p: ArrayLike, frequencies: ArrayLike) -> Floats:
        """Three rows: the probability, its complement, and Σ Birnbaum measure × frequency."""
        return np.hstack([self._top(part) for part in self._chunks(self.size, q, p, frequencies)])

    def sensitivity(
        self, q: ArrayLike, p: ArrayLike | None = None
    ) -> tuple[Floats, Floats, Floats]:
        """The top event's probability, its complement, and each event's Birnbaum measure."""
        parts = [self._sensitivity(part) for part in self._chunks(self.size, *self._both(q, p))]
        failed, sound, birnbaum = (np.hstack(each) for each in zip(*parts, strict=True))
        return failed, sound, birnbaum

    def gate_probabilities(
        self, q: ArrayLike, p: ArrayLike | None = None, budget: int | None = None
    ) -> dict[str, Floats]:
        """The probability of every gate, for each column.

        It needs a second diagram, of the tree as written, and as a rule a larger one.
        """
        tree, logic = self.tree, self._logic
        names = [name for name in tree.order if name in tree.gates or name == tree.top]
        gates = logic.below(*(self._literals[name] for name in names))
        used = {abs(each) for gate in gates for each in logic.gates[gate][1]}
        top = logic.gate(1, [gate for gate in gates if gate not in used])
        modules = compiled(logic, top, budget or self.budget, every_gate=True)
        literals, parts = [self._literals[name] for name in names], []
        for part in self._chunks(_size(modules), *self._both(q, p)):
            states = _states(modules, part)
            parts.append([states[abs(each)][int(each < 0)].copy() for each in literals])
        return dict(zip(names, np.hstack(parts), strict=True))

    def _both(self, q: ArrayLike, p: ArrayLike | None) -> tuple[ArrayLike, ArrayLike]:
        return q, 1 - np.asarray(q, dtype=float) if p is None else p

    def _chunks(self, size: int, *rows: ArrayLike) -> Iterator[Floats]:
        """The events' states, for some of the columns at a time."""
        arrays = [np.asarray(x, dtype=float).reshape(len(self.tree.events), -1) for x in rows]
        step = max(1, _CHUNK // size)
        for start in range(0, arrays[0].shape[1], step):
            yield np.stack([each[:, start : start + step] for each in arrays], axis=1)

    def _top(self, events: Floats) -> Floats:
        return _states(self.modules, events)[self.modules[-1].outputs[-1]].copy()

    def _sensitivity(self, events: Floats) -> tuple[Floats, Floats, Floats]:
        tables: list[Floats] = []
        states = _states(self.modules, events, tables)
        top = self.modules[-1].outputs[-1]
        gains = {top: np.ones(events.shape[2])}
        for module, table in zip(reversed(self.modules), reversed(tables), strict=True):
            if module.outputs[-1] in gains:
                gains |= _gains(module, table, states, gains[module.outputs[-1]])
        none = np.zeros(events.shape[2])
        birnbaum = np.array([gains.get(FIRST_EVENT + row, none) for row in range(len(events))])
        return states[top][_FAILED].copy(), states[top][_SOUND].copy(), birnbaum


def _size(modules: list[Module]) -> int:
    return sum(len(module.nodes.high) for module in modules)


def _states(
    modules: list[Module], events: Floats, tables: list[Floats] | None = None
) -> dict[int, Floats]:
    """The state of each event and output, by its literal. *tables* gains those of all nodes."""
    states = dict(enumerate(events, FIRST_EVENT))
    states[FALSE] = np.zeros_like(events[0])
    states[FALSE][_SOUND] = 1
    for module in modules:
        table = _table(module.nodes, [states[each] for each in module.variables], states[FALSE])
        states.update(zip(module.outputs, table[list(module.nodes.roots)], strict=True))
        if tables is not None:
            tables.append(table)
    return states


def _table(nodes: Nodes, variables: list[Floats], false: Floats) -> Floats:
    table = np.empty((len(nodes.high), *false.shape))
    table[0], table[1] = false, 0
    table[1, _FAILED] = 1
    for variable, part in nodes.levels:
        state, level = variables[variable], table[part]
        high, low = table.take(nodes.high[part], axis=0), table.take(nodes.low[part], axis=0)
        gain = _gain(high, low) if len(state) > _FREQUENCY else None
        np.multiply(high, state[_FAILED], out=level)
        low *= state[_SOUND]
        level += low
        if gain is not None:
            gain *= state[_FREQUENCY]
            level[:, _FREQUENCY] += gain
    return table


def _gain(high: Floats, low: Floats) -> Floats:
    """How much likelier failure is in *high* than in *low*."""
    # Unlike a difference of the two probabilities, this keeps its digits when both are near 1.
    gain = high[:, _FAILED] * low[:, _SOUND]
    gain -= low[:, _FAILED] * high[:, _SOUND]
    return gain


def _gains(
    module: Module, table: Floats, states: dict[int, Floats], own: Floats
) -> dict[int, Floats]:
    """The Birnbaum measures of a module's variables, given its *own*."""
    nodes, gains = module.nodes, {}
    reach = np.zeros_like(table[:, _FAILED])
    reach[nodes.roots[-1]] = own
    for variable, part in reversed(nodes.levels):
        literal, high, low = module.variables[variable], nodes.high[part], nodes.low[part]
        arriving = reach[part]
        gains[literal] = (arriving * _gain(table[high], table[low])).sum(axis=0)
        np.add.at(reach, high, arriving * states[literal][_FAILED])
        np.add.at(reach, low, arriving * states[literal][_SOUND])
    return gains
