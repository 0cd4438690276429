"""Curves and graphs for the reports of the RAM kinds."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from railcase.model.case import Case
from railcase.report.blocks import Block, Figure, Paragraph
from railcase.report.graph_picture import Edge, GraphPicture, Node
from railcase.report.parts import muted
from railcase.report.plot import Series


def curve(
    label: str, xs: Iterable[float], ys: Iterable[float], style: str = "line", colour: str = ""
) -> Series:
    """A series, rid of the last digits, which differ between platforms."""
    x, y = (tuple(float(f"{float(value):.7g}") for value in axis) for axis in (xs, ys))
    return Series(label, x, y, style, colour)


def sampled(
    label: str, function: Callable[[float], float], start: float, end: float, style: str = "line"
) -> Series:
    """*function* from *start* to *end*."""
    xs = [start + (end - start) * step / 60 for step in range(61)]
    return curve(label, xs, map(function, xs), style)


def graph(
    case: Case, nodes: Iterable[Node], edges: Iterable[Edge], caption: str, *, across: bool = True
) -> Block:
    """A figure, or a remark if it would not be legible."""
    picture = GraphPicture(tuple(nodes), tuple(edges), across, case.settings.dot)
    if picture.is_legible:
        return Figure(picture, caption)
    return Paragraph(muted("The diagram is too large to draw. The tables hold all of it."))
