"""Blocks as HTML. All text is escaped here, and nowhere else."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable
from html import escape

from railcase.model.verdict import Verdict
from railcase.report import blocks as b
from railcase.report.formulas import mathml
from railcase.report.palette import PALETTE

_VARIABLES = {colour: f"var(--rail-{name})" for name, colour in PALETTE.items()}
#: A table with more rows can be sorted and filtered.
_LONG = 5
_WIDE = 8


class Html:
    """Renders blocks for one page. *address* gives a link's URL, or "" for no link."""

    def __init__(self, address: Callable[[b.Ref], str]) -> None:
        self._address = address

    def card(self, card: b.Card) -> tuple[str, str]:
        """What stands before the item's prose, and what after it."""
        name = escape(b.anchor(card.id))
        badge = self.inline(b.Badge(card.verdict)) if card.verdict is not Verdict.NONE else ""
        head = (
            f'<div class="rail-card rail-{card.verdict}" id="{name}">\n<div class="rail-head">'
            f'<span class="rail-kind">{escape(card.kind)}</span> '
            f'<a class="rail-id" href="#{name}">{escape(card.id)}</a> '
            f'<span class="rail-title">{escape(card.title)}</span> {badge}</div>\n'
            '<div class="rail-body">\n'
        )
        return head, self.blocks(card.blocks) + "</div></div>\n"

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        """One after another."""
        return "".join(self._block(block) + "\n" for block in blocks)

    def _block(self, block: b.Block) -> str:
        match block:
            case b.Paragraph():
                look = f' class="rail-callout rail-{block.tone}"' if block.tone else ""
                return f"<p{look}>{self.inline(block.content)}</p>"
            case b.Bullets():
                entries = "".join(f"<li>{self.inline(entry)}</li>\n" for entry in block.entries)
                return f'<ul class="rail-list">{entries}</ul>'
            case b.Facts():
                rows = "".join(
                    f'<div class="{"rail-long" if len(b.plain(value)) > 38 else "rail-short"}">'
                    f"<dt>{escape(label)}</dt> <dd>{self.inline(value)}</dd></div>\n"
                    for label, value in block.rows
                )
                return f'<dl class="rail-facts">{rows}</dl>'
            case b.Table():
                return self._table(block)
            case b.Formula():
                return f'<div class="rail-formula">{mathml(block.latex, display=True)}</div>'
            case b.Figure():
                sheets = "".join(
                    self._sheet(each, block.caption) for each in block.picture.sheets()
                )
                caption = f"<figcaption>{escape(block.caption)}</figcaption>"
                return f'<figure class="rail-figure">{sheets}{caption}</figure>'
        title, inner = escape(block.title), self.blocks(block.blocks)
        if block.folded:
            return f'<details class="rail-section"><summary>{title}</summary>\n{inner}</details>'
        return f'<div class="rail-section"><p class="rail-heading">{title}</p>\n{inner}</div>'

    def inline(self, content: b.Inline) -> str:
        """Text within a line."""
        match content:
            case str():
                return escape(content)
            case b.Ref():
                return self._ref(content)
            case b.Badge():
                text = escape(b.plain(content))
                return f'<span class="rail-badge rail-{content.verdict}">{text}</span>'
            case b.Math():
                return mathml(content.latex)
            case b.Styled():
                return f'<span class="rail-{content.style}">{self.inline(content.content)}</span>'
            case b.Lines():
                return " <br>".join(map(self.inline, content.lines))
        return "".join(map(self.inline, content))

    def _ref(self, ref: b.Ref) -> str:
        text = escape(ref.text)
        if ref.verdict:
            mark = b.MARKS[ref.verdict]
            text += (
                f'<span class="rail-mark rail-{ref.verdict}" title="{ref.verdict}"> {mark}</span>'
            )
        if not (address := self._address(ref)):
            return text
        look = "rail-ref" if " " not in ref.text else "rail-phrase"
        return f'<a class="{look}" href="{escape(address)}" title="{escape(ref.title)}">{text}</a>'

    def _table(self, table: b.Table) -> str:
        looks = ["rail-table"]
        if table.grid:
            looks.append("rail-grid")
        elif len(table.rows) > _LONG:
            looks.append("rail-sortable")
        if len(table.columns) > _WIDE:
            looks.append("rail-wide")
        caption = f'<p class="rail-heading">{escape(table.caption)}</p>' if table.caption else ""
        head = " ".join(f'<th scope="col">{self.inline(column)}</th>' for column in table.columns)
        rows = "".join(
            "<tr>"
            + " ".join(self._cell(cell, table.grid and not n) for n, cell in enumerate(row))
            + "</tr>\n"
            for row in table.rows
        )
        return (
            f'{caption}<div class="rail-scroll"><table class="{" ".join(looks)}">\n'
            f"<thead><tr>{head}</tr></thead>\n<tbody>\n{rows}</tbody></table></div>"
        )

    def _cell(self, content: b.Cell | b.Inline, heading: bool) -> str:
        cell = content if isinstance(content, b.Cell) else b.Cell(content)
        looks = [f"rail-toned rail-{cell.tone}"] if cell.tone else []
        if isinstance(cell.content, str) and len(cell.content) > 24:
            looks.append("rail-prose")
        attributes = f' class="{" ".join(looks)}"' if looks else ""
        if cell.order is not None:
            order = math.copysign(1e308, cell.order) if math.isinf(cell.order) else cell.order
            attributes += f' data-order="{order:.12g}"'
        if cell.defines:
            attributes += f' id="{escape(b.anchor(cell.defines))}"'
        tag = "th" if heading else "td"
        return f"<{tag}{attributes}>{self.inline(cell.content)}</{tag}>"

    def _sheet(self, sheet: b.Sheet, caption: str) -> str:
        svg = re.sub(r"<[^>]*>", _themed, sheet.svg.removesuffix("</svg>"))
        for spot in sheet.hotspots:
            if address := self._address(spot.ref):
                svg += (
                    f'<a href="{escape(address)}"><rect class="rail-hotspot" x="{spot.x:.1f}" '
                    f'y="{spot.y:.1f}" width="{spot.width:.1f}" height="{spot.height:.1f}">'
                    f"<title>{escape(f'{spot.ref.id} {spot.ref.title}')}</title></rect></a>\n"
                )
        title = f'<p class="rail-sheet-title">{escape(sheet.title)}</p>' if sheet.title else ""
        label = f'role="group" aria-label="{escape(caption)}"'
        return f'{title}<div class="rail-sheet" {label}>{svg}</svg></div>'


def _themed(tag: re.Match[str]) -> str:
    return re.sub(r"#[0-9a-f]{6}\b", lambda colour: _VARIABLES.get(colour[0], colour[0]), tag[0])
