"""Tables, of items and of authors alike."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass

from railcase.report.typst.columns import PADDING, Demand, Layout, demand, lay_out
from railcase.report.typst.context import Context, Place
from railcase.report.typst.flow import Piece
from railcase.report.typst.text import BOLD, ems, literal

#: A row of more lines may break across pages. Typst would cut off a taller one that may not.
_SHORT_ROW = 10
_SHORT_TITLE = 600
#: Headings stand on end above more columns of a grid than this.
_MANY = 8
#: In a longer table each row is set as one cell, which takes a third of the memory.
_LONG = 200
_ONE_LITERAL = re.compile(r'#"[^"]*"')


@dataclass(frozen=True, slots=True)
class Entry:
    """A cell. *render* runs once its width is known, which is judged from *text*."""

    text: str
    render: Callable[[], str]
    column: int
    columns: int = 1
    rows: int = 1
    tone: str = ""
    #: It holds more than text, so its height is unknown.
    tall: bool = False


@dataclass(frozen=True)
class Row:
    """*origin* is the place to which findings in it point, if not the table's."""

    entries: Sequence[Entry]
    origin: Place | None = None


@dataclass(frozen=True)
class Matrix:
    """A table. The first *stubs* columns hold headings; *shares* are widths that an author set."""

    count: int
    head: Sequence[Row]
    body: Sequence[Row]
    grid: bool = False
    stubs: int = 0
    shares: Sequence[float] = ()


def table(context: Context, matrix: Matrix, caption: Callable[[bool], str]) -> list[Piece]:
    """The table. *caption* is told whether the table lies across."""
    turned = _has_turned_headings(matrix)
    layout = _layout(context, matrix, turned)
    pieces, title = [], caption(layout.across)
    for number, widths in enumerate(layout.parts, 1):
        if len(layout.parts) > 1:
            note = context.label("Columns, part {0} of {1}", number, len(layout.parts))
            title = (title if number == 1 else "") + f"#aside[{context.text(note)}]"
        writer = _Part(context, matrix, widths, layout.size)
        head = "".join(writer.row(row, heading=True, turned=turned) for row in matrix.head)
        body = "".join(writer.row(row) for row in matrix.body)
        # A heading that is repeated must leave room for the rows.
        repeat = str(sum(map(writer.lines, matrix.head)) <= _SHORT_ROW or turned).lower()
        header = f"table.header(repeat: {repeat}, {head}),\n" if head else ""
        columns = "".join(f"{width:.2f}fr," for width in widths.values())
        options = f"size: {layout.size}pt, heads: {len(matrix.head)}"
        options += f", ruled: {str(matrix.grid or _has_spans(matrix)).lower()}"
        options += f", centred: {str(matrix.grid).lower()}, title: [{title}]"
        markup = f"#{{let shares = ({columns}); data-table(shares, {options},\n{header}{body})}}"
        rows = [*matrix.head, *matrix.body]
        if len(rows) <= _SHORT_ROW + 1:
            short = sum(map(writer.lines, rows)) <= _SHORT_ROW and len(title) < _SHORT_TITLE
            markup = f"#{'unbroken' if short else 'together'}[{markup}]"
        pieces.append(Piece(markup, layout.across))
    return pieces


def _has_spans(matrix: Matrix) -> bool:
    rows = (*matrix.head, *matrix.body)
    return any(each.columns > 1 or each.rows > 1 for row in rows for each in row.entries)


def _has_turned_headings(matrix: Matrix) -> bool:
    if not matrix.grid or matrix.count <= _MANY + 1:
        return False
    headings = max(ems(each.text) for row in matrix.head for each in row.entries[1:])
    cells = max((ems(each.text) for row in matrix.body for each in row.entries[1:]), default=0)
    return cells + 1 < headings < 16


def _layout(context: Context, matrix: Matrix, turned: bool) -> Layout:
    def texts(rows: Sequence[Row]) -> list[list[str]]:
        columns: list[list[str]] = [[] for _ in range(matrix.count)]
        for row in rows:
            for each in row.entries:
                if each.columns == 1:
                    columns[each.column].append(each.text)
        return columns

    heads, bodies = texts(matrix.head), texts(matrix.body)
    demands = [demand([] if turned and n else heads[n], bodies[n]) for n in range(matrix.count)]
    if matrix.grid and len(demands) > 1:
        alike = Demand(*map(max, zip(*map(astuple, demands[1:]), strict=True)))
        if (demands[0].easy + alike.easy * (matrix.count - 1)) * 8 < context.place.width:
            demands[1:] = [alike] * (matrix.count - 1)
    if matrix.shares:
        unit = context.place.width / 8.6 / sum(matrix.shares)
        wanted = [
            max(x.least, share * unit) for x, share in zip(demands, matrix.shares, strict=True)
        ]
        demands = [
            Demand(x.least, min(x.easy, w), w, w) for x, w in zip(demands, wanted, strict=True)
        ]
    across = None if context.place.boxed else context.room(across=True)[0]
    return lay_out(demands, context.place.width, across, split=not _has_spans(matrix))


class _Part:
    """Writes those columns of a table that have a width."""

    def __init__(self, context: Context, matrix: Matrix, widths: dict[int, float], size: float):
        self._context, self._matrix, self._widths, self._size = context, matrix, widths, size
        self._lean = len(matrix.body) > _LONG and not matrix.grid and not _has_spans(matrix)

    def _width(self, entry: Entry) -> float:
        spanned = sum(self._widths[entry.column + n] for n in range(entry.columns))
        return max(spanned - 2 * PADDING * self._size, self._size)

    def lines(self, row: Row) -> float:
        """About how many lines the row takes, and never less than half of them."""
        return (
            max(
                (
                    sum(
                        1 + 2 * ems(x) * self._size // self._width(each)
                        for x in each.text.split("\n")
                    )
                    + (100 if each.tall or each.rows > 1 else 0)
                    for each in row.entries
                    if each.column in self._widths
                ),
                default=0,
            )
            / 2
        )

    def row(self, row: Row, heading: bool = False, turned: bool = False) -> str:
        entries = [each for each in row.entries if each.column in self._widths]
        contents = [self._content(row, each, heading, turned) for each in entries]
        whole = not heading and self.lines(row) <= _SHORT_ROW
        if whole and self._lean and not any(each.tone for each in entries):
            return f"lean-row(shares, {','.join(contents)}),\n"
        cells = zip(entries, contents, strict=True)
        return "".join(_cell(x, text, whole and x is entries[0]) for x, text in cells) + "\n"

    def _content(self, row: Row, entry: Entry, heading: bool, turned: bool) -> str:
        context, outer = self._context, self._context.place
        origin, on_end = row.origin or outer, turned and entry.column > 0
        width = 200 if on_end else self._width(entry)
        fits = not entry.tall and ems(entry.text) * BOLD * self._size <= width + 0.01
        context.place = Place(origin.location, origin.item, width, self._size, True, fits)
        markup = entry.render()
        context.place = outer
        if on_end:
            markup = f"#on-end[{markup}]"
        if heading or entry.column < self._matrix.stubs:
            markup = f"#strong[{markup}]"
        return markup[1:] if _ONE_LITERAL.fullmatch(markup) else f"[{markup}]"


def _cell(entry: Entry, content: str, whole: bool) -> str:
    options = ["breakable: false"] if whole else []
    if entry.tone:
        options.append(f"fill: tint({literal(entry.tone)})")
    if entry.columns > 1 or entry.rows > 1:
        options.append(f"colspan: {entry.columns}, rowspan: {entry.rows}")
    return f"table.cell({', '.join(options)}, {content})," if options else f"{content},"
