"""Decision diagrams copied from oxidd to arrays, so that numpy can work on a level at a time."""

from __future__ import annotations

import tempfile
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from railcase.analysis.errors import TooLargeError

Numbers = NDArray[np.intp]
#: The default for the most nodes that solving one module of a tree may make.
NODE_BUDGET = 2**24
#: oxidd counts nodes in 31 bits, and its tables for this many fill 10 GB.
LARGEST_BUDGET = 2**28
#: Up to this size, following the nodes from Python beats a round trip through a file.
_FEW = 400


def over_budget(task: str, budget: int) -> TooLargeError:
    """The error for a *task* that needs more nodes than *budget*."""
    return TooLargeError(
        f"{task} needs more than {budget} decision-diagram nodes. Split the tree into independent "
        "parts, or raise the node budget (railcase_node_budget in conf.py; --node-budget for "
        "railcase solve)."
    )


@dataclass(frozen=True, eq=False)
class Nodes:
    """Node 0 is false, or the empty family; node 1 is true, or the family of the empty set."""

    variable: Numbers
    high: Numbers
    low: Numbers
    #: From the bottom up: each variable, and the slice of the nodes that test it.
    levels: tuple[tuple[int, slice], ...]
    roots: tuple[int, ...]


def copied(manager: Any, roots: list[Any], terminals: tuple[Any, Any]) -> Nodes:
    """The nodes under *roots*, without complement edges."""
    if len(roots) > _FEW or sum(each.node_count() for each in roots[-3:]) > _FEW:
        variable, high, low, numbers = _exported(manager, roots)
    else:
        variable, high, low, numbers = _followed(roots, terminals)
    order = np.concatenate([[0, 1], 2 + np.argsort(-variable[2:], kind="stable")])
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    variable, high, low = variable[order], place[high[order]], place[low[order]]
    levels = tuple((int(variable[part.start]), part) for part in _runs(variable))
    return Nodes(variable, high, low, levels, tuple(place[numbers].tolist()))


def _runs(variable: Numbers) -> list[slice]:
    edges = [2, *(np.flatnonzero(np.diff(variable[2:])) + 3).tolist(), len(variable)]
    return [slice(*pair) for pair in pairwise(edges) if pair[0] < pair[1]]


def _followed(roots: list[Any], terminals: tuple[Any, Any]) -> tuple[Numbers, ...]:
    numbers = {terminals[0]: 0, terminals[1]: 1}
    nodes = list(numbers)

    def number(function: Any) -> int:
        found = numbers.setdefault(function, len(nodes))
        if found == len(nodes):
            nodes.append(function)
        return found

    tops = np.array([number(each) for each in roots])
    rows = [(0, 0, 0), (0, 1, 1)]
    while len(rows) < len(nodes):
        node = nodes[len(rows)]
        high, low = node.cofactors()
        rows.append((node.node_var(), number(high), number(low)))
    return (*np.array(rows).T, tops)


def _exported(manager: Any, roots: list[Any]) -> tuple[Numbers, ...]:
    """Read the DDDMP format: terminals, then a line for each node, from the bottom level up."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "nodes.dddmp")
        manager.export_dddmp(path, roots, ascii=True)
        content = path.read_bytes()
    start = content.index(b".nodes\n") + len(b".nodes\n")
    header = {line.split()[0]: line.split()[1:] for line in content[:start].splitlines()}
    terminals = []
    while (line := content[start : content.index(b"\n", start)]).endswith(b" 0 0"):
        terminals.append(line.split()[1] in (b"T", b"B"))
        start += len(line) + 1
    table = np.fromstring(content[start : content.rindex(b".end")], dtype=np.intp, sep=" ")
    _, support, high, low = table.reshape(-1, 4).T
    variable = np.array(header[b".ids"], dtype=np.intp)[support]
    # Give every node a twin for its negation, to which the negative numbers then lead.
    inner = 2 * np.arange(1, len(variable) + 1)
    plain = np.concatenate([[0], np.array(terminals, dtype=np.intp), inner])
    number = np.concatenate([plain, plain[:0:-1] ^ 1])
    high, low = (np.concatenate([[0, 1], _twinned(number[each])]) for each in (high, low))
    variable = np.concatenate([[0, 0], np.repeat(variable, 2)])
    return _reachable(variable, high, low, number[np.array(header[b".rootids"], dtype=np.intp)])


def _twinned(numbers: Numbers) -> Numbers:
    return np.column_stack([numbers, numbers ^ 1]).ravel()


def _reachable(
    variable: Numbers, high: Numbers, low: Numbers, roots: Numbers
) -> tuple[Numbers, ...]:
    used = np.zeros(len(variable), dtype=bool)
    used[:2] = used[roots] = True
    for part in reversed(_runs(variable)):
        here = used[part]
        used[high[part][here]] = used[low[part][here]] = True
    place = np.cumsum(used) - 1
    return variable[used], place[high[used]], place[low[used]], place[roots]
