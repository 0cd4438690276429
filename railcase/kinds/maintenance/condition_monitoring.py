"""The kind ``condition-monitoring``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.life.residual_life import mean_residual_life
from railcase.analysis.maintenance import detection
from railcase.analysis.maintenance.detection import Trial
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._exposure import common_unit, shared_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, models, specialist
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER, COUNT, LEVEL, POSITIVE, PROBABILITY, Number
from railcase.model.precision import Rounding, settled
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Flag, Group, Link, ListOf, Text
from railcase.report.blocks import Block, Facts, Figure, Section, Table
from railcase.report.parts import cell, given, given_cell
from railcase.report.plot import Plot, Series

_COUNTS = {
    "true-positives": "Faulty units that raised the alarm.",
    "false-negatives": "Faulty units that did not.",
    "false-positives": "Healthy units that raised the alarm.",
    "true-negatives": "Healthy units that did not.",
}
_READINGS = ("faulty-readings", "healthy-readings")
_READING = Group(
    (
        Field("reading", ANY_NUMBER, "What the monitor measured.", required=True),
        Field("faulty", Flag(), "Whether the unit proved to be faulty.", required=True),
        Field("label", Text(), "Which unit it was.", synonyms=("description",)),
    )
)
_TIMES = ("warning-time", "response-time", "test-interval")
_SPAN_OR_ZERO = Number(None, at_least=0, noun=EXPOSURE.noun)
_LIFE = Group(
    (
        Field("shape", POSITIVE, "The Weibull shape.", required=True),
        Field("scale", EXPOSURE, "The characteristic life.", required=True),
        Field("age", _SPAN_OR_ZERO, "What the part has survived.", required=True),
    )
)
_PLAIN, _DOWN = units.NUMBER, Rounding.DOWN
_INDICATORS = (
    Result("true-positive-rate", _PLAIN, "The share of faults found.", _DOWN, "TP/(TP+FN)"),
    Result("false-positive-rate", _PLAIN, "Alarms per healthy unit.", formula="FP/(FP+TN)"),
    Result("precision", _PLAIN, "The share of alarms that were right.", _DOWN, "TP/(TP+FP)"),
    Result("accuracy", _PLAIN, "The share of all outcomes that were right.", _DOWN),
    Result("positive-likelihood-ratio", _PLAIN, "Of an alarm.", _DOWN, "TPR/FPR"),
    Result("negative-likelihood-ratio", _PLAIN, "Of no alarm.", formula="(1-TPR)/(1-FPR)"),
    Result("odds-ratio", _PLAIN, "The ratio of those two.", _DOWN),
)
#: Each target, with the bound that is judged against it.
_TARGETS = {
    "target-true-positive-rate": ("lower-true-positive-rate", ">="),
    "target-false-positive-rate": ("upper-false-positive-rate", "<="),
}


@dataclass(frozen=True)
class _Detection:
    trial: Trial | None = None
    curve: tuple[tuple[float, float], ...] = ()


class ConditionMonitoring(Model):
    """How well a monitor finds a developing fault, and whether it looks often enough."""

    name = "condition-monitoring"
    fields = (
        Field("failure-modes", Link(("failure-mode",), back="Monitored by"), "What it watches."),
        *(Field(name, COUNT, meaning) for name, meaning in _COUNTS.items()),
        Field("faulty-readings", ListOf(ANY_NUMBER, False), "In place of counts: on faulty units."),
        Field("healthy-readings", ListOf(ANY_NUMBER, False), "The readings on healthy units."),
        Field("readings", ListOf(_READING, False), "In place of those two: a row for each unit."),
        Field("threshold", ANY_NUMBER, "The reading that raises the alarm."),
        Field("alarm", Choice("high", "low"), "Readings on which side of it do.", default="high"),
        Field("confidence", LEVEL, "Of the one-sided bounds."),
        Field("target-true-positive-rate", PROBABILITY, "The lower bound must reach it."),
        Field("target-false-positive-rate", PROBABILITY, "The upper bound must not exceed it."),
        Field("warning-time", EXPOSURE, "The shortest span from a detectable defect to failure."),
        Field("response-time", _SPAN_OR_ZERO, "From the alarm until the defect is made safe."),
        Field("test-interval", EXPOSURE, "Between two inspections."),
        Field("life", _LIFE, "For the mean residual life."),
    )
    results = (
        *_INDICATORS,
        Result("lower-true-positive-rate", _PLAIN, "The Clopper-Pearson bound.", _DOWN),
        Result("upper-false-positive-rate", _PLAIN, "The Clopper-Pearson bound."),
        Result("auc", _PLAIN, "The area under the ROC curve.", _DOWN),
        Result("gini", _PLAIN, "The Gini coefficient.", _DOWN, "2A-1"),
        Result("inspection-count", _PLAIN, "The inspections that surely leave time to respond."),
        Result("residual-life", None, "The mean life that is left, not a safe life.", _DOWN),
    )
    method = (
        "The indicators that Mahboob and Zio name (Handbook of RAMS, 6.2 and 6.5.3), by their "
        "usual formulas."
    )
    assumptions = (
        "The units of the trial are independent, and their defects are like those in service.",
        "Precision and accuracy hold only for the trial's share of faulty units.",
        "The monitor itself works. Its hardware needs an analysis of its own.",
    )
    shown = (*_READINGS, "readings")
    table = "readings"

    def evaluate(self, scope: Scope) -> Outcome:
        found = _detection(scope)
        results: dict[str, Any] = {}
        withheld: dict[str, str] = {}
        if found.trial:
            results = _indicators(scope, found.trial)
            reason = "A count of 0 leaves the ratio without a value. Cite the bounds instead."
            withheld = {name: reason for name, value in results.items() if value is None}
        if found.curve:
            results["auc"] = detection.area_under(found.curve)
            results["gini"] = 2 * results["auc"] - 1
        if any(name in scope for name in _TIMES):
            scope.need(*_TIMES, because="the three decide whether an inspection comes in time.")
            common_unit(scope, *_TIMES)
            results["inspection-count"] = detection.inspections_in_time(*(scope[x] for x in _TIMES))
        if "life" in scope:
            unit = common_unit(scope, "life.scale", "life.age")
            life = mean_residual_life(*(scope[f"life.{name}"] for name in _LIFE.by_name))
            results["residual-life"] = Quantity(life, unit)
        if not results:
            message = (
                "There is nothing to evaluate. Give counts, readings, 'warning-time' or 'life'."
            )
            scope.refuse(general.MISSING_FIELD, message)
        return Outcome(results, found, withheld)

    def judge(self, scope: Scope) -> None:
        for target, (bound, operator) in _TARGETS.items():
            if target in scope:
                text = f"{bound} {operator} {target}"
                scope.criterion(text, scope.results[bound], operator, scope[target], target)
        if scope.get("confidence", 1) < 0.5:
            message = "At under 50 % confidence, the bounds flatter the trial. Raise it."
            scope.report(models.WEAK_TEST, message, "confidence")
        if "test-interval" in scope:
            warning, response, interval = (scope[name] for name in _TIMES)
            window = Quantity(warning - response, warning.unit, _DOWN)
            text = "test-interval < warning-time - response-time"
            scope.criterion(text, interval, "<", window, "test-interval")
        if scope.detail.trial and scope.item.criteria and not _detection_is_judged(scope.item):
            message = (
                "The share of faults found is judged against nothing, so a blind monitor would "
                "pass. Give a 'target-true-positive-rate'."
            )
            scope.report(specialist.CLAIM_UNSHOWN, message)

    def report(self, item: Item, case: Case) -> list[Block]:
        found: _Detection = item.detail
        blocks: list[Block] = []
        if trial := found.trial:
            faulty = ("Faulty", cell(trial.true_positives), cell(trial.false_negatives))
            healthy = ("Healthy", cell(trial.false_positives), cell(trial.true_negatives))
            table = Table(["Unit", "Alarm", "No alarm"], [faulty, healthy], "The trial", grid=True)
            blocks += [table, Figure(_roc(trial, found.curve), "Receiver operating characteristic")]
        if found.curve:
            blocks.append(Section("Readings", [_readings_block(item, case)], folded=True))
        return blocks


def _readings_block(item: Item, case: Case) -> Block:
    if "readings" not in item.inputs:
        return Facts([(x.partition("-")[0].title(), given(item, case, x)) for x in _READINGS])
    rows = [
        [given_cell(item, case, f"readings.{place + 1}.{name}") for name in _READING.by_name]
        for place in range(len(item.inputs["readings"]))
    ]
    return Table([name.title() for name in _READING.by_name], rows)


def _readings(scope: Scope) -> list[list[Quantity]]:
    """Those on faulty units, and those on healthy ones."""
    because = "the readings and the threshold give the outcomes of the trial."
    if "readings" in scope:
        scope.forbid(*_READINGS, because="beside 'readings'")
        scope.need("threshold", because=because)
        rows = scope["readings"]
        shared_unit(scope, "threshold", *(f"readings.{n + 1}.reading" for n in range(len(rows))))
        return [[x["reading"] for x in rows if x["faulty"] is state] for state in (True, False)]
    scope.need(*_READINGS, "threshold", because=because)
    places = (f"{x}.{place + 1}" for x in _READINGS for place in range(len(scope[x])))
    shared_unit(scope, "threshold", *places)
    return [scope[name] for name in _READINGS]


def _detection_is_judged(item: Item) -> bool:
    names = ("true-positive-rate", "likelihood-ratio", "odds-ratio", "auc", "gini")
    return any(name in criterion.text for criterion in item.criteria for name in names)


def _detection(scope: Scope) -> _Detection:
    if any(name in scope for name in (*_READINGS, "readings")):
        scope.forbid(*_COUNTS, because="beside readings")
        sign = 1 if scope["alarm"] == "high" else -1
        faulty, healthy = ([sign * settled(x) for x in each] for each in _readings(scope))
        trial = Trial.at_threshold(faulty, healthy, sign * settled(scope["threshold"]))
        return _Detection(trial, tuple(detection.roc_curve(faulty, healthy)))
    scope.forbid("threshold", "alarm", because="without readings")
    if any(name in scope for name in _COUNTS):
        scope.need(*_COUNTS, because="a trial has all four counts.")
        return _Detection(Trial(*(int(scope[name]) for name in _COUNTS)))
    scope.forbid("confidence", *_TARGETS, because="without counts or readings")
    return _Detection()


def _indicators(scope: Scope, trial: Trial) -> dict[str, Any]:
    results = {each.name: getattr(trial, each.name.replace("-", "_")) for each in _INDICATORS}
    if any(name in scope for name in _TARGETS):
        scope.need("confidence", because="a target is judged against a confidence bound.")
    if level := scope.get("confidence"):
        missed = detection.upper_share(trial.false_negatives, trial.faulty, level)
        false_alarms = detection.upper_share(trial.false_positives, trial.healthy, level)
        results |= {
            "lower-true-positive-rate": 1 - missed,
            "upper-false-positive-rate": false_alarms,
        }
    return results


def _roc(trial: Trial, curve: tuple[tuple[float, float], ...]) -> Plot:
    point = (trial.false_positive_rate,), (trial.true_positive_rate,)
    series = [Series("as set", *point, "points", "second")]
    if curve:
        across, up = zip(*curve, strict=True)
        series.insert(0, Series("all thresholds", across, up))
    series.append(Series("chance", (0, 1), (0, 1), "dashed", "muted"))
    return Plot("False positive rate", "True positive rate", tuple(series))


KIND = ConditionMonitoring()
