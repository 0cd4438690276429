"""Field schemas. One declaration gives options, YAML validation, evidence and reference page."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from railcase.model import paths
from railcase.model.source import Location, Mapping, Node, Problem, Scalar, Sequence
from railcase.model.units import Units
from railcase.model.verdict import Carry
from railcase.model.wording import suggest_or_list

ID_PATTERN = re.compile(r"[^\W\d_][\w.\-]*")
#: A level as many sheets write it: ``S3 - Critical``, ``4 (high)``.
CODE_AND_LABEL = re.compile(
    r"(?P<code>[A-Z]{0,3}\d{1,3}|[A-Z]|[IVX]+)(?: ?[-–—:=] ?|\. | \()(?P<label>[^\W\d_].*?)\)?"
)
#: In any group: the columns of a spreadsheet's row that match no field, by heading.
OTHER_COLUMNS = "other-columns"
_QUOTED = re.compile("[\"'“„‘‚«]([^\"'“”„‘’‚«»]+)[\"'”“’‘»]")
_HYPHENS = str.maketrans("‐‑–−", "----")
#: Stands for a value that could not be read. Its error has been reported.
INVALID: Any = type("Invalid", (), {"__repr__": lambda _: "INVALID"})()


@dataclass(frozen=True, slots=True)
class LinkUse:
    """One ID named in a link field."""

    path: str
    target: str
    location: Location
    type: Link


@dataclass(slots=True)
class Reading:
    """What is collected while the fields of one item are read."""

    units: Units
    problems: list[Problem] = field(default_factory=list)
    links: list[LinkUse] = field(default_factory=list)
    locations: dict[str, Location] = field(default_factory=dict)
    defaults: list[str] = field(default_factory=list)

    def reject(self, code: str, message: str, location: Location) -> Any:
        """Report an input error and return ``INVALID``."""
        self.problems.append(Problem(code, message, location))
        return INVALID


class FieldType:
    """How a value is read. Subclasses override :meth:`from_text` or :meth:`read`."""

    #: Quotation marks and dashes in it are meant as they stand.
    is_prose = False

    def describe(self) -> str:
        """The type in a few words, for messages and the reference page."""
        return "text"

    def from_text(self, text: str, reading: Reading) -> Any:
        """The value of *text*. Raises ValueError with the cause and the remedy."""
        return text

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        """The value of *node*, or ``INVALID``."""
        if not isinstance(node, Scalar):
            message = f"'{path}' takes {self.describe()}, not a list or mapping. If the brackets "
            return reading.reject("bad-value", message + "are text, add quotes.", node.location)
        if not node.text:
            message = f"'{path}' is empty. Give {self.describe()}, or remove the field."
            return reading.reject("bad-value", message, node.location)
        try:
            return self.from_text(node.text if self.is_prose else _typed(node.text), reading)
        except ValueError as error:
            return reading.reject("bad-value", f"'{path}': {error}", node.location)

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        """*value* as JSON data for the fingerprint, free of spelling and of defaults."""
        return value.canonical() if hasattr(value, "canonical") else value


def _typed(text: str) -> str:
    """*text* without the quotation marks and hyphens that a word processor has put in."""
    if text.isascii() and text[0] not in "\"'":
        return text
    quoted = _QUOTED.fullmatch(text)
    return (quoted[1] if quoted else text).translate(_HYPHENS)


class Text(FieldType):
    """Free text. Line breaks and runs of spaces do not count."""

    is_prose = True

    def from_text(self, text: str, reading: Reading) -> str:
        return " ".join(text.split())


class Name(FieldType):
    """A name inside a model, such as a gate's."""

    def describe(self) -> str:
        return "a name"

    def from_text(self, text: str, reading: Reading) -> str:
        if not re.fullmatch(r"\w[\w.\-]*", text):
            raise ValueError(f"'{text}' is not a name. Use letters, digits, '-', '_' and '.'.")
        return text


def choose(text: str, choices: Iterable[str]) -> str:
    """The choice that *text* spells, whatever its letter case, or by code or label.

    Raises ValueError.
    """
    choices = list(choices)
    if text in choices:
        return text
    by_key = {_folded(choice): choice for choice in reversed(choices)}
    labelled = CODE_AND_LABEL.fullmatch(" ".join(text.split()))
    for spellings in ([text], labelled.groups() if labelled else ()):
        found = {by_key[key] for key in map(_folded, spellings) if key in by_key}
        if len(found) == 1:
            return found.pop()
    raise ValueError(f"'{text}' is not allowed here.{suggest_or_list(text, choices)}")


