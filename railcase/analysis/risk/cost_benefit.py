"""Which safety measure is worth its cost.

Mahboob, "A Bayesian Network Methodology for Railway Risk, Safety and Decision Support", 2014,
4.7 and 7.4.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from railcase.model.precision import holds, settled


@dataclass(frozen=True)
class Option:
    """Its cost and its deaths, in the same span of time."""

    cost: float
    fatalities: float


def annuity(rate: float, years: float, in_advance: bool = False) -> float:
    """The share of an investment that is repaid each year.

    *in_advance* is the source's form: one payment more, the first at once.
    """
    if not rate:
        return 1 / (years + in_advance)
    left = -math.expm1(-(years + in_advance) * math.log1p(rate))
    return rate / left / (1 + rate * in_advance)


def cost_per_life(cheaper: Option, safer: Option) -> float:
    """What each further life costs that *safer* saves."""
    return (safer.cost - cheaper.cost) / (cheaper.fatalities - safer.fatalities)


def frontier(options: Mapping[str, Option]) -> list[str]:
    """From the cheapest on, the options that are best at some value of a life."""
    kept: list[str] = []
    for name in sorted(options, key=lambda x: (settled(options[x].cost), options[x].fatalities)):
        option = options[name]
        if kept and holds(option.fatalities, ">=", options[kept[-1]].fatalities):
            continue
        while len(kept) > 1:
            earlier, last = options[kept[-2]], options[kept[-1]]
            if holds(cost_per_life(earlier, last), "<=", cost_per_life(last, option)):
                break
            kept.pop()
        kept.append(name)
    return kept


def best(options: Mapping[str, Option], value_of_life: float) -> str:
    """The option with the least cost including its deaths; of equal ones, the safest."""

    def burden(name: str) -> tuple[float, float]:
        option = options[name]
        return settled(option.cost + value_of_life * option.fatalities), option.fatalities

    return min(options, key=burden)


def life_quality_value(
    income: float, working_share: float, elasticity: float, demographic_constant: float
) -> float:
    """What society can commit to save one statistical life, by the Life Quality Index."""
    return income * demographic_constant * elasticity * (1 - working_share) / working_share
