"""The fields in which two versions of one item differ in meaning."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from railcase.evidence.diff.records import Entry, FieldChange
from railcase.evidence.diff.values import COMPUTED, TYPED, is_mapping, same
from railcase.model import paths
from railcase.model.sheet_options import FILE_OPTIONS

_POSITION = re.compile(r"\.\d+(?=\.)")


def changed_fields(old: Entry, new: Entry) -> list[FieldChange]:
    """Everything but the verdict and the criteria."""
    found = [
        FieldChange(part, "", old.get(part), new.get(part))
        for part in ("kind", "title", "text")
        if old.get(part) != new.get(part)
    ]
    old, new = _with_parent_link(old, new), _with_parent_link(new, old)
    if old.get("parent") != new.get("parent"):
        found.append(FieldChange("parent", "", old.get("parent"), new.get("parent")))
    # A file that moved, or whose page did, has another name and the same hash.
    files = list(_files(old.get("files", {}), new.get("files", {})))
    skipped = {"former-id", *(() if files or not new.get("files") else ("file",))}
    skipped |= {x for x in (*old["links"], *new["links"]) if not _POSITION.search(x)}
    if old["fingerprint"] == new["fingerprint"]:
        skipped.add("file")
    if "file" in old["inputs"] or "file" in new["inputs"]:
        skipped.update(FILE_OPTIONS)  # what they read is compared, not how
    found += _Inputs(old, new, skipped).changes("", "", old["inputs"], new["inputs"])
    found += _links(old["links"], new["links"])
    return [*found, *files, *_results("", old["results"], new["results"])]


def _with_parent_link(entry: Entry, other: Entry) -> Entry:
    """A row that names its worksheet is the same as one that stands in it."""
    parent = other.get("parent") or entry.get("parent")
    naming = [path for path, targets in entry["links"].items() if targets == [parent]]
    if not naming or entry.get("parent") == other.get("parent"):
        return entry
    links = {path: targets for path, targets in entry["links"].items() if path not in naming}
    return entry | {"parent": parent, "links": links}


def _files(old: dict[str, str], new: dict[str, str]) -> Iterator[FieldChange]:
    if sorted(old.values()) != sorted(new.values()):
        for name in sorted(old | new):
            if old.get(name) != new.get(name):
                yield FieldChange("files", name, old.get(name), new.get(name))


def _links(old: dict[str, list[str]], new: dict[str, list[str]]) -> Iterator[FieldChange]:
    before: dict[str, set[str]] = {}
    after: dict[str, set[str]] = {}
    for links, grouped in ((old, before), (new, after)):
        for path, targets in links.items():
            grouped.setdefault(_POSITION.sub("", path), set()).update(targets)
    for path in sorted(before | after):
        if before.get(path) != after.get(path):
            had, has = (sorted(side.get(path, ())) for side in (before, after))
            yield FieldChange("links", path, had, has)


def _is_compound(value: Any) -> bool:
    return isinstance(value, list) and any(is_mapping(x) or isinstance(x, list) for x in value)


class _Side:
    """How the inputs of one version were written."""

    def __init__(self, entry: Entry) -> None:
        self.expressions: dict[str, str] = entry.get("expressions", {})
        self.defaults = set(entry.get("defaults", ()))
        self.unordered = {*entry.get("unordered", ()), *entry["links"]}
        self.order: dict[str, list[str]] = entry.get("order", {})

    def written(self, path: str, value: Any) -> Any:
        """*value* with each expression in place of what it gave."""
        if path in self.expressions:
            return self.expressions[path]
        if isinstance(value, list):
            return [self.written(f"{path}.{n}", each) for n, each in enumerate(value, 1)]
        if is_mapping(value):
            return {key: self.written(f"{path}.{key}", value[key]) for key in sorted(value)}
        return value

    def expression(self, path: str, value: Any) -> str:
        """The expressions in a single value or a plain list."""
        count = len(value) if isinstance(value, list) else 0
        places = (path, *(f"{path}.{n + 1}" for n in range(count)))
        return ", ".join(self.expressions[each] for each in places if each in self.expressions)


class _Inputs:
    """Walks two trees of inputs. A list may have been reordered, so each side has its own path."""

    def __init__(self, old: Entry, new: Entry, skipped: set[str]) -> None:
        self._old, self._new, self._skipped = _Side(old), _Side(new), skipped
        self._same_writing = all(old.get(x) == new.get(x) for x in ("expressions", "order"))

    def changes(self, was: str, path: str, old: Any, new: Any) -> Iterator[FieldChange]:
        if path in self._skipped or (self._same_writing and was == path and old == new):
            return
        if is_mapping(old) and is_mapping(new):
            yield from self._order(was, path, old, new)
            for key in sorted(old | new):
                inner = paths.join(was, key), paths.join(path, key)
                yield from self.changes(*inner, old.get(key), new.get(key))
        elif _is_compound(old) and _is_compound(new):
            for before, after in self._pairs(was, path, old, new):
                entries = old[before - 1] if before else None, new[after - 1] if after else None
                yield from self.changes(f"{was}.{before}", f"{path}.{after or before}", *entries)
        else:
            yield from self._leaf(was, path, old, new)

    def _order(self, was: str, path: str, old: Any, new: Any) -> Iterator[FieldChange]:
        before = self._old.order.get(was) or sorted(old)
        after = self._new.order.get(path) or sorted(new)
        if [key for key in before if key in new] != [key for key in after if key in old]:
            yield FieldChange("inputs", path, before, after)

    def _is_unordered(self, was: str, path: str) -> bool:
        return was in self._old.unordered or path in self._new.unordered

    def _pairs(self, was: str, path: str, old: list[Any], new: list[Any]) -> list[tuple[int, int]]:
        """Positions that belong together; 0 for an entry that one side lacks."""
        before, after = dict(enumerate(old, 1)), dict(enumerate(new, 1))
        pairs = []
        if self._is_unordered(was, path):
            places: dict[str, list[int]] = {}
            for position, entry in enumerate(self._old.written(was, old), 1):
                places.setdefault(repr(entry), []).append(position)
            for position, entry in enumerate(self._new.written(path, new), 1):
                if found := places.get(repr(entry)):
                    pairs.append((found.pop(0), position))
                    del before[pairs[-1][0]], after[position]
        return [*pairs, *zip_longest(before, after, fillvalue=0)]

    def _leaf(self, was: str, path: str, old: Any, new: Any) -> Iterator[FieldChange]:
        if old == new and not self._old.expressions and not self._new.expressions:
            return
        sides = [(self._old.written(was, old), old), (self._new.written(path, new), new)]
        if isinstance(old, list) and isinstance(new, list) and self._is_unordered(was, path):
            ranked = [sorted(zip(*side, strict=True), key=lambda x: repr(x[0])) for side in sides]
            sides = [([x[0] for x in side], [x[1] for x in side]) for side in ranked]
        (wrote, had), (writes, has) = sides
        edited = not same(wrote, writes, TYPED)
        # The text of a comparison is only a spelling of its expression.
        if not edited and (path == "require" or isinstance(new, str) or same(had, has, COMPUTED)):
            return
        if path in self._new.defaults and (old is None or was in self._old.defaults):
            if old is None:
                return  # a field that a later release brought, or that another edit calls for
            edited = False
        expressions = self._old.expression(was, old), self._new.expression(path, new)
        yield FieldChange("inputs", path, old, new, edited, expressions)


def _results(path: str, old: Any, new: Any) -> Iterator[FieldChange]:
    if old == new:
        return
    if isinstance(old, list) or isinstance(new, list):
        old, new = _by_name(old), _by_name(new)
    if is_mapping(old) and is_mapping(new):
        for key in sorted(old | new):
            yield from _results(paths.join(path, key), old.get(key), new.get(key))
    elif not same(old, new):
        yield FieldChange("results", path, old, new, edited=False)


def _by_name(value: Any) -> Any:
    """A list of results in a form in which like is compared with like."""
    if not isinstance(value, list) or not value:
        return value
    if all(isinstance(each, str) for each in value):
        return sorted(value)
    if all(is_mapping(each) and isinstance(each.get("events"), list) for each in value):
        # Cut sets are ranked, and the ranking shifts.
        named = {
            " · ".join(sorted(map(str, each["events"]))): {
                key: entry for key, entry in each.items() if key != "events"
            }
            for each in value
        }
        if len(named) == len(value):
            return named
    return {str(n): each for n, each in enumerate(value, 1)} if _is_compound(value) else value
