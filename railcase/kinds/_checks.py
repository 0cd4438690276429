"""Checks of structure that models share. Each refuses the item at the faulty line."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter

from railcase.analysis.errors import ModelError
from railcase.kinds import Scope
from railcase.model import paths
from railcase.model.codes import catalogue, general, ram
from railcase.model.wording import listing, suggest_or_list

SUM_TOLERANCE = 1e-9


def _is_one(shares: list[float]) -> bool:
    return abs(math.fsum(shares) - 1) <= SUM_TOLERANCE


def check_sum(
    scope: Scope,
    shares: Iterable[float],
    what: str,
    path: str,
    is_whole: Callable[[list[float]], bool] = _is_one,
) -> None:
    """*shares* must add up to 1. A method with a tolerance of its own gives it as *is_whole*."""
    shares = list(shares)
    if not is_whole(shares):
        total = f"{math.fsum(shares):.12g}"
        message = f"{what} add up to {total}, not to 1. Correct them; a third is 1 / 3."
        scope.refuse(ram.PROBABILITY_SUM, message, path)


def check_name(scope: Scope, name: str, known: Collection[str], what: str, path: str) -> None:
    """*name*, written at *path*, must be a *known* one."""
    if name not in known:
        hint = suggest_or_list(name, known) or " Add it."
        scope.refuse(general.UNRESOLVED, f"'{name}' is no {what}.{hint}", path)


def check_names(
    scope: Scope, names: Iterable[str], known: Collection[str], what: str, path: str
) -> None:
    """Each of *names* must be a *known* one, and stand once."""
    seen = set()
    for name in names:
        check_name(scope, name, known, what, path)
        if name in seen:
            message = f"'{name}' is named twice. Was another {what} meant?"
            scope.refuse(general.DUPLICATE_KEY, message, path)
        seen.add(name)


def one_of(scope: Scope, *fields: str, path: str = "", optional: bool = False) -> str:
    """The one of *fields* that is given, in the item or in its group at *path*."""
    given = [name for name in fields if paths.join(path, name) in scope]
    subject, choices = path or scope.item.id, listing(fields)
    if len(given) > 1:
        message = f"'{subject}' has {' and '.join(given)}. Give only one of: {choices}."
        scope.refuse(general.BAD_MODEL, message, paths.join(path, given[-1]))
    if not (given or optional):
        message = f"'{subject}' is incomplete. Give exactly one of: {choices}."
        scope.refuse(general.MISSING_FIELD, message, path)
    return given[0] if given else ""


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
