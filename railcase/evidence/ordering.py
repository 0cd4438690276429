"""What the evidence must say about order, since JSON keeps it in lists and drops it in mappings."""

from __future__ import annotations

from typing import Any

from railcase.model import paths
from railcase.model.item import Item


def ordering(item: Item) -> tuple[list[str], dict[str, list[str]]]:
    """The lists whose written order does not count, and the key order of mappings where it does.

    Both are read off the form that is fingerprinted, so they hold for any field type. What
    stands in sorted order anyway needs no entry.
    """
    unordered: list[str] = []
    orders: dict[str, list[str]] = {}
    links = {link.path for link in item.links}
    pending: list[tuple[str, Any, Any]] = [("", item.fields, item.authored)]
    while pending:
        path, written, meant = pending.pop()
        if isinstance(written, dict):
            entries = _as_mapping(meant)
            if isinstance(meant, list) and list(entries) != sorted(entries):
                orders[path] = list(entries)
            pending += [
                (paths.join(path, key), entry, entries.get(key))
                for key, entry in written.items()
                if isinstance(entry, dict | list)
            ]
        elif isinstance(written, list) and isinstance(meant, list) and path not in links:
            if not all(map(_matches, written, meant)):
                unordered.append(path)
                meant = [next((x for x in meant if _matches(each, x)), None) for each in written]
            for position, pair in enumerate(zip(written, meant, strict=False), 1):
                pending.append((paths.join(path, position), *pair))
    return sorted(unordered), orders


def _as_mapping(meant: Any) -> dict[str, Any]:
    try:
        return dict(meant)
    except (TypeError, ValueError):
        return {}


def _matches(written: Any, meant: Any) -> bool:
    if isinstance(written, dict):
        return all(_matches(written.get(key), each) for key, each in _as_mapping(meant).items())
    if isinstance(written, list):
        if not isinstance(meant, list) or len(meant) != len(written):
            return False
        return all(map(_matches, written, meant)) or all(
            any(_matches(entry, each) for entry in written) for each in meant
        )
    return bool(meant == (written.canonical() if hasattr(written, "canonical") else written))
