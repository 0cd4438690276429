"""Pieces that many reports share: links to items, numbers, inputs with their origin."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Comparison, Input
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of
from railcase.report.blocks import Badge, Cell, Inline, Lines, Ref, Styled

NOT_EVALUATED = Badge(Verdict.ERROR, "not evaluated")


def ref(item: Item, text: str = "", *, marked: bool = False) -> Ref:
    """A link to *item*; if *marked*, with its verdict."""
    verdict = item.verdict if marked and item.verdict is not Verdict.NONE else None
    return Ref(item.id, item.page, text or item.id, item.title, verdict)


def link(case: Case, name: str, *, marked: bool = True) -> Inline:
    """A link to the item called *name*, which may be missing."""
    if name in case.items:
        return ref(case.items[name], marked=marked)
    return Badge(Verdict.ERROR, name)


def links(case: Case, names: Iterable[str], *, marked: bool = True) -> Inline:
    """Links, separated by commas."""
    return joined(link(case, name, marked=marked) for name in names)


def titled(item: Item) -> Inline:
    """A link to *item*, and its title."""
    return (ref(item), " ", item.title)


def joined(parts: Iterable[Inline], separator: str = ", ") -> Inline:
    """*parts*, with *separator* between them."""
    return tuple(each for part in parts for each in (separator, part))[1:]


def muted(content: Inline) -> Inline:
    """Of lesser weight."""
    return Styled("muted", content)


def shown(value: Any) -> Inline:
    """Any input or result. ``None`` is blank."""
    if value is None or value is paths.MISSING:
        return ""
    if value is INVALID:
        return NOT_EVALUATED
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return Styled("number", str(value if type(value) is not float else Quantity(value)))
    if isinstance(value, Comparison | Input):
        return value.text
    if isinstance(value, list | tuple):
        return joined(map(shown, value)) or "none"
    if isinstance(value, dict):
        return Lines([(f"{key}: ", shown(entry)) for key, entry in value.items()])
    return str(value)


def cell(value: Any) -> Cell:
    """:func:`shown`, sorted by size if it is a number."""
    return Cell(shown(value), order=float(value) if isinstance(value, int | float) else None)


def verdict_cell(verdict: Verdict) -> Cell:
    """A verdict, sorted worst first."""
    return Cell(Badge(verdict) if verdict is not Verdict.NONE else "", order=verdict.rank)


def origin(case: Case, number: Input) -> Inline:
    """The expression of *number*, with each reference a link."""
    parts: list[Inline] = []
    rest = number.text
    for reference in expression.references(number.term):
        before, found, after = rest.partition(reference)
        name, _ = paths.split_longest(reference, case.items) or ("", "")
        if found and name:
            parts += [before, ref(case.items[name], reference)]
            rest = after
    return (*parts, rest)


def given(item: Item, case: Case, path: str) -> Inline:
    """The input at *path* as the working shows it: with its origin, or marked as a default."""
    written, value = paths.find(item.fields, path), paths.find(item.inputs, path)
    if isinstance(written, list | str) and (targets := item.targets(path)):
        return links(case, targets)
    if isinstance(written, dict):
        return Lines([(f"{key}: ", given(item, case, paths.join(path, key))) for key in written])
    if isinstance(written, list) and written:
        entries = [given(item, case, paths.join(path, n + 1)) for n in range(len(written))]
        return Lines(entries) if isinstance(written[0], dict) else joined(entries)
    if isinstance(written, Input) and not isinstance(written.term, Quantity):
        return (shown(value), " ", muted(("= ", origin(case, written))))
    return (shown(value), muted(" (default)")) if path in item.defaults else shown(value)


def given_cell(item: Item, case: Case, path: str) -> Cell:
    """:func:`given`, sorted by size if it is a number."""
    return Cell(given(item, case, path), order=cell(paths.find(item.inputs, path)).order)


def givens(item: Item, case: Case, path: str, names: Iterable[str]) -> Inline:
    """Those of the fields *names* under *path* that are present, one to a line."""
    present = [
        name
        for name in names
        if paths.find(item.fields, paths.join(path, name)) is not paths.MISSING
    ]
    return Lines(
        [(f"{label_of(name)} ", given(item, case, paths.join(path, name))) for name in present]
    )
