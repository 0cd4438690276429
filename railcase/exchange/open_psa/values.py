"""The value of an Open-PSA expression at one mission time. A random deviate counts as its mean."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import reduce
from statistics import NormalDist
from typing import Any

import numpy as np

from railcase.analysis import distributions
from railcase.analysis.distributions import Distribution
from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import FailedAtStart, Inspected, Law, Unrepaired, Weibull, mission
from railcase.analysis.fault_tree.lengthy_tests import LengthyTests
from railcase.exchange.open_psa.elements import Element
from railcase.exchange.open_psa.model import Model, check_unit

_UNARY = ("acos", "asin", "atan", "cos", "cosh", "exp", "log", "log10", "sin", "sinh", "tan")
#: Each with its number of arguments; 0 for any.
_FUNCTIONS: dict[str, tuple[int, Callable[..., Any]]] = {
    **{name: (1, getattr(math, name)) for name in (*_UNARY, "tanh", "sqrt", "ceil", "floor")},
    **{name: (2, getattr(operator, name)) for name in ("eq", "lt", "gt")},
    "df": (2, operator.ne),
    "leq": (2, operator.le),
    "geq": (2, operator.ge),
    "neg": (1, operator.neg),
    "abs": (1, abs),
    "not": (1, operator.not_),
    "mod": (2, math.fmod),
    "pow": (2, math.pow),
    "add": (0, lambda *x: math.fsum(x)),
    "sub": (0, lambda *x: reduce(operator.sub, x)),
    "mul": (0, lambda *x: math.prod(x)),
    "div": (0, lambda *x: reduce(operator.truediv, x)),
    "min": (0, lambda *x: min(x)),
    "max": (0, lambda *x: max(x)),
    "mean": (0, lambda *x: math.fsum(x) / len(x)),
    "and": (0, lambda *x: all(x)),
    "or": (0, lambda *x: any(x)),
}
#: The numbers of arguments of each law. The last is the time.
LAWS = {"exponential": (2,), "GLM": (4,), "Weibull": (4,), "periodic-test": (4, 5)}
_DEVIATES: dict[str, Callable[[float, float], Distribution]] = {
    "uniform-deviate": distributions.Uniform,
    "normal-deviate": distributions.Normal,
    "gamma-deviate": distributions.Gamma,
    "beta-deviate": distributions.Beta,
    "lognormal-deviate": lambda mu, sigma: distributions.Lognormal(math.exp(mu), sigma),
}
_MAX_CHAIN = 100


def is_random(element: Element) -> bool:
    """Whether it is a random deviate."""
    return element.tag in _DEVIATES or element.tag == "histogram"


class Values:
    """Raises ``Problem`` at the element that has no value."""

    def __init__(self, model: Model, mission_time: float) -> None:
        self._model, self._time = model, mission_time
        self._parameters: dict[str, float] = {}
        self._depth = 0

    def of(self, element: Element) -> float:
        """The value of an expression."""
        self._depth += 1
        if self._depth > _MAX_CHAIN:
            element.refuse(
                "A parameter rests on itself, or on too many others. Simplify it.", "cycle"
            )
        try:
            value = float(self._computed(element))
        except ModelError as error:
            element.refuse(str(error), "bad-value")
        except (ArithmeticError, ValueError):
            value = math.nan
        self._depth -= 1
        if not math.isfinite(value):
            element.refuse(f"<{element.tag}> has no finite value. Check its numbers.", "bad-value")
        return value

    def probability(self, element: Element) -> float:
        """The value of an expression that must lie from 0 to 1."""
        if not 0 <= (value := self.of(element)) <= 1:
            element.refuse(f"{value:g} is no probability. Give one from 0 to 1.", "bad-value")
        return value

    def state(self, house: Element) -> bool:
        """The state of a house event. It must be given: off would not be on the safe side."""
        return bool(self.of(house.arguments(1)[0]))

    def _computed(self, element: Element) -> Any:
        tag = element.tag
        if tag in ("float", "int", "bool", "constant", "pi", "system-mission-time"):
            return self._leaf(element)
        if tag == "parameter":
            check_unit(element)
            if (name := self._model.resolve(element)) not in self._parameters:
                self._parameters[name] = self.of(self._model.parameters[name].arguments(1)[0])
            return self._parameters[name]
        if tag in LAWS:
            *arguments, time = map(self.of, element.arguments())
            if time < 0:
                element.refuse("The time of a law is negative. Correct it.", "bad-value")
            if tag == "periodic-test" and len(arguments) == 10:
                return LengthyTests(*arguments).unavailability(time)
            law = self.law(element)
            return mission.instant([law], time).state(law)[0][0]
        if tag in _DEVIATES:
            return self.distribution(element).moments()[0]
        if tag in ("ite", "switch"):
            return self._chosen(element)
        if tag == "histogram":
            start, *bins = element.arguments()
            uppers, weights = np.array([[*map(self.of, x.arguments(2))] for x in bins]).T
            middles = (np.append(self.of(start), uppers[:-1]) + uppers) / 2
            return np.average(middles, weights=weights)
        if tag not in _FUNCTIONS:
            element.unsupported("in an expression")
        count, function = _FUNCTIONS[tag]
        return function(*map(self.of, element.arguments(count) if count else element.arguments()))

    def _leaf(self, element: Element) -> float:
        element.arguments(0)
        check_unit(element)
        if element.tag in ("pi", "system-mission-time"):
            return math.pi if element.tag == "pi" else self._time
        if element.tag in ("float", "int"):
            return float(element.need("value"))
        if element.need("value") not in ("true", "false"):
            element.refuse(f"<{element.tag}> is neither true nor false. Correct it.", "bad-value")
        return element.need("value") == "true"

    def _chosen(self, element: Element) -> float:
        if element.tag == "ite":
            condition, then, otherwise = element.arguments(3)
            return self.of(then if self.of(condition) else otherwise)
        *cases, otherwise = element.arguments()
        pairs = (case.arguments(2) for case in cases)
        return self.of(next((then for condition, then in pairs if self.of(condition)), otherwise))

    def law(self, element: Element) -> Law:
        """The law that one of ``LAWS`` states."""
        values = [self.of(each) for each in element.arguments(*LAWS[element.tag])[:-1]]
        positive = {"Weibull": values[:2], "periodic-test": values[1:-1]}.get(element.tag, [])
        if min(values) < 0 or 0 in positive or (element.tag == "GLM" and values[0] > 1):
            element.refuse(
                f"An argument of <{element.tag}> is out of range. Correct it.", "bad-value"
            )
        if element.tag == "exponential":
            return Unrepaired(*values)
        if element.tag == "Weibull":
            return Weibull(*values)
        if element.tag == "GLM":
            return FailedAtStart(values[1], values[0], 1 / values[2] if values[2] else math.inf)
        rate, *repair, interval, first = values
        return Inspected(rate, interval, first or None, 1 / repair[0] if repair else None)

    def distribution(self, element: Element) -> Distribution:
        """The distribution of a deviate other than a histogram."""
        counts = (2, 3) if element.tag == "lognormal-deviate" else (2,)
        first, second, *level = map(self.of, element.arguments(*counts))
        if not level:
            return _DEVIATES[element.tag](first, second)
        sigma = math.log(second) / NormalDist().inv_cdf(level[0])
        return distributions.Lognormal(first * math.exp(-(sigma**2) / 2), sigma)
