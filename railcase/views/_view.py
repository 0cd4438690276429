"""What a view declares, and what it is asked."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import import_module
from typing import Any, NoReturn

from railcase.evaluation.kind import Kinds
from railcase.evaluation.reading import unknown_item
from railcase.model.case import Case
from railcase.model.discovery import module_names
from railcase.model.item import Item
from railcase.model.schema import Field
from railcase.model.source import Location, Problem
from railcase.model.wording import suggest_or_list
from railcase.report.blocks import Block


@dataclass(frozen=True)
class Request:
    """One view directive, with its options typed."""

    case: Case
    kinds: Kinds
    argument: str
    options: dict[str, Any]
    location: Location
    locations: dict[str, Location]

    def refuse(self, code: str, message: str, option: str = "") -> NoReturn:
        """Stop with an input error at *option*."""
        raise Problem(code, message, self.locations.get(option, self.location))

    def item(self, name: str, *kinds: str) -> Item:
        """The item called *name*, which must be of one of *kinds* if any are given."""
        if name not in self.case.items:
            self.refuse("unresolved-reference", unknown_item(name, self.case, kinds))
        item = self.case.items[name]
        if kinds and item.kind not in kinds:
            message = f"{name} is of kind {item.kind}. Name an item of kind {' or '.join(kinds)}."
            self.refuse("wrong-link-target", message)
        return item

    def of_kind(self, kinds: list[str], option: str = "") -> list[Item]:
        """The items of *kinds*, which must exist as kinds."""
        for name in kinds:
            if name not in self.kinds:
                hint = suggest_or_list(name, self.kinds.names())
                self.refuse("unknown-kind", f"There is no kind '{name}'.{hint}", option)
        return self.case.of_kind(*dict.fromkeys(kinds))


class View:
    """A directive that shows items. Its docstring is its summary in the manual."""

    #: What may follow the directive's name, in words; empty if nothing may.
    argument: str = ""
    fields: tuple[Field, ...] = ()

    def blocks(self, request: Request) -> list[Block]:
        """What it shows."""
        raise NotImplementedError


def view_names() -> list[str]:
    """Of all views."""
    return list(module_names("railcase.views"))


def view(name: str) -> View:
    """The view of that name."""
    found: View = import_module(module_names("railcase.views")[name]).VIEW
    return found
