"""Arithmetic on rates that keeps the hazard rate of a fault tree beside its frequency."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable

from railcase.model import units
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity

YEAR = units.HOURS_PER_YEAR


def worst_reading(value: float) -> float:
    """*value*, or the hazard rate that stands beside it."""
    return max(float(value), getattr(value, "twin", None) or 0)


def twinned(work: Callable[[Callable[[float], float]], float]) -> Quantity:
    """The result of *work*, which reads each rate through the function that it is handed.

    Its twin is the same result from the hazard rates of the fault trees behind those rates.
    """
    value, twin = work(float), work(worst_reading)
    return Quantity(value, twin=twin if twin != value else None)


def scaled(rate: float, factor: float) -> Quantity:
    """*rate* times *factor*, with its twin."""
    return twinned(lambda read: read(rate) * factor)


def total(values: Iterable[float]) -> Quantity:
    """The sum of *values*, with its twin."""
    values = list(values)
    return twinned(lambda read: math.fsum(map(read, values)))


def per_year(rate: float, rounding: Rounding = Rounding.UP) -> Quantity:
    """A rate that prints per year."""
    twin = getattr(rate, "twin", None)
    return Quantity(rate, units.RATE, rounding, twin=twin, yearly=True)


def as_written(result: Quantity, source: Quantity) -> Quantity:
    """*result* in the unit of *source*, and printed per year if that is."""
    yearly = source.yearly or bool(re.search(r"(/|per )\s*(a|y|yr|years?)$", source.written))
    return Quantity(result, source.unit, twin=result.twin, yearly=yearly)
