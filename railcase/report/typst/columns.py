"""Choose a table's font size, orientation and column widths from its text."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from railcase.report.typst.text import BOLD, ems, words

#: Left and right of a cell's text, in ems.
PADDING = 0.45
SIZES = (8.5, 8.0, 7.5, 7.0)
#: A table of more columns lies across, unless it fits with hardly a line broken.
_MANY = 8
#: The longest word that a column makes room for, in ems: at first, and if space runs out.
_LONG_WORD, _SHORT_WORD = 32.0, 13.0


@dataclass(frozen=True)
class Demand:
    """The widths in ems at which a column breaks no word, reads well, and breaks no line."""

    least: float
    easy: float
    most: float
    #: Nor any line of its headings.
    titled: float


@dataclass(frozen=True)
class Layout:
    """Each of the *parts* gives the widths in points of its columns, by their number."""

    size: float
    across: bool
    parts: Sequence[dict[int, float]]


def demand(headings: Sequence[str], texts: Sequence[str]) -> Demand:
    """Of a column with these cells. A cell's text may have several lines."""
    lines = {line for text in set(texts) for line in text.split("\n")}
    longest = max((ems(word) for line in lines for word in words(line)), default=0)
    longest = max([longest, 1, *(ems(word) for text in headings for word in text.split())])
    least = min(longest * BOLD, _LONG_WORD)
    most = max([least, *(ems(line) * BOLD for line in lines)])
    titled = max([most, *(ems(line) * BOLD for text in headings for line in text.split("\n"))])
    lengths = sorted(ems(line) for text in texts for line in text.split("\n")) or [0]
    # One long cell should widen its column a little, and many should widen it much.
    typical = 0.8 * lengths[len(lengths) * 3 // 4] + 0.2 * min(lengths[-1], 200)
    easy = min(most, max(least, 1.7 * math.sqrt(typical)))
    return Demand(*(width + 2 * PADDING for width in (least, easy, most, titled)))


def lay_out(demands: Sequence[Demand], upright: float, across: float | None, split: bool) -> Layout:
    """The most legible layout for lines of *upright* points, or of *across* on a turned page.

    If it may *split*, a table that fits neither is cut into parts that repeat its first column.
    """
    easy = sum(each.easy for each in demands)
    if len(demands) > _MANY and across:
        roomy = sum(min(each.most, 2 * each.easy) for each in demands)
        tries = [(size, upright, roomy) for size in SIZES]
    else:
        tries = [(size, upright, easy) for size in SIZES[:3]]
    width = across or upright
    tries += [(size, width, easy) for size in SIZES[1:]]
    for size, room, needed in tries:
        if needed * size <= room:
            return Layout(size, room != upright, [_widths(dict(enumerate(demands)), room, size)])
    size, columns = SIZES[-1], dict(enumerate(demands))
    tight = sum((each.least + each.easy) / 2 for each in demands) * size <= width
    if not tight and split:
        parts = [_widths(each, width, size) for each in _parts(columns, width / size)]
        return Layout(size, bool(across), parts)
    if sum(each.least for each in demands) * size > width:
        columns = {n: replace(x, least=min(x.least, _SHORT_WORD)) for n, x in columns.items()}
    return Layout(size, bool(across), [_widths(columns, width, size)])


def _parts(columns: dict[int, Demand], room: float) -> list[dict[int, Demand]]:
    def filled(limit: float) -> list[dict[int, Demand]]:
        parts = [{0: columns[0]}]
        for number in range(1, len(columns)):
            used = sum(each.easy for each in parts[-1].values())
            if len(parts[-1]) > 1 and used + columns[number].easy > limit:
                parts.append({0: columns[0]})
            parts[-1][number] = columns[number]
        return parts

    # As few parts as possible, and those of like width.
    count = len(filled(room))
    return next(x for share in range(10, 21) if len(x := filled(room * share / 20)) <= count)


def _widths(columns: dict[int, Demand], room: float, size: float) -> dict[int, float]:
    """Every column gets its least, then its easy width; the rest goes where lines break."""
    total = room / size
    widths = {n: each.least for n, each in columns.items()}
    for goal in ("easy", "most", "titled"):
        for _ in range(len(columns)):
            wanted = {n: getattr(x, goal) - widths[n] for n, x in columns.items()}
            weights = {n: columns[n].easy for n, want in wanted.items() if want > 1e-6}
            spare = total - sum(widths.values())
            if not weights or spare <= 1e-6:
                break
            share = spare / sum(weights.values())
            for n, weight in weights.items():
                widths[n] += min(wanted[n], share * weight)
    scale = room / sum(widths.values())
    return {n: width * scale for n, width in widths.items()}
