"""Links by which one item supports another."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.model.schema import Field, Link
from railcase.model.verdict import Carry, Verdict

VERIFIED_BY = Field(
    "verified-by", Link(carry=Carry.SUPPORT, back="Verifies"), "What shows that the design does it."
)
VALIDATED_BY = Field(
    "validated-by",
    Link(carry=Carry.SUPPORT, back="Validates"),
    "What shows that the system as built does it.",
)


def support(name: str, kind: str, back: str, meaning: str) -> Field:
    """A field of links to items of *kind*, which carry every verdict."""
    return Field(name, Link((kind,), Carry.SUPPORT, back), meaning)


def cites_judged(scope: Scope, *fields: str) -> bool:
    """Whether the link *fields* name an item that has a verdict."""
    cited = scope.case.existing(scope.item.targets(*fields))
    return any(item.verdict is not Verdict.NONE for item in cited)
