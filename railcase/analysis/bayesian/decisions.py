"""Influence diagrams and decision trees, rolled back from their ends.

Mahboob and Zio, Handbook of RAMS, 2.8; Mahboob, A Bayesian Network Methodology (2014), 3.10.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter

import numpy as np

from railcase.analysis.bayesian.inference import spread
from railcase.analysis.bayesian.network import Floats, Network, Node, ancestors
from railcase.analysis.errors import ModelError, TooLargeError

MAX_COMBINATIONS = 2**20


@dataclass(frozen=True)
class Decision:
    """*observes* names the chance nodes that become known just before it. Nothing is forgotten."""

    options: int
    observes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Policy:
    """The best option for each combination of the states of *known* that can arise."""

    known: tuple[str, ...]
    choices: dict[tuple[int, ...], int]
    #: The expected utility if an option is always taken, and all else is decided at its best.
    utilities: tuple[float, ...]


@dataclass(frozen=True)
class Branch:
    """Of a decision tree. It has a *probability* unless it is chosen."""

    utility: float = 0.0
    probability: float | None = None
    then: str | None = None


def best_policies(
    chance: Network,
    decisions: Mapping[str, Decision],
    utilities: Sequence[tuple[tuple[str, ...], Floats]],
) -> tuple[float, dict[str, Policy]]:
    """The greatest expected sum of the *utilities*. *decisions* are taken in their order."""
    network = {**chance, **{name: Node((), np.ones(x.options)) for name, x in decisions.items()}}
    known = _sequence(network, decisions)
    relevant = ancestors(network, [*known, *(x for parents, _ in utilities for x in parents)])
    axes = [*known, *(name for name in relevant if name not in known)]
    shape = [network[name].size for name in axes]
    if math.prod(shape) > MAX_COMBINATIONS:
        raise TooLargeError(
            f"The diagram has more than {MAX_COMBINATIONS} combinations of states. Solve a part "
            "as a bayesian-network, and cite its results."
        )
    weight = np.ones(shape)
    for name in axes:
        weight *= spread(((*network[name].parents, name), np.asarray(network[name].table)), axes)
    hidden = tuple(range(len(known), len(axes)))
    gain = np.sum(weight * sum(spread(each, axes) for each in utilities), axis=hidden)
    best, choices = _rolled_back(gain, known, decisions)
    possible, policies = weight.sum(axis=hidden) > 0, {}
    for name, decision in decisions.items():
        axis = known.index(name)
        options = np.arange(decision.options)
        fixed = [_rolled_back(gain.take([n], axis), known, decisions)[0] for n in options]
        arising = np.argwhere(possible.any(axis=tuple(range(axis, len(known)))))
        rules = {tuple(row.tolist()): int(choices[name][tuple(row)]) for row in arising}
        policies[name] = Policy(tuple(known[:axis]), rules, tuple(fixed))
        taken = choices[name][..., None] == options
        possible &= taken.reshape(taken.shape + (1,) * (len(known) - axis - 1))
    return best, policies


def _sequence(network: Network, decisions: Mapping[str, Decision]) -> list[str]:
    known: list[str] = []
    for name, decision in decisions.items():
        for cause in ancestors(network, decision.observes):
            if cause in decisions and cause not in known:
                raise ModelError(
                    f"{name} observes what depends on {cause}, which is not yet decided. "
                    "Reorder the decisions, or remove the observation."
                )
        known += [*(each for each in decision.observes if each not in known), name]
    return known


def _rolled_back(
    gain: Floats, known: list[str], decisions: Mapping[str, Decision]
) -> tuple[float, dict[str, Floats]]:
    choices = {}
    for name in reversed(known):
        if name in decisions:
            choices[name] = np.asarray(gain.argmax(axis=-1))
        gain = gain.max(axis=-1) if name in decisions else gain.sum(axis=-1)
    return float(gain), choices


def roll_back(
    tree: Mapping[str, Mapping[str, Branch]],
) -> tuple[dict[str, float], dict[str, dict[str, float]]]:
    """The expected utility from each node on, and from each of its branches on."""
    following = {name: [x.then for x in node.values() if x.then] for name, node in tree.items()}
    nodes: dict[str, float] = {}
    branches: dict[str, dict[str, float]] = {}
    for name in TopologicalSorter(following).static_order():
        node = tree[name]
        values = {key: x.utility + (nodes[x.then] if x.then else 0) for key, x in node.items()}
        weighted = [x.probability * values[k] for k, x in node.items() if x.probability is not None]
        nodes[name], branches[name] = sum(weighted) if weighted else max(values.values()), values
    return nodes, branches
