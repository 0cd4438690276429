"""Named values on one logarithmic axis, each with its limits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.report.blocks import Block, Figure, Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.plot import draw_axes, logarithmic_axis
from railcase.report.typeface import wrap

_ROWS_A_SHEET, _ROW, _FRAME, _NAME_WIDTH = 24, 30, 100, 170


@dataclass(frozen=True)
class Marks:
    """Values by row. *marker* is matplotlib's, and *colour* one of the palette."""

    label: str
    values: tuple[tuple[str, float], ...]
    marker: str = "o"
    colour: str = "accent"


@dataclass(frozen=True)
class DotPlot(Picture):
    """One line for each of *rows*."""

    axis: str
    rows: tuple[str, ...]
    marks: tuple[Marks, ...]

    def draw(self) -> list[Sheet]:
        starts = range(0, len(self.rows), _ROWS_A_SHEET)
        return [self._sheet(self.rows[start : start + _ROWS_A_SHEET]) for start in starts]

    def _sheet(self, rows: tuple[str, ...]) -> Sheet:
        def paint(axes: Any) -> None:
            for marks in self.marks:
                shown = [(x, rows.index(row)) for row, x in marks.values if row in rows and x > 0]
                if shown:
                    size, colour = 18 if marks.marker == "|" else 7, PALETTE[marks.colour]
                    look = {"markersize": size, "markeredgewidth": 2, "color": colour}
                    axes.plot(*zip(*shown, strict=True), marks.marker, label=marks.label, **look)
            names = ["\n".join(wrap(row, _NAME_WIDTH, 12)) for row in rows]
            axes.set_yticks(range(len(rows)), names)
            axes.set(xlabel=self.axis, ylim=(len(rows) - 0.5, -0.5))
            if axes.lines:
                logarithmic_axis(axes, "x")
                axes.figure.legend(loc="outside lower center", ncols=4, frameon=False)

        return draw_axes(paint, height=_FRAME + _ROW * len(rows))


def dot_figure(axis: str, rows: list[str], marks: list[Marks], caption: str) -> list[Block]:
    """The figure, unless every value is zero."""
    if not any(value > 0 for each in marks for _, value in each.values):
        return []
    return [Figure(DotPlot(axis, tuple(rows), tuple(marks)), caption)]
