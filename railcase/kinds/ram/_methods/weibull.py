"""The method ``weibull``."""

from __future__ import annotations

import math

from railcase.analysis.demonstration.binomial import BinomialPlan, fewest_trials
from railcase.analysis.distributions import Weibull as Life
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, one_of
from railcase.kinds.ram import _risks
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._methods import EXPOSURE, FAILURES, TIME
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT, LEVEL, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.report.blocks import Block


class Weibull(Model):
    """Shows the life of a wearing part of known shape, by running several for a set time."""

    name = "weibull"
    fields = (
        Field("shape", Number(at_least=0.1, at_most=20), "The Weibull shape b.", required=True),
        Field("target-mttf", EXPOSURE, "The mean life to be shown."),
        Field("target-reliability", LEVEL, "Or the reliability to be shown at mission-time."),
        Field("mission-time", EXPOSURE, "The age for which that reliability holds."),
        Field("confidence", LEVEL, "With which it is to be shown.", required=True),
        Field("planned-time", EXPOSURE, "The test time of each unit; else it is computed."),
        Field("planned-units", COUNT, "The number of units; else it is computed."),
        Field("planned-failures", COUNT, "The failures that the plan allows.", default="0"),
        Field("units", COUNT, "The units on test, failed or not."),
        Field("time", TIME.type, "What each surviving unit has run so far."),
        FAILURES,
    )
    results = (
        Result("scale", None, "The characteristic life that just meets the target."),
        Result("unit-count", "", "The units n that the plan needs."),
        Result("test-time", None, "The time t that each must run."),
        Result("allowed-failures", "", "The most failures c that it accepts."),
        Result("test-reliability", "", "Of a unit that is on target.", formula=r"e^{-(t/\eta)^b}"),
        Result(
            "true-consumer-risk",
            "",
            "Of accepting a life that is just on target.",
            formula=r"\operatorname{Bin}(c;n,1-R_t)",
        ),
    )
    method = "Parametric binomial test (Mahboob and Zio, Handbook of RAMS, 12.4)."
    assumptions = (
        "Lives are Weibull with the given shape, which the test does not show.",
        "Units are independent, and are not replaced. The producer's risk is not controlled.",
    )

    def evaluate(self, scope: Scope) -> Outcome:
        shape, risk = scope["shape"], 1 - scope["confidence"]
        if one_of(scope, "target-mttf", "target-reliability") == "target-mttf":
            scope.forbid("mission-time", because="beside target-mttf")
            scale = scope["target-mttf"] / math.gamma(1 + 1 / shape)
        else:
            scope.need("mission-time", because="the reliability holds for that age.")
            scale = scope["mission-time"] / (-math.log(scope["target-reliability"])) ** (1 / shape)
        if "planned-units" not in scope:
            scope.need("planned-time", because="it, or planned-units, fixes the plan.")
        unit = common_unit(scope, "target-mttf", "mission-time", "planned-time", "time")
        life, allowed = Life(shape, scale), int(scope["planned-failures"])
        with blaming(scope, "planned-failures"):
            if "planned-units" in scope:
                plan = BinomialPlan(int(scope["planned-units"]), allowed)
            else:
                plan = fewest_trials(float(life.cdf(scope["planned-time"])), allowed, risk)
        time = scope.get("planned-time") or float(life.quantile(plan.failing_at(risk)))
        failing = float(life.cdf(time))
        results = {
            "scale": Quantity(scale, unit),
            "unit-count": plan.trials,
            "test-time": Quantity(time, unit),
            "allowed-failures": allowed,
            "test-reliability": 1 - failing,
            "true-consumer-risk": plan.acceptance(failing),
        }
        return Outcome(results, plan)

    def judge(self, scope: Scope) -> None:
        _risks.warn_of_risks(scope, "confidence")
        if "planned-units" in scope and "planned-time" in scope:
            risk, text = scope.results["true-consumer-risk"], "true-consumer-risk <= 1 - confidence"
            scope.criterion(text, risk, "<=", 1 - scope["confidence"], "planned-units")
        if _risks.has_begun(scope, "units", "time", "failures"):
            if scope["failures"] > scope["units"]:
                message = "There are more failures than units. Correct one of them."
                scope.refuse(general.BAD_VALUE, message, "failures")
            _risks.judge_count(scope, {"units": "unit-count", "time": "test-time"})

    def report(self, item: Item, case: Case) -> list[Block]:
        scale, time = item.results["scale"], item.results["test-time"]

        def acceptance(true: float) -> float:
            return float(item.detail.acceptance(float(Life(item.inputs["shape"], true).cdf(time))))

        axis, span = f"True characteristic life ({scale.unit})", (scale / 2, 6 * scale)
        return [_risks.characteristic(item, axis, acceptance, span, {"target": scale})]


METHOD = Weibull()
