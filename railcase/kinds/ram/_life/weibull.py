"""The method ``weibull``."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from railcase.analysis.life.weibull import SHAPES, Fit, Life, Observation
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, one_of
from railcase.kinds.ram._estimates import check_bounds
from railcase.kinds.ram._exposure import rows_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.kinds.ram._life import CONFIDENCE, RECORDS, life_plot, observations_of
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.report.blocks import Block

_FEWEST_FAILURES = 10
#: Each measure: whether it is a life, so that less is worse; its meaning; its formula.
_MEASURES = {
    "b10": (True, "The age by which a tenth has failed.", r"\eta\,(-\ln 0.9)^{1/b}"),
    "mttf": (True, "The mean life.", r"\eta\,\Gamma(1+1/b)"),
    "residual-life": (True, "The mean life that is left at age.", r"\int_a^\infty R\,dt/R(a)"),
    "average-rate": (False, "Under renewal.", r"(1-R(T))/\int_0^T R\,dt"),
    "end-rate": (False, "Just before renewal, which the average hides.", "h(T)"),
    "unreliability": (False, "Over mission-time, from age on.", "1-R(a+t)/R(a)"),
}


def _declared(name: str, is_life: bool, meaning: str, formula: str) -> tuple[Result, Result]:
    rounding, side = (Rounding.DOWN, "lower") if is_life else (Rounding.UP, "upper")
    bound = Result(f"{side}-{name}", None, "Its bound; approximate.", rounding)
    return Result(name, None, meaning, rounding, formula), bound


@dataclass(frozen=True)
class FittedLife:
    """The life, and the records behind it if it was fitted."""

    life: Life
    observations: list[Observation]


class Weibull(Model):
    """The life of a wearing part, fitted to records or given, and the rate that follows."""

    name = "weibull"
    fields = (
        RECORDS,
        CONFIDENCE,
        Field("shape", Number(at_least=SHAPES[0], at_most=SHAPES[1]), "Or the known shape b."),
        Field("scale", EXPOSURE, "With it, the known characteristic life η."),
        Field("renewal-interval", EXPOSURE, "The age T at which a part is renewed."),
        Field("age", EXPOSURE, "The age a of a part that still works."),
        Field("mission-time", EXPOSURE, "A further time t that it is to serve."),
    )
    results = (
        Result("fitted-shape", "", "The estimate of b. Above 1, the part wears.", Rounding.NEAREST),
        Result("lower-shape", "", "Its bound; approximate.", Rounding.DOWN),
        Result("upper-shape", "", "Its bound; approximate."),
        Result("fitted-scale", None, "The estimate of η.", Rounding.DOWN),
        Result("lower-scale", None, "Its bound; approximate.", Rounding.DOWN),
        *(result for name, each in _MEASURES.items() for result in _declared(name, *each)),
    )
    method = (
        "Maximum likelihood with right censoring, and likelihood-ratio bounds. The average rate "
        "follows Mahboob and Zio, Handbook of RAMS, 15.4."
    )
    assumptions = (
        "One mode of failure, whose life is Weibull. Units leave the records at random.",
        "A renewal makes the part as good as new. Its interval is a condition on maintenance.",
    )
    table = "records"

    def evaluate(self, scope: Scope) -> Outcome:
        fit, lives = None, []
        if one_of(scope, "records", "shape") == "shape":
            scope.need("scale", because="a known life has a shape and a scale.")
            scope.forbid("confidence", because="without records")
            life = Life(float(scope["shape"]), float(scope["scale"]))
        else:
            scope.forbid("scale", because="beside records")
            lives = observations_of(scope)
            with blaming(scope, "records"):
                fit = Fit(lives, scope["confidence"])
            life = fit.life
        unit = rows_unit(
            scope, "records", "time", "scale", "renewal-interval", "age", "mission-time"
        )
        results: dict[str, Any] = {}
        for name, measure in _measures(scope).items():
            is_life = _MEASURES[name][0]
            own = unit if is_life else "" if name == "unreliability" else units.inverse(unit)
            results[name] = Quantity(measure(life), own)
            if fit and is_life:
                results[f"lower-{name}"] = Quantity(_least(fit, measure), own)
            elif fit:
                results[f"upper-{name}"] = Quantity(fit.worst(measure), own)
        if fit:
            results |= {
                "fitted-shape": life.shape,
                "lower-shape": fit.shapes[0],
                "upper-shape": fit.shapes[1],
                "fitted-scale": Quantity(life.scale, unit),
                "lower-scale": Quantity(_least(fit, lambda each: each.scale), unit),
            }
        return Outcome(results, FittedLife(life, lives))

    def judge(self, scope: Scope) -> None:
        failures = sum(each.quantity for each in scope.detail.observations if each.failed)
        if 0 < failures < _FEWEST_FAILURES:
            message = (
                f"With only {failures} failures the bounds hold less often than the confidence "
                f"says. Raise it for a margin, or wait for {_FEWEST_FAILURES}."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "records")

    def conclude(self, scope: Scope) -> None:
        check_bounds(scope, *_MEASURES, "fitted-shape", "fitted-scale")

    def report(self, item: Item, case: Case) -> list[Block]:
        life, lives = item.detail.life, item.detail.observations
        end, unit = lives[-1].age * 1.2 if lives else life.life(0.95), item.results["b10"].unit
        return [life_plot(item, lives, lambda age: life.unreliability(0, age), end, unit)]


def _least(fit: Fit, measure: Callable[[Life], float]) -> float:
    return -fit.worst(lambda life: -measure(life))


def _measures(scope: Scope) -> dict[str, Callable[[Life], float]]:
    measures: dict[str, Callable[[Life], float]] = {
        "b10": lambda life: life.life(0.1),
        "mttf": lambda life: life.mttf,
    }
    interval, age, mission = (scope.get(x, 0) for x in ("renewal-interval", "age", "mission-time"))
    if interval:
        measures["average-rate"] = lambda life: life.average_rate(interval)
        measures["end-rate"] = lambda life: life.hazard(interval)
    if age:
        measures["residual-life"] = lambda life: life.residual_life(age)
    if mission:
        measures["unreliability"] = lambda life: life.unreliability(age, mission)
    return measures


METHOD = Weibull()
