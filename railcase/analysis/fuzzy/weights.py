"""Fuzzy AHP weights from n - 1 comparisons: Mahboob and Zio, Handbook of RAMS, 25.5.4.

The Handbook omits the steps that complete and rescale the matrix. They are rebuilt here from
its Tables 25.10 and 25.11.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from railcase.analysis.errors import ModelError
from railcase.analysis.fuzzy.trapezoid import Trapezoid
from railcase.model.wording import listing

HIGHEST = 9.0
#: Table 25.2: equal, weak, strong, very strong and absolute importance, and the steps between.
SCALE = {
    "EQ": Trapezoid(1, 1, 1, 2),
    **{
        name: Trapezoid(middle - 1, middle, middle, middle + 1)
        for middle, name in enumerate(("BEW", "WI", "BWS", "SI", "BSV", "VI", "BVA"), 2)
    },
    "AI": Trapezoid(8, 9, 9, 9),
}
#: The first group is so many times as important as the second.
Comparison = tuple[str, str, Trapezoid]


@dataclass(frozen=True)
class Weights:
    """*largest* is the matrix's largest corner, and *row_means* are taken after rescaling."""

    weights: dict[str, float]
    row_means: dict[str, Trapezoid]
    largest: float


def ahp_weights(groups: Sequence[str], comparisons: Sequence[Comparison]) -> Weights:
    """The comparisons must join every two groups by exactly one chain."""
    matrix = {group: _row(group, comparisons) for group in groups}
    apart = [group for group in groups if group not in matrix[groups[0]]]
    if apart:
        raise ModelError(f"No comparisons lead from {groups[0]} to {listing(apart)}. Add one.")
    if len(comparisons) != len(groups) - 1:
        raise ModelError(
            f"{len(groups)} groups take {len(groups) - 1} comparisons; the others follow from "
            "them. Remove those that close a loop."
        )
    largest = max(entry.d for row in matrix.values() for entry in row.values())
    power = math.log(HIGHEST) / math.log(largest) if largest > HIGHEST else 1
    means = {
        group: Trapezoid(
            *(
                math.exp(power * math.fsum(map(math.log, corners)) / len(groups))
                for corners in zip(*row.values(), strict=True)
            )
        )
        for group, row in matrix.items()
    }
    total = Trapezoid(*map(math.fsum, zip(*means.values(), strict=True)))
    crisp = {
        group: (x.a / total.d + 2 * x.b / total.c + 2 * x.c / total.b + x.d / total.a) / 6
        for group, x in means.items()
    }
    scale = math.fsum(crisp.values())
    return Weights({group: value / scale for group, value in crisp.items()}, means, largest)


def _row(group: str, comparisons: Sequence[Comparison]) -> dict[str, Trapezoid]:
    """The importance of *group* over each that it is joined to: the product along the chain."""
    row, pending = {group: Trapezoid(1, 1, 1, 1)}, [group]
    while pending:
        reached = pending.pop()
        for first, second, ratio in comparisons:
            other = second if first == reached else first
            if reached in (first, second) and other not in row:
                step = ratio if first == reached else ratio.reciprocal()
                row[other] = Trapezoid(*(x * y for x, y in zip(row[reached], step, strict=True)))
                pending.append(other)
    return row
