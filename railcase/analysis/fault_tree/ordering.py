"""Orders of a module's variables. Each goes depth first, and none is best for every tree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

#: Ranks an input, least first, by its variables not yet placed, all its variables, its parents.
_Rank = Callable[[int, int, int], tuple[float, ...]]
_RANKS: tuple[_Rank, ...] = (
    lambda unplaced, size, parents: (unplaced / size, -size, -parents),
    lambda unplaced, size, parents: (unplaced, -parents),
    lambda unplaced, size, parents: (-parents, -size),
)


def orders(inputs: Mapping[int, list[int]], variables: list[int]) -> Iterator[list[int]]:
    """*inputs* lists each gate after the gates among its inputs, and so the module's top last."""
    support = {variable: 1 << place for place, variable in enumerate(variables)}
    for gate, below in inputs.items():
        support[gate] = 0
        for each in below:
            support[gate] |= support[each]
    parents = Counter(each for below in inputs.values() for each in below)
    for rank in _RANKS:
        yield _depth_first(inputs, support, parents, rank)


def _depth_first(
    inputs: Mapping[int, list[int]], support: dict[int, int], parents: Counter[int], rank: _Rank
) -> list[int]:
    def key(node: int) -> tuple[float, ...]:
        return rank((support[node] & left).bit_count(), support[node].bit_count(), parents[node])

    order, route = [], [list(inputs)[-1]]
    left = support[route[0]]
    while route:
        waiting = sorted((x for x in inputs[route[-1]] if support[x] & left), key=key)
        for node in waiting:
            if node in inputs:
                route.append(node)
                break
            order.append(node)
            left &= ~support[node]
        else:
            route.pop()
    return order
