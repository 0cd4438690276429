"""Blocks as standard docutils nodes, for builders other than HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from docutils import nodes

from railcase.model.verdict import Verdict
from railcase.report import blocks as b

if TYPE_CHECKING:
    from sphinx.builders import Builder


class StandardNodes:
    """*address* gives a link's URL, or "" for no link."""

    def __init__(self, builder: Builder, address: Callable[[b.Ref], str]) -> None:
        self._builder, self._address = builder, address

    def card(self, card: b.Card, prose: list[nodes.Node], page: str) -> list[nodes.Node]:
        """A heading, the prose, then the blocks."""
        verdict = "" if card.verdict is Verdict.NONE else f" ({card.verdict})"
        heading = nodes.rubric(text=f"{card.kind} {card.id}: {card.title}{verdict}")
        return [heading, *prose, *self.blocks(card.blocks, page)]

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
                return [self._table(block)]
            case b.Formula():
                return [nodes.math_block("", block.latex, nowrap=False, number=None, docname=page)]
            case b.Figure():
                return [self._paragraph(f"[Figure: {block.caption}]")]
        return [nodes.rubric(text=block.title), *self.blocks(block.blocks, page)]

    def _paragraph(self, content: b.Inline) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.inline(content))

    def _list(self, entries: Iterable[b.Inline]) -> list[nodes.Node]:
        items = [nodes.list_item("", self._paragraph(entry)) for entry in entries]
        return [nodes.bullet_list("", *items, bullet="*")] if items else []

    def _table(self, table: b.Table) -> nodes.table:
        def row(cells: Iterable[b.Cell | b.Inline]) -> nodes.row:
            contents = (cell.content if isinstance(cell, b.Cell) else cell for cell in cells)
            return nodes.row("", *(nodes.entry("", self._paragraph(each)) for each in contents))

        group = nodes.tgroup(cols=len(table.columns))
        group += [nodes.colspec(colwidth=14) for _ in table.columns]
        group += [nodes.thead("", row(table.columns)), nodes.tbody("", *map(row, table.rows))]
        title = [nodes.title(text=table.caption)] if table.caption else []
        return nodes.table("", *title, group, classes=["longtable"])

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
