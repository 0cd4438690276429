"""The method ``scenarios``."""

from __future__ import annotations

import math
from typing import Any

from railcase.analysis.risk.fn_curve import PowerLaw, exceedance
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.risk import _common, _societal
from railcase.kinds.risk._common import EVIDENCE, LABEL, YEAR, Rows
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import POSITIVE_RATE, PROBABILITY, RATE, Number
from railcase.model.precision import Rounding, format_number, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, MapOf, Text
from railcase.model.wording import label_of
from railcase.report.blocks import Block
from railcase.report.parts import cell, given_cell

_PEOPLE, _SLOPE = Number(at_least=0, at_most=1e6), Number(at_least=1, at_most=10)
_SCENARIO = Group(
    (
        LABEL,
        Field("frequency", RATE, "How often it occurs.", required=True),
        Field("fatalities", _PEOPLE, "Its deaths. Under 1: the probability of one.", required=True),
        Field("serious-injuries", _PEOPLE, "Its serious injuries."),
        Field("minor-injuries", _PEOPLE, "Its minor injuries."),
    )
)
_LINE = Group(
    (
        Field("frequency", POSITIVE_RATE, "a: the limit at N = 1.", required=True),
        Field("slope", _SLOPE, "k: 1 is neutral, and more is averse.", required=True),
    )
)
_INJURIES = {"serious-injuries": "serious-weight", "minor-injuries": "minor-weight"}


class Scenarios(Model):
    """Sums accident scenarios, and sets their F-N curve against criterion lines."""

    name = "scenarios"
    fields = (
        Field("scenarios", MapOf(_SCENARIO), "Accidents that exclude each other.", required=True),
        Field("serious-weight", PROBABILITY, "The FWI of a serious injury.", default="0.1"),
        Field("minor-weight", PROBABILITY, "The FWI of a minor injury.", default="0.01"),
        Field("measure", Choice("fatalities", "FWI"), "What N counts.", default="fatalities"),
        Field("tolerable", _LINE, "The line above which the risk is intolerable."),
        Field("acceptable", _LINE, "The line under which it is broadly acceptable."),
        Field("reference-system", Text(), "What the lines apply to, such as one tunnel."),
        *_societal.EXPOSURES,
        Field("evidence", EVIDENCE.type, "Between the lines: what shows that the risk is ALARP."),
    )
    results = (
        Result("collective-risk", units.RATE, "In FWI.", formula=r"\sum_i f_i H_i", yearly=True),
        Result("fatality-rate", units.RATE, "Deaths.", formula=r"K=\sum_i f_i N_i", yearly=True),
        *_societal.BY_EXPOSURE,
        Result("region", "", "acceptable, alarp or intolerable; with one line, tolerable."),
        Result("scenarios.*.harm", "", "A scenario's FWI."),
        Result("scenarios.*.risk", units.RATE, "Its share of the collective risk.", yearly=True),
        Result("curve.*.size", "", "An N at which the curve steps down.", Rounding.NEAREST),
        Result("curve.*.frequency", units.RATE, "Of N or more.", yearly=True),
        Result("curve.*.probability", "", "Of at least one such accident in a year."),
    )
    method = "Mahboob and Zio, Handbook of RAMS, 8.2, 8.3.1 and 20.3. A line is a / N^k."
    assumptions = ("The scenarios are complete, and each always has its stated size.",)
    shown = ("scenarios", "curve")
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        _common.entries(scope, "scenarios")
        scenarios, lines = scope["scenarios"], _lines(scope)
        harms = {
            name: each["fatalities"] + sum(each.get(x, 0) * scope[w] for x, w in _INJURIES.items())
            for name, each in scenarios.items()
        }
        deaths = {name: each["fatalities"] for name, each in scenarios.items()}
        rates = {name: each["frequency"] for name, each in scenarios.items()}
        sizes = harms if scope["measure"] == "FWI" else deaths
        mean, worst = (
            exceedance((sizes[name], read(rates[name])) for name in rates)
            for read in (float, _common.worst_reading)
        )
        curve = [(n, Quantity(f, twin=w)) for (n, f), (_, w) in zip(mean, worst, strict=True)]
        risks = {name: _common.scaled(rates[name], harms[name]) for name in rates}
        fatality_rate = _common.total(_common.scaled(rates[x], deaths[x]) for x in rates)
        results: dict[str, Any] = {
            "collective-risk": _common.total(risks.values()),
            "fatality-rate": fatality_rate,
            **_societal.by_exposure(scope, fatality_rate),
            "scenarios": {name: {"harm": harms[name], "risk": risks[name]} for name in rates},
            "curve": [
                {"size": size, "frequency": f, "probability": -math.expm1(-f * YEAR)}
                for size, f in curve
            ],
        }
        if lines:
            above = [x for x in lines if any(holds(f, ">", lines[x].at(n)) for n, f in worst)]
            results["region"] = _common.region(lines, above)
        return Outcome(results, lines, dict(_societal.NO_EXPOSURE))

    def judge(self, scope: Scope) -> None:
        if law := scope.detail.get("tolerable"):
            curve = [(x["size"], x["frequency"]) for x in scope.results["curve"]]
            size, frequency = max(
                curve,
                key=lambda point: _common.worst_reading(point[1]) / law.at(point[0]),
                default=(1.0, _common.per_year(0)),
            )
            text = f"frequency <= the tolerable line, at its tightest (N = {format_number(size)})"
            limit = _common.per_year(law.at(size), Rounding.DOWN)
            scope.criterion(text, frequency, "<=", limit, "tolerable")

    def conclude(self, scope: Scope) -> None:
        if scope.results.get("region") == "alarp":
            message = (
                "The curve lies between the lines. Name in 'evidence' what shows that the risk is "
                "as low as reasonably practicable, such as a cost-benefit."
            )
            _common.ask_for_evidence(scope, "evidence", message)

    def report(self, item: Item, case: Case) -> list[Block]:
        stated, rows = [each.name for each in _SCENARIO.fields[1:]], Rows()
        for name, scenario in item.inputs["scenarios"].items():
            cells = (given_cell(item, case, f"scenarios.{name}.{each}") for each in stated)
            found = item.results["scenarios"][name]
            rows.append([_common.named(name, scenario), *cells, *map(cell, found.values())])
        columns = ["Scenario", *map(label_of, stated), "FWI", "Risk (FWI)"]
        return [*_curve(item), _common.table(columns, rows, "Scenarios")]


