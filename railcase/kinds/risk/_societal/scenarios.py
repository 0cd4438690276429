"""The method ``scenarios``."""

from __future__ import annotations

import math
from typing import Any

from railcase.analysis.risk.fn_curve import exceedance
from railcase.kinds import Outcome, Result, Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates, _societal, _tables
from railcase.kinds.risk._rates import YEAR
from railcase.kinds.risk._societal import _lines
from railcase.kinds.risk._tables import Rows
from railcase.model import units
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import PROBABILITY, RATE, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, MapOf
from railcase.model.wording import label_of
from railcase.report.blocks import Block
from railcase.report.parts import cell, given_cell

_PEOPLE = Number(at_least=0, at_most=1e6)
_SCENARIO = Group(
    (
        LABEL,
        Field("frequency", RATE, "How often it occurs.", required=True),
        Field("fatalities", _PEOPLE, "Its deaths. Under 1: the probability of one.", required=True),
        Field("serious-injuries", _PEOPLE, "Its serious injuries."),
        Field("minor-injuries", _PEOPLE, "Its minor injuries."),
    )
)
_INJURIES = {"serious-injuries": "serious-weight", "minor-injuries": "minor-weight"}


class Scenarios(_lines.AgainstLines):
    """Sums accident scenarios, and sets their F-N curve against criterion lines."""

    name = "scenarios"
    fields = (
        Field("scenarios", MapOf(_SCENARIO), "Accidents that exclude each other.", required=True),
        Field("serious-weight", PROBABILITY, "The FWI of a serious injury.", default="0.1"),
        Field("minor-weight", PROBABILITY, "The FWI of a minor injury.", default="0.01"),
        Field("measure", Choice("fatalities", "FWI"), "What N counts.", default="fatalities"),
        *_lines.FIELDS,
        *_societal.EXPOSURES,
    )
    results = (
        Result("collective-risk", units.RATE, "In FWI.", formula=r"\sum_i f_i H_i", yearly=True),
        Result("fatality-rate", units.RATE, "Deaths.", formula=r"K=\sum_i f_i N_i", yearly=True),
        *_societal.BY_EXPOSURE,
        _lines.REGION,
        Result("scenarios.*.harm", "", "A scenario's FWI."),
        Result("scenarios.*.collective-risk", units.RATE, "Its share, in FWI.", yearly=True),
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
        scenarios = scope["scenarios"]
        harms = {
            name: each["fatalities"] + sum(each.get(x, 0) * scope[w] for x, w in _INJURIES.items())
            for name, each in scenarios.items()
        }
        deaths = {name: each["fatalities"] for name, each in scenarios.items()}
        rates = {name: each["frequency"] for name, each in scenarios.items()}
        sizes = harms if scope["measure"] == "FWI" else deaths
        mean, worst = (
            exceedance((sizes[name], read(rates[name])) for name in rates)
            for read in (float, _rates.worst_reading)
        )
        curve = [(n, Quantity(f, twin=w)) for (n, f), (_, w) in zip(mean, worst, strict=True)]
        risks = {name: _rates.scaled(rates[name], harms[name]) for name in rates}
        fatality_rate = _rates.total(_rates.scaled(rates[x], deaths[x]) for x in rates)
        results: dict[str, Any] = {
            "collective-risk": _rates.total(risks.values()),
            "fatality-rate": fatality_rate,
            **_societal.by_exposure(scope, fatality_rate),
            "scenarios": {
                name: {"harm": harms[name], "collective-risk": risks[name]} for name in rates
            },
            "curve": [
                {"size": size, "frequency": f, "probability": -math.expm1(-f * YEAR)}
                for size, f in curve
            ],
        }
        results["region"] = _lines.region(scope, list(curve))
        return Outcome(results, withheld=dict(_societal.NO_EXPOSURE))

    def curve(self, scope: Scope) -> _lines.Curve:
        return [(each["size"], each["frequency"]) for each in scope.results["curve"]]

    def report(self, item: Item, case: Case) -> list[Block]:
        stated, rows = [each.name for each in _SCENARIO.fields[1:]], Rows()
        for name, scenario in item.inputs["scenarios"].items():
            cells = (given_cell(item, case, f"scenarios.{name}.{each}") for each in stated)
            found = item.results["scenarios"][name]
            rows.append([_tables.named(name, scenario), *cells, *map(cell, found.values())])
        columns = ["Scenario", *map(label_of, stated), "FWI", "Risk (FWI)"]
        return [*_curve(item), _tables.table(columns, rows, "Scenarios")]


def _curve(item: Item) -> list[Block]:
    points = [each for each in item.results["curve"] if each["frequency"]]
    if not points:
        return []
    laws = _lines.given(item.inputs)
    curve = [(float(each["size"]), float(each["frequency"])) for each in points]
    series = [_societal.steps("Scenarios", curve, 1), *_lines.series(item, 3 * curve[-1][0])]
    rows: Rows = []
    for each in points:
        limits = (_rates.per_year(law.at(each["size"]), Rounding.DOWN) for law in laws.values())
        rows.append([*map(cell, each.values()), *map(cell, limits)])
    columns = ["N", "Frequency of N or more", "Probability in a year", *map(str.title, laws)]
    figure = _societal.fn_figure(item, item.inputs["measure"], series)
    return [figure, _tables.table(columns, rows, "The curve")]


METHOD = Scenarios()
