"""The method ``sequential``."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.analysis.demonstration.sequential import Replay, SequentialPlan, design_sequential
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram import _risks
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._history import FAILURE_TIMES, FRACAS, History, history_of
from railcase.kinds.ram._methods import CONSTANT_RATE, EXPOSURE, TIME
from railcase.kinds.ram._pictures import curve
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field
from railcase.model.verdict import Verdict
from railcase.model.wording import counted
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot

#: Wald's lines with this truncation miss their nominal risks by up to about a third.
_SLACK = 1.4


@dataclass(frozen=True)
class SequentialTest:
    """The plan and, once the test has begun, its history."""

    plan: SequentialPlan
    history: History | None
    replay: Replay | None


class Sequential(Model):
    """Decides as soon as the failures cross one of two lines, or at the truncation."""

    name = "sequential"
    fields = (
        Field("design-mtbf", EXPOSURE, "The MTBF that should be accepted.", required=True),
        Field("minimum-mtbf", EXPOSURE, "The lower MTBF that should be rejected.", required=True),
        *_risks.risk_fields(),
        Field(
            "reject-line",
            Choice("wald", "corrected"),
            "From A = (1 − β)/α; or lowered by the factor (D + 1)/2D, so that it rejects sooner.",
            required=True,
        ),
        Field(
            "attempts",
            Number(at_least=1, at_most=100, whole=True),
            "How often the test may be started, which raises the consumer's risk.",
            default="1",
        ),
        TIME,
        FAILURE_TIMES,
        FRACAS,
    )
    results = (
        Result("decision", "", "accept, reject or continue. The first crossing is final."),
        Result("decision-time", None, "The accumulated time of that crossing."),
        Result("slope", None, "Of both lines.", Rounding.NEAREST, r"(1/\theta_1-1/\theta_0)/\ln D"),
        Result(
            "accept-intercept",
            "",
            "In failures.",
            Rounding.DOWN,
            r"\ln(\beta/(1-\alpha))/\ln D",
        ),
        Result("reject-intercept", "", "In failures.", Rounding.DOWN, r"\ln A/\ln D"),
        Result("earliest-acceptance", None, "With no failure."),
        Result("truncation-failures", "", "So many failures reject at any time."),
        Result("truncation-time", None, "By then the test is decided."),
        Result("expected-time", None, "To a decision, at the design MTBF."),
        Result("true-producer-risk", "", "Of rejecting the design MTBF in one attempt; exact."),
        Result("true-consumer-risk", "", "Of accepting the minimum MTBF in any attempt; exact."),
    )
    method = "Truncated sequential test (Mahboob and Zio, Handbook of RAMS, 10.3.3 and 18.4.3)."
    assumptions = (CONSTANT_RATE,)
    table = "failure-times"

    def evaluate(self, scope: Scope) -> Outcome:
        unit = common_unit(scope, "design-mtbf", "minimum-mtbf")
        _risks.check_order(scope, "design-mtbf", "minimum-mtbf")
        good, bad, *risks = (scope[x] for x in ("design-mtbf", "minimum-mtbf", *_risks.RISKS))
        plan = design_sequential(good, bad, *risks, corrected=scope["reject-line"] == "corrected")
        history = replay = None
        if any(name in scope for name in ("time", "failure-times", "fracas")):
            history = history_of(scope)
            if history.unit != unit:
                message = f"The record is in {history.unit}, but the MTBFs are in {unit}. Use one."
                scope.refuse(general.BAD_UNIT, message, "design-mtbf")
            replay = plan.replay(history.failure_times, history.time)
        accepted, duration = plan.performance(good)
        decided = replay is not None and replay.decision != "continue"
        results = {
            "decision": replay and replay.decision,
            "decision-time": Quantity(replay.time, unit) if replay and decided else None,
            "slope": Quantity(plan.slope, units.inverse(unit)),
            "accept-intercept": plan.accept_intercept,
            "reject-intercept": plan.reject_intercept,
            "earliest-acceptance": Quantity(plan.acceptance_time(0), unit),
            "truncation-failures": plan.truncation_failures,
            "truncation-time": Quantity(plan.truncation_time, unit),
            "expected-time": Quantity(duration, unit),
            "true-producer-risk": 1 - accepted,
            "true-consumer-risk": 1 - (1 - plan.performance(bad)[0]) ** scope["attempts"],
        }
        return Outcome(results, SequentialTest(plan, history, replay))

    def judge(self, scope: Scope) -> None:
        _risks.warn_of_risks(scope, "consumer-risk", _SLACK)
        test: SequentialTest = scope.detail
        if not test.history or not test.replay:
            scope.settle(Verdict.OPEN, "The test has not begun.")
            return
        replay, unit = test.replay, test.history.unit
        now = Quantity(test.history.time, unit, Rounding.DOWN)
        due = Quantity(test.plan.acceptance_time(replay.failures), unit, Rounding.UP)
        if replay.decision == "continue":
            reason = f"The test is running: {now}. With no further failure it accepts at {due}."
            scope.settle(Verdict.OPEN, reason)
        elif replay.decision == "reject":
            line = Quantity(test.plan.rejection_failures(replay.time), rounding=Rounding.DOWN)
            scope.criterion("failures < reject line", replay.failures, "<", line, has_margin=False)
        else:
            scope.criterion("time >= accept line", now, ">=", due, has_margin=False)
            if later := len(test.history.failure_times) - replay.failures:
                reason = f"Not counted: {counted(later, 'failure')} after the acceptance."
                scope.settle(Verdict.PASS, reason)

    def report(self, item: Item, case: Case) -> list[Block]:
        test: SequentialTest = item.detail
        plan, end, most = test.plan, test.plan.truncation_time, test.plan.truncation_failures
        corner = min(max((most - plan.reject_intercept) / plan.slope, 0), end)
        rejects, first = (0, corner, end), plan.acceptance_time(0)
        last = min(max(plan.slope * end + plan.accept_intercept, 0), most)
        series = [
            curve("Reject", rejects, map(plan.rejection_failures, rejects), "dashed", "fail"),
            curve("Accept", (first, end, end), (0, last, most), "line", "pass"),
        ]
        if test.history and test.replay:
            count = test.replay.failures
            times = (0, *test.history.failure_times[:count], test.replay.time)
            series.insert(0, curve("Record", times, (*range(count + 1), count), "steps", "accent"))
        axis = f"Accumulated {'time' if item.results['truncation-time'].unit == 'h' else 'use'}"
        plot = Plot(f"{axis} ({item.results['truncation-time'].unit})", "Failures", tuple(series))
        return [Figure(plot, f"The course of {item.id} between its decision lines.")]


METHOD = Sequential()
