"""The costs and tasks of a life cycle, and their cash flows."""

from __future__ import annotations

import math
from dataclasses import dataclass

from railcase.analysis.maintenance.life_cycle_cost import (
    expected_failures,
    scheduled_events,
    task_cost,
)
from railcase.kinds import Scope
from railcase.model import units
from railcase.model.codes import general
from railcase.model.numeric import COUNT, DURATION, POSITIVE, Number
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, ListOf, MapOf, Text

YEAR = units.HOURS_PER_YEAR
ACQUISITION = ("concept", "design", "manufacturing", "assembly")
PHASES = (*ACQUISITION, "operation", "maintenance", "disposal")
#: Each element with its usual phase: if it is paid at the start, and if it is paid later.
ELEMENTS = {
    "contract-negotiation": ("concept", "concept"),
    "engineering": ("design", "design"),
    "project-management": ("design", "design"),
    "homologation": ("design", "design"),
    "verification-and-validation": ("design", "design"),
    "production": ("manufacturing", "manufacturing"),
    "procurement": ("manufacturing", "manufacturing"),
    "equipment": ("manufacturing", "maintenance"),
    "planning-and-support": ("manufacturing", "maintenance"),
    "quality": ("manufacturing", "operation"),
    "logistics": ("manufacturing", "operation"),
    "operation": ("operation", "operation"),
    "non-availability": ("operation", "operation"),
    "preventive-maintenance": ("maintenance", "maintenance"),
    "corrective-maintenance": ("maintenance", "maintenance"),
    "dismantling": ("disposal", "disposal"),
    "residue-disposal": ("disposal", "disposal"),
}
_MONEY = Number(None, at_least=0, noun="a cost")
_HOURLY = Number(None, at_least=0, noun="a cost per hour")
_SHARED = (
    Field("quantity", POSITIVE, "The number of units.", default="1"),
    Field(
        "method",
        Choice("experience", "engineering", "analogy", "parametric"),
        "How it was estimated.",
    ),
    Field("label", Text(), "What it is."),
)
COST = Group(
    (
        Field("element", Choice(*ELEMENTS), "The cost element.", required=True),
        Field("phase", Choice(*PHASES), "If not given, the usual one of the element."),
        Field("amount", _MONEY, "For one unit, each time.", required=True),
        Field("year", COUNT, "The year at whose end it is paid; if not given, at the start."),
        Field("interval", DURATION, "For a cost that recurs, such as 1 year."),
        *_SHARED,
    )
)
TASK = Group(
    (
        Field("rate", Number(None, at_least=0, noun="a rate"), "Corrective: per unit of usage."),
        Field("interval", Number(None, above=0), "Preventive: calendar time, distance or cycles."),
        Field("operating-interval", DURATION, "Preventive: in operating hours."),
        Field("duration", Number(units.TIME, at_least=0), "The working time.", required=True),
        Field("people", Number(at_least=0), "How many work on it.", default="1"),
        Field("equipment-rate", _HOURLY, "The cost of equipment per hour of work."),
        Field("material", _MONEY, "The cost of material, each time."),
        Field("down-time", Number(units.TIME, at_least=0), "The service lost, each time."),
        *_SHARED,
    )
)
FIELDS = (
    Field("yearly-usage", ListOf(Number(None, at_least=0), False), "Such as 5000 h, 200000 km."),
    Field("labour-rate", _HOURLY, "The cost of one person, such as 80 EUR/h."),
    Field("down-time-rate", _HOURLY, "The cost of lost service."),
    Field("costs", MapOf(COST), "Single and recurring costs."),
    Field("tasks", MapOf(TASK), "Maintenance, at a failure rate or an interval."),
)
_TRIGGERS = ("rate", "interval", "operating-interval")


@dataclass(frozen=True)
class Booking:
    """What the entry at *path* costs under one element: at the start, then in each year."""

    path: str
    phase: str
    element: str
    each: float
    events: tuple[float, ...]

    @property
    def flow(self) -> tuple[float, ...]:
        """The costs."""
        return tuple(self.each * count for count in self.events)


