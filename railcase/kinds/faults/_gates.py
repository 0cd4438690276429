"""The fields and checks that the gates of fault trees and allocations share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from railcase.kinds import Scope
from railcase.model.codes import general, models
from railcase.model.schema import INVALID, Field, Link, ListOf, Name, Text
from railcase.model.verdict import Carry
from railcase.model.wording import listing, suggest

INPUTS = ListOf(Name(), ordered=False)
TOP = Field("top", Name(), "The name of the top gate.", required=True)
LABEL = Field("label", Text(), "What it means, in words.")
INDEPENDENCE = Field(
    "independence",
    Link(carry=Carry.PART, back="Shows independence in"),
    "The evidence that the inputs fail independently.",
)
_INPUT_KEYS = ("or", "and", "of", "not", "xor")


def inputs_of(gate: dict[str, Any]) -> list[str]:
    """The readable names among a gate's inputs."""
    written = [gate[key] for key in _INPUT_KEYS if key in gate]
    names = [x for each in written for x in (each if isinstance(each, list) else [each])]
    return [name for name in names if name is not INVALID]


def readable(scope: Scope, field: str) -> dict[str, dict[str, Any]]:
    """The entries of a field of named groups, with an unreadable one empty."""
    entries = scope.item.fields.get(field, {})
    if entries is INVALID:
        scope.abandon()
    return {name: {} if each is INVALID else each for name, each in entries.items()}


def check_gates(scope: Scope, operators: tuple[str, ...], known: Iterable[str], what: str) -> bool:
    """Whether each gate has one operator and distinct inputs among *known*. Reports what is not."""
    gates, known, problems = readable(scope, "gates"), set(known), []
    if scope.item.fields["top"] not in (*gates, INVALID):
        top = scope.item.fields["top"]
        hint = suggest(top, gates) or " Add it under 'gates'."
        problems.append((general.UNRESOLVED, f"'top' names no gate: '{top}'.{hint}", "top"))
    for name, gate in gates.items():
        path, inputs = f"gates.{name}", inputs_of(gate)
        if scope.item.fields["gates"][name] is not INVALID and INVALID not in gate.values():
            if sum(key in gate for key in operators) != 1 or ("of" in gate) != ("atleast" in gate):
                spellings = listing(operators).replace("atleast", "atleast with of")
                message = f"Give the gate {name} exactly one of: {spellings}."
                problems.append((general.BAD_MODEL, message, path))
            elif not inputs or len(set(inputs)) < len(inputs):
                message = f"The gate {name} has no input, or one twice. Name each input once."
                problems.append((general.BAD_MODEL, message, path))
        for each in inputs:
            if each not in gates and each not in known:
                hint = suggest(each, [*gates, *known]) or " Correct the name, or add it."
                message = f"The input '{each}' of {name} is no gate and no {what}.{hint}"
                problems.append((general.UNRESOLVED, message, path))
    for problem in problems:
        scope.report(*problem)
    return not problems


def report_unused(scope: Scope, used: Iterable[str], *fields: str) -> None:
    """Warn of the entries of *fields* that do not lead to the top."""
    used = set(used)
    for field in fields:
        for name in scope.item.fields.get(field, {}):
            if name not in used:
                message = f"{name} does not lead to the top gate, so it is not counted. Connect it."
                scope.report(models.UNUSED_NODE, message, f"{field}.{name}")
