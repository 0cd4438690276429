"""Build a binary decision diagram for each independent module of a tree."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree.logic import FALSE, Logic, modules
from railcase.analysis.fault_tree.memory import affordable, manager_of, within_memory
from railcase.analysis.fault_tree.nodes import LARGEST_BUDGET, Nodes, copied, over_budget
from railcase.analysis.fault_tree.ordering import orders
from railcase.analysis.progress import Progress

#: Every order may make this many nodes, before the one that has come furthest is preferred.
_TRIALS = (2**13, 2**16)
#: The trials get small managers, since a large one takes longer to make than most trees to solve.
_TRIAL_CAPACITY = 2**18
#: Entries in the cache of operations. With too few, one operation can take exponential time and
#: make no node, so a small budget must not shrink the cache.
_TRIAL_CACHE, _CACHE = 2**18, 2**20
#: The preferred order may make this many times the nodes of the next.
_HEAD_START = 16


@dataclass(frozen=True, eq=False)
class Module:
    """A part of a tree that shares no event with the rest."""

    #: Its events and the modules below it, by their literals, in the order of the diagram.
    variables: tuple[int, ...]
    #: The literal of each of the roots of *nodes*. The module's own comes last.
    outputs: tuple[int, ...]
    nodes: Nodes
    negating: bool = False


@within_memory("Solving the tree")
def compiled(logic: Logic, top: int, budget: int, *, every_gate: bool = False) -> list[Module]:
    """The modules under *top*, each after those below it."""
    if not 1 <= budget <= LARGEST_BUDGET:
        raise ModelError(f"The node budget is {budget}. Give one from 1 to {LARGEST_BUDGET}.")
    independent = modules(logic, top)
    found = []
    for module in sorted(independent):
        gates, variables = _body(logic, module, independent)
        minimum, inputs = logic.gates[module]
        if len(gates) == 1 and min(inputs) > 0 and minimum in (1, len(inputs)):
            found.append(Module(inputs, (module,), _chain(len(inputs), minimum > 1)))
            continue
        build = _race(logic, gates, variables, budget)
        negating = any(each < 0 for gate in gates for each in logic.gates[gate][1])
        found.append(build.module(gates if every_gate else [module], negating))
    if top not in independent:
        # A constant, an event or a negation: a module of its own keeps the rest uniform.
        build = _Build(logic, [], [] if abs(top) == FALSE else [abs(top)], 2**8, 2**8)
        found.append(build.module([top], negating=top < -FALSE))
    return found


def _chain(count: int, conjunction: bool) -> Nodes:
    """The AND, or else the OR, of *count* variables."""
    onward = np.array([0, 1, int(conjunction), *range(2, count + 1)])
    decided = np.array([0, 1] + [int(not conjunction)] * count)
    levels = tuple((count - 1 - step, slice(step + 2, step + 3)) for step in range(count))
    high, low = (onward, decided) if conjunction else (decided, onward)
    return Nodes(np.array([0, 0, *reversed(range(count))]), high, low, levels, (count + 1,))


def _body(logic: Logic, module: int, independent: Collection[int]) -> tuple[list[int], list[int]]:
    """The module's own gates, the lowest first, and its variables."""
    gates, variables, pending = {module}, set(), [module]
    while pending:
        for each in map(abs, logic.gates[pending.pop()][1]):
            if each in independent or each not in logic.gates:
                variables.add(each)
            elif each not in gates:
                gates.add(each)
                pending.append(each)
    height = dict.fromkeys(variables, 0)
    for gate in sorted(gates):
        height[gate] = 1 + max(height[abs(each)] for each in logic.gates[gate][1])
    return sorted(gates, key=lambda gate: (height[gate], gate)), sorted(variables)