def _folded(text: str) -> str:
    return re.sub(r"[\s_\-]+", "-", _typed(text or " ").casefold())


class Choice(FieldType):
    """One of a fixed set of words."""

    def __init__(self, *choices: str) -> None:
        self.choices = choices

    def describe(self) -> str:
        return "one of " + ", ".join(self.choices)

    def from_text(self, text: str, reading: Reading) -> str:
        return choose(text, self.choices)


class Flag(FieldType):
    """Yes or no. An option with no value is yes."""

    def describe(self) -> str:
        return "yes or no"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        if isinstance(node, Scalar) and not node.text:
            return True
        return super().read(node, path, reading)

    def from_text(self, text: str, reading: Reading) -> bool:
        return choose(text, ("yes", "no", "true", "false")) in ("yes", "true")


class Date(FieldType):
    """A day, kept as ISO text."""

    def describe(self) -> str:
        return "a date such as 2026-03-31"

    def from_text(self, text: str, reading: Reading) -> str:
        try:
            return datetime.date.fromisoformat(text).isoformat()
        except ValueError:
            raise ValueError(f"'{text}' is not a date. Write it as 2026-03-31.") from None


@dataclass(frozen=True)
class ListOf(FieldType):
    """A YAML list, or comma-separated text."""

    entry: FieldType
    #: Whether reordering the entries changes the meaning.
    ordered: bool = True

    def describe(self) -> str:
        return f"a list, each {self.entry.describe()}"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        if isinstance(node, Mapping) or (isinstance(node, Scalar) and not node.text):
            message = f"'{path}' takes {self.describe()}. Write it as [a, b], or remove the field."
            return reading.reject("bad-value", message, node.location)
        values = []
        for position, entry in enumerate(entries_of(node), 1):
            reading.locations[paths.join(path, position)] = entry.location
            values.append(self.entry.read(entry, paths.join(path, position), reading))
        return values

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        entries = [
            authored(self.entry, entry, paths.join(path, position), defaults)
            for position, entry in enumerate(value, 1)
        ]
        return entries if self.ordered else sorted(entries, key=repr)


def entries_of(node: Scalar | Sequence) -> list[Node]:
    """The entries of a list in either spelling."""
    if isinstance(node, Sequence):
        return node.entries
    return [Scalar(part.strip(), node.location) for part in node.text.split(",") if part.strip()]


def authored(kind: FieldType, value: Any, path: str, defaults: frozenset[str]) -> Any:
    """:meth:`FieldType.authored`, for a value that may be ``INVALID``."""
    return None if value is INVALID else kind.authored(value, path, defaults)


def _read_pairs(
    node: Node, path: str, reading: Reading, read_value: Callable[[Scalar, Node, str], Any]
) -> Any:
    if not isinstance(node, Mapping):
        message = f"'{path}' takes 'name: value' pairs. Write them in the body, or in {{...}}."
        return reading.reject("bad-value", message, node.location)
    values: dict[str, Any] = {}
    for key, value in node.pairs:
        inner = paths.join(path, key.text)
        if key.text in values:
            first = reading.locations[inner]
            message = f"'{inner}' is given twice (first at {first}). Keep one of them."
            values[key.text] = reading.reject("duplicate-key", message, key.location)
        else:
            reading.locations[inner] = key.location
            values[key.text] = read_value(key, value, inner)
    return values


@dataclass(frozen=True)
class MapOf(FieldType):
    """Names of the author's choice, each with a value."""

    entry: FieldType
    #: Whether reordering the entries changes the meaning.
    ordered: bool = False

    def describe(self) -> str:
        return f"names, each with {self.entry.describe()}"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        return _read_pairs(
            node, path, reading, lambda _, value, inner: self.entry.read(value, inner, reading)
        )

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        pairs = [
            [key, authored(self.entry, entry, paths.join(path, key), defaults)]
            for key, entry in value.items()
        ]
        return pairs if self.ordered else sorted(pairs, key=lambda pair: pair[0])


_OTHERS = MapOf(Text())


