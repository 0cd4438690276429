"""Exact posteriors by variable elimination, with a pass back that gives all of them at once.

Mahboob, A Bayesian Network Methodology (2014), section 3.5.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from railcase.analysis.bayesian.network import Floats, Network, ancestors
from railcase.analysis.errors import ModelError, TooLargeError

#: The entries of all tables that one elimination builds.
MAX_ENTRIES = 2**25
#: Beyond this, fewer nodes are asked for at once, since their ancestors may be far simpler.
_COMFORTABLE = 2**22
_Factor = tuple[tuple[str, ...], Floats]
#: Each node in the order of elimination, with the nodes that share its table. It comes first.
_Cliques = dict[str, tuple[str, ...]]


class ImpossibleError(ModelError):
    """What was observed has probability 0."""


@dataclass(frozen=True, eq=False)
class Posteriors:
    """The distribution *of* each node, and the *probability* of what was observed."""

    of: dict[str, Floats]
    probability: float


def posteriors(
    network: Network, names: Iterable[str], observed: Mapping[str, int] | None = None
) -> Posteriors:
    """Of the nodes *names*, given the number of the state of each *observed* node."""
    observed, wanted = observed or {}, list(names)
    found: dict[str, Floats] = {}
    probability, batches = 1.0, [wanted]
    while batches:
        batch = [name for name in batches.pop() if name not in found]
        if found and not batch:
            continue
        relevant = ancestors(network, [*batch, *observed])
        sizes = {name: network[name].size for name in relevant if name not in observed}
        factors = [_factor(network, name, observed) for name in relevant]
        cliques = _cliques(factors, sizes, _COMFORTABLE if len(batch) > 1 else MAX_ENTRIES)
        if cliques is not None:
            marginals, probability = _propagate(factors, cliques, sizes)
            found |= marginals
            found |= {name: np.eye(network[name].size)[state] for name, state in observed.items()}
        elif len(batch) > 1:
            batches += [batch[: len(batch) // 2], batch[len(batch) // 2 :]]
        else:
            raise TooLargeError(
                f"The network is too densely connected: it needs more than {MAX_ENTRIES} table "
                "entries. Give nodes fewer parents, or split the network."
            )
    return Posteriors({name: found[name] for name in wanted}, probability)


def _factor(network: Network, name: str, observed: Mapping[str, int]) -> _Factor:
    axes = (*network[name].parents, name)
    chosen = tuple(observed.get(each, slice(None)) for each in axes)
    table = np.asarray(network[name].table, float)[chosen]
    return tuple(each for each in axes if each not in observed), table


def _cliques(factors: list[_Factor], sizes: Mapping[str, int], limit: int) -> _Cliques | None:
    """By the rule of least fill-in; ``None`` if the tables would exceed *limit* entries."""
    near: dict[str, set[str]] = {name: set() for name in sizes}
    for axes, _ in factors:
        for name in axes:
            near[name] |= set(axes) - {name}

    def cost(name: str) -> tuple[int, int]:
        return sum(len(near[name] - near[x]) - 1 for x in near[name]), len(near[name])

    costs, entries = {name: cost(name) for name in near}, 0
    around: dict[str, set[str]] = {}
    while costs:
        name = min(costs, key=costs.__getitem__)
        del costs[name]
        around[name] = others = near.pop(name)
        entries += sizes[name] * math.prod(sizes[each] for each in others)
        if entries > limit:
            return None
        for each in others:
            near[each] = (near[each] | others) - {each, name}
        costs |= {each: cost(each) for each in others}
    rank = {name: position for position, name in enumerate(around)}
    return {name: (name, *sorted(each, key=rank.__getitem__)) for name, each in around.items()}


def spread(factor: _Factor, axes: Sequence[str]) -> Floats:
    """The table of *factor*, ready to be broadcast over *axes*."""
    names, table = factor
    shape = [table.shape[names.index(each)] if each in names else 1 for each in axes]
    return table.transpose([names.index(each) for each in axes if each in names]).reshape(shape)


def _propagate(
    factors: list[_Factor], cliques: _Cliques, sizes: Mapping[str, int]
) -> tuple[dict[str, Floats], float]:
    rank = {name: position for position, name in enumerate(cliques)}
    buckets: dict[str, list[_Factor]] = {name: [] for name in cliques}
    scales = [float(table) for axes, table in factors if not axes]
    for factor in factors:
        if factor[0]:
            buckets[min(factor[0], key=rank.__getitem__)].append(factor)
    # Each table is the distribution of its node, given the rest of its clique.
    tables: dict[str, Floats] = {}
    for name, axes in cliques.items():
        table = np.ones([sizes[each] for each in axes])
        for factor in buckets[name]:
            table *= spread(factor, axes)
            # Many unlikely observations together would underflow.
            if 0 < (largest := float(table.max())) < 1e-50:
                table /= largest
                scales.append(largest)
        message = table.sum(axis=0)
        tables[name] = np.divide(table, message, out=table, where=message > 0)
        if axes[1:]:
            buckets[axes[1]].append((axes[1:], message))
        else:
            scales.append(float(message))
    if not all(scales):
        raise ImpossibleError(
            "What is observed is impossible: the network gives it probability 0. Correct the "
            "observation or the tables."
        )
    for name, axes in reversed(cliques.items()):
        if axes[1:]:
            others = tuple(n for n, each in enumerate(cliques[axes[1]]) if each not in axes)
            tables[name] *= tables[axes[1]].sum(axis=others)
    marginals = {name: table.reshape(sizes[name], -1).sum(axis=1) for name, table in tables.items()}
    probability = math.prod(scales, start=1.0)
    return {name: each / each.sum() for name, each in marginals.items()}, min(probability, 1.0)
