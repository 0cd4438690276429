"""The test and renewal intervals that analyses take for granted, and that someone must keep."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.quantity import Quantity

_ACTIVITIES = {"test-interval": "test", "renewal-interval": "renewal"}
#: These state what is done, rather than assume it.
_PLANS = ("maintenance-plan", "srac")


@dataclass(frozen=True)
class AssumedInterval:
    """The input at *path* of *item*. *activity* is ``test`` or ``renewal``."""

    item: str
    path: str
    activity: str
    interval: Quantity
    #: What is tested or renewed, in the author's words.
    subject: str
    #: The IDs of the items, such as parameters, from which the interval is taken.
    taken_from: tuple[str, ...]

    @property
    def reference(self) -> str:
        """As an author would cite it."""
        return f"{self.item}.{self.path}"

    def is_named_by(self, name: str) -> bool:
        """Whether *name* is its item, the start of its reference, or an item it is taken from."""
        inside = name.startswith(f"{self.item}.") and f"{self.reference}.".startswith(f"{name}.")
        return inside or name == self.item or name in self.taken_from


def assumed_intervals(case: Case) -> list[AssumedInterval]:
    """Of every item. Call it from ``judge`` or later, when all inputs are evaluated."""
    return [
        interval
        for item in case.items.values()
        if item.kind not in _PLANS
        for path, activity in _interval_paths(item, case)
        if (interval := _interval(item, path, activity, case))
    ]


def _interval_paths(item: Item, case: Case) -> Iterator[tuple[str, str]]:
    for path, _ in paths.leaves(item.fields):
        if activity := _ACTIVITIES.get(path.rpartition(".")[2]):
            yield path, activity
    if item.kind == "fault-tree" and _has_unrepaired_event(item, case):
        yield "mission-time", "renewal"


def _has_unrepaired_event(tree: Item, case: Case) -> bool:
    """In the tree itself, or in the shared events and trees that it takes in."""
    seen, pending = {tree.id}, [tree]
    while pending:
        item = pending.pop()
        own = item.fields.get("events")
        own = own if isinstance(own, dict) else {}
        for event in [item.fields] if item.kind == "event" else own.values():
            mended = isinstance(event, dict) and event.keys() & {"repair-time", *_ACTIVITIES}
            if isinstance(event, dict) and "rate" in event and not mended:
                return True
        named = {x for _, x in paths.leaves(item.fields.get("gates")) if isinstance(x, str)}
        for other in case.existing(sorted(named - seen - own.keys())):
            seen.add(other.id)
            if other.kind in ("event", "fault-tree"):
                pending.append(other)
    return False


def _interval(item: Item, path: str, activity: str, case: Case) -> AssumedInterval | None:
    value, written = paths.find(item.inputs, path), paths.find(item.fields, path)
    if not isinstance(value, Quantity) or not isinstance(written, Input):
        return None
    holder = path.rpartition(".")[0]
    label = paths.find(item.fields, paths.join(holder, "label"))
    subject = label if isinstance(label, str) else holder.partition(".")[2] or item.title
    cited = (paths.split_longest(each, case.items) for each in expression.references(written.term))
    sources = tuple(dict.fromkeys(split[0] for split in cited if split))
    return AssumedInterval(item.id, path, activity, value, subject, sources)
