"""The kind ``event``, and the fields of any basic event."""

from __future__ import annotations

from typing import Any

from railcase.analysis.fault_tree import Constant, Initiator, Law, Repaired, Tested, Unrepaired
from railcase.kinds import Kind, Outcome, Scope
from railcase.model import paths
from railcase.model.codes import general
from railcase.model.numeric import DURATION, PROBABILITY, RATE
from railcase.model.schema import Field

LAW_FIELDS = (
    Field("probability", PROBABILITY, "A fixed probability. It enables, and adds no frequency."),
    Field("frequency", RATE, "The frequency of an initiator, such as a demand."),
    Field("rate", RATE, "The failure rate. Alone, the fault is never repaired."),
    Field("repair-time", DURATION, "The mean time to repair a fault that shows at once."),
    Field("test-interval", DURATION, "The time between the tests that find a latent fault."),
)
#: Each event model by its fields, with its name and its unavailability.
LAWS: dict[tuple[str, ...], tuple[type[Any], str, str]] = {
    ("probability",): (Constant, "fixed", "q=p"),
    ("frequency",): (Initiator, "initiator", "q=0"),
    ("rate",): (Unrepaired, "unrepaired", r"q=1-e^{-\lambda t}"),
    ("rate", "repair-time"): (
        Repaired,
        "repaired",
        r"q=\frac{\lambda}{\lambda+\mu}\left(1-e^{-(\lambda+\mu)t}\right)",
    ),
    ("rate", "test-interval"): (Tested, "tested", r"q=1-e^{-\lambda\,(t\bmod\tau)}"),
}


def law_fields(fields: dict[str, Any]) -> tuple[str, ...]:
    """Those of an event's *fields* that choose its model."""
    return tuple(each.name for each in LAW_FIELDS if each.name in fields)


def check_law(scope: Scope, path: str, fields: dict[str, Any]) -> bool:
    """Whether the event at *path* has the fields of exactly one model. Reports it if not."""
    names = law_fields(fields)
    if names not in LAWS:
        has = " and ".join(names) or "no value"
        choices = "; ".join(" and ".join(each) for each in LAWS)
        scope.report(general.BAD_MODEL, f"The event has {has}. Give one of: {choices}.", path)
    return names in LAWS


def law_of(scope: Scope, path: str = "") -> Law:
    """The model of the event at *path*."""
    fields = paths.find(scope.item.fields, path)
    if not check_law(scope, path, fields):
        scope.abandon()
    names = law_fields(fields)
    law: Law = LAWS[names][0](*(float(scope[paths.join(path, name)]) for name in names))
    return law


class Event(Kind):
    """A basic event that several fault trees share."""

    name = "event"
    fields = LAW_FIELDS

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome(detail=law_of(scope))


KIND = Event()
