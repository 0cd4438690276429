"""Lay a tree out from the top down, over as many sheets as keep it legible.

Every branch has a strip of its own, so that no nodes overlap and no edge crosses a node. A
node with several parents is repeated, and developed only once.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from railcase.report.canvas import MAX_HEIGHT, MAX_WIDTH, Point

_GAP, _DROP, _MARGIN, _SPINE = 10.0, 30.0, 10.0, 14.0
_MOST_DEVELOPED = 40
#: The room under a node for the symbol that leads to another sheet.
CONNECTOR_HEIGHT = 44.0


class Extent(NamedTuple):
    """How far a node reaches to each side of its axis, and down."""

    left: float
    right: float
    height: float


@dataclass(eq=False)
class Placed:
    """A node on a sheet. *x* is its axis and *y* its top."""

    key: str
    x: float = 0
    y: float = 0
    #: Its children on this sheet. More than one row only under the sheet's root.
    rows: list[list[Placed]] = field(default_factory=list)
    #: The sheet, counted from 1, on which it is developed, if not at this place.
    continued_on: int | None = None


@dataclass
class Layout:
    """One sheet. An edge runs from the bottom of a node's extent to the top of its child."""

    nodes: list[Placed]
    edges: list[tuple[Placed, Placed, list[Point]]]
    width: float
    height: float


def lay_out(
    root: str,
    children: Callable[[str], Sequence[str]],
    extent: Callable[[str], Extent],
    stub_extent: Callable[[str], Extent] | None = None,
    *,
    dense: bool = False,
) -> list[Layout]:
    """The sheets of the tree under *root*.

    *stub_extent* is that of a node which is developed elsewhere, if it is smaller there. A
    *dense* sheet wraps its root's children into more rows if that saves other sheets.
    """
    return _Splitter(children, extent, stub_extent or extent, dense).sheets(root)


