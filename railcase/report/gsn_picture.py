"""Arguments in the shapes of the GSN Community Standard."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

from railcase.model.verdict import Verdict
from railcase.report.blocks import Picture, Ref, Sheet
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas
from railcase.report.tree_layout import Extent, Placed, lay_out, sheet_title
from railcase.report.typeface import text_width, wrap

_WIDTH, _PAD, _SLANT, _BESIDE, _APART, _DIAMOND = 138.0, 7.0, 11.0, 30.0, 10.0, 18.0
_OVALS = {"assumption": "A", "justification": "J"}


@dataclass(frozen=True)
class Element:
    """One element. *shape* is its kind; *context* stands beside it and *support* below."""

    id: str
    shape: str
    text: str
    verdict: Verdict = Verdict.NONE
    support: tuple[str, ...] = ()
    context: tuple[str, ...] = ()
    undeveloped: bool = False
    ref: Ref | None = None
    #: A remark in a colour of the palette, such as ("accent", "changed").
    flag: tuple[str, str] | None = None


@dataclass(frozen=True)
class _Body:
    width: float
    height: float
    name: list[str]
    text: list[str]
    flag: list[str]


def _set(element: Element, room: float) -> _Body:
    name, text = wrap(element.id, room, TEXT_SIZE, True), wrap(element.text, room, TEXT_SIZE)
    flag = wrap(element.flag[1], room, TEXT_SIZE, True) if element.flag else []
    return _Body(room, len(name + text + flag) * LINE_HEIGHT, name, text, flag)


def _circle_around(body: _Body) -> float:
    """The diameter of the smallest centred circle that holds every line."""
    lines = enumerate(body.name + body.text + body.flag)
    return max(
        math.hypot(
            text_width(line, TEXT_SIZE, True),
            abs((2 * row + 1) * LINE_HEIGHT - body.height) + TEXT_SIZE,
        )
        for row, line in lines
    )


@cache
def _body(element: Element) -> _Body:
    length = text_width(element.text, TEXT_SIZE)
    if element.shape == "solution":
        longest = max(text_width(word, TEXT_SIZE) for word in ["", *element.text.split()])
        room = max(min(longest, _WIDTH), 70.0, math.sqrt(length * LINE_HEIGHT))
        text = min((_set(element, room + more) for more in range(1, 60, 8)), key=_circle_around)
        width = height = max(_circle_around(text) + _PAD, 76)
    else:
        # A long statement grows in both directions.
        room = min(max(_WIDTH - 2 * _PAD, math.sqrt(length * LINE_HEIGHT * 1.5)), 260)
        text = _set(element, room)
        width, height = room + 2 * _PAD, text.height + 2 * _PAD
        if element.shape in _OVALS:
            width, height = room * 1.3, text.height * 1.5 + _PAD
        elif element.shape in ("strategy", "context"):
            width += _SLANT
    return _Body(width, height, text.name, text.text, text.flag)


@dataclass(frozen=True)
class GsnPicture(Picture):
    """The argument under *top*, split at sub-goals where it outgrows a sheet."""

    top: str
    elements: tuple[Element, ...]

    def draw(self) -> list[Sheet]:
        elements = {element.id: element for element in self.elements}

        def context(key: str) -> list[Element]:
            return [elements[name] for name in elements[key].context]

        layouts = lay_out(
            self.top,
            lambda key: elements[key].support,
            cache(lambda key: _extent(elements[key], context(key))),
        )
        sheets = []
        for number, layout in enumerate(layouts, 1):
            canvas = Canvas()
            for parent, _, points in layout.edges:
                canvas.line([(parent.x, parent.y + _body(elements[parent.key]).height), *points])
                canvas.arrowhead(points[-2], points[-1])
            for place in layout.nodes:
                _draw_context(canvas, elements[place.key], context(place.key), place)
                _draw_element(canvas, elements[place.key], place.x, place.y)
                _draw_continuation(canvas, elements[place.key], place)
            title = sheet_title(layouts, number, layout.nodes[0].key)
            sheets.append(canvas.sheet(layout.width, layout.height, title))
        return sheets


def _extent(element: Element, context: list[Element]) -> Extent:
    own = _body(element)
    beside = max((_BESIDE + _body(each).width for each in context), default=0)
    stacked = sum(_body(each).height + _APART for each in context) - _APART
    height = max(own.height + _DIAMOND * element.undeveloped, stacked)
    return Extent(own.width / 2, own.width / 2 + beside + 4, height)


def _draw_context(canvas: Canvas, element: Element, context: list[Element], place: Placed) -> None:
    own, y = _body(element), place.y
    edge = place.x + own.width / 2
    for each in context:
        body = _body(each)
        level, middle = y + body.height / 2, place.y + own.height / 2
        if len(context) == 1 and level < place.y + own.height - _PAD:
            middle = level
        points = [(place.x, middle), (edge + 12, middle), (edge + 12, level)]
        canvas.line([*points, (edge + _BESIDE, level)])
        canvas.arrowhead(points[-1], (edge + _BESIDE, level), fill="paper")
        _draw_element(canvas, each, edge + _BESIDE + body.width / 2, y)
        y += body.height + _APART


def _draw_element(canvas: Canvas, element: Element, x: float, top: float) -> None:
    body = _body(element)
    left, right, bottom = x - body.width / 2, x + body.width / 2, top + body.height
    judged = element.verdict is not Verdict.NONE
    fill, stroke = f"{element.verdict}-fill", element.verdict.value if judged else "ink"
    weight, mark = 3.0 if element.flag else 1.3, (right - 4, top + 2)
    if element.shape == "solution" or element.shape in _OVALS:
        centre = (x, top + body.height / 2)
        canvas.ellipse(centre, body.width / 2, body.height / 2, fill, stroke, weight)
        mark = (x + body.width * 0.36, top + body.height * 0.14)
        if element.shape in _OVALS:
            canvas.text((right - 6, bottom - LINE_HEIGHT), [_OVALS[element.shape]], bold=True)
    elif element.shape == "strategy":
        corners = [(left + _SLANT, top), (right, top), (right - _SLANT, bottom), (left, bottom)]
        canvas.polygon(corners, fill, stroke, weight)
    else:
        radius = 16 if element.shape == "context" else 0
        canvas.box((left, top), body.width, body.height, fill, stroke, weight, radius)
    y = top + (body.height - len(body.name + body.text + body.flag) * LINE_HEIGHT) / 2
    y = canvas.text((x, canvas.text((x, y), body.name, bold=True)), body.text)
    canvas.text((x, y), body.flag, element.flag[0] if element.flag else "ink", bold=True)
    canvas.verdict(mark, element.verdict)
    canvas.link((left, top), body.width, body.height, element.ref)


def _draw_continuation(canvas: Canvas, element: Element, place: Placed) -> None:
    foot = (place.x, place.y + _body(element).height)
    if element.undeveloped:
        canvas.path(foot, "l9 9 l-9 9 l-9 -9 Z", "paper")
    if place.continued_on:
        canvas.path(foot, "v12 h32 v17 l-32 11 l-32 -11 v-17 h32", "paper")
        canvas.text((place.x, foot[1] + 15), [f"sheet {place.continued_on}"], "muted")
