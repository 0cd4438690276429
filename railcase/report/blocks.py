"""What a kind or a view has to show, in no particular format.

Blocks are frozen plain data. Their ``repr`` decides whether a page has changed, so it must
hold all that affects the output and nothing that varies between runs.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from railcase.model.cache import cached
from railcase.model.verdict import Verdict

#: How each verdict reads without colour.
MARKS = {
    Verdict.ERROR: "!",
    Verdict.FAIL: "✗",
    Verdict.STALE: "↻",
    Verdict.OPEN: "○",
    Verdict.PASS: "✓",
    Verdict.NONE: "–",
}


def anchor(item_id: str) -> str:
    """The name under which an item can be linked to."""
    return f"rail-{item_id}"


@dataclass(frozen=True, slots=True)
class Ref:
    """A link to an item. With a *verdict*, its mark follows."""

    id: str
    page: str
    text: str
    title: str = ""
    verdict: Verdict | None = None


@dataclass(frozen=True, slots=True)
class Badge:
    """A verdict, by mark, word and colour. *text* replaces the word."""

    verdict: Verdict
    text: str = ""


@dataclass(frozen=True, slots=True)
class Math:
    """A formula in LaTeX, within a line. It must hold no author's text."""

    latex: str


@dataclass(frozen=True, slots=True)
class Styled:
    """*style* is ``strong``, ``muted``, ``code``, ``number``, ``inserted`` or ``deleted``."""

    style: str
    content: Inline


@dataclass(frozen=True, slots=True)
class Lines:
    """Each entry on a line of its own."""

    lines: Sequence[Inline]


#: A tuple runs its parts together.
Inline = str | Ref | Badge | Math | Styled | Lines | tuple["Inline", ...]


@dataclass(frozen=True, slots=True)
class Paragraph:
    """With a *tone* (a colour of the palette, such as ``open``), a call-out."""

    content: Inline
    tone: str = ""


@dataclass(frozen=True, slots=True)
class Bullets:
    """A list."""

    entries: Sequence[Inline]


@dataclass(frozen=True, slots=True)
class Facts:
    """Labelled values."""

    rows: Sequence[tuple[str, Inline]]


@dataclass(frozen=True, slots=True)
class Cell:
    """A table cell that needs more than content."""

    content: Inline
    #: A colour of the palette. The content must say the same in words.
    tone: str = ""
    #: What the browser sorts by, if not by the text.
    order: float | None = None
    #: The ID of the item that is defined here, as a failure mode is in its row.
    defines: str = ""


@dataclass(frozen=True, slots=True)
class Table:
    """Rows under one line of headings. In a *grid*, the first column holds headings too."""

    columns: Sequence[Inline]
    rows: Sequence[Sequence[Cell | Inline]]
    caption: str = ""
    grid: bool = False


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula in LaTeX, on a line of its own. It must hold no author's text."""

    latex: str


@dataclass(frozen=True, slots=True)
class Hotspot:
    """A rectangle of a sheet that links to an item."""

    x: float
    y: float
    width: float
    height: float
    ref: Ref


@dataclass(frozen=True, slots=True)
class Sheet:
    """One drawn page of a picture, in CSS pixels. Its SVG holds no links."""

    svg: str
    width: float
    height: float
    hotspots: Sequence[Hotspot] = ()
    title: str = ""


class Picture:
    """A diagram or plot that is drawn only when its page is written.

    Subclasses are frozen dataclasses.
    """

    def draw(self) -> list[Sheet]:
        """One sheet, or several if it is too large to stay legible."""
        raise NotImplementedError

    def sheets(self) -> list[Sheet]:
        """:meth:`draw`, from the cache if an earlier build drew the same."""
        # The cache cannot tell when the code of a project's own picture has changed.
        is_ours = type(self).__module__.startswith("railcase.")
        return cached(type(self).draw, self) if is_ours else self.draw()


@dataclass(frozen=True, slots=True)
class Figure:
    """A picture with its caption."""

    picture: Picture
    caption: str


@dataclass(frozen=True, slots=True)
class Section:
    """Blocks under a small heading. On screen, a *folded* one opens on a click."""

    title: str
    blocks: Sequence[Block]
    folded: bool = False


Block = Paragraph | Bullets | Facts | Table | Formula | Figure | Section


@dataclass(frozen=True, slots=True)
class Card:
    """An item. Its prose stands between the heading and the *blocks*."""

    id: str
    kind: str
    title: str
    verdict: Verdict
    blocks: Sequence[Block]


def plain(content: Cell | Inline) -> str:
    """The text of *content*, without links and styles."""
    match content:
        case str():
            return content
        case Cell() | Styled():
            return plain(content.content)
        case Ref():
            return content.text + (f" {MARKS[content.verdict]}" if content.verdict else "")
        case Badge():
            return f"{MARKS[content.verdict]} {content.text or content.verdict}"
        case Math():
            return content.latex
        case Lines():
            return "; ".join(map(plain, content.lines))
    return "".join(map(plain, content))
