"""Dotted paths into nested inputs and results: ``events.A.rate``, ``outcomes.1.name``."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from typing import Any

MISSING: Any = object()


def join(path: str, key: object) -> str:
    """*path* extended by *key*."""
    return f"{path}.{key}" if path else str(key)


def split_longest(path: str, names: Container[str]) -> tuple[str, str] | None:
    """The longest start of *path* that is one of *names*, and the rest."""
    end = len(path)
    while end > 0:
        if path[:end] in names:
            return path[:end], path[end + 1 :]
        end = path.rfind(".", 0, end)
    return None


def find(tree: Any, path: str) -> Any:
    """The value at *path*, or ``MISSING``. Keys may hold dots; list positions count from 1."""
    if type(tree) is dict and "." not in path and path:
        return tree.get(path, MISSING)
    while path:
        if isinstance(tree, list):
            tree = {str(position): entry for position, entry in enumerate(tree, 1)}
        split = split_longest(path, tree) if isinstance(tree, dict) else None
        if split is None:
            return MISSING
        tree, path = tree[split[0]], split[1]
    return tree


def leaves(tree: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every value that is not a mapping or a list, with its path."""
    if isinstance(tree, dict):
        for key, value in tree.items():
            yield from leaves(value, join(path, key))
    elif isinstance(tree, list):
        for position, value in enumerate(tree, 1):
            yield from leaves(value, join(path, position))
    else:
        yield path, tree


def mapped(tree: Any, change: Callable[[Any], Any]) -> Any:
    """A copy of *tree* with *change* applied to every leaf."""
    if isinstance(tree, dict):
        return {key: mapped(value, change) for key, value in tree.items()}
    if isinstance(tree, list):
        return [mapped(value, change) for value in tree]
    return change(tree)
