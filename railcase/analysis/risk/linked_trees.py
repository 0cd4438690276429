"""The paths of an event tree whose initiator and barriers are fault trees that share events.

Each path is one decision diagram, averaged over the mission as a whole (Andrews and Dunnett,
"Event-tree analysis using binary decision diagrams", 2000).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from railcase.analysis.fault_tree import Constant, Diagram, Gate, Law, Tree, mission
from railcase.analysis.fault_tree.diagram import Floats
from railcase.analysis.fault_tree.nodes import NODE_BUDGET
from railcase.analysis.fault_tree.quantification import measures

#: Gates, each with whether it is true.
States = Sequence[tuple[str, bool]]
# No author's name holds a space, so these cannot clash with one.
_PATH, _NOT, _COPY, _KEPT = "the path", "not ", "copy of ", "kept "


@dataclass(frozen=True)
class LinkedTrees:
    """Fault trees over one set of *gates* and *laws*."""

    gates: Mapping[str, Gate]
    laws: Mapping[str, Law]
    mission_time: float
    budget: int = NODE_BUDGET

    def probability(self, states: States) -> float:
        """The mean probability that every gate is in its state."""
        if not states:
            return 1.0
        tree = self._conjunction(states, {})
        diagram = Diagram(tree, self.budget)
        parts = self._over_time([self.laws[name] for name in tree.events])
        return min(1.0, sum(float(diagram.probability(q, p) @ w) for (q, p, _), w in parts))

    def frequency(self, initiator: str, states: States) -> tuple[float, float]:
        """How often the coherent gate *initiator* occurs and leaves every gate in its state.

        The mean frequency, and the mean rate while the initiator has not yet occurred. An event
        that sets off the initiator has occurred for the barriers too.
        """
        source = Tree(initiator, self.gates)
        below = {name for top, _ in states for name in Tree(top, self.gates).events}
        shared = [name for name in source.events if name in below]
        copied = _copy(source, shared)
        tree = self._conjunction([(_COPY + initiator, True), *states], copied)
        row = {name: index for index, name in enumerate(tree.events)}
        own = [row[name] for name in source.events if name not in below]
        of_source = [row[name] for name in source.events]
        diagram, alone = Diagram(tree, self.budget), Diagram(source, self.budget)
        laws = [self.laws.get(name, Constant(1.0)) for name in tree.events]
        source_laws = [laws[index] for index in of_source]
        totals = np.zeros(2)
        for now, weights in self._over_time(laws):
            q, p, occurrence = now
            frequency = (diagram.sensitivity(q, p)[2][own] * occurrence[own]).sum(axis=0)
            for name in (each for each in shared if occurrence[row[each]].any()):
                after_q, after_p = q.copy(), p.copy()
                after_q[row[name]], after_p[row[name]] = 1, 0
                critical = diagram.sensitivity(after_q, after_p)[2][row[_KEPT + name]]
                frequency += critical * occurrence[row[name]]
            _, of_all, hazard_rate = measures(alone, now[:, of_source], source_laws)
            # Where the initiator is too rare for a float, the path is given all of it.
            share = np.divide(frequency, of_all, np.ones_like(of_all), where=of_all > 1e-280)
            rate = share * hazard_rate
            totals += np.array([frequency, rate]) @ weights
        return max(float(totals[0]), 0.0), max(float(totals[1]), 0.0)

    def _conjunction(self, states: States, extra: Mapping[str, Gate]) -> Tree:
        negated = {_NOT + top: Gate("not", (top,)) for top, true in states if not true}
        inputs = tuple(top if true else _NOT + top for top, true in states)
        return Tree(_PATH, {**self.gates, **extra, **negated, _PATH: Gate("and", inputs)})

    def _over_time(self, laws: list[Law]) -> Iterator[tuple[Floats, Floats]]:
        clock = mission.averaging(laws, self.mission_time)
        for part in clock.parts(len(laws)):
            yield mission.states(laws, clock, part), clock.weights[part]


def _copy(source: Tree, shared: Sequence[str]) -> dict[str, Gate]:
    """The gates of *source*, with a switch behind each *shared* event.

    The switch's Birnbaum measure is the event's effect on the initiator alone.
    """
    gates = {}
    for name in source.order:
        if gate := source.gates.get(name):
            inputs = tuple(_COPY + each for each in gate.inputs)
            gates[_COPY + name] = Gate(gate.operator, inputs, gate.minimum)
        else:
            gates[_COPY + name] = Gate("and", (name, _KEPT + name) if name in shared else (name,))
    return gates
