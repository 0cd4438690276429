"""Life cycle cost, from the cost drivers of Mahboob and Zio, Handbook of RAMS, chapter 14.

A cash flow is a sequence of costs: at the start, then at the end of each year.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from railcase.model.precision import holds, settled


def task_cost(
    duration: float,
    labour_rate: float,
    people: float = 1,
    equipment_rate: float = 0,
    material: float = 0,
) -> float:
    """The cost of doing a task once."""
    return duration * (labour_rate * people + equipment_rate) + material


def scheduled_events(interval: float, yearly_usage: float, years: int) -> tuple[int, ...]:
    """How often a task falls due in each year. One that is due as the life ends is counted."""
    done = [math.floor(settled(yearly_usage * year / interval)) for year in range(years + 1)]
    return (0, *(after - before for before, after in pairwise(done)))


def expected_failures(rate: float, yearly_usage: float, years: int) -> tuple[float, ...]:
    """The failures in each year, at a constant rate."""
    return (0.0, *[rate * yearly_usage] * years)


def discounted(flow: Sequence[float], discount_rate: float) -> tuple[float, ...]:
    """The present value of each cost."""
    return tuple(cost * (1 + discount_rate) ** -year for year, cost in enumerate(flow))


def present_value(flow: Sequence[float], discount_rate: float) -> float:
    """Of the whole cash flow."""
    return math.fsum(discounted(flow, discount_rate))


def yearly_equivalent(value: float, discount_rate: float, years: int) -> float:
    """The equal yearly cost whose present value is *value*."""
    return value / present_value((0, *[1] * years), discount_rate)


def break_even_year(
    flow: Sequence[float], other: Sequence[float], discount_rate: float
) -> int | None:
    """The year from which *flow* has for good cost no more than *other*, if there is one."""
    ours, theirs = (list(accumulate(discounted(each, discount_rate))) for each in (flow, other))
    dearer = [year for year, cost in enumerate(ours) if holds(cost, ">", theirs[year])]
    year = max(dearer, default=-1) + 1
    return year if year < len(flow) else None
