"""Any graph, such as a state diagram. Graphviz places the nodes; the drawing is ours.

The layout engine gets only sizes and generated names, so no author's text can act as DOT.
"""

from __future__ import annotations

import json
import shutil
import subprocess
import sysconfig
from dataclasses import dataclass
from typing import Any

from railcase.report.blocks import Picture, Ref, Sheet
from railcase.report.canvas import LINE_HEIGHT, MAX_WIDTH, TEXT_SIZE, Canvas, Point
from railcase.report.typeface import text_width, wrap, wrap_titled

#: A larger graph is no longer legible as one picture: show its table instead.
MAX_NODES, MAX_EDGES = 40, 90
_TEXT_WIDTH, _PAD, _MARGIN = 120.0, 6.0, 6.0
_DOT_SHAPES = {"ellipse": "ellipse", "circle": "ellipse", "diamond": "diamond"}
_GROWTH = {"ellipse": 1.3, "circle": 1.15, "diamond": 1.8}


@dataclass(frozen=True)
class Node:
    """*shape* is box, rounded, ellipse, circle, diamond or dot. *tone* is a palette colour."""

    name: str
    shape: str = "box"
    lines: tuple[str, ...] = ()
    tone: str = ""
    ref: Ref | None = None


@dataclass(frozen=True)
class Edge:
    """*head* is arrow, circle or none."""

    source: str
    target: str
    label: str = ""
    dashed: bool = False
    head: str = "arrow"


@dataclass(frozen=True)
class GraphPicture(Picture):
    """Nodes show their name in bold, then their lines. *engine* is the setting ``dot``."""

    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    left_to_right: bool = True
    engine: str = ""

    @property
    def is_legible(self) -> bool:
        """Whether it is small enough to draw."""
        return len(self.nodes) <= MAX_NODES and len(self.edges) <= MAX_EDGES

    def draw(self) -> list[Sheet]:
        layout = self._layout(self.left_to_right)
        if _size(layout)[0] > MAX_WIDTH:
            layout = min(layout, self._layout(not self.left_to_right), key=lambda x: _size(x)[0])
        width, height = _size(layout)

        def point(text: str) -> Point:
            x, y = map(float, text.split(",")[-2:])
            return x + _MARGIN, height - _MARGIN - y

        canvas = Canvas()
        for placed in sorted(layout.get("edges", ()), key=lambda each: int(each["id"])):
            edge, parts = self.edges[int(placed["id"])], placed["pos"].split()
            tip = point(parts.pop(0)) if parts[0].startswith("e,") else None
            _draw_edge(canvas, edge, [point(part) for part in parts], tip)
            if edge.label:
                (x, y), lines = point(placed["lp"]), wrap(edge.label, _TEXT_WIDTH, TEXT_SIZE)
                canvas.text((x, y - len(lines) * LINE_HEIGHT / 2), lines, "accent")
        for placed in layout["objects"]:
            _draw_node(canvas, self.nodes[int(placed["name"][1:])], point(placed["pos"]))
        return [canvas.sheet(width, height)]

    def _layout(self, left_to_right: bool) -> Any:
        from graphviz import Digraph

        graph = Digraph(
            node_attr={"label": "", "fixedsize": "true"}, edge_attr={"arrowsize": "0.8"}
        )
        graph.attr(rankdir="LR" if left_to_right else "TB", nodesep="0.25", ranksep="0.35")
        names = {node.name: f"n{number}" for number, node in enumerate(self.nodes)}
        for node in self.nodes:
            width, height = (f"{each / 72:.3f}" for each in _node_size(node))
            shape = _DOT_SHAPES.get(node.shape, "box")
            graph.node(names[node.name], shape=shape, width=width, height=height)
        for number, edge in enumerate(self.edges):
            look = {"arrowhead": "none"} if edge.head == "none" else {}
            if edge.label:
                across, down = _text_size([], wrap(edge.label, _TEXT_WIDTH, TEXT_SIZE))
                size = f'WIDTH="{across + 8:.0f}" HEIGHT="{down + 2:.0f}" FIXEDSIZE="TRUE"'
                look["label"] = f'<<TABLE BORDER="0" {size}><TR><TD></TD></TR></TABLE>>'
            graph.edge(names[edge.source], names[edge.target], id=str(number), **look)
        command = [self.engine or _shipped_engine(), "-Tjson0"]
        source = graph.source.encode()
        try:
            done = subprocess.run(command, input=source, capture_output=True, check=True)
        except OSError as error:
            raise OSError(
                f"The layout program {command[0]} cannot be started ({error.strerror}). Have it "
                "allowed, or set railcase_dot in conf.py to an approved copy of Graphviz"
            ) from None
        return json.loads(done.stdout)


def _shipped_engine() -> str:
    # The scripts folder of an environment that was never activated is not on PATH.
    user = sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))
    for folder in (sysconfig.get_path("scripts"), user, None):
        if found := shutil.which("graphviz-pure", path=folder):
            return found
    raise FileNotFoundError("graphviz-pure is missing. Install railcase again, or set railcase_dot")


def _size(layout: Any) -> Point:
    width, height = map(float, layout["bb"].split(",")[2:])
    return width + 2 * _MARGIN, height + 2 * _MARGIN


def _text(node: Node) -> tuple[list[str], list[str]]:
    return wrap_titled(node.name, node.lines, _TEXT_WIDTH, TEXT_SIZE)


def _text_size(bold: list[str], regular: list[str]) -> Point:
    widths = [text_width(x, TEXT_SIZE, True) for x in bold] + [
        text_width(x, TEXT_SIZE) for x in regular
    ]
    return max(widths, default=0), len(widths) * LINE_HEIGHT


def _node_size(node: Node) -> Point:
    if node.shape == "dot":
        return 7, 7
    growth = _GROWTH.get(node.shape, 1)
    width, height = (each * growth + 2 * _PAD for each in _text_size(*_text(node)))
    return (max(width, height),) * 2 if node.shape == "circle" else (max(width, 40), height)


def _draw_edge(canvas: Canvas, edge: Edge, points: list[Point], tip: Point | None) -> None:
    curve = "C" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points[1:])
    canvas.path(points[0], curve, dashed=edge.dashed)
    if tip:
        canvas.line([points[-1], tip])
        if edge.head == "circle":
            canvas.ellipse(((tip[0] + points[-1][0]) / 2, (tip[1] + points[-1][1]) / 2), 4.5, 4.5)
        else:
            canvas.arrowhead(points[-1], tip)


def _draw_node(canvas: Canvas, node: Node, centre: Point) -> None:
    (x, y), (width, height) = centre, _node_size(node)
    if node.shape == "dot":
        canvas.ellipse(centre, width / 2, height / 2, "ink")
        return
    corner = (x - width / 2, y - height / 2)
    fill, stroke = (f"{node.tone}-fill", node.tone) if node.tone else ("paper", "ink")
    if node.shape == "diamond":
        corners = [(x, corner[1]), (x + width / 2, y), (x, y + height / 2), (corner[0], y)]
        canvas.polygon(corners, fill, stroke)
    elif node.shape in _DOT_SHAPES:
        canvas.ellipse(centre, width / 2, height / 2, fill, stroke)
    else:
        canvas.box(corner, width, height, fill, stroke, radius=10 * (node.shape == "rounded"))
    name, lines = _text(node)
    top = canvas.text((x, y - len(name + lines) * LINE_HEIGHT / 2), name, bold=True)
    canvas.text((x, top), lines)
    canvas.link(corner, width, height, node.ref)
