"""What the author wrote, still as text, with the place of every piece."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, order=True, slots=True)
class Location:
    """A place in a source. *file* is relative to the project and uses ``/``."""

    file: str
    line: int
    #: For spreadsheets: sheet and cell, such as ``FMECA!C7``.
    cell: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" + (f" ({self.cell})" if self.cell else "")


@dataclass(frozen=True, slots=True)
class Scalar:
    """One value, as typed."""

    text: str
    location: Location


@dataclass(frozen=True, slots=True)
class Sequence:
    """A list of values."""

    entries: list[Node]
    location: Location


@dataclass(frozen=True, slots=True)
class Mapping:
    """Keys and values in written order. Repeated keys are kept, so that they can be reported."""

    pairs: list[tuple[Scalar, Node]]
    location: Location

    def get(self, key: str) -> Node | None:
        """The first value under *key*."""
        return next((value for name, value in self.pairs if name.text == key), None)

    def without(self, *keys: str) -> Mapping:
        """A copy that lacks *keys*."""
        return Mapping([pair for pair in self.pairs if pair[0].text not in keys], self.location)


Node = Scalar | Sequence | Mapping


def node_of(value: Any, location: Location) -> Node:
    """Nested text, lists and dictionaries as if they had been typed at *location*."""
    if isinstance(value, dict):
        return mapping_of(value, location)
    if isinstance(value, list):
        return Sequence([node_of(entry, location) for entry in value], location)
    return Scalar(value, location)


def mapping_of(values: dict[str, Any], location: Location) -> Mapping:
    """:func:`node_of`, for a dictionary."""
    pairs = [(Scalar(key, location), node_of(value, location)) for key, value in values.items()]
    return Mapping(pairs, location)


def data_of(node: Node) -> Any:
    """The reverse of :func:`node_of`."""
    if isinstance(node, Mapping):
        return {key.text: data_of(value) for key, value in node.pairs}
    return node.text if isinstance(node, Scalar) else [data_of(entry) for entry in node.entries]


@dataclass(slots=True)
class Record:
    """One item as read from a directive or a table row."""

    kind: str
    id: str
    title: str
    fields: Mapping
    location: Location
    #: The page that shows it: a Sphinx document name.
    page: str = ""
    #: The prose as plain text. A live number in it stands as ``{{REFERENCE}}``.
    text: str = ""
    #: The item whose body holds this one, as an FMECA holds its rows.
    parent: str = ""
    #: Part of it could not be read, so that no value of it may be trusted.
    damaged: bool = False


@dataclass(frozen=True, slots=True)
class ViewRecord:
    """One view directive."""

    name: str
    argument: str
    options: Mapping
    location: Location


@dataclass(frozen=True, slots=True)
class Citation:
    """One use of the role ``ref`` or ``value``."""

    role: str
    target: str
    location: Location
    #: The item in whose prose it stands, if any.
    item: str = ""


@dataclass(slots=True)
class Problem(Exception):  # noqa: N818
    """Input that cannot be read. *code* names an entry of the catalogue of findings."""

    code: str
    message: str
    location: Location
    item: str = ""

    def __reduce__(self) -> tuple[type[Problem], tuple[str, str, Location, str]]:
        return Problem, (self.code, self.message, self.location, self.item)

    def __str__(self) -> str:
        return f"{self.location}: {self.message}"


@dataclass(slots=True)
class Page:
    """All that railcase read from one document."""

    records: list[Record] = field(default_factory=list)
    views: list[ViewRecord] = field(default_factory=list)
    citations: list[Citation] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
