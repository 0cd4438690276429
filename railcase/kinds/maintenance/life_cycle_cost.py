"""The kind ``life-cycle-cost``."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import Any

from railcase.analysis.maintenance import life_cycle_cost as costing
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._entries import entry_table, input_column, result_column
from railcase.kinds.maintenance import _bookings
from railcase.kinds.maintenance._bookings import ACQUISITION, PHASES, Accounts, Booking, total_flow
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.numeric import DURATION, PROBABILITY
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Date, Field, Link
from railcase.model.verdict import Carry
from railcase.model.wording import listing
from railcase.report.blocks import Block, Cell, Figure, Inline, Table
from railcase.report.parts import cell, titled, verdict_cell
from railcase.report.plot import Plot, Series


@dataclass(frozen=True)
class _Costing:
    flow: tuple[float, ...]
    currency: str
    discount_rate: float
    bookings: list[Booking]

    def value(self, flow: tuple[float, ...]) -> Quantity:
        return Quantity(costing.present_value(flow, self.discount_rate), self.currency)

    def yearly(self, amount: float) -> Quantity:
        return Quantity(amount / units.HOURS_PER_YEAR, units.combine(self.currency, units.RATE))

    def part(self, bookings: list[Booking]) -> dict[str, Any]:
        value, whole = self.value(total_flow(bookings)), self.value(self.flow)
        return {"present-value": value, "share": value / whole if whole else None}


class LifeCycleCost(Model):
    """The present value of owning a product, by cost element and against alternatives."""

    name = "life-cycle-cost"
    fields = (
        Field("service-life", DURATION, "In whole years.", required=True),
        Field("discount-rate", PROBABILITY, "Per year, net of inflation.", required=True),
        Field("price-date", Date(), "The day on which the prices were valid."),
        *_bookings.FIELDS,
        Field(
            "alternatives",
            Link(("life-cycle-cost",), Carry.VALUE, "Compared in"),
            "Other solutions that meet the same requirements.",
        ),
    )
    results = (
        Result("present-value", None, "Of all costs.", formula=r"\sum_y C_y/(1+q)^y"),
        Result("acquisition-cost", None, "The present value of the phases up to assembly."),
        Result("ownership-cost", None, "That of operation, maintenance and disposal."),
        Result("undiscounted-cost", None, "The plain sum of all costs."),
        Result(
            "yearly-equivalent", None, "The equal yearly cost with that present value.", yearly=True
        ),
        Result("phases.*.present-value", None, "By phase of the life cycle."),
        Result("phases.*.share", units.NUMBER, "Of the whole.", Rounding.NEAREST),
        Result("elements.*.present-value", None, "By cost element."),
        Result("elements.*.share", units.NUMBER, "Of the whole.", Rounding.NEAREST),
        Result("costs.*.present-value", None, "By cost."),
        Result("tasks.*.present-value", None, "By task, with the service that it loses."),
        Result("tasks.*.cost", None, "Of doing it once, with the service that it loses."),
        Result("tasks.*.event-count", units.NUMBER, "How often it is done in the service life."),
        Result("tasks.*.yearly-cost", None, "Its mean cost in a year, undiscounted.", yearly=True),
        Result("comparison.*.difference", None, "This present value less the alternative's."),
        Result(
            "comparison.*.break-even-year",
            units.NUMBER,
            "From then on, this one has cost no more than the alternative.",
        ),
    )
    method = (
        "Discounted cash flow. The cost elements and drivers are those of Mahboob and Zio, "
        "Handbook of RAMS, chapter 14; the formulas are common practice."
    )
    assumptions = (
        "Costs fall at the end of their year. There is no revenue and no residual value.",
        "Failure rates are constant. Preventive tasks count as whole events, to the last day.",
    )
    shown = ("costs", "tasks", "phases", "elements", "comparison")
    table = "tasks"

    def evaluate(self, scope: Scope) -> Outcome:
        years = _bookings.whole_years(scope)
        accounts = Accounts(scope, years)
        bookings = accounts.bookings()
        rate = float(scope["discount-rate"])
        whole = _Costing(total_flow(bookings), accounts.currency, rate, bookings)
        value = whole.value(whole.flow)
        acquired = [each for each in bookings if each.phase in ACQUISITION]
        totals = {
            "present-value": value,
            "acquisition-cost": whole.value(total_flow(acquired)),
            "ownership-cost": whole.value(total_flow([x for x in bookings if x not in acquired])),
            "undiscounted-cost": sum(whole.flow),
        }
        results: dict[str, Any] = {x: Quantity(y, whole.currency) for x, y in totals.items()}
        results["yearly-equivalent"] = whole.yearly(costing.yearly_equivalent(value, rate, years))
        phases = _grouped(bookings, lambda each: each.phase)
        results["phases"] = {name: whole.part(phases[name]) for name in PHASES if name in phases}
        elements = {x: whole.part(y) for x, y in _grouped(bookings, lambda x: x.element).items()}
        results["elements"] = dict(sorted(elements.items(), key=lambda x: -x[1]["present-value"]))
        for path, group in _grouped(bookings, lambda each: each.path).items():
            field, _, name = path.partition(".")
            entry = _of_task(group, whole, years) if field == "tasks" else {}
            entry["present-value"] = whole.value(total_flow(group))
            results.setdefault(field, {})[name] = entry
        # On demand, since two alternatives may each name the other.
        return Outcome(results, whole, later={"comparison": partial(_comparison, scope, whole)})

    def judge(self, scope: Scope) -> None:
        if "non-availability" not in scope.results["elements"]:
            message = (
                "No cost of non-availability is booked, which favours an unreliable product. Give "
                "the tasks a 'down-time', or book that element, if need be at 0."
            )
            scope.report(specialist.COST_INCOMPLETE, message)
        entries = [*scope.get("costs", {}).items(), *scope.get("tasks", {}).items()]
        if bare := [name for name, entry in entries if "method" not in entry]:
            message = f"No 'method' of estimation is given for {listing(bare)}. Add it."
            scope.report(specialist.COST_UNFOUNDED, message)
        if "price-date" not in scope:
            scope.report(specialist.COST_UNFOUNDED, "The prices have no date. Add 'price-date'.")

    def report(self, item: Item, case: Case) -> list[Block]:
        others = [x for x in case.existing(item.targets("alternatives")) if x.detail is not None]
        others = [each for each in others if each.id in item.results.get("comparison", {})]
        series = tuple(_cumulative(each) for each in (item, *others))
        plot = Plot("Year", f"Present value so far ({item.detail.currency})", series)
        return [
            _share_table(item, "phases", "Phase", "Phases of the life cycle"),
            _share_table(item, "elements", "Element", "Cost elements, greatest first"),
            *_entry_tables(item, case),
            *([_comparison_table(item, others)] if others else []),
            Figure(plot, "The costs as they accrue"),
        ]


def _grouped(bookings: list[Booking], key: Callable[[Booking], str]) -> dict[str, list[Booking]]:
    groups: dict[str, list[Booking]] = {}
    for booking in bookings:
        groups.setdefault(key(booking), []).append(booking)
    return groups


def _of_task(bookings: list[Booking], whole: _Costing, years: int) -> dict[str, Any]:
    return {
        "cost": Quantity(sum(each.each for each in bookings), whole.currency),
        "event-count": sum(bookings[0].events),
        "yearly-cost": whole.yearly(sum(total_flow(bookings)) / years),
    }


def _comparison(scope: Scope, own: _Costing) -> dict[str, Any]:
    comparison = {}
    for name in scope.get("alternatives", []):
        other: _Costing = scope.use(name).detail
        terms = [(len(x.flow), x.currency, round(x.discount_rate, 12)) for x in (own, other)]
        if terms[0] != terms[1]:
            message = (
                f"{name} has another service life, currency or discount rate, so the present "
                "values cannot be compared. Use the same three, and book any renewals."
            )
            scope.refuse(general.BAD_MODEL, message, "alternatives")
        comparison[name] = {
            "difference": Quantity(own.value(own.flow) - own.value(other.flow), own.currency),
            "break-even-year": costing.break_even_year(own.flow, other.flow, own.discount_rate),
        }
    return comparison


def _share_table(item: Item, result: str, heading: str, caption: str) -> Table:
    rows: list[list[Cell | Inline]] = [
        [name, cell(each["present-value"]), f"{100 * each.get('share', 0):.1f} %"]
        for name, each in item.results[result].items()
    ]
    return Table([heading, "Present value", "Share"], rows, caption)


def _entry_tables(item: Item, case: Case) -> list[Block]:
    cost, task = (partial(input_column, item, case, field) for field in ("costs", "tasks"))
    booked = [each for each in item.detail.bookings if each.path.startswith("costs.")]
    work = ("duration", "people", "equipment-rate", "material", "down-time")
    return [
        *entry_table(
            "Costs",
            "Cost",
            list(item.inputs.get("costs", {})),
            cost("label"),
            ("Phase", {x.path.partition(".")[2]: x.phase for x in booked}),
            *map(cost, ("element", "amount", "quantity", "year", "interval", "method")),
            result_column(item, "costs", "present-value"),
        ),
        *entry_table(
            "Tasks",
            "Task",
            list(item.inputs.get("tasks", {})),
            task("label"),
            task("rate", "interval", "operating-interval", "quantity", heading="When"),
            task(*work, "method", heading="Work"),
            result_column(item, "tasks", "cost", "Each time"),
            result_column(item, "tasks", "event-count", "Times"),
            result_column(item, "tasks", "present-value"),
        ),
    ]


def _comparison_table(item: Item, others: list[Item]) -> Table:
    rows: list[list[Cell | Inline]] = []
    for each in sorted((item, *others), key=lambda each: each.results["present-value"]):
        against = item.results["comparison"].get(each.id, {})
        year = against.get("break-even-year")
        even = "" if each is item else "never" if year is None else f"year {year}"
        value, difference = cell(each.results["present-value"]), cell(against.get("difference"))
        rows.append([titled(each), value, difference, even, verdict_cell(each.verdict)])
    columns = ["Alternative", "Present value", f"{item.id} costs more by", "Breaks even", "Verdict"]
    return Table(columns, rows, "Alternatives, cheapest first")


def _cumulative(item: Item) -> Series:
    values = tuple(accumulate(costing.discounted(item.detail.flow, item.detail.discount_rate)))
    return Series(item.id, tuple(range(len(values))), values, "steps")


KIND = LifeCycleCost()
