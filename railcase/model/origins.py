"""Follow an item's numbers back through their references."""

from __future__ import annotations

from collections.abc import Container, Iterator
from typing import Any

from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Input


def cited_values(case: Case, fields: Any, through: Container[str]) -> Iterator[tuple[Item, str]]:
    """Each input or result that the numbers in *fields* cite, directly or by way of others.

    A result of one of the kinds *through* is taken to rest on all the inputs of its item.
    """
    pending, seen = [fields], set[str]()
    while pending:
        numbers = (leaf for _, leaf in paths.leaves(pending.pop()) if isinstance(leaf, Input))
        for reference in (each for x in numbers for each in expression.references(x.term)):
            if reference in seen or not (found := paths.split_longest(reference, case.items)):
                continue
            seen.add(reference)
            item, path = case.items[found[0]], found[1]
            yield item, path
            if not is_result(item, path):
                pending.append(paths.find(item.fields, path))
            elif item.kind in through:
                pending.append(item.fields)


def is_result(item: Item, path: str) -> bool:
    """Whether *path* names something that the item computes, as opposed to an input."""
    return not isinstance(paths.find(item.fields, path), Input | float)
