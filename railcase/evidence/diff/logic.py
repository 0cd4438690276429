"""Changes to the logic of anything that has gates, and to its cut sets."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from railcase.evidence.diff.records import Change, Concern, Entry, Topic
from railcase.evidence.diff.values import number
from railcase.model.wording import listing

_OPERATORS = ("or", "and", "atleast", "not", "xor")


@dataclass(frozen=True)
class Gate:
    """A gate as the evidence gives it. It occurs if *needed* of its inputs do."""

    operator: str
    inputs: tuple[str, ...]
    needed: int
    label: str

    def __str__(self) -> str:
        word = f"{self.needed} of" if self.operator == "atleast" else self.operator.upper()
        return f"{word} ({', '.join(sorted(self.inputs))})"


def gates_of(entry: Entry) -> dict[str, Gate]:
    """The item's gates, if it has any."""
    written = entry.get("inputs", {}).get("gates")
    gates = {}
    for name, fields in written.items() if isinstance(written, dict) else ():
        if isinstance(fields, dict) and (operator := next(filter(fields.get, _OPERATORS), "")):
            inputs = _names(fields.get("of" if operator == "atleast" else operator))
            needed = len(inputs) if operator == "and" else int(number(fields.get("atleast")) or 1)
            gates[name] = Gate(operator, inputs, needed, str(fields.get("label") or ""))
    return gates


def _names(value: Any) -> tuple[str, ...]:
    return tuple(map(str, value)) if isinstance(value, list) else ()


def nodes_of(entry: Entry) -> list[str]:
    """The gates and events that lead to the top, the top first."""
    gates = gates_of(entry)
    found = [str(entry["inputs"].get("top"))] if gates else []
    seen = set(found)
    for name in found:
        fresh = [x for x in (gates[name].inputs if name in gates else ()) if x not in seen]
        found += fresh
        seen.update(fresh)
    return found


def new_single_points(change: Change) -> list[str]:
    """The events that now cause the top event alone, and did not before."""
    if change.old.get("verdict") == "error":
        return []
    old, new = (_names(x.get("results", {}).get("single-points")) for x in (change.old, change.new))
    return sorted(set(new) - set(old))


def logic_concerns(change: Change) -> Iterator[Concern]:
    """A model that takes more credit than it did counts as worse: its results flatter."""
    if points := new_single_points(change):
        yield Concern(
            Topic.SINGLE_POINT, f"Now a single point of failure: {listing(points)}.", True
        )
    if change.nature != "changed":
        return
    old, new = gates_of(change.old), gates_of(change.new)
    for name in sorted(old.keys() & new.keys()):
        before, after = old[name], new[name]
        if str(before) != str(after):
            relaxed = after.needed > before.needed or (
                after.operator != before.operator and after.operator in ("not", "xor")
            )
            credit = " It takes more credit than before." if relaxed else ""
            yield Concern(Topic.LOGIC, f"Gate {name}: {before} → {after}.{credit}", relaxed)
    had, has = ({*nodes_of(x)} - {*gates} for x, gates in ((change.old, old), (change.new, new)))
    if dropped := sorted(had - has - new.keys()):
        yield Concern(Topic.LOGIC, f"No longer counted: {listing(dropped)}.", True)
    for word, side in (("New", "old"), ("No longer", "new")):
        sets = [
            each.path.removeprefix("cut-sets.")
            for each in change.fields
            if each.key.startswith("results.cut-sets.")
            and getattr(each, side) is None
            and isinstance(each.old or each.new, dict)
            and "unit" not in (each.old or each.new)
        ]
        if sets:
            yield Concern(Topic.LOGIC, f"{word} among the leading cut sets: {listing(sets)}.")
