"""The kind ``software-growth``."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.fit import Fit
from railcase.analysis.software.growth import MODELS, Attempt, attempt
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._claims import drawn_on
from railcase.kinds._entries import entry_table, result_column
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.kinds.software import _record
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field
from railcase.model.verdict import Carry, Verdict
from railcase.report.blocks import Block, Cell, Figure, Paragraph, Section
from railcase.report.plot import Plot, Series

_PREDICTIONS = ("selected-model", "rate", "mttf", "remaining-faults", "reliability", "further-time")
#: A difference in AIC.
_CLEARLY_WORSE = 4
_NOTICE = (
    "These are point estimates from the trend of a test. They can guide further testing, but "
    "cannot show a SIL."
)


@dataclass(frozen=True)
class _Comparison:
    record: FailureRecord
    attempts: dict[str, Attempt]
    #: Why nothing is predicted, if that is so.
    objection: str


class SoftwareGrowth(Model):
    """Fits growth models to the failures of a software test. It cannot show a SIL."""

    name = "software-growth"
    fields = (
        *_record.FIELDS,
        Field("model", Choice(*MODELS), "The one that predicts; if not given, the lowest AIC."),
        Field("mission-time", EXPOSURE, "For the result reliability."),
        Field("target-rate", Number(None, above=0, noun="a rate"), "At which testing may end."),
    )
    results = (
        Result("failures", units.NUMBER, "The failures in the record."),
        Result("selected-model", units.NUMBER, "The model behind the estimates."),
        Result("rate", None, "The estimated failure rate at the end of the test."),
        Result(
            "mttf", None, "The estimated time to the next failure.", Rounding.DOWN, r"1/\lambda"
        ),
        Result("remaining-faults", units.NUMBER, "The estimated faults not yet found."),
        Result(
            "reliability",
            units.NUMBER,
            "The estimated chance of a mission without failure.",
            Rounding.DOWN,
            r"e^{-\lambda t}",
        ),
        Result("further-time", None, "The estimated further test time to reach target-rate."),
        Result("fits.*.aic", units.NUMBER, "By model. Lower is better.", formula=r"2k-2\ln L"),
        Result("fits.*.psse", units.NUMBER, "The squared error in predicting the last tenth."),
        Result("fits.*.parameters.*", units.NUMBER, "Per time unit.", Rounding.NEAREST),
        Result("fits.*.rate", None, "As rate."),
        Result("fits.*.mttf", None, "As mttf.", Rounding.DOWN),
        Result("fits.*.remaining-faults", units.NUMBER, "As remaining-faults."),
    )
    method = "Maximum likelihood (Mahboob and Zio, Handbook of RAMS, chapter 16)."
    assumptions = (
        "The test uses the software as operation will.",
        "Each fault is corrected when it shows, and no correction adds a fault.",
        "A model predicts only if it beats a constant rate in a likelihood-ratio test at 5 %.",
    )
    shown = (*_record.NAMES, "fits")
    table = "record"
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        _check_units(scope)
        record, unit = _record.record_of(scope), scope["time-unit"]
        attempts = {model: attempt(model, record) for model in MODELS}
        results: dict[str, Any] = {"failures": record.failures}
        results["fits"] = {x: _of_model(y, unit) for x, y in attempts.items() if y.fit}
        withheld = {
            f"fits.{model}.{name}": each.objection or "The model puts no end to the faults."
            for model, each in attempts.items()
            for name in ("aic", "rate", "mttf", "remaining-faults")
        }
        usable = {x: y.fit for x, y in attempts.items() if y.fit and not y.objection}
        model = scope.get("model") or min(usable, key=lambda x: usable[x].aic, default="")
        if model not in usable:
            objection = _objection(attempts, model)
            withheld |= dict.fromkeys(_PREDICTIONS, objection)
            return Outcome(results, _Comparison(record, attempts, objection), withheld)
        results |= {"selected-model": model} | _estimates(usable[model], unit)
        results |= _forecasts(scope, usable[model])
        withheld |= {
            "remaining-faults": f"The {model} model puts no end to the faults. Choose another.",
            "reliability": "Give a mission-time.",
            "further-time": "It takes a target-rate that the model reaches with a fault left.",
        }
        return Outcome(results, _Comparison(record, attempts, ""), withheld)

    def judge(self, scope: Scope) -> None:
        if objection := scope.detail.objection:
            message = f"{objection} Nothing is predicted. Go on testing, and extend the record."
            scope.report(specialist.NO_GROWTH, message)
            return
        _warn_if_flattering(scope)
        if "target-rate" in scope:
            rate, target = scope.results["rate"], scope["target-rate"]
            if holds(target, "<", _resolution(scope)):
                scope.settle(Verdict.OPEN, "The target is under one failure in the whole test.")
            elif holds(rate, "<=", target):
                scope.criterion("estimated rate <= target-rate", rate, "<=", target, "target-rate")
            else:
                scope.settle(Verdict.OPEN, "The estimated rate has not yet fallen to its target.")

    def conclude(self, scope: Scope) -> None:
        for function in scope.case.of_kind("function"):
            sil = function.inputs.get("sil")
            if isinstance(sil, Quantity) and sil and _leans_on(function, scope.item.id, scope.case):
                message = (
                    f"{function.id} claims SIL {sil:g} on the strength of this fit, which cannot "
                    "show one. Base the claim on the software's assurance instead."
                )
                scope.report(specialist.GROWTH_AS_SIL, message)

    def report(self, item: Item, case: Case) -> list[Block]:
        comparison: _Comparison = item.detail
        selected = item.results.get("selected-model")
        remarks = {
            model: Cell("selected", "accent") if model == selected else each.objection
            for model, each in comparison.attempts.items()
        }
        table = entry_table(
            "Models compared; parameters and AIC refer to the time unit",
            "Model",
            list(MODELS),
            result_column(item, "fits", "parameters"),
            result_column(item, "fits", "aic", "AIC"),
            result_column(item, "fits", "psse", "PSSE"),
            result_column(item, "fits", "remaining-faults"),
            result_column(item, "fits", "rate"),
            ("Remark", remarks),
        )
        plot = Figure(_plot(item, comparison), "The record, and the models that show growth")
        record = Section("Record", [_record.record_block(item, case)], folded=True)
        return [Paragraph(_NOTICE, "warn"), *table, plot, record]


def _check_units(scope: Scope) -> None:
    unit = scope["time-unit"]
    per_unit = units.inverse(common_unit(scope, "time-unit", "mission-time"))
    if "target-rate" in scope and scope["target-rate"].unit != per_unit:
        message = f"'time-unit' is {unit}, so give 'target-rate' in {per_unit}."
        scope.refuse(general.BAD_UNIT, message, "target-rate")


def _objection(attempts: dict[str, Attempt], model: str) -> str:
    if model:
        return f"{model}: {attempts[model].objection}"
    reasons = {each.objection for each in attempts.values()}
    return reasons.pop() if len(reasons) == 1 else "No model both converges and shows growth."


def _of_model(tried: Attempt, unit: Quantity) -> dict[str, Any]:
    assert tried.fit
    fit = {"aic": tried.fit.aic, "psse": tried.prediction_error, "parameters": tried.fit.parameters}
    return fit if tried.objection else fit | _estimates(tried.fit, unit)


def _estimates(fit: Fit, unit: Quantity) -> dict[str, Any]:
    return {
        "rate": Quantity(fit.rate / unit, units.inverse(unit.unit)),
        "mttf": Quantity(unit / fit.rate, unit.unit),
        "remaining-faults": fit.remaining_faults,
    }


def _forecasts(scope: Scope, fit: Fit) -> dict[str, Any]:
    unit, results = scope["time-unit"], {}
    if "mission-time" in scope:
        results["reliability"] = math.exp(-fit.rate * scope["mission-time"] / unit)
    if "target-rate" in scope:
        time = fit.time_to_rate(scope["target-rate"] * unit)
        if time is not None:
            results["further-time"] = Quantity(time * unit, unit.unit)
    return results


def _resolution(scope: Scope) -> float:
    """The rate of one failure in the whole test. A lower one comes from the curve's tail alone."""
    return float(1 / (scope.detail.record.end * scope["time-unit"]))


