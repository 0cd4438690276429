"""What the elements of an argument share: GSN Community Standard, version 3, part 1."""

from __future__ import annotations

from railcase.evaluation.argument import CONTEXT_KINDS, ELEMENT_KINDS, marked
from railcase.kinds import Kind, Scope
from railcase.kinds.argument._dialectic import is_answered_challenge, judge_challenges
from railcase.model.codes import argument, general
from railcase.model.item import Item
from railcase.model.schema import Field, Flag, Link
from railcase.model.verdict import Carry, Verdict

_ENDS = (*ELEMENT_KINDS, "module", "contract", "related-item")
ELEMENT_FIELDS = (
    Field(
        "module",
        Link(("module",), back="Holds", many=False),
        "Its module; if not given, that of the element above it.",
    ),
    Field("public", Flag(), "Other modules may cite it."),
    Field("uninstantiated", Flag(), "It is still the placeholder of a pattern."),
    Field("defeated", Flag(), "A challenge to it has succeeded."),
    Field(
        "defeated-links",
        Link(_ENDS, back="Defeated link with"),
        "The far ends of those of its links to which a challenge has succeeded.",
    ),
)
CHALLENGE_FIELDS = (
    Field("challenges", Link(ELEMENT_KINDS, back="Challenged by"), "The elements that it doubts."),
    Field(
        "challenges-link",
        Link(_ENDS, back="Link challenged by"),
        "The two ends of a link that it doubts.",
    ),
)


def claim_fields(*supporters: str) -> tuple[Field, ...]:
    """The fields of an element that the kinds *supporters* may support."""
    context = Link((*CONTEXT_KINDS, "goal", "module", "related-item"), Carry.CONTEXT, "Context of")
    return (
        Field("supported-by", Link(supporters, Carry.SUPPORT, "Supports"), "What it rests on."),
        Field("in-context-of", context, "Its context. A goal must be of another module."),
        Field("undeveloped", Flag(), "Its support is still to be written."),
    )


class Element(Kind):
    """Any element of an argument."""

    def judge(self, scope: Scope) -> None:
        if scope.get("uninstantiated"):
            scope.settle(Verdict.OPEN, f"The {self.name} is still a placeholder.")
        judge_challenges(scope)


class Claim(Element):
    """A goal or strategy. Its verdict is the worst of its support."""

    def validate(self, scope: Scope) -> None:
        allowed = {"supported-by": ("goal",), "in-context-of": ("goal", *CONTEXT_KINDS)}
        for field, kinds in allowed.items():
            for item in scope.case.existing(scope.item.targets(field)):
                if item.kind == "related-item" and item.fields["original-kind"] not in kinds:
                    message = (
                        f"{item.id} is of kind {item.fields['original-kind']} in its own case. "
                        f"Name a {' or '.join(kinds)}, or cite it in a solution's 'evidence'."
                    )
                    scope.report(general.WRONG_TARGET, message, field)

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        for context in scope.case.existing(scope.item.targets("in-context-of")):
            if _can_be_in_doubt(context):
                scope.use(context.id, Carry.PART)
        supported = bool(scope.item.targets("supported-by"))
        if scope.get("undeveloped"):
            scope.settle(Verdict.OPEN, f"The {self.name} is undeveloped.")
            if supported:
                message = "It is marked undeveloped, yet has support. Remove one of the two."
                scope.report(argument.UNDEVELOPED_SUPPORTED, message, "undeveloped")
        elif not supported and not is_answered_challenge(scope.item):
            # Also without the finding, which can be waived: an unsupported claim never passes.
            scope.settle(Verdict.OPEN)
            if not (scope.get("by-contract") or scope.get("uninstantiated")):
                self.report_unsupported(scope)

    def report_unsupported(self, scope: Scope) -> None:
        """Say that nothing supports the claim."""
        message = "Nothing supports it. Add 'supported-by', or mark it 'undeveloped'."
        scope.report(argument.UNDEVELOPED, message)


def _can_be_in_doubt(context: Item) -> bool:
    """A plain context only sets the scene. These assert something, or are disputed."""
    return (
        context.kind not in CONTEXT_KINDS
        or marked(context, "uninstantiated")
        or marked(context, "defeated")
        or bool(context.sources("challenges", "element", "concerns"))
    )


class Setting(Element):
    """A context, assumption or justification."""

    fields = (
        Field("refers-to", Link(carry=Carry.CONTEXT, back="Referred to by"), "Items it is about."),
        *ELEMENT_FIELDS,
    )
