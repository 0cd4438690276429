"""Nodes and their tables. Mahboob, A Bayesian Network Methodology (2014), sections 3.1 to 3.9."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railcase.analysis.fault_tree import Gate

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Node:
    """*table* has an axis for each parent, and a last one for the node's own states."""

    parents: tuple[str, ...]
    table: ArrayLike

    @property
    def size(self) -> int:
        """The number of its states."""
        return int(np.shape(self.table)[-1])


Network = Mapping[str, Node]


def ancestors(network: Network, names: Iterable[str]) -> list[str]:
    """*names* and all that they depend on, in the order of the network."""
    found, pending = set(), list(names)
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            pending += network[name].parents
    return [name for name in network if name in found]


def logic_nodes(name: str, gate: Gate) -> dict[str, Node]:
    """*gate* as nodes whose state 0 is true.

    Hidden nodes count the inputs one at a time, so that no table grows with their number.
    """
    size = len(gate.inputs)
    # A count stops where it decides the gate. An AND gate counts its false inputs.
    most = {"atleast": gate.minimum, "xor": 2}.get(gate.operator, 1)
    counted = np.array([0, 1] if gate.operator == "and" else [1, 0])
    true_at = {"and": 0, "not": 0, "xor": 1}.get(gate.operator, most)
    nodes: dict[str, Node] = {}
    before: tuple[str, ...] = ()
    for position, each in enumerate(gate.inputs, 1):
        counts = np.minimum(np.arange(most + 1)[:, None] + counted, most) if before else counted
        if position == size:
            nodes[name] = Node((*before, each), np.eye(2)[(counts != true_at).astype(int)])
        else:
            nodes[f"{name} {position}"] = Node((*before, each), np.eye(most + 1)[counts])
            before = (f"{name} {position}",)
    return nodes
