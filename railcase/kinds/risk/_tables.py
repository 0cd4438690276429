"""Pieces of the tables that the kinds of risk analysis print."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.report.blocks import Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import given

Rows = list[list[Cell | Inline]]


def named(name: str, entry: Mapping[str, Any]) -> Inline:
    """An entry's name, and its label."""
    return (Styled("strong", name), f" {entry['label']}" if "label" in entry else "")


def basis(item: Item, case: Case, path: str) -> Inline:
    """The justification and the evidence under *path*."""
    both = (given(item, case, paths.join(path, each.name)) for each in (JUSTIFICATION, EVIDENCE))
    return Lines([each for each in both if each])


def table(columns: list[str], rows: Rows, caption: str = "") -> Table:
    """A table without the columns that are blank throughout."""

    def blank(content: Cell | Inline) -> bool:
        content = content.content if isinstance(content, Cell) else content
        return not (content.lines if isinstance(content, Lines) else content)

    kept = [n for n in range(len(columns)) if not all(blank(row[n]) for row in rows)]
    return Table([columns[n] for n in kept], [[row[n] for n in kept] for row in rows], caption)


def example_notice(origin: str, remedy: str) -> Paragraph:
    """Says that shipped figures stand in for the project's own."""
    return Paragraph(f"This uses an example calibration ({origin}). {remedy}", "open")


def marked(content: Inline) -> Cell:
    """The cell of a look-up table that applies."""
    return Cell(Styled("strong", ("► ", content)), "accent")