@dataclass(frozen=True)
class Field:
    """One field of a kind or a view. *default* is written as an author would write it."""

    name: str
    type: FieldType
    meaning: str
    required: bool = False
    default: str | None = None
    #: Other column headings that mean this field in a spreadsheet.
    synonyms: tuple[str, ...] = ()


@dataclass(frozen=True)
class Group(FieldType):
    """A fixed set of fields."""

    fields: tuple[Field, ...]

    @cached_property
    def by_name(self) -> dict[str, Field]:
        """The fields, by name."""
        return {each.name: each for each in self.fields}

    @cached_property
    def _never_absent(self) -> list[Field]:
        return [each for each in self.fields if each.required or each.default is not None]

    def describe(self) -> str:
        return "the fields " + ", ".join(self.by_name)

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        def read_value(key: Scalar, value: Node, inner: str) -> Any:
            if key.text in self.by_name:
                return self.by_name[key.text].type.read(value, inner, reading)
            if key.text == OTHER_COLUMNS and isinstance(value, Mapping):
                return _OTHERS.read(value, inner, reading)
            hint = suggest_or_list(key.text, self.by_name)
            if path and isinstance(value, Scalar) and not value.text:
                hint += " If it is the rest of a text with a comma, put that text in quotes."
            return reading.reject("unknown-key", f"Unknown field '{inner}'.{hint}", key.location)

        values = _read_pairs(node, path, reading, read_value)
        if values is INVALID:
            return INVALID
        misspelt = bool(values.keys() - self.by_name.keys() - {OTHER_COLUMNS})
        for each in self._never_absent:
            if each.name in values:
                continue
            inner = paths.join(path, each.name)
            if each.default is None:
                message = f"'{inner}' is missing. Add it: {each.meaning}"
                values[each.name] = reading.reject("missing-field", message, node.location)
            elif misspelt:
                # The unknown field may have been meant for this one.
                values[each.name] = INVALID
            else:
                reading.defaults.append(inner)
                default = Scalar(each.default, node.location)
                values[each.name] = each.type.read(default, inner, reading)
        return values

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        content = {
            name: authored(self.by_name[name].type, entry, paths.join(path, name), defaults)
            for name, entry in sorted(value.items())
            if name in self.by_name and paths.join(path, name) not in defaults
        }
        if OTHER_COLUMNS in value:
            content[OTHER_COLUMNS] = authored(_OTHERS, value[OTHER_COLUMNS], "", frozenset())
        return content


@dataclass(frozen=True)
class Either(FieldType):
    """One type for a single value and another for a mapping or list."""

    single: FieldType
    compound: FieldType

    def describe(self) -> str:
        return f"{self.single.describe()}; or {self.compound.describe()}"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        return (self.single if isinstance(node, Scalar) else self.compound).read(
            node, path, reading
        )

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        chosen = self.compound if isinstance(value, dict | list) else self.single
        return chosen.authored(value, path, defaults)


@dataclass(frozen=True)
class Link(FieldType):
    """IDs of other items: a list of them or, with ``many=False``, one."""

    #: The kinds that it may name; empty for any.
    kinds: tuple[str, ...] = ()
    carry: Carry = Carry.NOTHING
    #: The heading under which the target lists this item.
    back: str = "Linked from"
    many: bool = True

    def describe(self) -> str:
        return ("IDs of " if self.many else "the ID of one ") + (
            " or ".join(self.kinds) or "any item"
        )

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        entries = [] if isinstance(node, Mapping) else entries_of(node)
        if not entries and isinstance(node, Sequence) and self.many:
            return []
        if not entries or (len(entries) > 1 and not self.many):
            message = f"'{path}' takes {self.describe()}. Give that, or remove the field."
            return reading.reject("bad-value", message, node.location)
        targets: dict[str, None] = {}
        for entry in entries:
            if isinstance(entry, Scalar) and entry.text:
                entry = Scalar(_typed(entry.text), entry.location)
            if not isinstance(entry, Scalar) or not ID_PATTERN.fullmatch(entry.text):
                message = f"'{path}' takes {self.describe()}, separated by commas and nothing else."
                return reading.reject("bad-value", message, entry.location)
            if entry.text in targets:
                message = f"'{path}' names {entry.text} twice. Was another item meant?"
                return reading.reject("duplicate-key", message, entry.location)
            targets[entry.text] = None
            reading.links.append(LinkUse(path, entry.text, entry.location, self))
        return list(targets) if self.many else next(iter(targets))

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        return sorted(value) if self.many else value
