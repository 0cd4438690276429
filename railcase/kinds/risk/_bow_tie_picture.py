"""A bow-tie: causes on the left, the hazardous event in the middle, consequences on the right."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.model.verdict import Verdict
from railcase.report.blocks import Picture, Ref, Sheet
from railcase.report.canvas import LINE_HEIGHT, MAX_HEIGHT, MAX_WIDTH, TEXT_SIZE, Canvas, Point
from railcase.report.typeface import wrap

_END, _KNOT, _FAN, _PAD, _BAR = 100.0, 112.0, 26.0, 5.0, 26.0
_SLOT, _NARROWEST = 96.0, 70.0
#: A longer line continues on the row below, so that the text keeps its size.
_PER_ROW = 3


@dataclass(frozen=True)
class Barrier:
    """*escalations* are what can defeat it, each with the text of its own barriers."""

    name: str
    label: str
    verdict: Verdict = Verdict.NONE
    ref: Ref | None = None
    escalations: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Line:
    """A cause or a consequence. Its *barriers* stand in the order in which they act."""

    name: str
    label: str
    value: str
    barriers: tuple[Barrier, ...]


def _lines(name: str, texts: tuple[str, ...], width: float) -> tuple[list[str], list[str]]:
    room = width - 2 * _PAD
    return wrap(name, room, TEXT_SIZE, bold=True), [
        x for t in texts for x in wrap(t, room, TEXT_SIZE)
    ]


def _height(name: str, texts: tuple[str, ...], width: float) -> float:
    return sum(map(len, _lines(name, texts, width))) * LINE_HEIGHT + 2 * _PAD


def _note(
    canvas: Canvas, top: Point, width: float, name: str, texts: tuple[str, ...], tone: str
) -> float:
    """Text under *top*, in a box if it has a *tone*. Gives its lower edge."""
    (x, y), height = top, _height(name, texts, width)
    if tone:
        canvas.box((x - width / 2, y), width, height, f"{tone}-fill", tone, radius=5)
    bold, regular = _lines(name, texts, width)
    canvas.text((x, canvas.text((x, y + _PAD), bold, bold=True)), regular)
    return y + height


@dataclass(frozen=True)
class BowTiePicture(Picture):
    """*texts* describe the event *name*."""

    name: str
    texts: tuple[str, ...]
    ref: Ref | None
    causes: tuple[Line, ...]
    consequences: tuple[Line, ...]

    @property
    def _slots(self) -> list[int]:
        sides = (self.causes, self.consequences)
        return [min(_PER_ROW, max(1, *(len(x.barriers) for x in side))) for side in sides]

    @property
    def _slot(self) -> float:
        room = MAX_WIDTH - 2 * (_END + _FAN + 1) - _KNOT
        return max(_NARROWEST, min(_SLOT, room / sum(self._slots)))

    def draw(self) -> list[Sheet]:
        left, right = self._pages(self.causes), self._pages(self.consequences)
        count = max(len(left), len(right))
        left, right = (side + [[]] * (count - len(side)) for side in (left, right))
        titles = [f"Sheet {n} of {count}" * (count > 1) for n in range(1, count + 1)]
        return [self._sheet(*each) for each in zip(left, right, titles, strict=True)]

    def _pages(self, lines: tuple[Line, ...]) -> list[list[Line]]:
        pages: list[list[Line]] = [[]]
        for line in lines:
            if pages[-1] and sum(map(self._extent, (*pages[-1], line))) > MAX_HEIGHT:
                pages.append([])
            pages[-1].append(line)
        return pages

    def _rows(self, line: Line) -> list[tuple[Barrier, ...]]:
        """Its barriers from its box towards the knot."""
        inward = line.barriers[:: 1 if any(line is each for each in self.causes) else -1]
        return [inward[n : n + _PER_ROW] for n in range(0, len(inward), _PER_ROW)]

    def _row_height(self, row: tuple[Barrier, ...]) -> float:
        def height(barrier: Barrier) -> float:
            notes = (_height(a, (b,), self._slot - 4) + _PAD for a, b in barrier.escalations)
            return _BAR + _height(barrier.name, (barrier.label,), self._slot + _PAD) + sum(notes)

        return max(map(height, row)) + 2 * _PAD

    def _extent(self, line: Line) -> float:
        box = _height(line.name, (line.label, line.value), _END) + 2 * _PAD
        return max(box, sum(map(self._row_height, self._rows(line))))

    def _sheet(self, causes: list[Line], consequences: list[Line], title: str) -> Sheet:
        canvas, knot = Canvas(), _height(self.name, self.texts, _KNOT)
        extents = [sum(map(self._extent, side)) for side in (causes, consequences)]
        height = max(*extents, knot) + 2 * _PAD
        reach = [count * self._slot for count in self._slots]
        middle = 1 + _END + reach[0] + _FAN + _KNOT / 2
        for side, lines, extent, span in zip(
            (-1, 1), (causes, consequences), extents, reach, strict=True
        ):
            y, near = (height - extent) / 2 + _PAD, middle + side * (_KNOT / 2 + _FAN)
            for line in lines:
                joint = self._line(canvas, line, near, near + side * span, y)
                canvas.line([(near, joint), (middle + side * _KNOT / 2, height / 2)])
                y += self._extent(line)
        top = (height - knot) / 2
        _note(canvas, (middle, top), _KNOT, self.name, self.texts, "fail")
        canvas.link((middle - _KNOT / 2, top), _KNOT, knot, self.ref)
        return canvas.sheet(middle + _KNOT / 2 + _FAN + reach[1] + _END + 1, height, title)

    def _line(self, canvas: Canvas, line: Line, near: float, far: float, top: float) -> float:
        """Draw it between the knot's side *near* and its box at *far*. Gives where it joins."""
        is_cause = far < near
        box = (far + (-_END if is_cause else _END) / 2, top)
        tone = "accent" if is_cause else "warn"
        _note(canvas, box, _END, line.name, (line.label, line.value), tone)
        y, rows = top + _BAR / 2, self._rows(line)
        if not rows:
            canvas.line([(near, y), (far, y)], "fail", dashed=True)
            canvas.text(((near + far) / 2, y + 2), ["no barrier"], "fail", bold=True)
            return y
        start, end, step = far, near, 1 if is_cause else -1
        for index, row in enumerate(rows):
            canvas.line([(start, y), (end, y)])
            for place, barrier in enumerate(row):
                self._barrier(canvas, barrier, start + (end - start) * (place + 0.5) / len(row), y)
            if index + 1 < len(rows):
                turn, below = y + self._row_height(row) - _BAR / 2 - _PAD, y + self._row_height(row)
                inner = far + step * 3
                canvas.line([(near, y), (near, turn), (inner, turn), (inner, below)])
                y, start = below, inner
        return y

    def _barrier(self, canvas: Canvas, barrier: Barrier, x: float, y: float) -> None:
        canvas.box((x - 6, y - _BAR / 2), 12, _BAR, "muted", radius=2)
        canvas.verdict((x + 17, y - 7), barrier.verdict)
        width = self._slot + _PAD
        end = _note(canvas, (x, y + _BAR / 2), width, barrier.name, (barrier.label,), "")
        canvas.link((x - self._slot / 2, y - _BAR / 2), self._slot, end - y + _BAR / 2, barrier.ref)
        for name, text in barrier.escalations:
            canvas.line([(x, end - 3), (x, end + _PAD)], "open")
            end = _note(canvas, (x, end + _PAD), self._slot - 4, name, (text,), "open")
