"""The eight importance measures. Mahboob and Zio, Handbook of RAMS, section 2.7."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from railcase.analysis.fault_tree.diagram import Diagram


@dataclass(frozen=True)
class Importance:
    """One event's measures. Ratios are ``None`` if the top event has probability 0."""

    birnbaum: float
    conditional_probability: float
    improvement_potential: float
    #: Defined as (Q - Q0) / Q, not by cut sets, so that it equals the criticality.
    fussell_vesely: float | None = None
    criticality: float | None = None
    diagnostic: float | None = None
    risk_achievement_worth: float | None = None
    risk_reduction_worth: float | None = None


def importance(diagram: Diagram, q: ArrayLike) -> dict[str, Importance]:
    """The measures of every event, for one column of probabilities *q*."""
    failed = np.asarray(q, dtype=float).ravel()
    tops, _, gradient = diagram.sensitivity(failed)
    top, birnbaum = float(tops[0]), gradient[:, 0]
    given = {1: top + (1 - failed) * birnbaum, 0: top - failed * birnbaum}
    for state, values in given.items():
        # A small difference of large numbers has lost its digits: evaluate it directly.
        if len(rows := np.flatnonzero(values < 1e-4 * top)):
            columns = np.repeat(failed[:, None], len(rows), axis=1)
            columns[rows, np.arange(len(rows))] = state
            values[rows] = diagram.probability(columns)
    table = np.column_stack([failed, birnbaum, given[1], given[0]]).tolist()
    return {
        name: _measures(top, *row) for name, row in zip(diagram.tree.events, table, strict=True)
    }


def _measures(top: float, q: float, birnbaum: float, failed: float, sound: float) -> Importance:
    if top == 0:
        return Importance(birnbaum, failed, q * birnbaum)
    share = q * birnbaum / top
    return Importance(
        birnbaum,
        failed,
        q * birnbaum,
        fussell_vesely=share,
        criticality=share,
        diagnostic=q * failed / top,
        risk_achievement_worth=failed / top,
        risk_reduction_worth=top / sound if sound else math.inf,
    )
