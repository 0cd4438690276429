"""The kind ``reliability-growth``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.life.growth import Growth, fit_growth
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming
from railcase.kinds.ram._estimates import check_bounds
from railcase.kinds.ram._history import EXPOSURE, FAILURE_TIMES, FRACAS, History, history_of
from railcase.kinds.ram._pictures import curve, sampled
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot


@dataclass(frozen=True)
class FittedGrowth:
    """The failures, and the curve through them."""

    history: History
    growth: Growth


class ReliabilityGrowth(Model):
    """Whether failures are becoming rarer, and where that leads."""

    name = "reliability-growth"
    fields = (
        FAILURE_TIMES,
        Field("time", EXPOSURE, "The accumulated time T at the end of the record."),
        FRACAS,
        Field("termination", Choice("time", "failure"), "What ended the record.", default="time"),
        Field("confidence", Number(at_least=0.5, below=1), "Two-sided.", required=True),
        Field("projection-time", EXPOSURE, "A later accumulated time to project to."),
    )
    results = (
        Result("trend", "", "growth, deterioration or none: whether both bounds lie beside 1."),
        Result("shape", "", "The estimate; below 1 is growth.", formula=r"b=n/\sum\ln(T/t_i)"),
        Result("lower-shape", "", "Its bound.", Rounding.DOWN, r"b\,\chi^2_a(2n)/2n"),
        Result("upper-shape", "", "Its bound.", formula=r"b\,\chi^2_{1-a}(2n)/2n"),
        Result("p-value", "", "Of so low an estimate, if the rate were constant."),
        Result("scale", None, "The estimate.", Rounding.DOWN, "T/n^{1/b}"),
        Result("rate", None, "The estimate at the end of the record.", formula="n\\,b/T"),
        Result("pessimistic-rate", None, "The same with upper-shape; not a bound."),
        Result("mtbf", None, "The inverse of rate.", Rounding.DOWN),
        Result("pessimistic-mtbf", None, "The same with upper-shape; not a bound.", Rounding.DOWN),
        Result("projected-mtbf", None, "The estimate at projection-time.", Rounding.DOWN),
        Result("pessimistic-projected-mtbf", None, "With upper-shape; not a bound.", Rounding.DOWN),
    )
    method = (
        "Power-law process, by maximum likelihood (Mahboob and Zio, Handbook of RAMS, chapter 9, "
        "with its equations 9.9 to 9.12 corrected)."
    )
    assumptions = (
        "A repair leaves the system as it was just before the failure.",
        "A projection holds only while faults go on being found and fixed in the same way.",
    )
    table = "failure-times"

    def evaluate(self, scope: Scope) -> Outcome:
        history, at_failure = history_of(scope), scope["termination"] == "failure"
        times, end, unit = history.failure_times, history.time, history.unit
        with blaming(scope, "fracas" if "fracas" in scope else "failure-times"):
            growth = fit_growth(times, end, scope["confidence"], failure_terminated=at_failure)
        if at_failure and not holds(times[-1], "==", end):
            message = "The record runs on after its last failure. Set termination to time."
            scope.refuse(general.BAD_MODEL, message, "termination")
        results: dict[str, Any] = {
            "trend": growth.trend,
            "shape": growth.shape,
            "lower-shape": growth.lower_shape,
            "upper-shape": growth.upper_shape,
            "p-value": growth.p_value,
            "scale": Quantity(growth.scale, unit),
            "rate": Quantity(growth.rate(end, growth.shape), units.inverse(unit)),
            "pessimistic-rate": Quantity(growth.rate(end, growth.upper_shape), units.inverse(unit)),
        }
        horizons = {"mtbf": end}
        if later := scope.get("projection-time"):
            if later.unit != unit or later < end:
                message = f"The record ends at {Quantity(end, unit)}. Project to a later value."
                scope.refuse(general.BAD_VALUE, message, "projection-time")
            horizons["projected-mtbf"] = later
        for name, time in horizons.items():
            results[name] = Quantity(1 / growth.rate(time, growth.shape), unit)
            results[f"pessimistic-{name}"] = Quantity(
                1 / growth.rate(time, growth.upper_shape), unit
            )
        withheld = {}
        if later and growth.shape < 1 and growth.trend != "growth":
            del results["projected-mtbf"]
            withheld["projected-mtbf"] = "It would count on growth that the record does not show."
        return Outcome(results, FittedGrowth(history, growth), withheld)

    def conclude(self, scope: Scope) -> None:
        check_bounds(scope, "shape", "rate", "mtbf", "projected-mtbf")

    def report(self, item: Item, case: Case) -> list[Block]:
        history, growth = item.detail.history, item.detail.growth
        end = item.inputs.get("projection-time", history.time)
        series = (
            sampled("Power law", growth.expected, 0, end),
            curve("Failures", history.failure_times, range(1, growth.failures + 1), "points"),
        )
        plot = Plot(f"Accumulated use ({history.unit})", "Failures so far", series)
        return [Figure(plot, f"The failures of {item.id}. A curve that flattens shows growth.")]


KIND = ReliabilityGrowth()
