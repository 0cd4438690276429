"""An event tree, from its initiator on the left to its outcomes on the right."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from railcase.report.blocks import Picture, Sheet
from railcase.report.canvas import LINE_HEIGHT, MAX_HEIGHT, MAX_WIDTH, TEXT_SIZE, Canvas
from railcase.report.typeface import wrap

#: Beyond these, only the table of paths is shown.
MAX_BARRIERS, MAX_PATHS = 9, 200
_PAD, _OUTCOME, _WIDEST = 4.0, 140.0, 120.0


@dataclass(frozen=True)
class Step:
    """A branch at the barrier in *column*, counted from 1."""

    column: int
    name: str
    value: str


@dataclass(frozen=True)
class Route:
    """A path. *tone* is the colour of its outcome."""

    steps: tuple[Step, ...]
    outcome: str
    value: str
    tone: str = ""


@dataclass(frozen=True)
class EventTreePicture(Picture):
    """*headings* are the name and label of the initiator, then of each barrier."""

    headings: tuple[tuple[str, str], ...]
    start: str
    routes: tuple[Route, ...]

    @property
    def is_legible(self) -> bool:
        """Whether it is small enough to draw."""
        return len(self.headings) <= MAX_BARRIERS + 1 and len(self.routes) <= MAX_PATHS

    @property
    def _column(self) -> float:
        return min(_WIDEST, (MAX_WIDTH - _OUTCOME) / len(self.headings))

    def _wrap(self, text: str, bold: bool = False) -> list[str]:
        return wrap(text, self._column - 2 * _PAD, TEXT_SIZE, bold)

    def _outcome(self, route: Route) -> tuple[list[str], list[str]]:
        room = _OUTCOME - 4 * _PAD
        return wrap(route.outcome, room, TEXT_SIZE, bold=True), wrap(route.value, room, TEXT_SIZE)

    def draw(self) -> list[Sheet]:
        head = max(len(self._wrap(a, bold=True) + self._wrap(b)) for a, b in self.headings)
        top = head * LINE_HEIGHT + 3 * _PAD
        texts = [x for each in self.routes for s in each.steps for x in (s.name, s.value)]
        lines = max(
            2 * max(len(self._wrap(text)) for text in (*texts, self.start)),
            *(sum(map(len, self._outcome(each))) for each in self.routes),
        )
        pitch = lines * LINE_HEIGHT + 3 * _PAD
        count = max(1, int((MAX_HEIGHT - top) // pitch))
        starts = range(0, len(self.routes), count)
        return [self._sheet(start, count, top, pitch) for start in starts]

    def _sheet(self, first: int, count: int, top: float, pitch: float) -> Sheet:
        canvas, routes = Canvas(), self.routes[first : first + count]
        right, height = self._column * len(self.headings), top + pitch * len(routes) + _PAD
        for index, (name, label) in enumerate(self.headings):
            left, middle = index * self._column, (index + 0.5) * self._column
            canvas.box((left + 1, 1), self._column - 2, top - _PAD, "shade", "rule")
            below = canvas.text((middle, _PAD), self._wrap(name, bold=True), bold=True)
            canvas.text((middle, below), self._wrap(label))
            if index:
                canvas.line([(left, top), (left, height)], "rule", dashed=True)
        placed = [(top + (n + 0.5) * pitch, route) for n, route in enumerate(routes)]
        for y, route in placed:
            name_lines, value_lines = self._outcome(route)
            look = (f"{route.tone}-fill", route.tone) if route.tone else ("paper", "muted")
            canvas.box((right, y - pitch / 2 + 2), _OUTCOME - 1, pitch - 4, *look, radius=4)
            start = y - len(name_lines + value_lines) * LINE_HEIGHT / 2
            below = canvas.text((right + 2 * _PAD, start), name_lines, bold=True, align="start")
            canvas.text((right + 2 * _PAD, below), value_lines, align="start")
        y = self._fork(canvas, placed, 0, _PAD)
        canvas.text((_PAD, y + 1), self._wrap(self.start), "accent", align="start")
        title = f"Paths {first + 1} to {first + len(routes)}" if len(self.routes) > count else ""
        return canvas.sheet(right + _OUTCOME, height, title)

    def _fork(
        self, canvas: Canvas, placed: list[tuple[float, Route]], depth: int, left: float
    ) -> float:
        """Draw what follows the first *depth* steps, which *placed* share. Gives its height."""
        steps = placed[0][1].steps
        if len(steps) == depth:
            y = placed[0][0]
            canvas.line([(left, y), (self._column * len(self.headings), y)])
            return y
        x, heights = steps[depth].column * self._column, []
        for step, group in groupby(placed, key=lambda each: each[1].steps[depth]):
            y = self._fork(canvas, list(group), depth + 1, x)
            name = self._wrap(step.name)
            canvas.text((x + _PAD, y - len(name) * LINE_HEIGHT - 1), name, align="start")
            canvas.text((x + _PAD, y + 1), self._wrap(step.value), "accent", align="start")
            heights.append(y)
        middle = (heights[0] + heights[-1]) / 2
        canvas.line([(x, heights[0]), (x, heights[-1])])
        canvas.line([(left, middle), (x, middle)])
        return middle
