"""The paper, and which parts of the document lie across it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

#: In points.
PAPERS = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}
MARGINS = {"x": 56.0, "top": 66.0, "bottom": 60.0}
#: Text whose markup is no longer than this does not get an upright page to itself.
_LITTLE = 2500


@dataclass(frozen=True)
class Piece:
    """Markup that stands directly on the page, where alone the paper can be turned."""

    markup: str
    #: It needs a page that lies across, or one that stands upright.
    across: bool = False
    upright: bool = False
    #: The level, if it is a heading.
    heading: int = 0


def joined(pieces: Iterable[Piece]) -> str:
    """The markup of *pieces* inside something else, where no page can be turned."""
    return "\n\n".join(piece.markup for piece in pieces)


def runs(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """Neighbours that lie the same way, each run as one piece."""
    for across, group in groupby(pieces, lambda piece: piece.across):
        run = list(group)
        yield Piece(joined(run), across, any(piece.upright for piece in run))


def turned_together(pieces: list[Piece]) -> list[Piece]:
    """*pieces*, with what introduces or closes a wide part turned with it.

    A heading and two lines would otherwise be left alone on an upright page.
    """
    result = list(pieces)
    for at in (n for n, piece in enumerate(pieces) if piece.across):
        before, after = (
            _little(pieces, range(at - 1, -1, -1)),
            _little(pieces, range(at + 1, len(pieces))),
        )
        for n in (*_lead_in(pieces, before, at), *_tail(pieces, after, at)):
            result[n] = replace(pieces[n], across=True)
    return result


def _little(pieces: list[Piece], order: range) -> list[int]:
    taken, size = [], 0
    for n in order:
        size += len(pieces[n].markup)
        if pieces[n].across or pieces[n].upright or size > _LITTLE:
            break
        taken.append(n)
    return taken


def _lead_in(pieces: list[Piece], before: list[int], at: int) -> list[int]:
    """Back to the chapter's start or the last wide part, else to the nearest headings."""
    if chapters := [n for n in before if pieces[n].heading == 1]:
        return before[: before.index(chapters[0]) + 1]
    edge = at - len(before) - 1
    if edge < 0 or pieces[edge].across:
        return before
    start = next((n for n in before if pieces[n].heading), at)
    while start - 1 in before and pieces[start - 1].heading:
        start -= 1
    return list(range(start, at))


def _tail(pieces: list[Piece], after: list[int], at: int) -> list[int]:
    """On to the chapter's end, else to the next heading, if that is near."""
    if chapters := [n for n in after if pieces[n].heading == 1]:
        return after[: after.index(chapters[0])]
    if at + len(after) + 1 == len(pieces):
        return after
    return list(range(at + 1, next((n for n in after if pieces[n].heading), at)))


def paginated(pieces: list[Piece]) -> str:
    """The markup of a whole document."""
    return "\n\n".join(
        f"#[#set page(flipped: true)\n{run.markup}\n]" if run.across else run.markup
        for run in runs(turned_together(pieces))
    )
