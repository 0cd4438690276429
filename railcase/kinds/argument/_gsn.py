"""What the elements of an argument share: GSN Community Standard, version 3, section 1:2."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.model.codes import argument
from railcase.model.schema import Field, Flag, Link
from railcase.model.verdict import Carry, Verdict

CONTEXT_KINDS = ("context", "assumption", "justification")


def claim_fields(*supporters: str) -> tuple[Field, ...]:
    """The fields of an element that the kinds *supporters* may support."""
    return (
        Field("supported-by", Link(supporters, Carry.SUPPORT, "Supports"), "What it rests on."),
        Field("in-context-of", Link(CONTEXT_KINDS, Carry.CONTEXT, "Context of"), "Its context."),
        Field("undeveloped", Flag(), "Its support is still to be written."),
    )


class Claim(Kind):
    """A goal or strategy. Its verdict is the worst of its support."""

    def judge(self, scope: Scope) -> None:
        supported = bool(scope.item.targets("supported-by"))
        if scope.get("undeveloped"):
            scope.settle(Verdict.OPEN, f"The {self.name} is undeveloped.")
            if supported:
                message = "It is marked undeveloped, yet has support. Remove one of the two."
                scope.report(argument.UNDEVELOPED_SUPPORTED, message, "undeveloped")
        elif not supported:
            # Also without the finding, which can be waived: an unsupported claim never passes.
            scope.settle(Verdict.OPEN)
            message = "Nothing supports it. Add 'supported-by', or mark it 'undeveloped'."
            scope.report(argument.UNDEVELOPED, message)


class Setting(Kind):
    """A context, assumption or justification."""

    fields = (
        Field("refers-to", Link(carry=Carry.CONTEXT, back="Referred to by"), "Items it is about."),
    )
