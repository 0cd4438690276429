"""Plots of an uncertain result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.report.blocks import Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.plot import draw_axes, logarithmic_axis


def _legend(axes: Any) -> None:
    axes.figure.legend(loc="outside lower center", ncols=3, frameon=False)


@dataclass(frozen=True)
class Histogram(Picture):
    """*bins* are of equal width: log10 of each one's middle, and its part of the samples."""

    label: str
    bins: tuple[tuple[float, float], ...]
    marks: tuple[tuple[str, float], ...]

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint)]

    def _paint(self, axes: Any) -> None:
        half = (self.bins[1][0] - self.bins[0][0]) / 2
        edges = [10 ** (self.bins[0][0] - half), *(10 ** (x + half) for x, _ in self.bins)]
        heights = [100 * part for _, part in self.bins]
        axes.stairs(heights, edges, fill=True, color=PALETTE["accent"], alpha=0.55)
        for (name, value), dash in zip(self.marks, ("-", "--", ":"), strict=False):
            if value > 0:
                axes.axvline(value, label=name, color=PALETTE["ink"], linestyle=dash)
        axes.set(xlabel=self.label, ylabel="Samples (%)")
        logarithmic_axis(axes, "x")
        _legend(axes)


@dataclass(frozen=True)
class Tornado(Picture):
    """For each input, the result when it is low and when it is high, around the *point* value."""

    label: str
    point: float
    bars: tuple[tuple[str, float, float], ...]

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint, height=120 + 22 * len(self.bars))]

    def _paint(self, axes: Any) -> None:
        names, low, high = zip(*self.bars, strict=True)
        places = range(len(names))
        sides = (("Input at 5 %", low, "accent", ""), ("Input at 95 %", high, "second", "//"))
        for name, ends, colour, hatch in sides:
            widths = [end - self.point for end in ends]
            look = {"facecolor": PALETTE[colour], "hatch": hatch, "edgecolor": PALETTE["paper"]}
            axes.barh(places, widths, 0.7, left=self.point, label=name, **look)
        axes.axvline(self.point, label="Point value", color=PALETTE["ink"], linewidth=1)
        axes.set_yticks(places, [x if len(x) <= 40 else "…" + x[-39:] for x in names])
        axes.set(xlabel=self.label, ylim=(len(names) - 0.5, -0.5))
        axes.grid(visible=False, axis="y")
        if min(*low, *high, self.point) > 0:
            logarithmic_axis(axes, "x")
        _legend(axes)
