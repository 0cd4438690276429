"""A reliability block diagram. What does not fit moves to a sheet of its own."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from railcase.report.blocks import Picture, Ref, Sheet
from railcase.report.canvas import LINE_HEIGHT, MAX_HEIGHT, MAX_WIDTH, TEXT_SIZE, Canvas, Point
from railcase.report.typeface import text_width, wrap_titled

_TEXT_WIDTH, _PAD, _GAP, _LEAD, _VOTE = 100.0, 5.0, 10.0, 12.0, 44.0


@dataclass(frozen=True)
class Part:
    """A block or, with *parts*, a group: in series, or of which *needed* must work."""

    name: str
    lines: tuple[str, ...] = ()
    parts: tuple[Part, ...] = ()
    needed: int = 0
    #: It stands for a group that is drawn elsewhere.
    folded: bool = False
    ref: Ref | None = None

    @cached_property
    def text(self) -> tuple[list[str], list[str]]:
        """Its bold lines and its plain ones."""
        return wrap_titled(self.name, self.lines, _TEXT_WIDTH, TEXT_SIZE)

    @cached_property
    def size(self) -> Point:
        """Its width and height."""
        if not self.parts:
            bold, plain = self.text
            widths = [text_width(x, TEXT_SIZE, x in bold) for x in bold + plain]
            return max(30, *widths) + 2 * _PAD, len(widths) * LINE_HEIGHT + 2 * _PAD
        across, down = zip(*(part.size for part in self.parts), strict=True)
        if not self.needed:
            return sum(across) + _LEAD * (len(across) - 1), max(down)
        return max(across) + 2 * _LEAD + _VOTE * (self.needed > 1), sum(down) + _GAP * (
            len(down) - 1
        )


@dataclass(frozen=True)
class BlockPicture(Picture):
    """The diagram under *top*."""

    top: Part

    def draw(self) -> list[Sheet]:
        pending, sheets = [self.top], []
        for part in pending:
            fitted = _fitted(part, pending)
            (width, height), canvas = fitted.size, Canvas()
            middle = height / 2 + _PAD
            for x, end in ((_PAD, 2 * _LEAD), (width + 4 * _LEAD - _PAD, width + 2 * _LEAD)):
                canvas.line([(x, middle), (end, middle)])
                canvas.ellipse((x, middle), 3, 3, "ink")
            _draw(canvas, fitted, 2 * _LEAD, middle)
            title = part.name if len(pending) > 1 else ""
            sheets.append(canvas.sheet(width + 4 * _LEAD, height + 2 * _PAD, title))
        return sheets


def _fitted(part: Part, pending: list[Part]) -> Part:
    def folded(inner: Part) -> Part:
        if inner not in pending:
            pending.append(inner)
        return Part(inner.name, (*inner.lines, "see its sheet"), folded=True)

    while part.size[0] > MAX_WIDTH - 4 * _LEAD or part.size[1] > MAX_HEIGHT - 2 * _PAD:
        axis = int(part.size[0] <= MAX_WIDTH - 4 * _LEAD)
        if groups := [each for each in part.parts if each.parts]:
            largest = max(groups, key=lambda each: each.size[axis])
            parts = tuple(folded(each) if each == largest else each for each in part.parts)
        elif part.needed <= 1 and (count := len(part.parts)) > 2:
            step = 5 if count <= 25 else -(-count // 5)
            step = min(step, -(-count // 2))
            parts = tuple(
                folded(Part(f"{part.name}, part {n}", (), part.parts[at : at + step], part.needed))
                for n, at in enumerate(range(0, count, step), 1)
            )
        else:
            break
        part = replace(part, parts=parts)
    return part


def _draw(canvas: Canvas, part: Part, left: float, middle: float) -> None:
    width, height = part.size
    top = middle - height / 2
    if not part.parts:
        canvas.box(
            (left, top), width, height, "shade" if part.folded else "paper", dashed=part.folded
        )
        below = canvas.text((left + width / 2, top + _PAD), part.text[0], bold=True)
        canvas.text((left + width / 2, below), part.text[1])
        canvas.link((left, top), width, height, part.ref)
    elif not part.needed:
        for position, each in enumerate(part.parts):
            if position:
                canvas.line([(left - _LEAD, middle), (left, middle)])
            _draw(canvas, each, left, middle)
            left += each.size[0] + _LEAD
    else:
        right = left + width - _VOTE * (part.needed > 1)
        for each in part.parts:
            level, start = top + each.size[1] / 2, (left + right - each.size[0]) / 2
            canvas.line([(left, middle), (left, level), (start, level)])
            canvas.line([(start + each.size[0], level), (right, level), (right, middle)])
            _draw(canvas, each, start, level)
            top += each.size[1] + _GAP
        if part.needed > 1:
            centre = right + _VOTE / 2 + 2
            canvas.line([(right, middle), (left + width, middle)])
            canvas.ellipse((centre, middle), 18, 12, "accent-fill", "accent")
            canvas.text((centre, middle - LINE_HEIGHT / 2), [f"{part.needed}/{len(part.parts)}"])