def _race(logic: Logic, gates: list[int], variables: list[int], budget: int) -> _Build:
    """Try the orders side by side. Only node counts decide, so the outcome repeats."""
    inputs = {gate: [abs(each) for each in logic.gates[gate][1]] for gate in gates}
    # No diagram of n variables has more than 2^n nodes, and a small manager is quick to make.
    steps = sum(len(inputs[gate]) * (logic.gates[gate][0] + 1) for gate in gates)
    capacity = min(budget, 4 * steps << min(len(variables), 32))
    tried = []
    for order in orders(inputs, variables):
        tried.append(_Build(logic, gates, order, min(capacity, _TRIAL_CAPACITY), _TRIAL_CACHE))
        if tried[-1].run(_TRIALS[0]):
            return tried[-1]
    for build in tried:
        if build.run(_TRIALS[1]):
            return build
    best = [each.order for each in sorted(tried, key=lambda x: -x.gates_done)[:2]]
    tried.clear()
    builds = [_Build(logic, gates, order, capacity, _CACHE) for order in best]
    running, limit = builds, _TRIALS[1]
    while running := [each for each in running if not each.exhausted]:
        limit *= 2
        for place, build in enumerate(running):
            # Up to the trial's size, it would only repeat the trial.
            if (share := limit // _HEAD_START**place) > _TRIALS[1] and build.run(share):
                return build
    if any(each.capacity < capacity for each in builds):
        raise MemoryError
    raise over_budget("Solving the tree", budget)


class _Build:
    """The diagram of one module in one order, built a step at a time."""

    def __init__(
        self, logic: Logic, gates: list[int], order: list[int], capacity: int, cache: int
    ) -> None:
        self.order, self.capacity = order, capacity
        self._cache = min(cache, 2 ** (6 + len(order) // 2))
        self.exhausted, self.gates_done = False, 0
        self._logic, self._gates = logic, gates
        self._manager: Any = None
        self._functions: dict[int, Any] = {}
        # Nothing is let go, so that the count of nodes cannot depend on when garbage is collected.
        self._kept: list[Any] = []
        self._steps: Iterator[tuple[int, Any]] = iter(())

    def run(self, limit: int) -> bool:
        """Go on until there are *limit* nodes. Whether the diagram is then complete."""
        from oxidd.util import DDMemoryError

        if self.exhausted:
            return False
        try:
            if self._manager is None:
                self._start()
            while self._manager.num_inner_nodes() < limit:
                if (step := next(self._steps, None)) is None:
                    return True
                self.gates_done = step[0]
                self._kept.append(step)
        except DDMemoryError:
            self.exhausted, self._manager, self._steps = True, None, iter(())
            self._kept.clear()
            self._functions.clear()
        return False

    def module(self, outputs: list[int], negating: bool) -> Module:
        """The finished diagram of *outputs*."""
        self.run(LARGEST_BUDGET + 1)
        manager, roots = self._manager, [_function(self._functions, each) for each in outputs]
        nodes = copied(manager, roots, (manager.false(), manager.true()))
        return Module(tuple(self.order), tuple(outputs), nodes, negating)

    def _start(self) -> None:
        from oxidd.bcdd import BCDDManager

        self.capacity = affordable(self.capacity)
        manager = manager_of(BCDDManager, self.capacity, self._cache, len(self.order))
        self._manager = manager
        self._functions = {variable: manager.var(n) for n, variable in enumerate(self.order)}
        self._functions[FALSE] = manager.false()
        self._steps = _built(self._logic, self._gates, self._functions, manager)


def _function(functions: dict[int, Any], literal: int) -> Any:
    return functions[literal] if literal > 0 else ~functions[-literal]


def _built(
    logic: Logic, gates: list[int], functions: dict[int, Any], manager: Any
) -> Iterator[tuple[int, Any]]:
    """Add *gates* to *functions*. Gives each partial result, with the count of gates done."""
    progress = Progress("Solving a fault tree")
    for done, gate in enumerate(gates):
        minimum, literals = logic.gates[gate]
        inputs = [_function(functions, each) for each in literals]
        # From the lowest input up, so that each step adds nodes above those that exist.
        inputs.sort(key=lambda x: -(x.node_level() or 0))
        for function in _combined(minimum, inputs, manager):
            functions[gate] = function
            yield done, function
        progress.reach(done + 1, len(gates), "gates")


def _combined(minimum: int, inputs: list[Any], manager: Any) -> Iterator[Any]:
    """Partial results, of which the last is: at least *minimum* of *inputs*."""
    if minimum in (1, len(inputs)):
        result = inputs[0]
        for function in inputs[1:]:
            result = result | function if minimum == 1 else result & function
            yield result
        return
    at_least = [manager.true()] + [manager.false()] * minimum
    for seen, function in enumerate(inputs, 1):
        least_useful = max(1, minimum - (len(inputs) - seen))
        for count in range(min(minimum, seen), least_useful - 1, -1):
            at_least[count] = function.ite(at_least[count - 1], at_least[count])
            yield at_least[count]
