"""Reliability block diagrams, solved exactly as the fault tree of their failure.

Mahboob and Zio, Handbook of RAMS, sections 2.3, 18.5 and 24.2. Its Table 2.2 (parallel MTBF)
and equation 36.7 (paths that share blocks) are optimistic as printed, and are not used.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import Diagram, Gate, Tree
from railcase.analysis.fault_tree.nodes import NODE_BUDGET

Floats = NDArray[np.float64]
SOURCE, SINK = "in", "out"


@dataclass(frozen=True)
class Unit:
    """A block: a *rate*, with a *down_time* if it is repaired, or a fixed *probability*."""

    rate: float | None = None
    down_time: float | None = None
    probability: float = 0.0


@dataclass(frozen=True)
class SteadyState:
    """*frequency* counts only the blocks that have a rate."""

    availability: float
    unavailability: float
    frequency: float
    birnbaum: dict[str, float]


def working(minimum: int, inputs: Iterable[str]) -> Gate:
    """The failure of a group that needs *minimum* of its *inputs*."""
    names = tuple(inputs)
    if minimum == len(names):
        return Gate("or", names)
    return Gate("and", names) if minimum == 1 else Gate("atleast", names, len(names) - minimum + 1)


def network(name: str, links: Iterable[tuple[str, str]]) -> dict[str, Gate]:
    """Gates, the top one called *name*, for "no working route leads from in to out"."""
    feeding: dict[str, list[str]] = {}
    for source, target in sorted(set(links)):
        feeding.setdefault(target, []).append(source)
    try:
        order, rounds = list(TopologicalSorter(feeding).static_order()), 1
    except CycleError:
        # Each round admits routes that are one block longer.
        order, rounds = list(feeding), len(feeding)
    gates: dict[str, Gate] = {}
    lost: dict[str, str] = {}
    for turn in range(rounds):
        for node in order:
            sources, gate = feeding.get(node, []), f"{name}>{node}>{turn}"
            if SOURCE in sources:
                lost[node] = node
            elif fed := tuple(lost[each] for each in sources if each in lost):
                gates[f"{gate}>"] = Gate("and", fed)
                gates[gate] = Gate("or", (f"{gate}>",) if node == SINK else (node, f"{gate}>"))
                lost[node] = gate
    if lost.get(SINK, SINK) == SINK:
        raise ModelError("The network needs a route through blocks from in to out. Add one.")
    return gates | {name: Gate("or", (lost[SINK],))}


class BlockDiagram:
    """The failure logic *tree*, compiled once. Its methods take a unit for each event."""

    def __init__(self, tree: Tree, budget: int = NODE_BUDGET) -> None:
        self.tree = tree
        self._diagram = Diagram(tree, budget)

    def mission(self, units: Mapping[str, Unit], times: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Unreliability, reliability and Birnbaum measures at *times*, with no repair."""
        ages = np.atleast_1d(np.asarray(times, float))
        states = [
            (-np.expm1(-unit.rate * ages), np.exp(-unit.rate * ages))
            if unit.rate is not None
            else (np.full_like(ages, unit.probability), np.full_like(ages, 1 - unit.probability))
            for unit in (units[name] for name in self.tree.events)
        ]
        return self._diagram.sensitivity(*map(np.array, zip(*states, strict=True)))

    def mttf(self, units: Mapping[str, Unit]) -> float:
        """The integral of the reliability; infinite if a route can never fail."""
        rates = [rate for name in self.tree.events if (rate := units[name].rate)]
        if not rates:
            return math.inf
        # On a logarithmic axis the trapezoidal rule converges exponentially.
        step = min(0.2, 0.5 / math.sqrt(len(rates)))
        times = np.exp(np.arange(math.log(1e-14 / sum(rates)), math.log(80 / min(rates)), step))
        reliability = self.mission(units, times)[1]
        return math.inf if reliability[-1] > 1e-15 else float(reliability @ times * step)

    def steady_state(self, units: Mapping[str, Unit]) -> SteadyState:
        """In the long run, with each block repaired on its own."""
        ordered = [units[name] for name in self.tree.events]
        rates = np.array([unit.rate or 0.0 for unit in ordered])
        odds = rates * [unit.down_time or 0.0 for unit in ordered]
        fixed = np.array([unit.probability for unit in ordered])
        up = 1 / (1 + odds) - fixed
        failed, sound, birnbaum = self._diagram.sensitivity(odds / (1 + odds) + fixed, up)
        return SteadyState(
            float(sound[0]),
            float(failed[0]),
            float(birnbaum[:, 0] @ (rates * up)),
            dict(zip(self.tree.events, birnbaum[:, 0].tolist(), strict=True)),
        )


def largest_factor(suffices: Callable[[float], bool]) -> float | None:
    """The largest factor on all rates that still *suffices*; ``None`` if there is no such edge."""
    low, high = 1e-18, 1e12
    if not suffices(low) or suffices(high):
        return None
    for _ in range(52):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if suffices(middle) else (low, middle)
    return low
