"""Diagrams and plots as vectors, with their links laid over them."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

from railcase.report.blocks import Ref, Sheet
from railcase.report.canvas import TEXT_SIZE
from railcase.report.typst.context import Context
from railcase.report.typst.flow import Piece

#: The size of a diagram's text in points: the least, and the most.
SMALLEST, _LARGEST = 7.0, 8.2
#: Points that are kept free for the sheet's title and the caption.
_TITLES = 50.0
#: Pixels that neighbouring tiles share, so that each node is whole on one of them.
_OVERLAP = 170.0
_FONT_SIZE = re.compile(r'<[^>]*?font(?:-size)?(?:="|:[^;"\d]*(?:\d00 )?)([\d.]+)')


@dataclass(frozen=True)
class _Tile:
    x: float
    y: float
    width: float
    height: float
    #: The numbers of the tiles that go on from it, by arrow.
    neighbours: tuple[tuple[str, int], ...] = ()


def figure(
    context: Context, sheets: list[Sheet], caption: str, name: str, target: Callable[[Ref], str]
) -> list[Piece]:
    """The sheets, the first under the *caption* and the others under the figure's *name*."""
    pieces: list[Piece] = []
    for sheet in sheets:
        scale, across, tiles = _fit(context, sheet)
        image = context.file(context.printable(sheet.svg).encode(), ".svg")
        for number, tile in enumerate(tiles, 1):
            notes = [each for each in (name if pieces else "", sheet.title) if each]
            if len(tiles) > 1:
                notes.append(context.label("Part {0} of {1}", number, len(tiles)))
                notes += [f"{arrow} {context.label('Part {0}', n)}" for arrow, n in tile.neighbours]
            title = f"#aside[{context.text(' · '.join(notes))}]" if notes else ""
            window = _lengths(scale, tile.x, tile.y, tile.width, tile.height)
            markup = (
                f"#diagram(image({image}, width: {sheet.width * scale:.2f}pt, "
                f"height: {sheet.height * scale:.2f}pt), ({window}), "
                f"({_links(sheet, tile, scale, target)}), "
                f"title: [{'' if pieces else caption}{title}])"
            )
            upright = not across and tile.height * scale > context.room(True)[1] - _TITLES
            pieces.append(Piece(markup, across, upright))
    return pieces


def _lengths(scale: float, *pixels: float) -> str:
    return ", ".join(f"{each * scale:.2f}pt" for each in pixels)


def _links(sheet: Sheet, tile: _Tile, scale: float, target: Callable[[Ref], str]) -> str:
    links = []
    for spot in sheet.hotspots:
        left, top = max(spot.x - tile.x, 0), max(spot.y - tile.y, 0)
        width = min(spot.x + spot.width - tile.x, tile.width) - left
        height = min(spot.y + spot.height - tile.y, tile.height) - top
        if width > 0 and height > 0:
            links.append(f"({target(spot.ref)}, {_lengths(scale, left, top, width, height)}),")
    return "".join(links)


def _fit(context: Context, sheet: Sheet) -> tuple[float, bool, list[_Tile]]:
    """Points per pixel, whether the page lies across, and the tiles: as few as are legible."""
    text = min(map(float, _FONT_SIZE.findall(sheet.svg)), default=TEXT_SIZE)
    least = (SMALLEST + 0.01) / text
    choices = []
    for across in (False,) if context.place.boxed else (False, True):
        width, height = context.room(across)
        height -= _TITLES
        scale = min(max(_LARGEST / TEXT_SIZE, least), width / sheet.width, height / sheet.height)
        if scale >= least:
            return scale, across, [_Tile(0, 0, sheet.width, sheet.height)]
        choices.append((least, across, _tiles(sheet, width / least, height / least)))
    return min(choices, key=lambda choice: len(choice[2]))


def _tiles(sheet: Sheet, width: float, height: float) -> list[_Tile]:
    def cuts(total: float, room: float) -> tuple[list[float], float]:
        shared = min(_OVERLAP, room / 3)
        count = 1 if total <= room else math.ceil((total - shared) / (room - shared))
        size = (total + shared * (count - 1)) / count
        return [n * (size - shared) for n in range(count)], size

    (lefts, width), (tops, height) = cuts(sheet.width, width), cuts(sheet.height, height)
    steps = {"←": (-1, 0), "→": (1, 0), "↑": (0, -1), "↓": (0, 1)}
    return [
        _Tile(
            x,
            y,
            width,
            height,
            tuple(
                (arrow, (row + down) * len(lefts) + column + right + 1)
                for arrow, (right, down) in steps.items()
                if 0 <= column + right < len(lefts) and 0 <= row + down < len(tops)
            ),
        )
        for row, y in enumerate(tops)
        for column, x in enumerate(lefts)
    ]