class Accounts:
    """Reads the bookings of an item, and holds them to one currency."""

    def __init__(self, scope: Scope, years: int) -> None:
        self._scope, self._years = scope, years
        self.currency = ""
        self._usage = {each.unit: float(each) for each in scope.get("yearly-usage", [])}
        if len(self._usage) < len(scope.get("yearly-usage", [])) or units.NUMBER in self._usage:
            message = "Give each usage once and with its unit, as in 5000 h, 200000 km."
            scope.refuse(general.BAD_UNIT, message, "yearly-usage")

    def bookings(self) -> list[Booking]:
        """Of all costs and tasks."""
        scope, tasks = self._scope, self._scope.get("tasks", {})
        if not tasks:
            scope.forbid("labour-rate", "yearly-usage", because="without 'tasks'")
        if not any("down-time" in task for task in tasks.values()):
            scope.forbid("down-time-rate", because="unless a task has a 'down-time'")
        found = [self._cost(f"costs.{name}") for name in scope.get("costs", {})]
        found += [each for name in tasks for each in self._task(f"tasks.{name}")]
        if not found:
            scope.refuse(general.MISSING_FIELD, "Nothing is booked. Add 'costs' or 'tasks'.")
        return found

    def _money(self, path: str, *, hourly: bool = False) -> float:
        if path not in self._scope:
            return 0.0
        value: Quantity = self._scope[path]
        currency = units.combine(value.unit, units.TIME) if hourly else value.unit
        is_money = currency.isalpha() and currency not in ("h", "km", "cycle", "demand")
        if not is_money or currency != (self.currency or currency):
            example = f"80 {self.currency or 'EUR'}{'/h' * hourly}"
            message = f"'{path}' is {value}. Give every cost in one currency, as in {example}."
            self._scope.refuse(general.BAD_UNIT, message, path)
        self.currency = currency
        return float(value)

    def _cost(self, path: str) -> Booking:
        scope, cost = self._scope, self._scope[path]
        if "interval" in cost:
            scope.forbid(f"{path}.year", because="beside 'interval'")
            events = scheduled_events(cost["interval"], YEAR, self._years)
        else:
            if cost.get("year", 0) > self._years:
                message = f"Year {cost['year']} is after the service life. Correct one of them."
                scope.refuse(general.BAD_VALUE, message, f"{path}.year")
            events = tuple(int(year == cost.get("year", 0)) for year in range(self._years + 1))
        counts = tuple(cost["quantity"] * count for count in events)
        phase = cost.get("phase") or ELEMENTS[cost["element"]][not events[0]]
        return Booking(path, phase, cost["element"], self._money(f"{path}.amount"), counts)

    def _task(self, path: str) -> list[Booking]:
        scope, task = self._scope, self._scope[path]
        scope.need("labour-rate", because="tasks take working time.")
        counts = tuple(task["quantity"] * count for count in self._events(path))
        each = task_cost(
            task["duration"],
            self._money("labour-rate", hourly=True),
            task["people"],
            self._money(f"{path}.equipment-rate", hourly=True),
            self._money(f"{path}.material"),
        )
        element = "corrective-maintenance" if "rate" in task else "preventive-maintenance"
        found = [Booking(path, "maintenance", element, each, counts)]
        if "down-time" in task:
            scope.need("down-time-rate", because="a task has a 'down-time'.")
            lost = task["down-time"] * self._money("down-time-rate", hourly=True)
            found.append(Booking(path, "operation", "non-availability", lost, counts))
        return found

    def _events(self, path: str) -> tuple[float, ...]:
        triggers = [name for name in _TRIGGERS if f"{path}.{name}" in self._scope]
        if len(triggers) != 1:
            message = "Give the task one of 'rate', 'interval' and 'operating-interval'."
            self._scope.refuse(general.BAD_MODEL, message, path)
        (trigger,) = triggers
        value = self._scope[f"{path}.{trigger}"]
        unit = units.inverse(value.unit) if trigger == "rate" else value.unit
        if trigger == "interval" and unit == units.TIME:
            return scheduled_events(value, YEAR, self._years)
        if unit not in self._usage:
            remedy = f"Add the usage in {unit} to 'yearly-usage'"
            if not unit.isalpha():
                remedy = f"Write it as in {'2e-5 /h' if trigger == 'rate' else '50000 km'}"
            message = f"'{path}.{trigger}' is {value}, which fits no yearly usage. {remedy}."
            self._scope.refuse(general.BAD_UNIT, message, f"{path}.{trigger}")
        count = expected_failures if trigger == "rate" else scheduled_events
        return count(value, self._usage[unit], self._years)


def whole_years(scope: Scope) -> int:
    """The field ``service-life`` in years."""
    years: float = scope["service-life"] / YEAR
    if not holds(years, "==", round(years)) or years > 200:
        message = f"'service-life' is {scope['service-life']}. Give 1 to 200 whole years."
        scope.refuse(general.BAD_VALUE, message, "service-life")
    return round(years)


def total_flow(bookings: list[Booking]) -> tuple[float, ...]:
    """The costs of all *bookings* together."""
    return tuple(map(math.fsum, zip(*(each.flow for each in bookings), strict=True)))
