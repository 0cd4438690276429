"""Fields and checks that the kinds of risk analysis share."""

from __future__ import annotations

from collections.abc import Container
from typing import Any

from railcase.kinds import Scope
from railcase.kinds._support import cites_judged
from railcase.model import paths
from railcase.model.codes import general, risk
from railcase.model.finding import Code
from railcase.model.numeric import Number
from railcase.model.schema import Field, Link, Text
from railcase.model.verdict import Carry

JUSTIFICATION = Field("justification", Text(), "Why the credit may be taken.")
EVIDENCE = Field("evidence", Link(carry=Carry.PART, back="Evidence for"), "What backs it.")
AMOUNT = Number(at_least=0)
LIMITS = ("tolerable", "acceptable")


def entries(scope: Scope, field: str) -> dict[str, Any]:
    """The named entries of *field*, of which there must be one. Their numbers are not read."""
    found: dict[str, Any] = paths.find(scope.item.fields, field)
    if not found:
        scope.refuse(general.MISSING_FIELD, f"'{field}' is empty. Add an entry.", field)
    return found


def all_or_none(scope: Scope, field: str, name: str, because: str) -> bool:
    """Whether the entries of *field* give *name*. If one does, all must."""
    wanted = [f"{field}.{each}.{name}" for each in scope.item.fields[field]]
    if used := any(path in scope for path in wanted):
        scope.need(*wanted, because=because)
    return used


def need_justification(scope: Scope, path: str, what: str, at: str = "") -> None:
    """Refuse the item if the credit under *path* has neither justification nor evidence."""
    if not any(scope.get(paths.join(path, each.name)) for each in (JUSTIFICATION, EVIDENCE)):
        message = f"{what} lowers the risk, but nothing justifies it. Add 'justification'."
        scope.refuse(risk.UNJUSTIFIED_CREDIT, message, at or path)


def ask_for_evidence(
    scope: Scope, path: str, message: str, code: Code = risk.ALARP_UNSHOWN
) -> None:
    """Leave the item open unless the link at *path* names an item that has a verdict."""
    if not cites_judged(scope, path):
        scope.report(code, message, path)


def region(limits: Container[str], exceeded: Container[str]) -> str:
    """Where a risk lies, from those of ``LIMITS`` that are given and those that it exceeds."""
    if "tolerable" in exceeded:
        return "intolerable"
    if "acceptable" not in limits:
        return "tolerable"
    return "alarp" if "acceptable" in exceeded else "acceptable"
