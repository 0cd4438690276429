"""Fault trees and arguments with their changes marked. What was removed is drawn in its place."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from railcase.evidence.diff.logic import gates_of, new_single_points, nodes_of
from railcase.evidence.diff.records import Change, Diff, Entry, FieldChange
from railcase.evidence.diff.values import movement, number
from railcase.model.precision import Rounding
from railcase.model.verdict import Verdict
from railcase.report.blocks import Figure, Ref
from railcase.report.fault_tree_picture import FaultTreePicture, TreeNode
from railcase.report.gsn_picture import Element, GsnPicture

_Flag = tuple[str, str] | None
_ADDED, _REMOVED, _EDITED = ("accent", "added"), ("fail", "removed"), ("accent", "edited")
_SHAPES = (
    "goal",
    "strategy",
    "solution",
    "context",
    "assumption",
    "justification",
    "module",
    "contract",
)
_SUPPORT, _CONTEXT = "supported-by", "in-context-of"


def tree_figures(diff: Diff) -> Iterator[Figure]:
    """One for each item with gates in which a gate or an event changed."""
    changes = {each.id: each for each in diff.changes}
    for change in diff.changes:
        if change.nature == "changed" and gates_of(change.old) and gates_of(change.new):
            nodes = _Tree(change, changes, diff).nodes()
            if any(node.flag for node in nodes):
                picture = FaultTreePicture(nodes[0].name, tuple(nodes))
                yield Figure(picture, f"{change.id}, with its changes marked.")


class _Tree:
    """The new tree, and the branches that only the old one has."""

    def __init__(self, change: Change, changes: dict[str, Change], diff: Diff) -> None:
        self._change, self._changes, self._diff = change, changes, diff
        self._old, self._new = gates_of(change.old), gates_of(change.new)
        self._had, self._has = (
            dict.fromkeys(nodes_of(change.old)),
            dict.fromkeys(nodes_of(change.new)),
        )
        self._points = new_single_points(change)
        self._moved: dict[str, list[FieldChange]] = {}
        for each in change.fields:
            group, _, rest = each.path.partition(".")
            if group in ("gates", "events") and each.part != "results":
                self._moved.setdefault(rest.rpartition(".")[0], []).append(each)

    def nodes(self) -> list[TreeNode]:
        return [self._node(name) for name in self._has | self._had]

    def _node(self, name: str) -> TreeNode:
        kept = name in self._has
        entry = self._change.new if kept else self._change.old
        gate, before = (self._new if kept else self._old).get(name), self._old.get(name)
        flag, moved = self._flag(name), self._moved.get(name, [])
        if gate:
            gone = [x for x in (before.inputs if before else ()) if x not in self._has]
            inputs = gate.inputs + tuple(gone) if kept else tuple(gone)
            vote = f"{gate.needed}/{len(gate.inputs)}" if gate.operator == "atleast" else ""
            was = (f"was {before}",) if before and kept and str(before) != str(gate) else ()
            return TreeNode(name, gate.operator, gate.label, was, inputs, vote, flag=flag)
        events = entry["inputs"].get("events")
        if isinstance(events, dict) and isinstance(events.get(name), dict):
            label = str(events[name].get("label") or "")
            return TreeNode(name, "basic", label, _numbers(moved), flag=flag)
        other = self._diff.new["items"].get(name) or self._diff.old["items"].get(name, {})
        if outside := self._changes.get(name):
            moved = [x for x in outside.fields if x.part == "inputs" and "." not in x.path]
            flag = flag or (("accent", "changed") if outside.fields else None)
        symbol = "transfer" if gates_of(other) else "basic"
        return TreeNode(name, symbol, other.get("title", ""), _numbers(moved), flag=flag)

    def _flag(self, name: str) -> _Flag:
        if name in self._points:
            return "fail", "new single point"
        if name not in self._has or name not in self._had:
            return _ADDED if name in self._has else _REMOVED
        if moved := self._moved.get(name):
            return _EDITED if any(each.edited for each in moved) else ("accent", "changed")
        return None


def _numbers(moved: list[FieldChange]) -> tuple[str, ...]:
    return tuple(
        f"{x.name} {movement(x.old, x.new, None if x.edited else Rounding.UP)}"
        for x in moved
        if number(x.old) is not None or number(x.new) is not None
    )


def argument_figures(diff: Diff, refer: Callable[[str], Any]) -> Iterator[Figure]:
    """The argument under each top goal, developed only along the ways to a change."""
    old, new = diff.old["items"], diff.new["items"]
    entries = {name: x for name, x in (old | new).items() if x["kind"] in _SHAPES}
    changes = {each.id: each for each in diff.changes if each.id in entries}
    if not changes:
        return

    def linked(name: str, field: str) -> tuple[str, ...]:
        sides = (x.get(name, {}).get("links", {}).get(field, ()) for x in (new, old))
        return tuple({x: None for side in sides for x in side if x in entries})

    above: dict[str, list[str]] = {}
    for name in entries:
        for target in linked(name, _SUPPORT) + linked(name, _CONTEXT):
            above.setdefault(target, []).append(name)
    developed = _reached(list(changes), lambda name: above.get(name, []))

    def below(name: str, field: str) -> tuple[str, ...]:
        return linked(name, field) if name in developed else ()

    for top in sorted(x for x in developed if x not in above and entries[x]["kind"] == "goal"):
        elements = []
        for name in _reached([top], lambda x: below(x, _SUPPORT) + below(x, _CONTEXT)):
            entry, link = entries[name], refer(name)
            flag = _element_flag(changes.get(name)) or _link_flag(name, above, changes)
            elements.append(
                Element(
                    name,
                    entry["kind"],
                    entry["title"],
                    Verdict(entry["verdict"] if name in new else "none"),
                    below(name, _SUPPORT),
                    below(name, _CONTEXT),
                    _is_undeveloped(entry),
                    link if isinstance(link, Ref) else None,
                    flag,
                )
            )
        caption = f"The argument for {top}, with its changes marked. Unchanged branches are cut."
        yield Figure(GsnPicture(top, tuple(elements)), caption)


def _reached(starts: list[str], onward: Callable[[str], Any]) -> dict[str, None]:
    found = dict.fromkeys(starts)
    for name in starts:
        fresh = [each for each in onward(name) if each not in found]
        found |= dict.fromkeys(fresh)
        starts += fresh
    return found


def _is_undeveloped(entry: Entry) -> bool:
    return entry["kind"] in _SHAPES[:2] and not entry["links"].get(_SUPPORT)


def _element_flag(change: Change | None) -> _Flag:
    if change is None:
        return None
    if change.nature != "changed":
        return _ADDED if change.new else _REMOVED
    remarks = ["edited"] * change.is_edited + [f"was {change.old['verdict']}"] * change.flipped
    return ("fail" if change.worse else "accent", ", ".join(remarks)) if remarks else None


def _link_flag(name: str, above: dict[str, list[str]], changes: dict[str, Change]) -> _Flag:
    for parent in above.get(name, ()):
        for each in changes[parent].fields if parent in changes else ():
            if each.part == "links" and (name in each.old) != (name in each.new):
                lost = name in each.old
                return ("fail", f"cut from {parent}") if lost else ("accent", f"joined to {parent}")
    return None
