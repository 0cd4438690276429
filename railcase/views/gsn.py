"""The view ``gsn``."""

from __future__ import annotations

from collections import deque

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Text
from railcase.report.blocks import Block, Figure, Paragraph
from railcase.report.gsn_picture import Element, GsnPicture
from railcase.report.parts import ref
from railcase.views._view import Request, View

_SHAPES = ("goal", "strategy", "solution", "context", "assumption", "justification")
_KEY = "Marks: ✓ pass, ○ open, ✗ fail, ↻ stale, ! error."


class Gsn(View):
    """The argument as a diagram. A large one is split at sub-goals."""

    argument = "The goal or strategy at the top; without it, every top goal."
    fields = (
        Field("depth", Number(at_least=1, whole=True), "How many levels to draw under the top."),
        Field("caption", Text(), "Replaces the standard caption."),
    )

    def blocks(self, request: Request) -> list[Block]:
        case, depth = request.case, request.options.get("depth")
        if depth and (not isinstance(depth.term, Quantity) or depth.type.objection(depth.term)):
            request.refuse("bad-value", "'depth' takes a whole number from 1. Correct it.", "depth")
        if request.argument:
            tops = [request.item(request.argument, "goal", "strategy")]
        else:
            tops = [goal for goal in case.of_kind("goal") if not goal.sources("supported-by")]
        blocks: list[Block] = []
        for top in tops:
            levels = f", to depth {depth.text}" if depth else ""
            caption = request.options.get("caption", f"The argument for {top.id}{levels}.")
            picture = argument_picture(top, case, int(depth.term) if depth else None)
            blocks.append(Figure(picture, f"{caption} {_KEY}"))
        return blocks or [Paragraph("The case has no top goal yet.")]


def argument_picture(top: Item, case: Case, depth: int | None = None) -> GsnPicture:
    """All that lies under *top*."""
    elements: dict[str, Element] = {}
    queue = deque([(top, 0)])
    while queue:
        item, level = queue.popleft()
        if item.id in elements:
            continue
        support, context = (
            [each for each in case.existing(item.targets(field)) if each.kind in _SHAPES]
            for field in ("supported-by", "in-context-of")
        )
        support = [] if level == depth else support
        elements[item.id] = Element(
            item.id,
            item.kind,
            item.title,
            item.verdict,
            tuple(each.id for each in support),
            tuple(each.id for each in context),
            item.kind in _SHAPES[:2] and not item.targets("supported-by"),
            ref(item),
        )
        queue += [(each, level + 1) for each in support + context]
    return GsnPicture(top.id, tuple(elements.values()))


VIEW = Gsn()
