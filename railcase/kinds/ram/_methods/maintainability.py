"""The method ``maintainability``."""

from __future__ import annotations

import math
import statistics

from railcase.analysis.demonstration import maintainability as plans
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._distributions import SEED
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram import _risks
from railcase.kinds.ram._history import FRACAS, charged_values
from railcase.kinds.ram._pictures import curve
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, POSITIVE_RATE, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Either, Field, Group, ListOf, MapOf
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Guide, Plot

_REPAIR = Group((LABEL, Field("repair-time", DURATION, "How long it took.", required=True)))
_UNIT = Group(
    (
        Field("rate", POSITIVE_RATE, "The failure rate of one.", required=True),
        Field("quantity", Number(at_least=1, whole=True), "How many there are.", default="1"),
    )
)
_SIMULATED = f"estimated from {plans.SIMULATED_TESTS} simulated tests."


class Maintainability(Model):
    """Shows the mean active repair time from a sample of timed repairs."""

    name = "maintainability"
    fields = (
        Field("design-mttr", DURATION, "The mean that should be accepted.", required=True),
        Field("maximum-mttr", DURATION, "The longer mean that should be rejected.", required=True),
        *_risks.risk_fields(),
        Field(
            "log-variance",
            Number(above=0, at_most=10),
            "The expected variance of the logarithm of a repair time.",
            required=True,
        ),
        Field("units", MapOf(_UNIT), "The replaceable units, among which the tasks are shared."),
        Field("repair-times", ListOf(Either(DURATION, _REPAIR), False), "The timed repairs."),
        FRACAS,
        SEED,
    )
    results = (
        Result(
            "task-count",
            "",
            "The repairs n to be timed; at least 30.",
            formula=r"(z_\alpha\mu_0+z_\beta\mu_1)^2(e^{\sigma^2}-1)/(\mu_1-\mu_0)^2",
        ),
        Result("planned-limit", units.TIME, "The limit for the expected spread.", Rounding.DOWN),
        Result("mttr", units.TIME, "The mean of the timed repairs."),
        Result(
            "limit",
            units.TIME,
            "For that mean, with their standard deviation d.",
            Rounding.DOWN,
            r"\mu_0+z_\alpha d/\sqrt{n}",
        ),
        Result("true-producer-risk", "", f"Of rejecting the design mean; {_SIMULATED}"),
        Result("true-consumer-risk", "", f"Of accepting the maximum mean; {_SIMULATED}"),
        Result("units.*.task-count", "", "The share of the tasks, by quantity and rate."),
    )
    method = (
        "Test of the mean repair time (Mahboob and Zio, Handbook of RAMS, 10.5). Since one very "
        "long repair widens that limit, the mean must also stay below the maximum."
    )
    assumptions = ("Repair times are lognormal, with one variance for all units.",)
    table = "repair-times"

    def evaluate(self, scope: Scope) -> Outcome:
        _risks.check_order(scope, "maximum-mttr", "design-mttr")
        good, bad, producer, consumer, variance = (
            float(scope[x]) for x in ("design-mttr", "maximum-mttr", *_risks.RISKS, "log-variance")
        )
        count = plans.task_count(good, bad, producer, consumer, variance)
        risks = cached(
            plans.simulated_risks, good, bad, producer, variance, count, int(scope["seed"])
        )
        weights = {name: x["rate"] * x["quantity"] for name, x in scope.get("units", {}).items()}
        tasks = {name: {"task-count": n} for name, n in plans.share_out(count, weights).items()}
        expected = good * plans.spread(variance)
        results = {
            "task-count": count,
            "planned-limit": float(plans.acceptance_limit(good, producer, expected, count)),
            "true-producer-risk": risks[0],
            "true-consumer-risk": risks[1],
            "units": tasks or None,
        }
        times = _repair_times(scope)
        if len(times) >= count:
            limit = plans.acceptance_limit(good, producer, statistics.stdev(times), len(times))
            results |= {"mttr": statistics.fmean(times), "limit": float(limit)}
        reason = f"Only {len(times)} of {count} repairs have been timed."
        return Outcome(results, times, dict.fromkeys(("mttr", "limit"), reason))

    def judge(self, scope: Scope) -> None:
        _risks.warn_of_risks(scope, "consumer-risk", 1.25)
        results, times = scope.results, scope.detail
        if "mttr" not in results:
            reason = f"The test is running: {len(times)} of {results['task-count']} repairs."
            scope.settle(Verdict.OPEN, reason if times else "The test has not begun.")
            return
        scope.criterion("mttr <= limit", results["mttr"], "<=", results["limit"], "design-mttr")
        worst = scope["maximum-mttr"]
        scope.criterion("mttr < maximum-mttr", results["mttr"], "<", worst, "maximum-mttr")
        seen = statistics.variance(map(math.log, times))
        if seen > 2 * scope["log-variance"]:
            message = (
                f"The repairs have a log-variance of {Quantity(seen)}, far above the planned one, "
                "so the consumer's risk is higher than stated. Plan with that variance."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "log-variance")

    def report(self, item: Item, case: Case) -> list[Block]:
        if not (times := sorted(item.detail)):
            return []
        shares = (position / len(times) for position in range(len(times) + 1))
        marks = (("mttr", "Mean", "accent"), ("limit", "Limit for the mean", "fail"))
        plot = Plot(
            "Repair time (h)",
            "Share of repairs done",
            (curve("", (0, *times), shares, "steps"),),
            tuple(
                Guide(y, float(item.results[x]), colour=z) for x, y, z in marks if x in item.results
            ),
        )
        return [Figure(plot, f"The timed repairs of {item.id}.")]


def _repair_times(scope: Scope) -> list[float]:
    if "fracas" in scope:
        scope.forbid("repair-times", because="beside fracas")
        return charged_values(scope, "repair-time")
    written = scope.get("repair-times", [])
    return [float(each["repair-time"] if isinstance(each, dict) else each) for each in written]


METHOD = Maintainability()
