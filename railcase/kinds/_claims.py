"""Claims that an author enters and that only evidence can bear out."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.kinds._support import cites_judged
from railcase.model.case import Case
from railcase.model.codes import specialist
from railcase.model.schema import Field, Link
from railcase.model.verdict import Carry


def evidence_field(meaning: str, name: str = "evidence") -> Field:
    """Links to any items, which carry every verdict."""
    return Field(name, Link(carry=Carry.SUPPORT, back="Evidence for"), meaning)


def expect_evidence(scope: Scope, claim: str, *fields: str) -> None:
    """In ``conclude``: leave the item open unless one of the link *fields* shows *claim*."""
    if not cites_judged(scope, *fields):
        remedy = " or ".join(f"'{each.rpartition('.')[2]}'" for each in fields)
        message = f"Nothing shows {claim}. Cite an item that has a verdict in {remedy}."
        scope.report(specialist.CLAIM_UNSHOWN, message, fields[0])


def drawn_on(case: Case, names: list[str], connections: set[Carry]) -> set[str]:
    """*names*, and all that they rest on through these *connections*, at any remove."""
    reached, pending = set(names), case.existing(names)
    while pending:
        for name, how in pending.pop().rests_on.items():
            if name not in reached and how & connections:
                reached.add(name)
                pending.append(case.items[name])
    return reached


def highest_sil(scope: Scope) -> int:
    """Among the items that the field ``functions`` names; 0 if none claims one."""
    sils = (scope.input_of(name, "sil") for name in scope.get("functions", []))
    return int(max((sil or 0 for sil in sils), default=0))