def _lines(scope: Scope) -> dict[str, PowerLaw]:
    lines = {
        name: PowerLaw(float(scope[name]["frequency"]), float(scope[name]["slope"]))
        for name in _common.LIMITS
        if name in scope
    }
    if lines:
        scope.need("reference-system", because="lines for different systems lie decades apart.")
        scope.need("tolerable", because="it is the line that the curve is judged against.")
    if len(lines) > 1 and holds(lines["acceptable"].frequency, ">", lines["tolerable"].frequency):
        message = "The acceptable line lies above the tolerable one. Exchange them."
        scope.refuse(general.BAD_VALUE, message, "acceptable")
    return lines


def _curve(item: Item) -> list[Block]:
    points = [each for each in item.results["curve"] if each["frequency"]]
    if not points:
        return []
    laws: dict[str, PowerLaw] = item.detail
    curve = [(float(each["size"]), float(each["frequency"])) for each in points]
    series = [_societal.steps("Scenarios", curve, 1)]
    for name, law in laws.items():
        colour = "fail" if name == "tolerable" else "pass"
        series.append(_societal.line(f"{name.title()} line", law, 1, 3 * curve[-1][0], colour))
    rows: Rows = []
    for each in points:
        limits = (_common.per_year(law.at(each["size"]), Rounding.DOWN) for law in laws.values())
        rows.append([*map(cell, each.values()), *map(cell, limits)])
    columns = ["N", "Frequency of N or more", "Probability in a year", *map(str.title, laws)]
    figure = _societal.fn_figure(item, item.inputs["measure"], series)
    return [figure, _common.table(columns, rows, "The curve")]


METHOD = Scenarios()
