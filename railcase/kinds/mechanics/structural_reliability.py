"""The kind ``structural-reliability``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.structures.index import (
    converted_index,
    failure_probability,
    reliability_index,
)
from railcase.analysis.structures.limit_state import MAX_INDEX, Reliability
from railcase.analysis.structures.optimum import Optimum
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.mechanics import _limit_state
from railcase.kinds.mechanics._limit_state import YEAR, Structure
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import specialist
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, Number
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Text
from railcase.report.blocks import Block, Figure, Formula
from railcase.report.plot import Guide, Plot, Series

_INDEX = Number(above=0, at_most=MAX_INDEX, noun="a reliability index")
_STATED = ("stated-index", "stated-probability", "stated-period")
_TARGET = ("target-index", "target-period", "target-source")
_PLAIN = units.NUMBER


@dataclass(frozen=True)
class _Working:
    #: The index over each of some periods.
    indices: dict[float, float]
    structure: Structure | None = None
    design_point: Reliability | None = None
    optimum: Optimum | None = None


class StructuralReliability(Model):
    """The reliability index of a structure over a period, against a target and a cost optimum."""

    name = "structural-reliability"
    fields = (
        Field("reference-period", DURATION, "The period of the results.", required=True),
        Field("stated-index", _INDEX, "An index computed elsewhere, in place of a limit state."),
        Field("stated-probability", LEVEL, "The same, as a probability of failure."),
        Field("stated-period", DURATION, "The period to which that refers."),
        *_limit_state.FIELDS,
        Field("target-index", _INDEX, "The least index, such as for the safety of people."),
        Field("target-period", DURATION, "The period to which the target refers."),
        Field("target-source", Text(), "The code and the consequence class that set the target."),
    )
    results = (
        Result("index", _PLAIN, "Over the reference period.", Rounding.DOWN, r"\beta"),
        Result("probability", _PLAIN, "Of failure in that period.", formula=r"\Phi(-\beta)"),
        Result("annual-index", _PLAIN, "Over one year.", Rounding.DOWN),
        Result("annual-probability", _PLAIN, "Of failure in one year."),
        Result(
            "first-order-index", _PLAIN, "The first-order estimate, for comparison.", Rounding.DOWN
        ),
        Result("optimum-ratio", _PLAIN, "The multiple of the resistance that costs least."),
        Result("optimum-annual-index", _PLAIN, "The index there, over one year."),
        Result(
            "optimum-index", _PLAIN, "The same over the reference period, for independent years."
        ),
        Result("optimum-cost", None, "The total cost there.", formula=r"C_0+C_1d+C_f\,p_f\,Q"),
    )
    method = (
        "Mahboob and Zio, Handbook of RAMS, 20.2 and 20.4. A limit state is integrated "
        "numerically for each period; a stated index is converted between periods."
    )
    assumptions = (
        "The probabilities are notional and leave out human error. They are not hazard rates.",
        "The variables are independent, and the resistance does not decay.",
        "A conversion between periods takes the years to be independent.",
    )
    shown = _limit_state.NAMES

    def evaluate(self, scope: Scope) -> Outcome:
        period = float(scope["reference-period"])
        periods = {period, float(YEAR)}
        if any(name in scope for name in _TARGET):
            scope.need(*_TARGET, because="a target has its period and its source.")
            periods.add(float(scope["target-period"]))
        results: dict[str, Any] = {}
        if "resistance" in scope:
            working = _integrated(scope, periods, results)
        else:
            working = _converted(scope, periods)
        for prefix, time in (("", period), ("annual-", YEAR)):
            if time in working.indices:
                results[f"{prefix}index"] = working.indices[time]
                results[f"{prefix}probability"] = failure_probability(working.indices[time])
        reason = "A conversion to a shorter period can flatter, so it is not made unasked."
        withheld = dict.fromkeys(("annual-index", "annual-probability"), reason)
        return Outcome(results, working, withheld)

    def judge(self, scope: Scope) -> None:
        working: _Working = scope.detail
        if "target-index" in scope:
            index = Quantity(working.indices[scope["target-period"]], rounding=Rounding.DOWN)
            text, target = "index over target-period >= target-index", scope["target-index"]
            scope.criterion(text, index, ">=", target, "target-index", has_margin=False)
        if working.optimum:
            # The target is the greater of the cost optimum and the minimum for safety.
            index, optimum = (scope.results[f"{x}annual-index"] for x in ("", "optimum-"))
            text = "annual-index >= optimum-annual-index"
            scope.criterion(text, index, ">=", optimum, "costs", has_margin=False)
            if "target-index" not in scope:
                message = "The cost optimum says nothing of safety. Give a 'target-index' as well."
                scope.report(specialist.CLAIM_UNSHOWN, message, "costs")
        if "stated-period" in scope:
            _warn_if_shortened(scope)

    def report(self, item: Item, case: Case) -> list[Block]:
        working: _Working = item.detail
        blocks: list[Block] = [Formula(r"\beta_n=\Phi^{-1}\left(\Phi(\beta_1)^n\right)")]
        if working.structure and working.design_point:
            blocks = [
                Formula(r"p_f=P\left(R\prod K_R<\prod K_E\left(\sum G+\sum Q\right)\right)"),
                *_limit_state.variable_table(item, case, working.structure, working.design_point),
            ]
        if len(working.indices) > 1:
            blocks.append(Figure(_index_plot(item, working), "The index by reference period"))
        if working.optimum:
            blocks.append(Figure(_cost_plot(item, working.optimum), "The total expected cost"))
        return blocks


def _with_steps(periods: set[float]) -> list[float]:
    """*periods*, and enough between them to draw a curve."""
    low, high = min(periods), max(periods)
    return sorted(periods | {low * (high / low) ** (step / 4) for step in (1, 2, 3)})


def _integrated(scope: Scope, periods: set[float], results: dict[str, Any]) -> _Working:
    scope.forbid(*_STATED, because="beside a limit state")
    structure, period = _limit_state.structure_of(scope), scope["reference-period"]
    solved = {time: structure.reliability(time) for time in _with_steps(periods)}
    results["first-order-index"] = solved[period].first_order_index
    optimum = _limit_state.optimum_of(scope, structure) if "costs" in scope else None
    if optimum:
        results["optimum-ratio"] = optimum.ratio
        results["optimum-annual-index"] = optimum.annual_index
        results["optimum-index"] = converted_index(optimum.annual_index, period / YEAR)
        results["optimum-cost"] = Quantity(optimum.cost, scope["costs.failure"].unit)
    indices = {time: each.index for time, each in solved.items()}
    return _Working(indices, structure, solved[period], optimum)


def _converted(scope: Scope, periods: set[float]) -> _Working:
    scope.forbid(*_limit_state.NAMES, "costs", because="without a 'resistance'")
    if "stated-probability" in scope:
        scope.forbid("stated-index", because="beside 'stated-probability'")
        index = reliability_index(scope["stated-probability"])
    else:
        scope.need("stated-index", because="give it, 'stated-probability' or a 'resistance'.")
        index = float(scope["stated-index"])
    scope.need("stated-period", because="an index means nothing without its period.")
    stated = float(scope["stated-period"])
    if stated > YEAR and YEAR not in (scope["reference-period"], scope.get("target-period")):
        periods = periods - {YEAR}
    times = _with_steps(periods | {stated})
    return _Working({time: converted_index(index, time / stated) for time in times})


def _warn_if_shortened(scope: Scope) -> None:
    used = {name: scope[name] for name in ("reference-period", "target-period") if name in scope}
    for path, time in used.items():
        if holds(time, "<", scope["stated-period"]):
            message = (
                f"The index is converted from {scope['stated-period']} to a shorter period. That "
                "is too high if much of the uncertainty is the same in every year, as that of the "
                "resistance is. Compute the index for the shorter period."
            )
            scope.report(specialist.OPTIMISTIC_CONVERSION, message, path)


def _index_plot(item: Item, working: _Working) -> Plot:
    years = tuple(time / YEAR for time in working.indices)
    series = [Series("index", years, tuple(round(x, 5) for x in working.indices.values()))]
    if "target-index" in item.inputs:
        point = (item.inputs["target-period"] / YEAR,), (float(item.inputs["target-index"]),)
        series.append(Series("target", *point, "points", "fail"))
    return Plot("Period (years)", "Reliability index", tuple(series), log_x=True)


def _cost_plot(item: Item, optimum: Optimum) -> Plot:
    # The cost of a weak structure would flatten the rest of the curve.
    ceiling = optimum.cost + 3 * (optimum.curve[-1][1] - optimum.cost)
    ratios, costs = zip(*(each for each in optimum.curve if each[1] <= ceiling), strict=True)
    guides = (Guide("optimum", round(optimum.ratio, 5)), Guide("as designed", 1, colour="second"))
    label = f"Cost ({unit})" if (unit := item.results["optimum-cost"].unit) else "Cost"
    return Plot("Multiple of the resistance", label, (Series("total", ratios, costs),), guides)


KIND = StructuralReliability()
