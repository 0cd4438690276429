"""The method ``confidence-bound``."""

from __future__ import annotations

from railcase.analysis.demonstration.confidence_bound import mtbf_bounds
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._estimates import warn_of_bare_rule
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._methods import CONSTANT_RATE, EXPOSURE, FAILURES, TIME
from railcase.model import units
from railcase.model.codes import general, models
from railcase.model.numeric import LEVEL
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field


class ConfidenceBound(Model):
    """Bounds the MTBF from a field record, and judges a bound against the target."""

    name = "confidence-bound"
    fields = (
        Field("target-mtbf", EXPOSURE, "The MTBF to be shown."),
        Field("confidence", LEVEL, "The confidence level."),
        Field("bounds", Choice("one-sided", "two-sided"), "Of that level.", default="one-sided"),
        Field("termination", Choice("time", "failure"), "What ended the record.", default="time"),
        Field(
            "rule",
            Choice("demonstrated", "consistent"),
            "The lower bound exceeds the target; or the upper bound merely reaches it.",
            default="demonstrated",
        ),
        TIME,
        FAILURES,
    )
    results = (
        Result("mtbf", None, "The point estimate.", Rounding.DOWN, "T/k"),
        Result(
            "lower-mtbf",
            None,
            "The lower bound, for a tail of a; with 2k degrees if a failure ended the record.",
            Rounding.DOWN,
            r"2T/\chi^2_{1-a}(2k+2)",
        ),
        Result("upper-mtbf", None, "The upper bound.", Rounding.DOWN, r"2T/\chi^2_{a}(2k)"),
        Result("upper-rate", None, "The upper bound of the failure rate."),
    )
    method = "Chi-squared bounds (Mahboob and Zio, Handbook of RAMS, 10.3.4)."
    assumptions = (CONSTANT_RATE,)

    def evaluate(self, scope: Scope) -> Outcome:
        scope.need("time", "failures", "confidence", because="the bounds follow from it.")
        unit = common_unit(scope, "time")
        if not scope["time"]:
            scope.refuse(general.BAD_VALUE, "'time' is 0. Give the accumulated time.", "time")
        bounds = mtbf_bounds(
            scope["time"],
            int(scope["failures"]),
            scope["confidence"],
            two_sided=scope["bounds"] == "two-sided",
            failure_terminated=scope["termination"] == "failure",
        )
        results = {
            "mtbf": None if bounds.estimate is None else Quantity(bounds.estimate, unit),
            "lower-mtbf": Quantity(bounds.lower, unit),
            "upper-mtbf": Quantity(bounds.upper, unit),
            "upper-rate": Quantity(1 / bounds.lower, units.inverse(unit)),
        }
        reason = "With no failure there is no point estimate. Cite lower-mtbf."
        return Outcome(results, withheld={"mtbf": reason})

    def judge(self, scope: Scope) -> None:
        if scope["confidence"] < 0.5:
            message = "Below 50 % confidence, a bound flatters the record. Raise the confidence."
            scope.report(models.WEAK_TEST, message, "confidence")
        if "target-mtbf" not in scope:
            scope.forbid("rule", because="without target-mtbf")
            return
        common_unit(scope, "time", "target-mtbf")
        bound, operator = ("lower-mtbf", ">")
        if scope["rule"] == "consistent":
            bound, operator = ("upper-mtbf", ">=")
            message = (
                "The rule 'consistent' shows only that the record does not refute the target. "
                "For safety evidence, use 'demonstrated'."
            )
            scope.report(models.WEAK_TEST, message, "rule")
        text = f"{bound} {operator} target-mtbf"
        scope.criterion(text, scope.results[bound], operator, scope["target-mtbf"], "target-mtbf")

    def conclude(self, scope: Scope) -> None:
        warn_of_bare_rule(scope, "mtbf", scope["time"])


METHOD = ConfidenceBound()
