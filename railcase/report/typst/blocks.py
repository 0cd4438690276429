"""Cards, views and their blocks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from railcase.model.verdict import Verdict
from railcase.report import blocks as b
from railcase.report.typst.context import Context
from railcase.report.typst.figures import figure
from railcase.report.typst.flow import Piece, joined, runs, turned_together
from railcase.report.typst.formulas import stand_in
from railcase.report.typst.tables import Entry, Matrix, Row, table
from railcase.report.typst.text import ems, literal, value

#: Points that a card takes off the line, and the size of its text.
_CARD_INSET, _CARD_SIZE = 10.0, 9.0
#: The width of a fact's label, in points.
_LABEL = 98.0
#: A table without a caption gets one, and so a place in the list, if it has more rows.
_LONG = 12
#: A longer run of IDs and commas is not linked: each link in it costs Typst 200 kB.
_MOST_PARTS = 400
#: A card with less markup may be short enough to keep on one page.
_SHORT = 5000
#: A card with more markup runs over dozens of pages.
_HUGE = 200_000
#: Facts that take no more lines than this stay on one page.
_FEW_LINES = 20
_GLUE = "\xa0"


class Typst:
    """Renders blocks."""

    def __init__(self, context: Context) -> None:
        self._context = context
        #: The ID of the card at hand, and the title of its section, of the card or of the view.
        self._owner = ("", "")

    def card(self, card: b.Card, page: str, prose: Callable[[], list[Piece]]) -> list[Piece]:
        """The card. It is cut wherever the page has to be turned."""
        context, place = self._context, self._context.place
        mark = context.anchors.mark((page, b.anchor(card.id)))
        mark += f"#open-item.update({literal(context.line(card.id))})"
        inside = replace(place, item=card.id, width=place.width - _CARD_INSET, size=_CARD_SIZE)
        with context.at(inside):
            with context.at(context.indented(110)):
                parts = [context.text(each) for each in (card.kind, card.id, card.title)]
            pieces = prose()
            self._owner = card.id, card.title
            pieces += self.blocks(card.blocks)
        # A worksheet takes its whole card along; one wide table among much else does not.
        if sum(len(x.markup) * (1 if x.across else -1) for x in pieces) > 0:
            pieces = [replace(each, across=not each.upright) for each in pieces]
        pieces = turned_together(pieces)
        verdict = literal(card.verdict)
        badge = "" if card.verdict is Verdict.NONE else self.inline(b.Badge(card.verdict))
        head = f"card-head({verdict}, [{mark}{parts[0]}], [{parts[1]}], [{parts[2]}], [{badge}])"
        return _card_parts(verdict, head, pieces)

    def view(self, title: str, blocks: Iterable[b.Block]) -> list[Piece]:
        """The blocks of a view."""
        self._owner = "", title
        return self.blocks(blocks)

    def blocks(self, blocks: Iterable[b.Block]) -> list[Piece]:
        """One after another."""
        return [piece for block in blocks for piece in self._block(block) if piece.markup]

    def _block(self, block: b.Block) -> list[Piece]:
        context = self._context
        match block:
            case b.Paragraph() if block.tone:
                with context.at(context.indented(14)):
                    return [Piece(f"#callout({literal(block.tone)})[{self.inline(block.content)}]")]
            case b.Paragraph():
                return [Piece(self.inline(block.content))]
            case b.Bullets():
                with context.at(context.indented(14)):
                    entries = "".join(f"[{self.inline(each)}]," for each in block.entries)
                return [Piece(f"#list({entries})" if entries else "")]
            case b.Facts():
                return [Piece(self._facts(block.rows) if block.rows else "")]
            case b.Table():
                return table(context, self._matrix(block), partial(self._table_caption, block))
            case b.Formula():
                return [Piece(f"#formula(none)[{context.formula(block.latex, display=True)}]")]
            case b.Figure():
                sheets = block.picture.sheets()
                caption = self._caption("figure", block.caption) if sheets else ""
                number = context.listed["figure"][-1].number if sheets else ""
                return figure(context, sheets, caption, number, self._target)
        return self._section(block)

    def _section(self, section: b.Section) -> list[Piece]:
        match section.blocks:
            case [b.Table(caption="") as first, *others] if not _has_tables(others):
                return self.blocks([replace(first, caption=section.title), *others])
        owner, self._owner = self._owner, (self._owner[0], section.title)
        lead, *rest = self.blocks(section.blocks) or [Piece("")]
        self._owner = owner
        title = f"#subheading[{self._context.text(section.title)}]\n"
        pieces = [replace(lead, markup=title + lead.markup), *rest]
        markup = joined(pieces)
        if len(markup) < _SHORT and not any(each.across or each.upright for each in pieces):
            return [Piece(f"#together[{markup}]")]
        return pieces

    def _caption(self, kind: str, text: str) -> str:
        name = self._owner[0]
        title = re.split(r"(?<=[^.\s]{3})\. (?=[A-Z])", text)[0].removesuffix(".")
        title = f"{title} ({name})" if name and name not in title else title
        return self._context.caption(kind, self._context.text(text), title)

    def _table_caption(self, block: b.Table, across: bool) -> str:
        text = block.caption
        if not text and (across or len(block.rows) > _LONG):
            text = self._owner[1] or self._owner[0]
        return self._caption("table", text) if text else ""

    def _facts(self, rows: Sequence[tuple[str, b.Inline]]) -> str:
        """Two short facts to a line, or one long one."""
        context, cells = self._context, []
        half = context.place.width / 2 - _LABEL - 18
        for label, content in rows:
            short = ems(measured(content)) * _CARD_SIZE < half and not isinstance(content, b.Lines)
            with context.at(replace(context.place, width=_LABEL)):
                name = context.text(label)
            with context.at(context.indented(_LABEL + 8)):
                cells.append(f"([{name}], [{self.inline(content)}], {str(short).lower()}),")
        markup = f"facts({_LABEL}pt, {''.join(cells)})"
        texts = [measured(content) + "\n" * (len(label) // 24) for label, content in rows]
        room = context.indented(_LABEL + 8).width / _CARD_SIZE
        lines = sum(1 + 2 * ems(line) // room for text in texts for line in text.split("\n"))
        return f"#unbroken({markup})" if lines <= _FEW_LINES else f"#{markup}"

    def _matrix(self, block: b.Table) -> Matrix:
        count = max(map(len, [block.columns, *block.rows, "x"]))
        head, body = self._row(block.columns, count), [self._row(x, count) for x in block.rows]
        return Matrix(count, [head], body, block.grid)

    def _row(self, contents: Sequence[b.Cell | b.Inline], count: int) -> Row:
        entries, origin = [], None
        for column, content in enumerate([*contents, *[""] * (count - len(contents))]):
            cell = content if isinstance(content, b.Cell) else b.Cell(content)
            if item := self._context.case.items.get(cell.defines):
                origin = replace(self._context.place, location=item.location, item=item.id)
            render = partial(self._cell, cell)
            entries.append(Entry(measured(cell.content), render, column, tone=cell.tone))
        return Row(entries, origin)

    def _cell(self, cell: b.Cell) -> str:
        if item := self._context.case.items.get(cell.defines):
            mark = self._context.anchors.mark((item.page, b.anchor(item.id)))
            match cell.content:
                case b.Styled(style, b.Ref(id=item.id, verdict=None) as own):  # needs no link
                    return mark + self.inline(b.Styled(style, own.text))
            return mark + self.inline(cell.content)
        return self.inline(cell.content)

    def inline(self, content: b.Inline) -> str:
        """Text within a line."""
        text = self._context.text
        match content:
            case str():
                return text(content)
            case b.Ref():
                return f"#go({self._target(content)})[{text(content.text)}]{_mark(content)}"
            case b.Badge():
                word = text(content.text or self._context.translate(content.verdict.value))
                return f"#badge({literal(content.verdict)})[{word}]"
            case b.Math():
                return self._context.formula(content.latex)
            case b.Styled() if content.style == "number":
                return self.inline(content.content)
            case b.Styled():
                return f"#styled({literal(content.style)})[{self.inline(content.content)}]"
            case b.Lines():
                return "#linebreak()".join(map(self.inline, content.lines))
        if len(content) > _MOST_PARTS:
            return "".join(
                text(x.text) + _mark(x) if isinstance(x, b.Ref) else self.inline(x) for x in content
            )
        return "".join(map(self.inline, content))

    def _target(self, ref: b.Ref) -> str:
        """The item's label; for a row that no table shows, that of the item which holds it."""
        item = self._context.case.items.get(ref.id)
        names = [ref.id, item.parent] if item and item.parent else [ref.id]
        return self._context.anchors.target(*((ref.page, b.anchor(name)) for name in names))


