"""The kind ``cost-benefit``."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from railcase.analysis.risk import cost_benefit as economics
from railcase.analysis.risk.cost_benefit import Option
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_name
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates
from railcase.kinds.risk._rates import YEAR
from railcase.kinds.risk._tables import Rows, named, table
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, POSITIVE_RATE, PROBABILITY, RATE, Number
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, MapOf, Name
from railcase.report.blocks import Block, Figure, Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.parts import cell, given_cell
from railcase.report.plot import draw_axes, logarithmic_axis

_DOWN = Rounding.DOWN
_MONEY = Number(None, at_least=0, noun="money, such as 5000 EUR")
_INCOME = Number(None, at_least=0, noun="money per time, such as 600 EUR/year")
_OPTION = Group(
    (
        LABEL,
        Field("investment", _MONEY, "What it costs at the start.", required=True),
        Field("running-cost", _INCOME, "What it costs from then on.", required=True),
        Field("fatality-rate", RATE, "The deaths, or FWI, that remain with it.", required=True),
    )
)
_LIFE_QUALITY = Group(
    (
        Field("income", _INCOME, "g: the gross domestic product per head.", required=True),
        Field("working-share", LEVEL, "w: the share of life spent at work.", required=True),
        Field("elasticity", LEVEL, "β: labour's share in the production function.", required=True),
        Field("demographic-constant", DURATION, "c: 13 years for Germany.", required=True),
    )
)
#: The change of yearly mortality up to which life expectancy follows it linearly.
_LINEAR = 1e-4


class CostBenefit(Model):
    """Which of several safety options ALARP requires. The first option is the present one."""

    name = "cost-benefit"
    fields = (
        Field(
            "options",
            MapOf(_OPTION, ordered=True),
            "Alternatives, the present one first.",
            required=True,
        ),
        Field("chosen", Name(), "The option that the project takes, which is judged."),
        Field("service-life", DURATION, "Over which an investment is repaid.", required=True),
        Field("discount-rate", PROBABILITY, "For each year.", required=True),
        Field("annuity", Choice("standard", "in-advance"), "Its form.", default="standard"),
        Field("value-of-life", _MONEY, "V: of preventing a statistical death.", required=True),
        Field(
            "disproportion",
            Number(at_least=1),
            "G: how far cost may exceed benefit.",
            required=True,
        ),
        Field("population", Number(at_least=1), "The people who share the risk."),
        Field("target-risk", POSITIVE_RATE, "The individual risk that is intolerable."),
        Field("life-quality", _LIFE_QUALITY, "For the Life Quality Index (LQI)."),
    )
    results = (
        Result(
            "required-option",
            "",
            "Of the tolerable options, the one with the least of this, for yearly cost C.",
            formula=r"C+G\,V f",
        ),
        Result("annuity-factor", "", "Repaid each year.", _DOWN, r"k=r/(1-(1+r)^{-n})"),
        Result(
            "life-quality-value",
            None,
            "What society can commit to save a life.",
            formula=r"g\,c\,\beta\,(1-w)/w",
        ),
        Result("life-quality-option", "", "As required-option, with that value for GV."),
        Result("options.*.yearly-cost", None, "Running cost and repayment.", _DOWN, yearly=True),
        Result(
            "options.*.total-cost", None, "With the deaths at V.", Rounding.NEAREST, yearly=True
        ),
        Result("options.*.individual-risk", units.RATE, "Of one person.", yearly=True),
        Result("options.*.cost-per-life", None, "Beyond the next cheaper efficient one.", _DOWN),
        Result("options.*.affordable-cost", None, "By the LQI, for the lives saved.", yearly=True),
        Result("options.*.justified", "", "Whether that exceeds its yearly cost."),
    )
    method = (
        "Incremental cost per life saved, and the Life Quality Index (Mahboob, A Bayesian Network "
        "Methodology for Railway Risk, Safety and Decision Support, 4.7 and 7.4)."
    )
    assumptions = (
        "The options exclude each other, and the lives are anonymous and statistical.",
        "Good practice is required whatever it costs, and is not weighed here.",
    )
    shown = ("options",)

    def evaluate(self, scope: Scope) -> Outcome:
        _common.entries(scope, "options")
        currency, value = _currency(scope), scope["value-of-life"]
        flow, advance = units.combine(currency, units.RATE), scope["annuity"] == "in-advance"
        factor = economics.annuity(scope["discount-rate"], scope["service-life"] / YEAR, advance)
        options = {
            name: Option(
                each["running-cost"] + each["investment"] * factor / YEAR,
                _rates.worst_reading(each["fatality-rate"]),
            )
            for name, each in scope["options"].items()
        }
        rows: dict[str, dict[str, Any]] = {
            name: {
                "yearly-cost": Quantity(each.cost, flow),
                "total-cost": Quantity(each.cost + value * each.fatalities, flow),
            }
            for name, each in options.items()
        }
        for cheaper, safer in pairwise(economics.frontier(options)):
            step = economics.cost_per_life(options[cheaper], options[safer])
            rows[safer]["cost-per-life"] = Quantity(step, currency)
        tolerable = _tolerable(scope, options, rows)
        results = {"annuity-factor": factor, "options": rows}
        results["required-option"] = _best(tolerable, value * scope["disproportion"])
        if "life-quality" in scope:
            worth = economics.life_quality_value(
                *(scope["life-quality"][name] for name in _LIFE_QUALITY.by_name)
            )
            present, *others = options
            for name in others:
                saved = worth * (options[present].fatalities - options[name].fatalities)
                rows[name]["affordable-cost"] = Quantity(saved, flow)
                rows[name]["justified"] = holds(saved, ">", options[name].cost)
            results["life-quality-value"] = Quantity(worth, currency)
            results["life-quality-option"] = _best(tolerable, worth)
        return Outcome(results, options)

    def judge(self, scope: Scope) -> None:
        options: dict[str, Option] = scope.detail
        deaths = [each.fatalities for each in options.values()]
        change = max(abs(deaths[0] - each) for each in deaths) * YEAR
        if "life-quality" in scope and holds(change / scope["population"], ">", _LINEAR):
            message = (
                "An option changes the yearly mortality by more than 1e-4, beyond which the Life "
                "Quality Index is not linear. Rely on the cost per life."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "life-quality")
        required, chosen = scope.results["required-option"], scope.get("chosen")
        if "target-risk" in scope and (chosen or required == "none"):
            judged = chosen or min(options, key=lambda name: options[name].fatalities)
            sides = scope.results["options"][judged]["individual-risk"], "<", scope["target-risk"]
            scope.criterion(f"individual-risk of {judged} < target-risk", *sides, "target-risk")
        if chosen and required in options:
            actual, limit = (_rates.per_year(options[x].fatalities) for x in (chosen, required))
            text = f"fatality-rate of {chosen} <= that of the required option, {required}"
            scope.criterion(text, actual, "<=", limit, "chosen", has_margin=False)

    def report(self, item: Item, case: Case) -> list[Block]:
        stated: Rows = []
        found: Rows = []
        keys = ("yearly-cost", "total-cost", "individual-risk", "cost-per-life", "affordable-cost")
        efficient = economics.frontier(item.detail)
        for name, option in item.inputs["options"].items():
            fields = (f"options.{name}.{each.name}" for each in _OPTION.fields[1:])
            stated.append([named(name, option), *(given_cell(item, case, x) for x in fields)])
            row = {"cost-per-life": None if name in efficient else "not efficient"}
            row |= item.results["options"][name]
            found.append([named(name, {}), *(cell(row.get(x)) for x in (*keys, "justified"))])
        columns = ["Option", "Yearly cost", "With deaths", "Individual risk"]
        columns += ["Cost per further life", "Affordable by LQI", "Justified by LQI"]
        return [
            table(["Option", "Investment", "Running cost", "Fatality rate"], stated, "Options"),
            table(columns, found, "Costs and benefits"),
            _figure(item, efficient),
        ]


def _currency(scope: Scope) -> str:
    value = scope["value-of-life"]
    if not (value.unit.isalpha() and value.unit.isupper() and value):
        message = f"'value-of-life' is {value}. Give an amount of money, such as 2e6 EUR."
        scope.refuse(general.BAD_UNIT, message, "value-of-life")
    currency: str = value.unit
    flow = units.combine(currency, units.RATE)
    wanted = {"life-quality.income": flow}
    for name in scope["options"]:
        wanted |= {f"options.{name}.investment": currency, f"options.{name}.running-cost": flow}
    for path, unit in wanted.items():
        if path in scope and scope[path].unit != unit:
            message = f"'{path}' is {scope[path]}. Give it in {unit.replace('/h', '/year')}."
            scope.refuse(general.BAD_UNIT, message, path)
    return currency


def _tolerable(
    scope: Scope, options: dict[str, Option], rows: dict[str, dict[str, Any]]
) -> dict[str, Option]:
    """The options under the target. Adds each one's individual risk to *rows*."""
    if "none" in options:
        message = "'none' is the result when no option is tolerable. Call this option otherwise."
        scope.refuse(general.BAD_VALUE, message, "options.none")
    if "chosen" in scope:
        check_name(scope, scope["chosen"], options, "option", "chosen")
    if "target-risk" in scope or "life-quality" in scope:
        scope.need("population", because="it gives the risk of one person.")
    if "population" in scope:
        for name, option in options.items():
            rows[name]["individual-risk"] = option.fatalities / scope["population"]
    if "target-risk" not in scope:
        return options
    limit = scope["target-risk"]
    return {x: each for x, each in options.items() if holds(rows[x]["individual-risk"], "<", limit)}


