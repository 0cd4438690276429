"""Read and make records, for kinds that generate items."""

from __future__ import annotations

from railcase.model.schema import entries_of
from railcase.model.source import Mapping, Node, Record, Scalar


def text_of(record: Record, field: str) -> str:
    """The field as typed; empty if it is missing or not a single value."""
    node = record.fields.get(field)
    return node.text if isinstance(node, Scalar) else ""


def texts_of(record: Record, field: str) -> list[str]:
    """The entries of a list field, as typed."""
    node = record.fields.get(field)
    entries = [] if node is None or isinstance(node, Mapping) else entries_of(node)
    return [entry.text for entry in entries if isinstance(entry, Scalar)]


def generated(parent: Record, kind: str, name: str, title: str, fields: dict[str, str]) -> Record:
    """An item that *parent* holds and shows."""
    place = parent.location
    pairs: list[tuple[Scalar, Node]] = [
        (Scalar(key, place), Scalar(text, place)) for key, text in fields.items()
    ]
    return Record(kind, name, title, Mapping(pairs, place), place, parent.page, parent=parent.id)
