"""The minimal cut sets of a coherent tree, held as a zero-suppressed diagram.

Rauzy, "New algorithms for fault trees analysis", 1993. They are counted, never all listed.
"""

from __future__ import annotations

import heapq
import sys
from collections.abc import Collection, Mapping

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.fault_tree.diagram import MAX_NODES, Diagram


class CutSets:
    """A family of sets of events. Node 0 is the empty family; node 1 holds the empty set."""

    def __init__(self, diagram: Diagram) -> None:
        if not diagram.tree.coherent:
            raise ModelError("A tree with NOT or XOR gates has no minimal cut sets.")
        self._events = diagram.tree.events
        bottom = len(self._events)
        self._nodes = [(bottom, 0, 0), (bottom, 1, 1)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._differences: dict[tuple[int, int], int] = {}
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(limit + 3 * bottom)
        try:
            self._root = self._minimal(diagram)
        finally:
            sys.setrecursionlimit(limit)
        self._differences.clear()

    def _node(self, event: int, containing: int, lacking: int) -> int:
        if not containing:
            return lacking
        key = (event, containing, lacking)
        if key not in self._numbers:
            if len(self._nodes) + len(self._differences) > 2 * MAX_NODES:
                raise TooLargeError("The tree has too many cut sets to count. Split it.")
            self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
        return self._numbers[key]

    def _minimal(self, diagram: Diagram) -> int:
        event_of, high, low = (x.tolist() for x in (diagram.event_of, diagram.high, diagram.low))
        done = {0: 0, 1: 1}

        def minimal(node: int) -> int:
            if node not in done:
                lacking = minimal(low[node])
                containing = self._difference(minimal(high[node]), lacking)
                done[node] = self._node(event_of[node], containing, lacking)
            return done[node]

        return minimal(diagram.roots[diagram.tree.top])

    def _difference(self, left: int, right: int) -> int:
        if not left or left == right:
            return 0
        if not right:
            return left
        if (left, right) not in self._differences:
            event, containing, lacking = self._nodes[left]
            other, other_containing, other_lacking = self._nodes[right]
            if event < other:
                found = self._node(event, containing, self._difference(lacking, right))
            elif event > other:
                found = self._difference(left, other_lacking)
            else:
                containing = self._difference(containing, other_containing)
                found = self._node(event, containing, self._difference(lacking, other_lacking))
            self._differences[left, right] = found
        return self._differences[left, right]

    @property
    def count(self) -> int:
        """How many minimal cut sets there are."""
        counts = [0, 1]
        for _, containing, lacking in self._nodes[2:]:
            counts.append(counts[containing] + counts[lacking])
        return counts[self._root]

    @property
    def single_points(self) -> list[str]:
        """The events that cause the top event alone."""
        found, node = [], self._root
        while node > 1:
            event, containing, node = self._nodes[node]
            if containing == 1:
                found.append(self._events[event])
        return sorted(found)

    def leading(self, weights: Mapping[str, float], most: int) -> list[tuple[str, ...]]:
        """Up to *most* cut sets, by falling product of their events' *weights*."""
        weight = [weights[name] for name in self._events]
        best = [0.0, 1.0]
        for event, containing, lacking in self._nodes[2:]:
            best.append(max(weight[event] * best[containing], best[lacking]))
        found: list[tuple[str, ...]] = []
        queue: list[tuple[float, int, float, tuple[str, ...]]] = [(0.0, self._root, 1.0, ())]
        while queue and len(found) < most:
            _, node, product, chosen = heapq.heappop(queue)
            # Follow the best branch to its end, so that ties cannot make the search broad.
            while node > 1:
                event, containing, lacking = self._nodes[node]
                branches = [(containing, product * weight[event], (*chosen, self._events[event]))]
                if lacking:
                    branches.append((lacking, product, chosen))
                    branches.sort(key=lambda branch: branch[1] * best[branch[0]])
                    heapq.heappush(queue, (-branches[0][1] * best[branches[0][0]], *branches[0]))
                node, product, chosen = branches[-1]
            if node:
                found.append(tuple(sorted(chosen)))
        return found

    def with_most(self, events: Collection[str]) -> tuple[str, ...]:
        """A cut set that holds as many of *events* as any does."""
        return self.leading({name: 2.0 if name in events else 1.0 for name in self._events}, 1)[0]

    def with_fewest(self, events: Collection[str]) -> tuple[str, ...]:
        """A cut set that holds as few of *events* as any does."""
        return self.leading({name: 0.5 if name in events else 1.0 for name in self._events}, 1)[0]
