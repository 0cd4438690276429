"""The view ``gsn``."""

from __future__ import annotations

from collections import deque

from railcase.evaluation.argument import is_challenger, module_tops, modules_of, top_goals
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Text
from railcase.report.blocks import Block, Figure, Paragraph
from railcase.views._argument import Diagram
from railcase.views._view import Request, View

_KEY = "Marks: ✓ pass, ○ open, ✗ fail, ↻ stale, ! error."


class Gsn(View):
    """The argument as a diagram, then those of the modules and challenges to which it refers."""

    argument = "The goal, strategy or contract at the top, or one module; else every top goal."
    fields = (
        Field("depth", Number(at_least=1, whole=True), "Draws the first diagram only, this deep."),
        Field("caption", Text(), "Replaces the standard caption."),
    )

    def blocks(self, request: Request) -> list[Block]:
        case, depth = request.case, request.options.get("depth")
        if depth and (not isinstance(depth.term, Quantity) or depth.type.objection(depth.term)):
            request.refuse("bad-value", "'depth' takes a whole number from 1. Correct it.", "depth")
        home, drawn = modules_of(case), set[str]()
        tops = _tops(request)
        queue, blocks = deque(tops), list[Block]()
        while queue:
            top = queue.popleft()
            if top.id in drawn:
                continue
            diagram = Diagram(top, case, home, int(depth.term) if depth else None)
            drawn |= diagram.drawn
            caption = _caption(top, home, f", to depth {depth.text}" if depth else "")
            caption = request.options.get("caption", caption) if top in tops else caption
            blocks.append(Figure(diagram.picture, caption if blocks else f"{caption} {_KEY}"))
            if not depth:
                inside = not request.argument or case.items[request.argument].kind != "module"
                queue += [x for x in diagram.further if inside or home[x.id] == home[top.id]]
        return blocks or [Paragraph("The case has no such top goal yet.")]


def _tops(request: Request) -> list[Item]:
    if not request.argument:
        return top_goals(request.case)
    top = request.item(request.argument, "goal", "strategy", "module", "contract")
    return module_tops(top, request.case) if top.kind == "module" else [top]


def _caption(top: Item, home: dict[str, str], levels: str) -> str:
    role = "The argument for"
    if is_challenger(top):
        role = "The challenge"
    elif top.kind == "contract":
        return f"The contract {top.id}{levels}."
    return f"{role} {top.id}{f', in module {home[top.id]}' if home[top.id] else ''}{levels}."


VIEW = Gsn()
