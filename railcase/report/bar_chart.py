"""Counts as horizontal stacked bars."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.report.blocks import Picture, Sheet
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas
from railcase.report.typeface import text_width, wrap

_WIDTH, _LABEL, _BAR, _GAP, _PER_SHEET = 640.0, 150.0, 20.0, 8.0, 20


@dataclass(frozen=True)
class BarChart(Picture):
    """Each of the *bars* has a count for each of the *parts*: a name and a verdict's colour."""

    parts: tuple[tuple[str, str], ...]
    bars: tuple[tuple[str, tuple[int, ...]], ...]

    def draw(self) -> list[Sheet]:
        scale = (_WIDTH - _LABEL - 50) / max([1, *(sum(counts) for _, counts in self.bars)])
        starts = range(0, len(self.bars), _PER_SHEET)
        return [self._sheet(self.bars[start : start + _PER_SHEET], scale) for start in starts]

    def _sheet(self, bars: tuple[tuple[str, tuple[int, ...]], ...], scale: float) -> Sheet:
        canvas, y = Canvas(), _GAP
        for label, counts in bars:
            lines = wrap(label, _LABEL - 2 * _GAP, TEXT_SIZE)
            canvas.text((_LABEL - _GAP, y + 2), lines, align="end")
            x = _LABEL
            for (name, tone), count in zip(self.parts, counts, strict=True):
                if count:
                    canvas.box((x, y), count * scale, _BAR, f"{tone}-fill", tone)
                    if text := _caption(name, count, count * scale):
                        canvas.text((x + count * scale / 2, y + 2), [text])
                    x += count * scale
            canvas.text((x + _GAP, y + 2), [str(sum(counts))], bold=True, align="start")
            y += max(_BAR, len(lines) * LINE_HEIGHT) + _GAP
        x = _LABEL
        for name, tone in self.parts:
            canvas.box((x, y + 2), 12, 12, f"{tone}-fill", tone)
            canvas.text((x + 17, y), [name], align="start")
            x += text_width(name, TEXT_SIZE) + 34
        return canvas.sheet(_WIDTH, y + LINE_HEIGHT + _GAP)


def _caption(name: str, count: int, width: float) -> str:
    """The most that fits in a segment. In grey print, its fill alone does not name it."""
    texts = (f"{count} {name}", f"{count} {name[:1]}.", str(count))
    return next((text for text in texts if text_width(text, TEXT_SIZE) + 4 < width), "")