def _warn_if_flattering(scope: Scope) -> None:
    if holds(scope.results["rate"], "<", _resolution(scope)):
        message = (
            f"The estimated rate, {scope.results['rate']}, is under one failure in the whole test, "
            "which no test can show. Bound the rate of the last version with a demonstration."
        )
        scope.report(general.OUTSIDE_VALIDITY, message)
    fits = {name: each for name, each in scope.results["fits"].items() if "rate" in each}
    best, chosen = min(fits, key=lambda name: fits[name]["aic"]), scope.results["selected-model"]
    is_worse = fits[chosen]["aic"] - fits[best]["aic"] > _CLEARLY_WORSE
    if is_worse and fits[chosen]["rate"] < fits[best]["rate"]:
        message = (
            f"{best} fits the record clearly better than {chosen}, and gives a higher rate, "
            f"{fits[best]['rate']}. Remove 'model', or justify the choice in a waiver."
        )
        scope.report(general.OUTSIDE_VALIDITY, message, "model")


def _leans_on(function: Item, growth: str, case: Case) -> bool:
    """Whether *function* has no other support than *growth*, or takes a number from it."""
    if {name for name, how in function.rests_on.items() if Carry.SUPPORT in how} == {growth}:
        return True
    return growth in drawn_on(case, [function.id], {Carry.VALUE})


def _plot(item: Item, comparison: _Comparison) -> Plot:
    record, unit = comparison.record, item.inputs["time-unit"]
    times = tuple(time * unit for time in (0, *record.times, record.end))
    counts = (0, *record.cumulative, record.failures)
    series = [Series("record", times, counts, "points" if record.counts else "steps", "ink")]
    grid = [record.end * 1.2 * step / 80 for step in range(81)]
    for model, each in comparison.attempts.items():
        if each.fit and not each.objection:
            expected = tuple(round(each.fit.expected_failures(time), 3) for time in grid)
            series.append(Series(model, tuple(time * unit for time in grid), expected))
    return Plot(f"Test time ({unit.unit})", "Failures so far", tuple(series))


KIND = SoftwareGrowth()
