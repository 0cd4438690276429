"""Links by which one item supports another."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.model.codes import hazards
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


def weigh_on(scope: Scope, name: str) -> None:
    """Make the item *name* no better than this one, although it does not cite it."""
    if name in scope.case.items and name != scope.item.id:
        scope.case.items[name].rests_on.setdefault(scope.item.id, set()).add(Carry.PART)


def guard(scope: Scope, lacks: list[str], field: str = "status") -> None:
    """Fail the item if its *field* claims a state for which something *lacks*."""
    if lacks:
        noun, state = scope.item.kind.replace("-", " "), scope[field].replace("-", " ")
        message = (
            f"The {'condition' if noun == 'srac' else noun} is {state}, but {'; '.join(lacks)}. "
            f"Finish that, or change '{field}'."
        )
        scope.report(hazards.CLOSURE_GUARD, message, field)


def check_date_order(scope: Scope, earlier: str, later: str) -> None:
    """Report the date in the field *later* if it comes before that in *earlier*."""
    if earlier in scope and later in scope and scope[later] < scope[earlier]:
        message = f"'{later}' is before '{earlier}' ({scope[earlier]}). Correct one of them."
        scope.report(hazards.DATES_OUT_OF_ORDER, message, later)
