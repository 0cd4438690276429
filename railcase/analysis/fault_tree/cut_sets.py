"""A coherent tree's minimal cut sets, held as a zero-suppressed diagram for each module.

Rauzy, "New algorithms for fault trees analysis", 1993. They are counted, never all listed.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree.compilation import Module
from railcase.analysis.fault_tree.diagram import Diagram, Floats
from railcase.analysis.fault_tree.logic import FIRST_EVENT
from railcase.analysis.fault_tree.memory import affordable, manager_of, within_memory
from railcase.analysis.fault_tree.nodes import Nodes, copied, over_budget
from railcase.analysis.progress import Progress

#: Nodes, each with the place of its module, of which a cut set has still to take a set each.
_Open = tuple[tuple[int, int], ...]


class CutSets:
    """A family of sets of events."""

    def __init__(self, diagram: Diagram) -> None:
        if not diagram.coherent:
            raise ModelError("A tree with NOT or XOR gates has no minimal cut sets.")
        self._events = dict(enumerate(diagram.tree.events, FIRST_EVENT))
        self._variables = [module.variables for module in diagram.modules]
        self._places = {module.outputs[-1]: n for n, module in enumerate(diagram.modules)}
        self._families = [_minimal(module, diagram.budget) for module in diagram.modules]

    @property
    def count(self) -> int:
        """How many minimal cut sets there are."""
        total = self._totals(dict.fromkeys(self._events, 1), np.add, float)[-1]
        if not total[self._families[-1].roots[0]] < 2**53:
            total = self._totals(dict.fromkeys(self._events, 1), np.add, object)[-1]
        return int(total[self._families[-1].roots[0]])

    def _totals(self, weights: dict[int, Any], combine: np.ufunc, kind: type) -> list[Floats]:
        """For each node of each module: the products of its sets' *weights*, combined."""
        tables: list[Floats] = []
        for literal, place in self._places.items():
            family = self._families[place]
            table: Floats = np.zeros(len(family.high), dtype=kind)
            table[1] = 1
            with np.errstate(over="ignore", invalid="ignore"):
                for variable, part in family.levels:
                    containing = (
                        weights[self._variables[place][variable]] * table[family.high[part]]
                    )
                    table[part] = combine(containing, table[family.low[part]])
            weights[literal] = table[family.roots[0]]
            tables.append(table)
        return tables

    @property
    def single_points(self) -> list[str]:
        """The events that cause the top event alone."""
        found, pending = [], [len(self._families) - 1]
        while pending:
            place = pending.pop()
            family = self._families[place]
            node = family.roots[0]
            while node > 1:
                literal = self._variables[place][family.variable[node]]
                if family.high[node] == 1 and literal in self._events:
                    found.append(self._events[literal])
                elif family.high[node] == 1:
                    pending.append(self._places[literal])
                node = family.low[node]
        return sorted(found)

    def leading(self, weights: Mapping[str, float], most: int) -> list[tuple[str, ...]]:
        """Up to *most* cut sets, by falling product of their events' *weights*."""
        weight = {literal: weights[name] for literal, name in self._events.items()}
        best = self._totals(weight, np.maximum, float)
        found: list[tuple[str, ...]] = []
        start = ((len(self._families) - 1, self._families[-1].roots[0]),)
        queue: list[tuple[float, _Open, float, tuple[str, ...]]] = [(0.0, start, 1.0, ())]
        while queue and len(found) < most and self._families[-1].roots[0]:
            _, waiting, product, chosen = heapq.heappop(queue)
            # Follow the best branch to its end, so that ties cannot make the search broad.
            while waiting:
                branches = sorted(
                    (-part * math.prod(best[x][node] for x, node in rest), rest, part, events)
                    for rest, part, events in self._branches(waiting, product, chosen, weight)
                )
                _, waiting, product, chosen = branches[0]
                for other in branches[1:]:
                    heapq.heappush(queue, other)
            found.append(tuple(sorted(chosen)))
        return found

    def _branches(
        self, waiting: _Open, product: float, chosen: tuple[str, ...], weight: dict[int, float]
    ) -> list[tuple[_Open, float, tuple[str, ...]]]:
        """The ways to go on from the last of the *waiting* nodes."""
        (place, node), rest = waiting[-1], waiting[:-1]
        if node == 1:
            return [(rest, product, chosen)]
        family = self._families[place]
        literal = self._variables[place][family.variable[node]]
        containing, lacking = ((*rest, (place, int(x[node]))) for x in (family.high, family.low))
        branches = [(lacking, product, chosen)] if family.low[node] else []
        if literal in self._events:
            event = self._events[literal]
            return [*branches, (containing, product * weight[literal], (*chosen, event))]
        inner = self._places[literal]
        if root := self._families[inner].roots[0]:
            branches.append(((*containing, (inner, root)), product, chosen))
        return branches

    def with_most(self, events: Collection[str]) -> tuple[str, ...]:
        """A cut set that holds as many of *events* as any does. There must be one."""
        return self.leading({x: 2.0 if x in events else 1.0 for x in self._events.values()}, 1)[0]

    def with_fewest(self, events: Collection[str]) -> tuple[str, ...]:
        """A cut set that holds as few of *events* as any does. There must be one."""
        return self.leading({x: 0.5 if x in events else 1.0 for x in self._events.values()}, 1)[0]


@within_memory("Finding the cut sets")
def _minimal(module: Module, budget: int) -> Nodes:
    """The minimal solutions of a module without negation."""
    from oxidd.util import DDMemoryError
    from oxidd.zbdd import ZBDDManager

    nodes = module.nodes
    count = int(nodes.variable.max()) + 1
    # The manager itself keeps a node for each variable.
    wanted = min(budget + 2 * count, 4 * len(nodes.high) << min(count, 32))
    capacity = affordable(wanted)
    cache = min(16 * len(nodes.high), 2**22)
    try:
        return _solutions(nodes, manager_of(ZBDDManager, capacity, cache, count))
    except DDMemoryError:
        if capacity < wanted:
            raise MemoryError from None
        raise over_budget("Finding the cut sets", budget) from None


def _solutions(nodes: Nodes, manager: Any) -> Nodes:
    families = [manager.empty(), manager.base()]
    progress = Progress("Finding cut sets")
    for variable, part in nodes.levels:
        node = manager.singleton(variable).make_node
        pairs = zip(nodes.high[part].tolist(), nodes.low[part].tolist(), strict=True)
        families += [node(families[high] - families[low], families[low]) for high, low in pairs]
        progress.reach(len(families), len(nodes.high), "nodes")
    return copied(manager, [families[nodes.roots[-1]]], (families[0], families[1]))
