"""Blocks as standard docutils nodes, for builders other than HTML."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from html import unescape
from typing import TYPE_CHECKING

from docutils import nodes

from railcase.model.verdict import Verdict
from railcase.report import blocks as b

if TYPE_CHECKING:
    from sphinx.builders import Builder

#: The characters of one line of a LaTeX page.
_LINE = 85


class StandardNodes:
    """*address* gives a link's URL, or "" for no link."""

    def __init__(self, builder: Builder, address: Callable[[b.Ref], str]) -> None:
        self._builder, self._address = builder, address

    def card(self, card: b.Card, prose: list[nodes.Node], page: str) -> list[nodes.Node]:
        """A heading, the prose, then the blocks."""
        verdict = "" if card.verdict is Verdict.NONE else f" ({card.verdict})"
        heading = nodes.rubric(text=f"{card.kind} {card.id}: {card.title}{verdict}")
        target = nodes.target(ids=[b.anchor(card.id)])
        return [target, heading, *prose, *self.blocks(card.blocks, page)]

    def blocks(self, blocks: Iterable[b.Block], page: str) -> list[nodes.Node]:
        """One after another."""
        return [node for block in blocks for node in self._block(block, page)]

    def _block(self, block: b.Block, page: str) -> list[nodes.Node]:
        match block:
            case b.Paragraph():
                return [self._paragraph(block.content)]
            case b.Bullets():
                return self._list(block.entries)
            case b.Facts():
                return self._list(
                    [(b.Styled("strong", f"{x}: "), value) for x, value in block.rows]
                )
            case b.Table():
                return self._table(block)
            case b.Formula():
                return [nodes.math_block("", block.latex, nowrap=False, number=None, docname=page)]
            case b.Figure():
                return self._figure(block)
        return [nodes.rubric(text=block.title), *self.blocks(block.blocks, page)]

    def _paragraph(self, content: b.Inline) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.inline(content))

    def _list(self, entries: Iterable[b.Inline]) -> list[nodes.Node]:
        items = [nodes.list_item("", self._paragraph(entry)) for entry in entries]
        return [nodes.bullet_list("", *items, bullet="*")] if items else []

    def _figure(self, figure: b.Figure) -> list[nodes.Node]:
        sheets = figure.picture.sheets()
        if self._builder.format != "latex":
            return [self._paragraph(f"[Figure: {figure.caption}]"), *self._list(map(_text, sheets))]
        from .latex_figures import image_of

        return [
            nodes.figure(
                "",
                image_of(sheet, self._builder),
                nodes.caption(text=f"{figure.caption} {sheet.title}".strip()),
            )
            for sheet in sheets
        ]

    def _table(self, table: b.Table) -> list[nodes.Node]:
        count = max(map(len, [table.columns, *table.rows]))
        rows = [self._row(each, count) for each in (table.columns, *table.rows)]
        widths = [_width([row[n].astext() for row in rows]) for n in range(count)]
        group = nodes.tgroup("", *(nodes.colspec(colwidth=each) for each in widths), cols=count)
        # A table must have a body, if only its headings.
        group += [nodes.thead("", rows[0])] if table.rows else []
        group += nodes.tbody("", *(rows[1:] or rows))
        title = [nodes.title(text=table.caption)] if table.caption else []
        node = nodes.table("", *title, group, classes=["longtable", "colwidths-given"])
        if self._builder.format != "latex" or sum(widths) <= _LINE:
            return [node]
        opening, closing = r"\begingroup\scriptsize\tabcolsep=3pt", r"\endgroup"
        if sum(widths) > 1.4 * _LINE:
            opening, closing = rf"\begin{{landscape}}{opening}", rf"{closing}\end{{landscape}}"
        return [
            nodes.raw("", opening, format="latex"),
            node,
            nodes.raw("", closing, format="latex"),
        ]

    def _row(self, cells: Sequence[b.Cell | b.Inline], count: int) -> nodes.row:
        row = nodes.row()
        for content in [*cells, *[""] * (count - len(cells))]:
            cell = content if isinstance(content, b.Cell) else b.Cell(content)
            paragraph = self._paragraph(cell.content)
            if cell.defines:
                paragraph.insert(0, nodes.target(ids=[b.anchor(cell.defines)]))
            row += nodes.entry("", paragraph)
        return row

    def inline(self, content: b.Inline) -> list[nodes.Node]:
        """Text within a line."""
        match content:
            case str():
                return [nodes.Text(content)]
            case b.Ref():
                text = content.text + (f" ({content.verdict})" if content.verdict else "")
                if not (address := self._address(content)):
                    return [nodes.Text(text)]
                return [
                    nodes.reference("", text, internal=True, refuri=address, reftitle=content.title)
                ]
            case b.Badge():
                classes = ["rail-badge", f"rail-{content.verdict}"]
                return [nodes.inline("", content.text or content.verdict.value, classes=classes)]
            case b.Math():
                return [nodes.math("", content.latex)]
            case b.Styled():
                kind = {"strong": nodes.strong, "code": nodes.literal}.get(
                    content.style, nodes.inline
                )
                return [
                    kind("", "", *self.inline(content.content), classes=[f"rail-{content.style}"])
                ]
            case b.Lines():
                return [
                    x for line in content.lines for x in (nodes.Text("; "), *self.inline(line))
                ][1:]
        return [node for part in content for node in self.inline(part)]


def _width(texts: list[str]) -> int:
    """In characters. The text builder would break an ID that is wider than its column."""
    longest = max((len(word) for text in texts for word in text.split()), default=1)
    return max(longest + 2, min(max(map(len, texts)), 24))


def _text(sheet: b.Sheet) -> str:
    """All that is written on it."""
    labels = re.findall(r"<text[^>]*>(.*?)</text>", sheet.svg, re.S)
    return " ".join([sheet.title, *(unescape(re.sub("<[^>]*>", "", x)) for x in labels)]).strip()