def _best(options: dict[str, Option], value_of_life: float) -> str:
    return economics.best(options, value_of_life) if options else "none"


@dataclass(frozen=True)
class _OptionPlot(Picture):
    """Each option by name, at its yearly cost and deaths. A line joins the *efficient* ones."""

    currency: str
    options: tuple[tuple[str, float, float], ...]
    efficient: tuple[str, ...]

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint)]

    def _paint(self, axes: Any) -> None:
        places = {name: (cost, deaths) for name, cost, deaths in self.options}
        axes.plot(*zip(*map(places.get, self.efficient), strict=True), color=PALETTE["accent"])
        for name, place in places.items():
            axes.plot(*place, "o", color=PALETTE["accent" if name in self.efficient else "muted"])
            axes.annotate(name, place, xytext=(6, 5), textcoords="offset points")
        axes.set(xlabel=f"Cost ({self.currency}/year)", ylabel="Deaths (/year)")
        axes.margins(0.12)
        if all(deaths > 0 for _, deaths in places.values()):
            logarithmic_axis(axes, "y")


def _figure(item: Item, efficient: list[str]) -> Figure:
    options = tuple((name, x.cost * YEAR, x.fatalities * YEAR) for name, x in item.detail.items())
    plot = _OptionPlot(item.inputs["value-of-life"].unit, options, tuple(efficient))
    return Figure(plot, f"The options of {item.id}. The line joins the efficient ones.")


KIND = CostBenefit()
