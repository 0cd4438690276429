"""Event trees (Mahboob and Zio, Handbook of RAMS, 2.5 and 31.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.model.precision import holds

MAX_PATHS = 2000
#: Rounded shares may add up to this much more than 1. Less than 1 would lose an outcome.
EXCESS = 5e-4


@dataclass(frozen=True)
class Branch:
    """One way out of a barrier, to the barrier or outcome *then*.

    With *top*, it is taken when that fault-tree gate is true (*failed*) or false.
    """

    barrier: str
    name: str
    then: str
    probability: float = 1.0
    failed: bool = False
    top: str = ""


@dataclass(frozen=True)
class Path:
    """The branches from the initiator to an outcome."""

    branches: tuple[Branch, ...]

    @property
    def outcome(self) -> str:
        """Where it ends."""
        return self.branches[-1].then

    @property
    def factor(self) -> float:
        """The product of its branches that are plain numbers."""
        return math.prod(branch.probability for branch in self.branches)

    @property
    def states(self) -> tuple[tuple[str, bool], ...]:
        """The fault-tree gates on it, each with whether it is true."""
        return tuple(sorted({(each.top, each.failed) for each in self.branches if each.top}))


def is_complete(shares: Iterable[float]) -> bool:
    """Whether *shares* add up to 1, or by rounding to very little more."""
    total = math.fsum(shares)
    return holds(total, ">=", 1) and holds(total, "<=", 1 + EXCESS)


def paths_through(barriers: Mapping[str, Sequence[Branch]]) -> list[Path]:
    """Every path from the first of *barriers*, in the order of their branches."""
    found: list[Path] = []
    pending: list[tuple[Branch, ...]] = [(x,) for x in reversed(next(iter(barriers.values())))]
    while pending:
        route = pending.pop()
        if len(route) > len(barriers):
            raise ModelError("A barrier leads back to itself. Lead each branch to a later one.")
        if route[-1].then in barriers:
            pending += [(*route, branch) for branch in reversed(barriers[route[-1].then])]
        else:
            found.append(Path(route))
        if len(found) > MAX_PATHS:
            raise TooLargeError(
                f"The event tree has more than {MAX_PATHS} paths. End harmless paths early, or "
                "split the tree and cite an outcome's frequency as the next initiator."
            )
    return found
