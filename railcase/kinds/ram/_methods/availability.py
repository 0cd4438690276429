"""The method ``availability``."""

from __future__ import annotations

from railcase.analysis.demonstration.availability import design_availability
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram import _risks
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Field, Group, ListOf
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block

_CYCLE = Group(
    (
        LABEL,
        Field("up-time", DURATION, "From the last repair to this failure.", required=True),
        Field("repair-time", DURATION, "The down time that followed.", required=True),
    )
)
_SHAPE = Number(at_least=1, at_most=100, whole=True)


class Availability(Model):
    """Accepts or rejects a long-run availability after a fixed number of failures."""

    name = "availability"
    fields = (
        Field("design-availability", LEVEL, "It should be accepted.", required=True),
        Field("minimum-availability", LEVEL, "It should be rejected.", required=True),
        *_risks.risk_fields(),
        Field("up-shape", _SHAPE, "The Erlang shape of up times; 1 is exponential.", default="1"),
        Field("repair-shape", _SHAPE, "The same, of repair times.", default="1"),
        Field("cycles", ListOf(_CYCLE), "The failures so far, in order."),
    )
    results = (
        Result("cycle-count", "", "The failures n that the plan needs."),
        Result(
            "limit",
            "",
            "For down time over up time.",
            Rounding.DOWN,
            r"F_{1-\alpha}(2nr,2nu)\,U_0/(1-U_0)",
        ),
        Result("down-ratio", "", "Down time over up time, in the first n cycles."),
        Result("overall-down-ratio", "", "The same in all cycles, if there are more."),
        Result("true-producer-risk", "", "Of rejecting the design availability."),
        Result("true-consumer-risk", "", "Of accepting the minimum availability."),
    )
    method = "Test with a fixed number of failures (Mahboob and Zio, Handbook of RAMS, 10.4.1)."
    assumptions = ("Up and repair times are independent, and Erlang with the given shapes.",)
    table = "cycles"

    def evaluate(self, scope: Scope) -> Outcome:
        _risks.check_order(scope, "design-availability", "minimum-availability")
        good, bad = 1 - scope["design-availability"], 1 - scope["minimum-availability"]
        shapes = int(scope["up-shape"]), int(scope["repair-shape"])
        plan = design_availability(
            good, bad, scope["producer-risk"], scope["consumer-risk"], *shapes
        )
        cycles = scope.get("cycles", [])

        def ratio(count: int) -> float:
            down, up = (sum(x[key] for x in cycles[:count]) for key in ("repair-time", "up-time"))
            return float(down / up)

        results = {
            "cycle-count": plan.cycles,
            "limit": plan.limit,
            "down-ratio": ratio(plan.cycles) if len(cycles) >= plan.cycles else None,
            "overall-down-ratio": ratio(len(cycles)) if len(cycles) > plan.cycles else None,
            "true-producer-risk": 1 - plan.acceptance(good),
            "true-consumer-risk": plan.acceptance(bad),
        }
        return Outcome(results, plan, {"down-ratio": "The test has not yet run its course."})

    def judge(self, scope: Scope) -> None:
        _risks.warn_of_risks(scope, "consumer-risk")
        results = scope.results
        if _risks.has_begun(scope, "cycles") and "down-ratio" not in results:
            reason = (
                f"The test is running: {len(scope['cycles'])} of {results['cycle-count']} cycles."
            )
            scope.settle(Verdict.OPEN, reason)
        for name in ("down-ratio", "overall-down-ratio"):
            if name in results:
                scope.criterion(f"{name} < limit", results[name], "<", results["limit"], "cycles")

    def report(self, item: Item, case: Case) -> list[Block]:
        marks = {x: 1 - item.inputs[x] for x in ("minimum-availability", "design-availability")}
        bad, good = marks.values()
        span = (good / 4, min(1.5 * bad, (1 + bad) / 2))
        return [
            _risks.characteristic(item, "True unavailability", item.detail.acceptance, span, marks)
        ]


METHOD = Availability()
