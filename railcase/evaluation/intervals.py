"""The test and renewal intervals that analyses take for granted, and that someone must keep."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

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
    """Of every item, a related case's too. Call it from ``judge`` or later."""
    return [
        interval
        for item in case.items.values()
        if _kind(item) not in _PLANS
        for path, activity in _interval_paths(item, case)
        if (interval := _interval(item, path, activity, case))
    ]


def _kind(item: Item) -> Any:
    return item.fields.get("original-kind", item.kind)


def _inputs(item: Item) -> dict[str, Any]:
    return item.results if item.kind == "related-item" else item.inputs


def _interval_paths(item: Item, case: Case) -> Iterator[tuple[str, str]]:
    for path, _ in paths.leaves(_inputs(item)):
        if activity := _ACTIVITIES.get(path.rpartition(".")[2]):
            yield path, activity
    if _kind(item) == "fault-tree" and _has_unrepaired_event(item, case):
        yield "mission-time", "renewal"


def _has_unrepaired_event(tree: Item, case: Case) -> bool:
    """In the tree itself, or in the shared events and trees that it takes in."""
    prefix = f"{tree.parent}." if tree.kind == "related-item" else ""
    seen, pending = {tree.id}, [tree]
    while pending:
        item = pending.pop()
        inputs = _inputs(item)
        own = inputs["events"] if isinstance(inputs.get("events"), dict) else {}
        for event in [inputs] if _kind(item) == "event" else own.values():
            if isinstance(event, dict) and _can_stay_failed(event):
                return True
        names = (name for _, name in paths.leaves(inputs.get("gates")) if isinstance(name, str))
        for other in case.existing(sorted({prefix + name for name in names} - seen)):
            # A related tree's events hold the results of those that it takes in.
            if _kind(other) in ("event", "fault-tree") and (prefix or other.id not in own):
                seen.add(other.id)
                pending.append(other)
    return False


def _can_stay_failed(event: dict[str, Any]) -> bool:
    """Whether some of its failures last until the system is renewed."""
    coverage = event.get("test-coverage", 1)
    if isinstance(coverage, int | float) and coverage < 1:
        return True
    mended = event.keys() & {"repair-time", *_ACTIVITIES}
    return bool(event.keys() & {"rate", "scale"}) and not mended


def _interval(item: Item, path: str, activity: str, case: Case) -> AssumedInterval | None:
    value, written = paths.find(_inputs(item), path), paths.find(item.fields, path)
    if not isinstance(value, Quantity):
        return None
    holder = path.rpartition(".")[0]
    label = paths.find(_inputs(item), paths.join(holder, "label"))
    subject = label if isinstance(label, str) else holder.partition(".")[2] or item.title
    references = expression.references(written.term) if isinstance(written, Input) else ()
    cited = (paths.split_longest(each, case.items) for each in references)
    sources = tuple(dict.fromkeys(split[0] for split in cited if split))
    return AssumedInterval(item.id, path, activity, value, subject, sources)
