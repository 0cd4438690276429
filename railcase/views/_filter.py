"""Declarative filters: ``status = closed``, ``rate > 1e-8 /h, verdict != pass``."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from railcase.model import expression
from railcase.model.case import Case
from railcase.model.conditions import Condition, parse_conditions
from railcase.model.item import Item
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID, Choice, Field, Text, choose
from railcase.model.verdict import Verdict
from railcase.views._columns import check_name, value_of
from railcase.views._view import Request

FILTER = Field("filter", Text(), "Conditions that an item must meet, such as status = closed.")
_Groups = list[tuple[Any, list[int]]]
_GROUPS: WeakKeyDictionary[Case, dict[tuple[str, ...], _Groups]] = WeakKeyDictionary()


def filtered(request: Request, kinds: list[str], option: str = "filter") -> list[Item]:
    """The items of *kinds* that meet every condition of the filter in *option*."""
    items = request.of_kind(kinds)
    kept: set[int] | None = None
    try:
        conditions = parse_conditions(request.options.get(option, ""))
    except ValueError as error:
        request.refuse("bad-value", str(error), option)
    for condition in conditions:
        check_name(request, kinds, condition.name, option)
        try:
            test = _test(request, kinds, condition)
            # What could not be evaluated stays in sight.
            groups = _by_value(request, kinds, condition.name)
            found = {
                n for value, places in groups if value is INVALID or test(value) for n in places
            }
            kept = found if kept is None else kept & found
        except ValueError as error:
            request.refuse("bad-value", f"In the filter '{condition.text}': {error}", option)
    return items if kept is None else [items[place] for place in sorted(kept)]


def _by_value(request: Request, kinds: list[str], name: str) -> _Groups:
    """Each distinct value with the places of its items, so that many views share one pass."""
    known = _GROUPS.setdefault(request.case, {})
    # Verdicts alone can change between two views: a faulty view is an error itself.
    if name == "verdict" or (*kinds, name) not in known:
        groups: dict[str, tuple[Any, list[int]]] = {}
        for place, item in enumerate(request.of_kind(kinds)):
            value = value_of(item, name)
            groups.setdefault(repr(value), (value, []))[1].append(place)
        known[*kinds, name] = list(groups.values())
    return known[*kinds, name]


def _test(request: Request, kinds: list[str], condition: Condition) -> Callable[[Any], bool]:
    _, name, operator, alternatives = condition
    if (choices := _choices(request, kinds, name)) and operator != "~":
        alternatives = [choose(part, choices) for part in alternatives]
    positive = "==" if operator in ("=", "!=") else operator

    def matches(value: Any, text: str) -> bool:
        if isinstance(value, int | float) and not isinstance(value, bool) and text != "none":
            limit = expression.parse(text, request.case.units)
            if not isinstance(limit, Quantity) or limit.unit != getattr(value, "unit", ""):
                raise ValueError(f"compare '{name}' with a number in the unit of {value}.")
            return holds(value, "==" if positive == "~" else positive, limit)
        written = {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)
        if positive == "~":
            return text.casefold() in written.casefold()
        if positive != "==":
            if not re.fullmatch(r"\d{4}-\d\d-\d\d", text):
                raise ValueError(f"'{name}' is not a number or date. Use =, != or ~.")
            return holds((written > text) - (written < text), positive, 0)
        return written.casefold() == text.casefold()

    def test(value: Any) -> bool:
        entries = [] if value is None else value if isinstance(value, list) else [value]
        found = any(matches(entry, text) for entry in entries for text in alternatives)
        found |= not entries and positive == "==" and "none" in alternatives
        return found != (operator == "!=")

    return test


def _choices(request: Request, kinds: list[str], name: str) -> list[str]:
    """The words that *name* can take, so that a misspelt one cannot empty a view."""
    types = [x[name].type for kind in kinds if name in (x := request.kinds.schema(kind).by_name)]
    if name == "verdict":
        return list(Verdict)
    if types and all(isinstance(each, Choice) for each in types):
        return ["none", *(word for each in types for word in getattr(each, "choices", ()))]
    return []
