"""The method ``exponential``."""

from __future__ import annotations

import math

from railcase.analysis.demonstration.confidence_bound import mtbf_bounds
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._estimates import warn_of_bare_rule
from railcase.kinds.ram._exposure import rows_unit
from railcase.kinds.ram._life import CONFIDENCE, RECORDS, life_plot, observations_of
from railcase.model import units
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block


class Exponential(Model):
    """A constant failure rate from lives, some of which have not ended."""

    name = "exponential"
    fields = (
        RECORDS,
        CONFIDENCE,
        Field("termination", Choice("time", "failure"), "What ended the records.", default="time"),
    )
    results = (
        Result("time", None, "The sum T of all ages.", Rounding.DOWN),
        Result("failures", "", "The lives k that ended."),
        Result("rate", None, "The point estimate.", formula="k/T"),
        Result("upper-rate", None, "Its bound.", formula=r"\chi^2_C(2k+2)/2T"),
        Result("mttf", None, "The point estimate.", Rounding.DOWN, "T/k"),
        Result("lower-mttf", None, "Its bound from below.", Rounding.DOWN),
        Result("upper-mttf", None, "Its bound from above.", Rounding.DOWN),
    )
    method = "Maximum likelihood with chi-squared bounds (Mahboob and Zio, Handbook of RAMS, 18.3)."
    assumptions = ("The failure rate is constant, and units leave the records at random.",)
    table = "records"

    def evaluate(self, scope: Scope) -> Outcome:
        lives = observations_of(scope)
        unit = rows_unit(scope, "records", "time")
        time = sum(each.age * each.quantity for each in lives)
        failures = sum(each.quantity for each in lives if each.failed)
        at_failure = scope["termination"] == "failure"
        bounds = mtbf_bounds(time, failures, scope["confidence"], failure_terminated=at_failure)
        results = {
            "time": Quantity(time, unit),
            "failures": failures,
            "rate": Quantity(failures / time, units.inverse(unit)) if failures else None,
            "upper-rate": Quantity(1 / bounds.lower, units.inverse(unit)),
            "mttf": Quantity(time / failures, unit) if failures else None,
            "lower-mttf": Quantity(bounds.lower, unit),
            "upper-mttf": Quantity(bounds.upper, unit),
        }
        reason = "With no failure there is no point estimate. Cite a bound."
        return Outcome(results, lives, dict.fromkeys(("rate", "mttf"), reason))

    def conclude(self, scope: Scope) -> None:
        warn_of_bare_rule(scope, "mttf", scope.results["time"])

    def report(self, item: Item, case: Case) -> list[Block]:
        if not (mttf := item.results.get("mttf")):
            return []
        end = item.detail[-1].age
        return [life_plot(item, item.detail, lambda t: -math.expm1(-t / mttf), end, mttf.unit)]


METHOD = Exponential()
