"""The method ``fixed-duration``."""

from __future__ import annotations

from railcase.analysis.demonstration.fixed_duration import Plan, design_plan
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._methods import CONSTANT_RATE, EXPOSURE, FAILURES, TIME
from railcase.model.case import Case
from railcase.model.codes import general, models
from railcase.model.item import Item
from railcase.model.numeric import COUNT, LEVEL
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Guide, Plot, Series

_RISKS = ("producer-risk", "consumer-risk")
_PLAN = ("planned-time", "planned-failures")


class FixedDuration(Model):
    """Passes if at most the allowed failures occur in the test time; open until then."""

    name = "fixed-duration"
    fields = (
        Field("design-mtbf", EXPOSURE, "The MTBF that should be accepted."),
        Field("minimum-mtbf", EXPOSURE, "The lower MTBF that should be rejected."),
        Field("producer-risk", LEVEL, "The accepted risk of rejecting the design MTBF."),
        Field("consumer-risk", LEVEL, "The accepted risk of accepting the minimum MTBF."),
        Field("planned-time", EXPOSURE, "The test time of a given plan; else one is designed."),
        Field("planned-failures", COUNT, "The failures that a given plan allows."),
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
        scope.need("design-mtbf", "minimum-mtbf", because="a test tells these two apart.")
        unit = common_unit(scope, "design-mtbf", "minimum-mtbf", "planned-time")
        good, bad = scope["design-mtbf"], scope["minimum-mtbf"]
        if not holds(good, ">", bad):
            message = "design-mtbf must exceed minimum-mtbf. Correct one of them."
            scope.refuse(general.BAD_VALUE, message, "design-mtbf")
        if any(name in scope for name in _PLAN):
            scope.need(*_PLAN, because="a given plan has a time and a number of failures.")
            plan = Plan(float(scope["planned-time"]), int(scope["planned-failures"]))
        else:
            scope.need(*_RISKS, because="the plan is designed to meet it.")
            plan = design_plan(good, bad, *(scope[name] for name in _RISKS))
        results = {
            "test-time": Quantity(plan.test_time, unit),
            "allowed-failures": plan.allowed_failures,
            "true-producer-risk": plan.rejection(good),
            "true-consumer-risk": plan.acceptance(bad),
            "discrimination-ratio": good / bad,
        }
        return Outcome(results, plan)

    def judge(self, scope: Scope) -> None:
        results = scope.results
        for name in _RISKS:
            true = results[f"true-{name}"]
            # Tabulated plans meet their nominal risks only roughly.
            if "planned-time" in scope and true > 1.1 * scope.get(name, 0.3):
                message = (
                    f"The plan's true {name} is {true}. Lengthen the test, or have one designed."
                )
                scope.report(models.WEAK_TEST, message, "planned-time")
        if "time" not in scope and "failures" not in scope:
            scope.settle(Verdict.OPEN, "The test has not begun.")
            return
        scope.need("time", "failures", because="the record of a test has both.")
        common_unit(scope, "design-mtbf", "time")
        time, needed, allowed = scope["time"], results["test-time"], results["allowed-failures"]
        if holds(time, "<", needed) and scope["failures"] <= allowed:
            done = Quantity(time, time.unit, Rounding.DOWN)
            scope.settle(Verdict.OPEN, f"The test is running: {done} of {needed}.")
        elif scope.criterion(
            "failures <= allowed-failures",
            scope["failures"],
            "<=",
            allowed,
            "failures",
            has_margin=False,
        ):
            scope.criterion("time >= test-time", time, ">=", needed, "time", has_margin=False)

    def report(self, item: Item, case: Case) -> list[Block]:
        good, bad = item.inputs["design-mtbf"], item.inputs["minimum-mtbf"]
        mtbfs = tuple(bad / 2 + (1.5 * good - bad / 2) * step / 80 for step in range(81))
        plot = Plot(
            f"True MTBF ({good.unit})",
            "Probability of acceptance",
            (Series("", mtbfs, tuple(round(item.detail.acceptance(x), 6) for x in mtbfs)),),
            (
                Guide("Minimum MTBF", float(bad), colour="fail"),
                Guide("Design MTBF", float(good), colour="pass"),
            ),
        )
        return [Figure(plot, f"Operating characteristic of {item.id}.")]


METHOD = FixedDuration()
