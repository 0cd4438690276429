"""The method ``fixed-duration``."""

from __future__ import annotations

from railcase.analysis.demonstration.fixed_duration import (
    Plan,
    design_plan,
    plan_for_time,
    resolvable_ratio,
)
from railcase.analysis.demonstration.standard_plans import STANDARD_PLANS
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram import _risks
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._methods import CONSTANT_RATE, EXPOSURE, FAILURES, TIME
from railcase.kinds.ram._risks import RISKS
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block

_PLAN = ("planned-time", "planned-failures")


class FixedDuration(Model):
    """Passes if at most the allowed failures occur in the test time; open until then."""

    name = "fixed-duration"
    fields = (
        Field("design-mtbf", EXPOSURE, "The MTBF that should be accepted."),
        Field("minimum-mtbf", EXPOSURE, "The lower MTBF that should be rejected."),
        *_risks.risk_fields(required=False),
        Field("plan", Choice(*STANDARD_PLANS), "A standard plan, which fixes the minimum MTBF."),
        Field("planned-time", EXPOSURE, "The test time of a given plan; else one is designed."),
        Field("planned-failures", COUNT, "What it allows; else as producer-risk needs."),
        TIME,
        FAILURES,
    )
    results = (
        Result("test-time", None, "The accumulated time T that the plan needs."),
        Result("allowed-failures", "", "The most failures c that it accepts."),
        Result(
            "true-producer-risk",
            "",
            "Of rejecting the design MTBF.",
            formula=r"1-\operatorname{Pois}(c;T/\theta_0)",
        ),
        Result(
            "true-consumer-risk",
            "",
            "Of accepting the minimum MTBF.",
            formula=r"\operatorname{Pois}(c;T/\theta_1)",
        ),
        Result(
            "discrimination-ratio",
            "",
            "Design over minimum MTBF.",
            Rounding.NEAREST,
            r"\theta_0/\theta_1",
        ),
    )
    method = (
        "Fixed-duration test (Mahboob and Zio, Handbook of RAMS, 10.3.2 and 12.5). A designed "
        "plan is the shortest that meets both risks."
    )
    assumptions = (CONSTANT_RATE,)

    def evaluate(self, scope: Scope) -> Outcome:
        needed = ("design-mtbf",) if "plan" in scope else ("design-mtbf", "minimum-mtbf")
        scope.need(*needed, because="a test tells the design MTBF from the minimum MTBF.")
        unit = common_unit(scope, "design-mtbf", "minimum-mtbf", "planned-time")
        good = scope["design-mtbf"]
        plan, bad = _standard_plan(scope) if "plan" in scope else _own_plan(scope)
        results = {
            "test-time": Quantity(plan.test_time, unit),
            "allowed-failures": plan.allowed_failures,
            "true-producer-risk": plan.rejection(good),
            "true-consumer-risk": plan.acceptance(bad),
            "discrimination-ratio": good / bad,
        }
        return Outcome(results, plan)

    def judge(self, scope: Scope) -> None:
        standard = STANDARD_PLANS.get(scope.get("plan"))
        nominal = dict.fromkeys(RISKS, standard.risk) if standard else None
        expected = scope.results["test-time"] / scope["design-mtbf"]
        ratio = Quantity(resolvable_ratio(expected), rounding=Rounding.UP)
        hint = (
            f"It expects {Quantity(expected)} failures at the design MTBF, which tell MTBFs apart "
            f"from a ratio of about {ratio}. "
        )
        path = "plan" if standard else "planned-time"
        _risks.warn_of_risks(scope, path, nominal=nominal, hint=hint)
        if _risks.has_begun(scope, "time", "failures"):
            common_unit(scope, "design-mtbf", "time")
            _risks.judge_count(scope, {"time": "test-time"})

    def report(self, item: Item, case: Case) -> list[Block]:
        good = item.inputs["design-mtbf"]
        bad = good / item.results["discrimination-ratio"]
        marks = {"minimum-mtbf": bad, "design-mtbf": good}
        axis, span = f"True MTBF ({good.unit})", (bad / 2, 1.5 * good)
        return [_risks.characteristic(item, axis, item.detail.acceptance, span, marks)]


def _standard_plan(scope: Scope) -> tuple[Plan, float]:
    scope.forbid(*_PLAN, because="beside a standard plan")
    standard, good = STANDARD_PLANS[scope["plan"]], scope["design-mtbf"]
    bad = good / standard.discrimination_ratio
    if not holds(scope.get("minimum-mtbf", bad), "==", bad):
        message = (
            f"Plan {scope['plan']} tests against a minimum MTBF of {Quantity(bad, good.unit)}. "
            "Remove minimum-mtbf, or choose another plan."
        )
        scope.refuse(general.BAD_VALUE, message, "minimum-mtbf")
    return Plan(standard.duration * good, standard.allowed_failures), bad


def _own_plan(scope: Scope) -> tuple[Plan, float]:
    _risks.check_order(scope, "design-mtbf", "minimum-mtbf")
    good, bad = scope["design-mtbf"], scope["minimum-mtbf"]
    if "planned-time" in scope and "producer-risk" in scope and "planned-failures" not in scope:
        return plan_for_time(float(scope["planned-time"]), good, scope["producer-risk"]), bad
    if any(name in scope for name in _PLAN):
        scope.need(*_PLAN, because="a given plan has a time and a number of failures.")
        return Plan(float(scope["planned-time"]), int(scope["planned-failures"])), bad
    scope.need(*RISKS, because="the plan is designed to meet it.")
    return design_plan(good, bad, *(scope[name] for name in RISKS)), bad


METHOD = FixedDuration()
