"""Importance measures in a network. Mahboob, A Bayesian Network Methodology (2014), 4.6."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

from railcase.analysis.bayesian.inference import posteriors
from railcase.analysis.bayesian.network import Network
from railcase.analysis.fault_tree import Importance


def importance(
    network: Network, top: str, state: int, names: Iterable[str], observed: Mapping[str, int]
) -> dict[str, Importance]:
    """Of state 0 of each of *names* for that *state* of *top*, by Bayes' rule.

    A node whose state is certain has no measures.
    """
    names = list(names)
    before = posteriors(network, [top, *names], observed).of
    chance = float(before[top][state])
    if not chance or top in observed:
        return {}
    after = posteriors(network, names, {**observed, top: state}).of
    measures = {}
    for name in names:
        present, absent = float(before[name][0]), float(before[name][1:].sum())
        if present and absent:
            with_it = chance * float(after[name][0]) / present
            without = chance * float(after[name][1:].sum()) / absent
            potential = present * (with_it - without)
            measures[name] = Importance(
                birnbaum=with_it - without,
                conditional_probability=with_it,
                improvement_potential=potential,
                fussell_vesely=potential / chance,
                criticality=potential / chance,
                diagnostic=float(after[name][0]),
                risk_achievement_worth=with_it / chance,
                risk_reduction_worth=chance / without if without else math.inf,
            )
    return measures
