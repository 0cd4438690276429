"""Failure modes that propagate up a hierarchy (Vernez and Vuille, Safety Science 47, 2009)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from railcase.analysis.errors import TooLargeError

MAX_PATHS = 10_000


@dataclass(frozen=True)
class Effect:
    """The share *alpha* of a mode, which gets past its provision with the probability *beta*.

    It ends in *classes*, or causes the mode *then*, or both.
    """

    name: str
    alpha: float
    beta: float
    then: str = ""
    classes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Path:
    """From a basic mode to a consequence: each step is a mode and the effect taken from it."""

    steps: tuple[tuple[str, Effect], ...]

    @property
    def share(self) -> float:
        """The product of its alphas and betas."""
        return math.prod(effect.alpha * effect.beta for _, effect in self.steps)

    @property
    def classes(self) -> tuple[str, ...]:
        """Those of its last effect."""
        return self.steps[-1][1].classes


def paths_from(starts: Sequence[str], effects: Mapping[str, Sequence[Effect]]) -> list[Path]:
    """Every path from the modes *starts*. The modes must form no cycle."""
    found: list[Path] = []
    pending: list[tuple[tuple[str, Effect], ...]] = [
        ((mode, effect),) for mode in reversed(starts) for effect in reversed(effects[mode])
    ]
    while pending:
        steps = pending.pop()
        last = steps[-1][1]
        if last.classes or not last.then:
            found.append(Path(steps))
        if last.then:
            pending += [(*steps, (last.then, each)) for each in reversed(effects[last.then])]
        if len(found) > MAX_PATHS:
            raise TooLargeError(f"The FMECA has more than {MAX_PATHS} paths. Split it.")
    return found
