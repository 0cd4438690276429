"""Fault trees in the symbols of IEC 61025."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from railcase.report.blocks import Picture, Ref, Sheet
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas
from railcase.report.tree_layout import Extent, Placed, lay_out, sheet_title
from railcase.report.typeface import wrap

_WIDTH, _PAD, _STEM, _SYMBOL = 116.0, 5.0, 7.0, 30.0
_OR = "q15 9 15 30 q-15 -11 -30 0 q0 -21 15 -30 Z"
#: Each starts at the top of the symbol, on the axis.
_OUTLINES = {
    "and": "a15 15 0 0 1 15 15 v15 h-30 v-15 a15 15 0 0 1 15 -15 Z",
    "or": _OR,
    "atleast": "q19 7 19 30 q-19 -9 -38 0 q0 -23 19 -30 Z",
    "xor": _OR + " l15 30 m-30 0 l15 -30",
    "not": "a4 4 0 0 1 0 8 a4 4 0 0 1 0 -8 m0 8 l14 22 h-28 Z",
    "basic": "a15 15 0 0 1 0 30 a15 15 0 0 1 0 -30 Z",
    "undeveloped": "l19 15 l-19 15 l-19 -15 Z",
    "house": "l15 11 v19 h-30 v-19 Z",
    "transfer": "l17 30 h-34 Z",
}


@dataclass(frozen=True)
class TreeNode:
    """A gate or event. *symbol* is a gate's operator, or basic, undeveloped, house or transfer."""

    name: str
    symbol: str
    label: str = ""
    values: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()
    #: Written in the symbol, as ``2/3`` is in a voting gate.
    inscription: str = ""
    ref: Ref | None = None
    #: A remark in a colour of the palette, such as ("fail", "single point").
    flag: tuple[str, str] | None = None


@cache
def _text(node: TreeNode) -> tuple[list[str], list[str], list[str], list[str]]:
    room = _WIDTH - 2 * _PAD
    values = [line for value in node.values for line in wrap(value, room, TEXT_SIZE)]
    flag = wrap(node.flag[1], room, TEXT_SIZE, True) if node.flag else []
    return wrap(node.name, room, TEXT_SIZE, True), wrap(node.label, room, TEXT_SIZE), values, flag


def _box_height(node: TreeNode) -> float:
    return sum(map(len, _text(node))) * LINE_HEIGHT + 2 * _PAD


@dataclass(frozen=True)
class FaultTreePicture(Picture):
    """A tree from its *top* node, split at gates where it outgrows a sheet."""

    top: str
    nodes: tuple[TreeNode, ...]

    def draw(self) -> list[Sheet]:
        nodes = {node.name: node for node in self.nodes}
        layouts = lay_out(
            self.top,
            lambda name: nodes[name].inputs,
            lambda name: Extent(_WIDTH / 2, _WIDTH / 2, _box_height(nodes[name]) + _STEM + _SYMBOL),
        )
        sheets = []
        for number, layout in enumerate(layouts, 1):
            canvas = Canvas()
            for _, _, points in layout.edges:
                canvas.line(points)
            for place in layout.nodes:
                _draw_node(canvas, nodes[place.key], place)
            title = sheet_title(layouts, number, layout.nodes[0].key)
            sheets.append(canvas.sheet(layout.width, layout.height, title))
        return sheets


def _draw_node(canvas: Canvas, node: TreeNode, place: Placed) -> None:
    name, label, values, flag = _text(node)
    x, height = place.x, _box_height(node)
    corner, foot = (x - _WIDTH / 2, place.y), place.y + height + _STEM
    tone = node.flag[0] if node.flag else ""
    fill = f"{tone}-fill" if tone else "shade" if node.inputs else "paper"
    canvas.line([(x, foot - _STEM), (x, foot + (_SYMBOL if node.inputs else 0))])
    canvas.box(corner, _WIDTH, height, fill, tone or "ink")
    y = canvas.text((x, place.y + _PAD), name, bold=True)
    y = canvas.text((x, canvas.text((x, y), label)), values, "accent")
    canvas.text((x, y), flag, tone or "ink", bold=True)
    canvas.path((x, foot), _OUTLINES[node.symbol], "accent-fill" if node.inputs else "paper")
    canvas.text((x, foot + 9), [node.inscription] if node.inscription else [])
    canvas.link(corner, _WIDTH, height + _STEM + _SYMBOL, node.ref)
    if place.continued_on:
        canvas.path((x, foot + _SYMBOL), "v6 l13 22 h-26 l13 -22", "paper")
        canvas.text((x, foot + _SYMBOL + 29), [f"sheet {place.continued_on}"], "muted")
