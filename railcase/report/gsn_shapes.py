"""The shapes and decorators of the GSN Community Standard, version 3."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

from railcase.model.verdict import Verdict
from railcase.report.blocks import Ref
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas, Point
from railcase.report.typeface import text_width, wrap

_WIDTH, _PAD, _SLANT, _DIAMOND, _TAB, _DOME = 138.0, 7.0, 11.0, 18.0, 8.0, 22.0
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
    #: For an away element, the module in which it is developed.
    away: str = ""
    public: bool = False
    uninstantiated: bool = False
    by_contract: bool = False
    defeated: bool = False
    #: Each element that challenges it, with the far end if it is a link that is challenged.
    challengers: tuple[tuple[str, str], ...] = ()
    #: The far ends of its defeated links.
    defeated_links: tuple[str, ...] = ()
    #: Each assurance claim point, with the far end of its link; its own ID for one on itself.
    claim_points: tuple[tuple[str, str], ...] = ()
    #: What it has that is drawn elsewhere, in words.
    remark: str = ""


@dataclass(frozen=True)
class Body:
    """An element's outer size, and its lines of text with their colour and weight."""

    width: float
    height: float
    lines: tuple[tuple[str, str, bool], ...]
    #: The room above the text, and the lines of an away element's module below it.
    head: float = 0
    foot: tuple[str, ...] = ()


def _lines(element: Element, room: float) -> tuple[tuple[str, str, bool], ...]:
    colour, flag = element.flag or ("ink", "")
    own = ", ".join(name for name, end in element.claim_points if end == element.id)
    parts = (
        (element.id, "ink", True),
        (element.text, "ink", False),
        (element.remark, "muted", False),
        ("defeated" if element.defeated else "", "fail", True),
        (own and f"■ {own}", "ink", True),
        (flag, colour, True),
    )
    return tuple(
        (line, tone, bold)
        for text, tone, bold in parts
        if text
        for line in wrap(text, room, TEXT_SIZE, bold)
    )


def _circle_around(lines: tuple[tuple[str, str, bool], ...]) -> float:
    """The diameter of the smallest centred circle that holds every line."""
    return max(
        math.hypot(
            text_width(line, TEXT_SIZE, True),
            abs(2 * row + 1 - len(lines)) * LINE_HEIGHT + TEXT_SIZE,
        )
        for row, (line, _, _) in enumerate(lines)
    )


@cache
def body_of(element: Element) -> Body:
    """The element, set in type."""
    length = text_width(element.text, TEXT_SIZE)
    if element.shape == "solution" and not element.away:
        words = [element.id, *element.text.split()]
        longest = max(text_width(word, TEXT_SIZE, True) for word in words)
        room = max(min(longest, _WIDTH), 70.0, math.sqrt(length * LINE_HEIGHT))
        lines = min((_lines(element, room + more) for more in range(1, 60, 8)), key=_circle_around)
        size = max(_circle_around(lines) + _PAD, 76)
        return Body(size, size, lines)
    # A long statement grows in both directions.
    room = min(max(_WIDTH - 2 * _PAD, math.sqrt(length * LINE_HEIGHT * 1.5)), 260)
    lines = _lines(element, room)
    width, height = room + 2 * _PAD, len(lines) * LINE_HEIGHT + 2 * _PAD
    if element.away:
        foot = tuple(wrap(element.away, room - 20, TEXT_SIZE))
        head = _DOME * (element.shape != "goal") / (1 + (element.shape == "context"))
        return Body(width, head + height + len(foot) * LINE_HEIGHT + 4, lines, head, foot)
    if element.shape in _OVALS:
        return Body(room * 1.3, len(lines) * LINE_HEIGHT * 1.5 + _PAD, lines)
    if element.shape in ("module", "contract"):
        return Body(width, height + _TAB * (1 + (element.shape == "contract")), lines)
    return Body(width + _SLANT * (element.shape in ("strategy", "context")), height, lines)


def height_with_marks(element: Element) -> float:
    """Down to the end of the decorator under it."""
    marked = element.undeveloped or element.uninstantiated or element.by_contract
    return body_of(element).height + _DIAMOND * marked


