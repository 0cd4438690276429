"""The method ``binomial``."""

from __future__ import annotations

from railcase.analysis.demonstration.binomial import BinomialPlan, design_binomial, fewest_trials
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming
from railcase.kinds.ram import _risks
from railcase.kinds.ram._methods import FAILURES
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT, LEVEL
from railcase.model.schema import Field
from railcase.report.blocks import Block


class Binomial(Model):
    """Passes if at most the allowed failures occur in a number of pass-or-fail trials."""

    name = "binomial"
    fields = (
        Field("minimum-reliability", LEVEL, "Per trial; it should be rejected.", required=True),
        Field("design-reliability", LEVEL, "The higher one that should be accepted."),
        *_risks.risk_fields(required=False),
        Field("planned-trials", COUNT, "The trials of a given plan; else one is designed."),
        Field("planned-failures", COUNT, "The failures that the plan allows."),
        Field("trials", COUNT, "The trials so far."),
        FAILURES,
    )
    results = (
        Result("trial-count", "", "The trials n that the plan needs."),
        Result("allowed-failures", "", "The most failures c that it accepts."),
        Result(
            "true-producer-risk",
            "",
            "Of rejecting the design reliability.",
            formula=r"1-\operatorname{Bin}(c;n,1-R_0)",
        ),
        Result(
            "true-consumer-risk",
            "",
            "Of accepting the minimum reliability.",
            formula=r"\operatorname{Bin}(c;n,1-R_1)",
        ),
    )
    method = "Binomial test (Mahboob and Zio, Handbook of RAMS, 12.2)."
    assumptions = ("Trials are independent, and each fails with the same probability.",)

    def evaluate(self, scope: Scope) -> Outcome:
        bad, good = 1 - scope["minimum-reliability"], None
        if "design-reliability" in scope:
            _risks.check_order(scope, "design-reliability", "minimum-reliability")
            good = 1 - scope["design-reliability"]
        else:
            scope.forbid("producer-risk", because="without design-reliability")
        with blaming(scope, "planned-failures"):
            plan = _plan(scope, good, bad)
        results = {
            "trial-count": plan.trials,
            "allowed-failures": plan.allowed_failures,
            "true-producer-risk": None if good is None else plan.rejection(good),
            "true-consumer-risk": plan.acceptance(bad),
        }
        return Outcome(results, plan)

    def judge(self, scope: Scope) -> None:
        _risks.warn_of_risks(scope, "planned-trials")
        if _risks.has_begun(scope, "trials", "failures"):
            if scope["failures"] > scope["trials"]:
                message = "There are more failures than trials. Correct one of them."
                scope.refuse(general.BAD_VALUE, message, "failures")
            _risks.judge_count(scope, {"trials": "trial-count"})

    def report(self, item: Item, case: Case) -> list[Block]:
        names = [x for x in ("minimum-reliability", "design-reliability") if x in item.inputs]
        marks: dict[str, float] = {name: 1 - item.inputs[name] for name in names}
        axis, span = "True probability that a trial fails", (0.0, min(1, 1.5 * marks[names[0]]))
        return [_risks.characteristic(item, axis, item.detail.acceptance, span, marks)]


def _plan(scope: Scope, good: float | None, bad: float) -> BinomialPlan:
    if "planned-trials" in scope:
        scope.need("planned-failures", because="a given plan has trials and failures.")
        return BinomialPlan(int(scope["planned-trials"]), int(scope["planned-failures"]))
    scope.need("consumer-risk", because="the plan is designed to meet it.")
    if good is None or "planned-failures" in scope:
        return fewest_trials(bad, int(scope.get("planned-failures", 0)), scope["consumer-risk"])
    scope.need("producer-risk", because="the plan is designed to meet it.")
    return design_binomial(good, bad, scope["producer-risk"], scope["consumer-risk"])


METHOD = Binomial()
