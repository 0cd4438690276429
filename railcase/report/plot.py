"""Plots as plain data, drawn by matplotlib."""

from __future__ import annotations

import io
import re
import warnings
from dataclasses import dataclass
from functools import cache
from itertools import cycle
from typing import Any

from railcase.report.blocks import Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.typeface import FAMILY, font_folder

_WIDTH, _HEIGHT = 620, 320
_COLOURS = ("accent", "second", "pass", "third", "muted", "fail")
_DASHES = ("-", "--", "-.", ":")


@dataclass(frozen=True)
class Series:
    """*style* is ``line``, ``dashed``, ``steps``, ``points`` or ``bars``."""

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    style: str = "line"
    #: A colour of the palette.
    colour: str = ""


@dataclass(frozen=True)
class Guide:
    """A straight line across the plot at one *x* or one *y*, such as a limit."""

    label: str
    x: float | None = None
    y: float | None = None
    colour: str = "muted"


@dataclass(frozen=True)
class Plot(Picture):
    """Series over two axes. They differ by dash as well as by colour."""

    x_label: str
    y_label: str
    series: tuple[Series, ...]
    guides: tuple[Guide, ...] = ()
    log_x: bool = False
    log_y: bool = False

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint)]

    def _paint(self, axes: Any) -> None:
        for series, colour, dash in zip(self.series, cycle(_COLOURS), cycle(_DASHES), strict=False):
            look = {"label": series.label, "color": PALETTE[series.colour or colour]}
            if series.style == "bars":
                gaps = [b - a for a, b in zip(series.x, series.x[1:], strict=False)]
                axes.bar(series.x, series.y, width=0.9 * min(gaps, default=1), **look)
            elif series.style == "points":
                axes.plot(series.x, series.y, "o", markersize=5, **look)
            else:
                shape = "steps-post" if series.style == "steps" else "default"
                line = "--" if series.style == "dashed" else dash
                axes.plot(series.x, series.y, line, drawstyle=shape, **look)
        for guide, dash in zip(self.guides, cycle((":", "-.", "--")), strict=False):
            rule, place = (axes.axhline, guide.y) if guide.x is None else (axes.axvline, guide.x)
            rule(place, label=guide.label, color=PALETTE[guide.colour], linestyle=dash, linewidth=1)
        axes.set(xlabel=self.x_label, ylabel=self.y_label)
        for name, logarithmic in (("x", self.log_x), ("y", self.log_y)):
            if logarithmic:
                logarithmic_axis(axes, name)
        if axes.get_legend_handles_labels()[0]:
            axes.figure.legend(loc="outside lower center", ncols=3, frameon=False)


def logarithmic_axis(axes: Any, name: str) -> None:
    """Make the axis ``x`` or ``y`` logarithmic, with ticks in the spelling of all numbers."""
    from matplotlib.ticker import FuncFormatter, NullFormatter

    from railcase.model.precision import format_number

    axes.set(**{f"{name}scale": "log"})
    axis = getattr(axes, f"{name}axis")
    label = FuncFormatter(lambda value, _: format_number(value))
    low, high = sorted(axis.get_view_interval())
    axis.set_major_formatter(label)
    axis.set_minor_formatter(label if high < 10 * low else NullFormatter())


@cache
def _style() -> dict[Any, Any]:
    from matplotlib import font_manager

    font_manager.fontManager.addfont(font_folder() / "SourceSans3-Regular.ttf")
    inked = ("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color")
    return dict.fromkeys(inked, PALETTE["ink"]) | {
        "font.family": [FAMILY, "sans-serif"],
        "font.size": 12,
        "text.parse_math": False,
        "svg.fonttype": "none",
        "svg.hashsalt": "railcase",
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.formatter.useoffset": False,
        "grid.color": PALETTE["rule"],
        "grid.linewidth": 0.5,
    }


def draw_axes(paint: Any, width: int = _WIDTH, height: int = _HEIGHT) -> Sheet:
    """A sheet on whose matplotlib axes *paint* draws, in the look of all plots."""
    import matplotlib
    from matplotlib.figure import Figure

    buffer = io.StringIO()
    # A user's own matplotlibrc must not change the document.
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | _style()), warnings.catch_warnings():
        # Text stays text, so the viewer's fonts supply any glyph that ours lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(width / 72, height / 72), layout="constrained")
        paint(figure.add_subplot())
        figure.savefig(buffer, format="svg", transparent=True, metadata={"Date": None})
    svg = buffer.getvalue()
    svg = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>", "", svg[svg.index("<svg") :], flags=re.S
    )
    svg = re.sub(r'<g id="[^"]*"', "<g", re.sub(r'(width|height)="([\d.]+)pt"', r'\1="\2"', svg))
    return Sheet(svg.strip(), width, height)
