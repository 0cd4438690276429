"""Draw SVG from shapes and text. Colours are names of the palette."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape

from railcase.model.verdict import Verdict
from railcase.report.blocks import Hotspot, Ref, Sheet
from railcase.report.palette import PALETTE
from railcase.report.typeface import FAMILY

Point = tuple[float, float]
#: The largest sheet. Scaled to the text width of an A4 page, its text is above 7 pt.
MAX_WIDTH, MAX_HEIGHT = 800.0, 1040.0
TEXT_SIZE, LINE_HEIGHT = 12.0, 14.5
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_GLYPHS = {
    Verdict.PASS: "m-4 0 l3 3.2 l5 -6.4",
    Verdict.FAIL: "m-3.3 -3.3 l6.6 6.6 m0 -6.6 l-6.6 6.6",
    Verdict.OPEN: "m-3.5 0 a3.5 3.5 0 1 0 7 0 a3.5 3.5 0 1 0 -7 0",
    Verdict.STALE: "m3.6 1 a3.7 3.7 0 1 1 -1 -3.8 m1.2 -2 v2.8 h-2.8",
    Verdict.ERROR: "m0 -4.2 v4.8 m0 3 v0.5",
}


def _paint(fill: str, stroke: str, weight: float, dashed: bool) -> str:
    style = f"fill:{PALETTE[fill] if fill else 'none'}"
    if stroke:
        style += f";stroke:{PALETTE[stroke]};stroke-width:{weight:g};stroke-linejoin:round"
    return f'style="{style}{";stroke-dasharray:5 3" if dashed else ""}"'


class Canvas:
    """One sheet in the making."""

    def __init__(self) -> None:
        self._elements: list[str] = []
        self._hotspots: list[Hotspot] = []

    def path(
        self,
        start: Point,
        commands: str,
        fill: str = "",
        stroke: str = "ink",
        weight: float = 1.2,
        dashed: bool = False,
    ) -> None:
        """SVG path *commands* from *start*."""
        paint = _paint(fill, stroke, weight, dashed)
        self._elements.append(f'<path d="M{start[0]:.1f} {start[1]:.1f} {commands}" {paint}/>')

    def line(self, points: Sequence[Point], stroke: str = "ink", dashed: bool = False) -> None:
        """Straight segments through *points*."""
        self.path(points[0], _through(points[1:]), "", stroke, dashed=dashed)

    def polygon(
        self, points: Sequence[Point], fill: str = "paper", stroke: str = "ink", weight: float = 1.2
    ) -> None:
        """A closed shape."""
        self.path(points[0], _through(points[1:]) + " Z", fill, stroke, weight)

    def box(
        self,
        corner: Point,
        width: float,
        height: float,
        fill: str = "paper",
        stroke: str = "ink",
        weight: float = 1.2,
        radius: float = 0,
        dashed: bool = False,
    ) -> None:
        """A rectangle from its top left *corner*."""
        self._elements.append(
            f'<rect x="{corner[0]:.1f}" y="{corner[1]:.1f}" width="{width:.1f}" '
            f'height="{height:.1f}" rx="{radius:g}" {_paint(fill, stroke, weight, dashed)}/>'
        )

    def ellipse(
        self,
        centre: Point,
        across: float,
        down: float,
        fill: str = "paper",
        stroke: str = "ink",
        weight: float = 1.2,
    ) -> None:
        """An ellipse with the radii *across* and *down*."""
        self._elements.append(
            f'<ellipse cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" rx="{across:.1f}" '
            f'ry="{down:.1f}" {_paint(fill, stroke, weight, False)}/>'
        )

    def arrowhead(self, tail: Point, tip: Point, fill: str = "ink", stroke: str = "ink") -> None:
        """The head of an arrow that runs from *tail* to *tip*."""
        along = complex(*tip) - complex(*tail)
        along /= abs(along) or 1
        corners = [complex(*tip) + along * offset for offset in (0, -8 + 3.5j, -8 - 3.5j)]
        self.polygon([(corner.real, corner.imag) for corner in corners], fill, stroke)

    def text(
        self,
        top: Point,
        lines: Iterable[str],
        colour: str = "ink",
        bold: bool = False,
        align: str = "middle",
    ) -> float:
        """Write *lines* downwards from *top*, and return where they end."""
        x, y = top
        weight = ' font-weight="bold"' if bold else ""
        for line in lines:
            self._elements.append(
                f'<text x="{x:.1f}" y="{y + TEXT_SIZE - 1:.1f}" text-anchor="{align}"{weight} '
                f'style="fill:{PALETTE[colour]}">{escape(_CONTROL.sub("�", line))}</text>'
            )
            y += LINE_HEIGHT
        return y

    def verdict(self, centre: Point, verdict: Verdict) -> None:
        """A disc with the verdict's mark, which needs neither colour nor a font."""
        if verdict in _GLYPHS:
            self.ellipse(centre, 8, 8, verdict.value, "paper")
            self.path(centre, _GLYPHS[verdict], stroke="paper", weight=1.8)

    def link(self, corner: Point, width: float, height: float, ref: Ref | None) -> None:
        """Make a rectangle a link to an item."""
        if ref:
            self._hotspots.append(Hotspot(*corner, width, height, ref))

    def sheet(self, width: float, height: float, title: str = "") -> Sheet:
        """The finished sheet."""
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
            f'viewBox="0 0 {width:.0f} {height:.0f}" font-size="{TEXT_SIZE:g}" '
            f"font-family=\"'{FAMILY}', sans-serif\">\n" + "\n".join(self._elements) + "\n</svg>"
        )
        return Sheet(svg, round(width), round(height), tuple(self._hotspots), title)


def _through(points: Iterable[Point]) -> str:
    return " ".join(f"L{x:.1f} {y:.1f}" for x, y in points)
