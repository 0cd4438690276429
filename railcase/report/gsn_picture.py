"""An argument as a diagram: support below an element, context and challenges beside it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache

from railcase.report.blocks import Picture, Sheet
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas, Point
from railcase.report.gsn_shapes import Element as Element
from railcase.report.gsn_shapes import body_of, claim_square, draw_element, height_with_marks
from railcase.report.tree_layout import Extent, Placed, lay_out, sheet_title
from railcase.report.typeface import text_width

_BESIDE, _APART = 30.0, 10.0
#: The most room that the elements beside one may take before they go on under a repeat of it.
_STACK = 330.0


@dataclass(frozen=True)
class _Label:
    """What stands on a link: its claim points, its challengers, and whether it is defeated."""

    claim_points: str = ""
    challengers: str = ""
    defeated: bool = False

    @property
    def lines(self) -> list[tuple[str, str]]:
        """Each with its colour."""
        doubt = self.challengers and f"{'defeated' if self.defeated else 'challenged'} by"
        lines = [(self.claim_points, "ink"), (doubt, "fail"), (self.challengers, "fail")]
        return [line for line in lines if line[0]]

    @property
    def width(self) -> float:
        """Of its text."""
        return max((text_width(text, TEXT_SIZE) + 12 for text, _ in self.lines), default=0)

    def draw(self, canvas: Canvas, spot: Point, text_from: Point) -> None:
        """Its marks at *spot* on the link, and its text."""
        if self.claim_points:
            claim_square(canvas, spot)
        if self.defeated:
            canvas.path(spot, "m-6 -6 l12 12 m0 -12 l-12 12", "", "fail", 2.2)
        elif self.challengers:
            canvas.ellipse(spot, 7, 7, "", "fail")
        x, y = text_from
        for text, colour in self.lines:
            y = canvas.text((x, y), [text], colour, align="start")


def _label(element: Element, end: str) -> _Label:
    points, doubts = (
        ", ".join(name for name, far in pairs if far == end)
        for pairs in (element.claim_points, element.challengers)
    )
    return _Label(points, doubts, end in element.defeated_links)


@dataclass(frozen=True)
class _Side:
    """An element beside another. *link* is ``context``, ``challenge`` or, if of a link, empty."""

    element: Element
    link: str
    label: _Label

    @property
    def height(self) -> float:
        """With room for the label, which stands under the link."""
        below = body_of(self.element).height / 2 + 8 + len(self.label.lines) * LINE_HEIGHT
        return max(height_with_marks(self.element), below)


@dataclass(frozen=True)
class _Node:
    """An element at one place in the tree, with the label of the link that leads to it."""

    element: Element
    sides: tuple[_Side, ...]
    label: _Label
    below: tuple[str, ...]

    @property
    def drop(self) -> float:
        """The room above the element for the label."""
        return len(self.label.lines) * LINE_HEIGHT + 6 * bool(self.label.lines)

    @property
    def gap(self) -> float:
        """Between the element and those beside it."""
        return _BESIDE + max((side.label.width for side in self.sides), default=0)

    def extent(self) -> Extent:
        """The room that it takes."""
        half = body_of(self.element).width / 2
        beside = max((self.gap + body_of(side.element).width for side in self.sides), default=0)
        stacked = sum(side.height + _APART for side in self.sides) - _APART
        height = self.drop + max(height_with_marks(self.element), stacked)
        return Extent(half, max(half + beside, self.label.width) + 4, height)


@dataclass(frozen=True)
class GsnPicture(Picture):
    """The argument under *top*, split at sub-goals where it outgrows a sheet."""

    top: str
    elements: tuple[Element, ...]

    def draw(self) -> list[Sheet]:
        nodes = _nodes({element.id: element for element in self.elements})
        extent = cache(lambda key: nodes[key].extent())
        # What stands beside an element is drawn only where the element is developed.
        stubs = {key: replace(node, sides=()) for key, node in nodes.items()}
        stub_extent = cache(lambda key: stubs[key].extent())
        layouts = lay_out(self.top, lambda key: nodes[key].below, extent, stub_extent, dense=True)
        sheets = []
        for number, layout in enumerate(layouts, 1):
            canvas = Canvas()
            for parent, child, points in layout.edges:
                start, end = nodes[parent.key], nodes[child.key]
                foot = (parent.x, parent.y + start.drop + body_of(start.element).height)
                tip = (child.x, child.y + end.drop)
                is_repeat = start.element is end.element
                canvas.line([foot, *points, tip], "muted" if is_repeat else "ink")
                if not is_repeat:
                    canvas.arrowhead(points[-2], tip)
            for _, child, _ in layout.edges:
                nodes[child.key].label.draw(
                    canvas, (child.x, child.y + 2), (child.x + 10, child.y - 5)
                )
            for place in layout.nodes:
                _draw_node(canvas, (stubs if place.continued_on else nodes)[place.key], place)
            title = sheet_title(layouts, number, nodes[layout.nodes[0].key].element.id)
            sheets.append(canvas.sheet(layout.width, layout.height, title))
        return sheets


def _nodes(elements: dict[str, Element]) -> dict[str, _Node]:
    """By ID. A labelled link and a repeat have keys of their own, which no ID can equal."""
    nodes: dict[str, _Node] = {}
    for name, element in elements.items():
        below = [
            f"{name} > {end}" if _label(element, end) != _Label() else end
            for end in element.support
        ]
        stacks = _stacks(element, elements)
        keys = [name, *(f"{name} #{number}" for number in range(1, len(stacks)))]
        for key, stack, following in zip(keys, stacks, [*keys[1:], ""], strict=True):
            nodes[key] = _Node(element, stack, _Label(), (following,) if following else (*below,))
    for name, element in elements.items():
        for end in element.support:
            plain = nodes[end]
            nodes[f"{name} > {end}"] = _Node(
                plain.element, plain.sides, _label(element, end), plain.below
            )
    return nodes


def _stacks(element: Element, elements: dict[str, Element]) -> list[tuple[_Side, ...]]:
    sides = [_Side(elements[name], "context", _label(element, name)) for name in element.context]
    for name, end in element.challengers:
        label = _label(elements[name], element.id) if end == element.id else _Label()
        sides.append(_Side(elements[name], "challenge" if end == element.id else "", label))
    stacks: list[tuple[_Side, ...]] = [()]
    for side in sides:
        if stacks[-1] and sum(each.height + _APART for each in stacks[-1]) + side.height > _STACK:
            stacks.append(())
        stacks[-1] += (side,)
    return stacks


def _draw_node(canvas: Canvas, node: _Node, place: Placed) -> None:
    top = place.y + node.drop
    _draw_sides(canvas, node, place.x, top)
    draw_element(canvas, node.element, place.x, top)
    if place.continued_on:
        foot = (place.x, top + height_with_marks(node.element))
        canvas.path(foot, "v12 h32 v17 l-32 11 l-32 -11 v-17 h32", "paper")
        canvas.text((place.x, foot[1] + 15), [f"sheet {place.continued_on}"], "muted")


def _draw_sides(canvas: Canvas, node: _Node, x: float, top: float) -> None:
    own, y = body_of(node.element), top
    edge = x + own.width / 2
    for side in node.sides:
        body = body_of(side.element)
        level, middle, near = y + body.height / 2, top + own.height / 2, edge + node.gap
        if len(node.sides) == 1 and level < top + own.height - 7 and side.link == "context":
            middle = level
        if side.link == "context":
            canvas.line([(x, middle), (edge + 12, middle), (edge + 12, level), (near, level)])
            canvas.arrowhead((edge, level), (near, level), fill="paper")
        elif side.link:
            middle += 7 * any(each.link == "context" for each in node.sides)
            points = [(near, level), (edge + 18, level), (edge + 18, middle), (edge, middle)]
            canvas.line(points, "fail", dashed=True)
            canvas.path((edge, middle), "m8 -4 l-8 4 l8 4", "", "fail")
        side.label.draw(canvas, (near - 16, level), (edge + 24, level + 8))
        draw_element(canvas, side.element, near + body.width / 2, y)
        y += side.height + _APART
