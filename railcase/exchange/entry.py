"""An item as it travels between tools: what was written, and nothing computed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import yaml

from railcase.evaluation.kind import Kinds
from railcase.model.item import Item
from railcase.model.sheet_options import FILE_OPTIONS
from railcase.model.source import Location, data_of


@dataclass
class Entry:
    """Its *fields* are text, or lists and dictionaries of text."""

    kind: str
    id: str
    title: str
    location: Location
    fields: dict[str, Any] = field(default_factory=dict)
    #: Plain prose, in which a live number stands as ``{{REFERENCE}}``.
    text: str = ""
    #: Further prose, in reStructuredText.
    markup: str = ""
    #: The item whose body holds this one.
    parent: str = ""


def entry_of(item: Item, kinds: Kinds) -> Entry:
    """*item* as its author wrote it. A body from a file is taken in, and the file left out."""
    fields = data_of(item.written) if item.written else {}
    kind = kinds.of(item)
    if kind.is_model:
        for name in ("file", *(FILE_OPTIONS if kind.table else ())):
            fields.pop(name, None)
    return Entry(item.kind, item.id, item.title, item.location, fields, item.text, "", item.parent)


def flat(value: Any) -> str | None:
    """*value* as the text of an option, or ``None`` if only YAML can hold it."""
    if isinstance(value, str):
        return " ".join(value.split()) or "yes"  # a flag needs no value
    if isinstance(value, list) and all(isinstance(x, str) and "," not in x for x in value):
        return ", ".join(value)
    return None


def split_fields(entry: Entry) -> tuple[dict[str, str], dict[str, Any]]:
    """The fields that fit in an option or a cell, and the others."""
    texts = {name: flat(value) for name, value in entry.fields.items()}
    nested = {name: entry.fields[name] for name, text in texts.items() if text is None}
    return {name: text for name, text in texts.items() if text}, nested


class _TextDumper(yaml.SafeDumper):
    """railcase reads every scalar as text, so that ``1e-9`` and ``no`` need no quotes."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _inline_if_names(dumper: _TextDumper, entries: list[Any]) -> yaml.Node:
    inline = all(isinstance(entry, str) for entry in entries)
    return dumper.represent_sequence("tag:yaml.org,2002:seq", entries, flow_style=inline)


_TextDumper.add_representer(list, _inline_if_names)


def as_yaml(fields: dict[str, Any]) -> str:
    """The body that holds *fields*."""
    if not fields:
        return ""
    return yaml.dump(fields, Dumper=_TextDumper, sort_keys=False, allow_unicode=True, width=90)