def _card_parts(verdict: str, head: str, pieces: list[Piece]) -> list[Piece]:
    parts = list(runs(pieces)) or [Piece("")]
    for number, part in enumerate(parts):
        options = f"short: {value(len(part.markup) < _SHORT)}, last: {value(part is parts[-1])}"
        opening = f"{verdict}, {'none' if number else head}, {options}"
        markup = f"#{'long-card' if len(part.markup) > _HUGE else 'card'}({opening})[{part.markup}]"
        parts[number] = replace(part, markup=markup)
    return parts


def _has_tables(blocks: Iterable[b.Block]) -> bool:
    return any(isinstance(each, b.Table | b.Figure | b.Section) for each in blocks)


def _mark(ref: b.Ref) -> str:
    return f"#mark({literal(ref.verdict)})" if ref.verdict else ""


def measured(content: b.Inline) -> str:
    """Text that takes about as much room as *content*, and breaks where it does."""
    match content:
        case str():
            return content
        case b.Ref():
            return content.text + (f"{_GLUE}M" if content.verdict else "")
        case b.Badge():
            return f"MM{_GLUE}{content.text or content.verdict}"
        case b.Math():
            return stand_in(content.latex)
        case b.Styled():
            return measured(content.content)
        case b.Lines():
            return "\n".join(map(measured, content.lines))
    return "".join(map(measured, content))