def draw_element(canvas: Canvas, element: Element, x: float, top: float) -> None:
    """With its axis at *x*."""
    body = body_of(element)
    left, bottom = x - body.width / 2, top + body.height
    mark = _draw_outline(canvas, element, x, top)
    foot = len(body.foot) * LINE_HEIGHT + 4 * bool(body.foot)
    if body.foot:
        canvas.line([(left, bottom - foot), (left + body.width, bottom - foot)])
        _module_symbol(canvas, (left + _PAD, bottom - foot + 4))
        canvas.text((left + _PAD + 20, bottom - foot + 1), body.foot, align="start")
    if element.defeated:
        reach = min(body.width, body.height) * 0.33
        for side in (-reach, reach):
            middle = top + body.height / 2
            canvas.path(
                (x - side, middle - reach), f"l{2 * side:.1f} {2 * reach:.1f}", "", "rule", 4
            )
    tab = _TAB if element.shape == "module" else body.head
    y = top + tab + (body.height - tab - foot - len(body.lines) * LINE_HEIGHT) / 2
    for line, colour, bold in body.lines:
        if line.startswith("■ "):
            # Drawn, since the font may lack it.
            line = line[2:]
            claim_square(canvas, (x - text_width(line, TEXT_SIZE, True) / 2 - 8, y + 7))
        y = canvas.text((x, y), [line], colour, bold)
    if element.public and not element.away:
        _module_symbol(canvas, (2 * x - mark[0] - 7, mark[1] - 7))
    _draw_decorator(canvas, element, (x, bottom))
    canvas.verdict(mark, element.verdict)
    canvas.link((left, top), body.width, body.height, element.ref)


def _draw_outline(canvas: Canvas, element: Element, x: float, top: float) -> Point:
    """Gives the place of the verdict's mark."""
    body = body_of(element)
    width, height = body.width, body.height
    left, right, bottom = x - width / 2, x + width / 2, top + height
    judged = element.verdict is not Verdict.NONE
    stroke = element.verdict.value if judged else "ink"
    paint = (f"{element.verdict}-fill", stroke, 3.0 if element.flag else 1.3)
    if element.shape in _OVALS:
        place = (right - 6, top - 4) if element.away else (right - 6, bottom - LINE_HEIGHT)
        canvas.text(place, [_OVALS[element.shape]], bold=True)
    if body.head:
        across = body.head if element.shape == "context" else width / 2
        arc = f"a{across:.1f} {body.head:g} 0 0 1 {across:.1f}"
        dome = f"{arc} {-body.head:g} H{right - across:.1f} {arc} {body.head:g}"
        canvas.path((left, bottom), f"V{top + body.head:.1f} {dome} V{bottom:.1f} Z", *paint)
        return right - 4, top + body.head
    if element.shape == "solution" or element.shape in _OVALS:
        canvas.ellipse((x, top + height / 2), width / 2, height / 2, *paint)
        return x + width * 0.36, top + height * 0.14
    if element.shape == "strategy":
        corners = [(left + _SLANT, top), (right, top), (right - _SLANT, bottom), (left, bottom)]
        canvas.polygon(corners, *paint)
    elif element.shape in ("module", "contract"):
        lower = _TAB * (element.shape == "contract")
        canvas.box((left, top), width * 0.6, _TAB, *paint)
        canvas.box((left, top + _TAB), width, height - _TAB - lower, *paint)
        if lower:
            canvas.box((right - width * 0.6, bottom - lower), width * 0.6, lower, *paint)
        return right - 4, top + _TAB
    else:
        canvas.box((left, top), width, height, *paint, radius=16 * (element.shape == "context"))
    return right - 4, top + 2


def _draw_decorator(canvas: Canvas, element: Element, foot: Point) -> None:
    if element.by_contract:
        _module_symbol(canvas, (foot[0] - 7, foot[1] + 1))
        canvas.box((foot[0], foot[1] + 12), 7, 3)
    elif element.undeveloped:
        canvas.path(foot, "l9 9 l-9 9 l-9 -9 Z" + " m-9 9 h18" * element.uninstantiated, "paper")
    elif element.uninstantiated:
        canvas.path(foot, "l9 12 h-18 Z", "paper")


def _module_symbol(canvas: Canvas, corner: Point) -> None:
    canvas.box(corner, 7, 3)
    canvas.box((corner[0], corner[1] + 3), 14, 8)


def claim_square(canvas: Canvas, centre: Point) -> None:
    """The mark of an assurance claim point."""
    canvas.box((centre[0] - 4, centre[1] - 4), 8, 8, "ink")
