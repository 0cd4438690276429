"""The kind ``event``, and the fields of any basic event."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from railcase.analysis.fault_tree import Law, laws
from railcase.kinds import Kind, Outcome, Scope
from railcase.kinds._distributions import DISTRIBUTION, Uncertain, spread_of
from railcase.model import paths, units
from railcase.model.codes import general
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.schema import Field, Flag

LAW_FIELDS = (
    Field("probability", PROBABILITY, "A fixed probability. It enables, and adds no frequency."),
    Field("frequency", RATE, "The frequency of an initiator, such as a demand."),
    Field("rate", RATE, "The failure rate. Alone, the fault is never repaired."),
    Field("repair-time", DURATION, "The mean time to repair, from when the fault shows."),
    Field("test-interval", DURATION, "The time between the tests that find a latent fault."),
    Field("first-test", DURATION, "When the first test is, to stagger tests."),
    Field("test-coverage", PROBABILITY, "The part of the rate that tests find. The rest stays."),
    Field("initial-probability", PROBABILITY, "That the fault is there from the start."),
    Field("scale", DURATION, "The characteristic life of a Weibull event."),
    Field("shape", Number(at_least=0.1, at_most=50), "Its shape: above 1 for wear."),
    Field("failure-free-time", Number(units.TIME, at_least=0), "When it starts to age."),
    Field("house", Flag(), "A condition that is set to hold (yes) or not to (no)."),
)
EVENT_FIELDS = (
    *LAW_FIELDS,
    Field("undeveloped", Flag(), "Its causes are not analysed further. It is drawn as a diamond."),
    Field("uncertainty", DISTRIBUTION, "Of its probability, frequency, rate or scale."),
)
#: An event has one of these, to which its ``uncertainty`` applies.
LEADING_FIELDS = ("probability", "frequency", "rate", "scale")


@dataclass(frozen=True)
class EventModel:
    """A law with the fields that choose it, and its unavailability in LaTeX."""

    name: str
    law: Callable[..., Law]
    required: tuple[str, ...]
    optional: tuple[str, ...]
    formula: str


_MODELS = (
    EventModel("fixed", laws.Constant, ("probability",), (), "q=p"),
    EventModel("initiator", laws.Initiator, ("frequency",), (), "q=0"),
    EventModel("unrepaired", laws.Unrepaired, ("rate",), (), r"q=1-e^{-\lambda t}"),
    EventModel(
        "repaired",
        laws.Repaired,
        ("rate", "repair-time"),
        (),
        r"q=\frac{\lambda}{\lambda+\mu}\left(1-e^{-(\lambda+\mu)t}\right)",
    ),
    EventModel(
        "tested", laws.Tested, ("rate", "test-interval"), (), r"q=1-e^{-\lambda\,(t\bmod\tau)}"
    ),
    EventModel(
        "inspected",
        laws.Inspected,
        ("rate", "test-interval"),
        ("repair-time", "first-test", "test-coverage"),
        r"q=1-e^{-(1-c)\lambda t}\left((1-r)\,e^{-c\lambda a}"
        r"+r\,\mu\,\frac{e^{-c\lambda a}-e^{-\mu a}}{\mu-c\lambda}\right)",
    ),
    EventModel(
        "failed at start",
        laws.FailedAtStart,
        ("rate", "initial-probability"),
        ("repair-time",),
        r"q=\frac{\lambda}{\lambda+\mu}+\left(q_0-\frac{\lambda}{\lambda+\mu}\right)"
        r"e^{-(\lambda+\mu)t}",
    ),
    EventModel(
        "Weibull",
        laws.Weibull,
        ("scale", "shape"),
        ("failure-free-time",),
        r"q=1-e^{-((t-t_0)/\eta)^\beta}",
    ),
    EventModel("house", lambda house: laws.House(house), ("house",), (), r"q\in\{0,1\}"),
)


def law_fields(fields: dict[str, Any]) -> tuple[str, ...]:
    """Those of an event's *fields* that choose its model."""
    return tuple(each.name for each in LAW_FIELDS if each.name in fields)


def model_of(fields: dict[str, Any]) -> EventModel | None:
    """The model that an event's *fields* choose, if they choose one."""
    names = set(law_fields(fields))
    return next((x for x in _MODELS if {*x.required} <= names <= {*x.required, *x.optional}), None)


def check_law(scope: Scope, path: str, fields: dict[str, Any]) -> bool:
    """Whether the event at *path* has the fields of exactly one model. Reports it if not."""
    if model_of(fields) is None:
        has = " and ".join(law_fields(fields)) or "no value"
        choices = "; ".join(
            " and ".join(x.required) + (f" (and any of {', '.join(x.optional)})" * bool(x.optional))
            for x in _MODELS
            if x.name != "tested"
        )
        message = f"The event has {has}. Give one of: {choices}."
    elif "house" in fields and ("uncertainty" in fields or "undeveloped" in fields):
        message = "A house event is neither uncertain nor undeveloped. Remove that field."
    else:
        return True
    scope.report(general.BAD_MODEL, message, path)
    return False


def point_value(scope: Scope, path: str) -> float:
    """The input at *path*, as a plain number."""
    return float(scope[path])


def law_of(scope: Scope, path: str = "", read: Callable[[Scope, str], Any] = point_value) -> Law:
    """The model of the event at *path*, with each number as *read* gives it."""
    fields = paths.find(scope.item.fields, path)
    model = model_of(fields)
    if not check_law(scope, path, fields) or model is None:
        scope.abandon()
    if "uncertainty" in fields:
        uncertainty_of(scope, path)
    values = {name: read(scope, paths.join(path, name)) for name in law_fields(fields)}
    return model.law(**{name.replace("-", "_"): value for name, value in values.items()})


def uncertainty_of(scope: Scope, path: str) -> Uncertain:
    """The distribution in the ``uncertainty`` of the event at *path*."""
    leading = next(x for x in LEADING_FIELDS if paths.join(path, x) in scope)
    return spread_of(scope, paths.join(path, "uncertainty"), scope[paths.join(path, leading)])


class Event(Kind):
    """A basic event that several fault trees share."""

    name = "event"
    # An option holds no mapping: a shared event is made uncertain by citing a parameter.
    fields = EVENT_FIELDS[:-1]

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome(detail=law_of(scope))


KIND = Event()
