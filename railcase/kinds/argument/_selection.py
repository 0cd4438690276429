"""Which items a pattern argues over.

Goals are generated before anything is evaluated, so its filter sees only what was written.
"""

from __future__ import annotations

from collections.abc import Callable

from railcase.kinds._records import text_of, texts_of
from railcase.model.conditions import Condition, parse_conditions
from railcase.model.schema import Choice, Field, Group, Link, ListOf, Text, choose
from railcase.model.source import Record
from railcase.model.wording import suggest_or_list


def selector(text: str, kind: str, schema: Group) -> Callable[[Record], bool]:
    """The test of the filter *text*. Raises ``ValueError`` with a message for the author."""
    fields = {name: Field(name, Text(), "") for name in ("id", "title")} | {
        name: each
        for name, each in schema.by_name.items()
        if isinstance(each.type, Text | Choice | Link | ListOf) and name != "require"
    }
    tests = []
    for condition in parse_conditions(text):
        if condition.name not in fields or condition.operator not in ("=", "==", "!=", "~"):
            hint = "" if condition.name in fields else suggest_or_list(condition.name, fields)
            raise ValueError(
                f"'{condition.text}' cannot be used: a pattern compares a {kind}'s words and "
                f"links with =, != or ~, and no number, date or result.{hint}"
            )
        tests.append(_test(condition, fields[condition.name]))
    return lambda record: all(test(record) for test in tests)


def _test(condition: Condition, field: Field) -> Callable[[Record], bool]:
    wanted = condition.alternatives
    if isinstance(field.type, Choice) and condition.operator != "~":
        wanted = [choose(each, ["none", *field.type.choices]) for each in wanted]

    def matches(entry: str) -> bool:
        if condition.operator == "~":
            return any(each.casefold() in entry.casefold() for each in wanted)
        try:
            return bool(choose(entry, wanted))
        except ValueError:
            return False

    def test(record: Record) -> bool:
        entries = _written(record, field)
        found = any(map(matches, entries)) if entries else "none" in wanted
        return found != (condition.operator == "!=")

    return test


def _written(record: Record, field: Field) -> list[str]:
    if isinstance(field.type, Link | ListOf):
        return texts_of(record, field.name)
    own = {"id": record.id, "title": record.title}
    text = own.get(field.name) or text_of(record, field.name) or field.default
    return [" ".join(text.split())] if text else []