@dataclass
class _Splitter:
    _children: Callable[[str], Sequence[str]]
    _full_extent: Callable[[str], Extent]
    _stub_extent: Callable[[str], Extent]
    _dense: bool
    _developed_on: dict[str, int] = field(default_factory=dict)

    def sheets(self, root: str) -> list[Layout]:
        layouts: list[Layout] = []
        pending = [(root, list(self._children(root)))]
        while pending:
            key, below = pending.pop()
            if key in self._developed_on and len(below) == len(self._children(key)):
                continue
            self._developed_on.setdefault(key, len(layouts) + 1)
            top, left_over = self._grow(key, below, len(layouts) + 1)
            if self._dense and not left_over:
                self._fill(top, len(layouts) + 1)
            layouts.append(self._place(top))
            stubs = [node.key for node in _walk(top) if self._is_stub(node)]
            pending += [(stub, list(self._children(stub))) for stub in reversed(stubs)]
            if left_over:
                pending.append((key, left_over))
        for layout in layouts:
            for node in filter(self._is_stub, layout.nodes):
                node.continued_on = self._developed_on[node.key]
        return layouts

    def _is_stub(self, node: Placed) -> bool:
        return not node.rows and bool(self._children(node.key))

    def _extent(self, node: Placed) -> Extent:
        return (self._stub_extent if self._is_stub(node) else self._full_extent)(node.key)

    def _grow(self, key: str, below: list[str], sheet: int) -> tuple[Placed, list[str]]:
        top = Placed(key, rows=[[]] if below else [])
        left_over: list[str] = []
        for position, child in enumerate(below):
            self._append(top.rows, self._with_only_leaf(child))
            if len(top.rows) > 1 and self._place(top).height > MAX_HEIGHT:
                left_over = below[position + 1 - len(top.rows.pop()) :]
                break
        self._developed_on |= {x.key: sheet for row in top.rows for x in row if x.rows}
        if left_over:
            return top, left_over
        queue = deque(top.rows[0] if len(top.rows) == 1 else ())
        while queue:
            node = queue.popleft()
            if node.key in self._developed_on or not self._is_stub(node):
                continue
            # A branch that fits a sheet of its own is kept whole: here, or there.
            developed = self._develop(node, whole=True)
            alone = Placed(node.key, rows=node.rows)
            if not (developed and self._fits(alone)):
                developed = self._develop(node, whole=False)
            if self._fits(top):
                self._developed_on |= dict.fromkeys(developed, sheet)
                queue += node.rows[0]
            else:
                node.rows = []
        return top, []

    def _append(self, rows: list[list[Placed]], node: Placed) -> None:
        rows[-1].append(node)
        if len(rows[-1]) > 1 and self._row_width(rows[-1]) > MAX_WIDTH - 3 * _SPINE:
            rows.append([rows[-1].pop()])

    def _fill(self, top: Placed, sheet: int) -> None:
        """Develop each whole branch for which wrapping makes room."""
        for node in _walk(top):
            if node.key in self._developed_on or not self._is_stub(node):
                continue
            before, developed = top.rows, self._develop(node, whole=True)
            top.rows = [[]]
            for child in (child for row in before for child in row):
                self._append(top.rows, child)
            if developed and self._fits(top):
                self._developed_on |= dict.fromkeys(developed, sheet)
            else:
                top.rows, node.rows = before, []

    def _with_only_leaf(self, key: str) -> Placed:
        """A node with a single leaf under it is not worth a sheet of its own."""
        below = self._children(key)
        if len(below) != 1 or self._children(below[0]) or key in self._developed_on:
            return Placed(key)
        pair = Placed(key, rows=[[Placed(below[0])]])
        is_small = self._height(pair) <= MAX_HEIGHT / 3 and sum(self._reach(pair)) <= MAX_WIDTH / 2
        return pair if is_small else Placed(key)

    def _develop(self, start: Placed, *, whole: bool) -> list[str]:
        """Add one level under *start*, or all. Gives the developed keys; none if too many."""
        developed, queue = [start.key], deque([start])
        while queue:
            node = queue.popleft()
            node.rows = [[Placed(child) for child in self._children(node.key)]]
            for child in node.rows[0] if whole else ():
                is_new = child.key not in developed and child.key not in self._developed_on
                if is_new and self._is_stub(child):
                    developed.append(child.key)
                    queue.append(child)
            if len(developed) > _MOST_DEVELOPED:
                return []
        return developed

    def _fits(self, top: Placed) -> bool:
        trial = self._place(top)
        return trial.width <= MAX_WIDTH and trial.height <= MAX_HEIGHT

    def _reach(self, node: Placed) -> tuple[float, float]:
        """How far the branch reaches to each side of the node's axis."""
        own = self._extent(node)
        if not node.rows:
            return own.left, own.right
        if len(node.rows) > 1:
            half = max(map(self._row_width, node.rows)) / 2
            return max(own.left, half + _SPINE), max(own.right, half)
        axes, width = self._axes(node.rows[0])
        middle = (axes[0] + axes[-1]) / 2
        return max(own.left, middle), max(own.right, width - middle)

    def _axes(self, row: list[Placed]) -> tuple[list[float], float]:
        axes, edge = [], 0.0
        for left, right in map(self._reach, row):
            axes.append(edge + left)
            edge += left + right + _GAP
        return axes, edge - _GAP

    def _row_width(self, row: list[Placed]) -> float:
        return self._axes(row)[1]

    def _height(self, node: Placed) -> float:
        """Of the node with all that is under it on this sheet."""
        below = sum(_DROP + max(map(self._height, row)) for row in node.rows)
        return self._extent(node).height + below + CONNECTOR_HEIGHT * self._is_stub(node)

    def _place(self, top: Placed) -> Layout:
        left, right = self._reach(top)
        top.x, top.y = _MARGIN + left, _MARGIN
        nodes = _walk(top)
        edges = []
        for node in nodes:
            foot = (node.x, node.y + self._extent(node).height)
            y, trunk = foot[1] + _DROP, [foot]
            for row in node.rows:
                axes, width = self._axes(row)
                start = node.x - (width if len(node.rows) > 1 else axes[0] + axes[-1]) / 2
                bus = y - _DROP * 0.6
                trunk = [*trunk, (trunk[-1][0], bus)]
                for child, axis in zip(row, axes, strict=True):
                    child.x, child.y = start + axis, y
                    edges.append((node, child, [*trunk, (child.x, bus), (child.x, y)]))
                trunk = [*trunk, (_MARGIN, bus)]
                y += max(map(self._height, row)) + _DROP
        height = self._height(top) + 2 * _MARGIN
        return Layout(nodes, edges, left + right + 2 * _MARGIN, height)


def _walk(top: Placed) -> list[Placed]:
    return [top, *(node for row in top.rows for child in row for node in _walk(child))]


def sheet_title(layouts: list[Layout], number: int, name: str) -> str:
    """``Sheet 2 of 3: G4``; nothing for a picture of one sheet."""
    if len(layouts) == 1:
        return ""
    again = number > 1 and layouts[number - 2].nodes[0].key == layouts[number - 1].nodes[0].key
    return f"Sheet {number} of {len(layouts)}: {name}" + (", continued" if again else "")
