"""Checks of structure that the RAM kinds share. Each refuses the item at the faulty line."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter

from railcase.analysis.errors import ModelError
from railcase.kinds import Scope
from railcase.model.codes import catalogue, general, ram
from railcase.model.wording import listing, suggest_or_list

SUM_TOLERANCE = 1e-9


def check_sum(scope: Scope, shares: Iterable[float], what: str, path: str) -> None:
    """*shares* must add up to 1."""
    total = math.fsum(shares)
    if abs(total - 1) > SUM_TOLERANCE:
        message = f"{what} add up to {total:.12g}, not to 1. Correct them; a third is 1 / 3."
        scope.refuse(ram.PROBABILITY_SUM, message, path)


def check_names(
    scope: Scope, names: Iterable[str], known: Collection[str], what: str, path: str
) -> None:
    """Each of *names* must be a *known* one, and stand once."""
    seen = set()
    for name in names:
        if name not in known:
            hint = suggest_or_list(name, known) or " Add it."
            scope.refuse(general.UNRESOLVED, f"'{name}' is no {what}.{hint}", path)
        if name in seen:
            message = f"'{name}' is named twice. Was another {what} meant?"
            scope.refuse(general.DUPLICATE_KEY, message, path)
        seen.add(name)


def one_of(scope: Scope, *fields: str, path: str = "") -> str:
    """The one of *fields* that is given, in the item or in its group at *path*."""
    given = [name for name in fields if (f"{path}.{name}" if path else name) in scope]
    if len(given) != 1:
        has = f"has {' and '.join(given)}" if given else "is incomplete"
        message = f"'{path or scope.item.id}' {has}. Give exactly one of: {listing(fields)}."
        scope.refuse(general.BAD_MODEL if given else general.MISSING_FIELD, message, path)
    return given[0]


def in_order(scope: Scope, needs: Mapping[str, Iterable[str]], field: str) -> list[str]:
    """The entries of *field*, each after those that it *needs*."""
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        ring = error.args[1]
        message = f"{ring[0]} depends on itself: {' → '.join(ring)}. Remove one of these links."
        scope.refuse(general.CYCLE, message, f"{field}.{ring[0]}")


def check_connected(
    scope: Scope, starts: Iterable[str], following: Mapping[str, Iterable[str]], field: str
) -> set[str]:
    """Every entry of *field* must be reached from *starts*. Gives all that is."""
    reached, pending = set(), list(starts)
    while pending:
        if (name := pending.pop()) not in reached:
            reached.add(name)
            pending += following.get(name, ())
    for name in scope.get(field, ()):
        if name not in reached:
            message = f"Nothing leads to {name}, so it would not count. Connect it, or remove it."
            scope.refuse(general.BAD_MODEL, message, f"{field}.{name}")
    return reached


@contextmanager
def blaming(scope: Scope, path: str) -> Iterator[None]:
    """Report a method's objection at the field *path*, rather than at the item."""
    try:
        yield
    except ModelError as error:
        scope.refuse(catalogue()[error.finding_code], str(error), path)
