"""The cells of one sheet, whatever the format of its file."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from railcase.model.source import Location, Problem

MAX_ROWS = 200_000
MAX_COLUMNS = 16_384
MAX_CELLS = 5_000_000


class Numeric(str):
    """A cell stored as a number, so that its decimal sign is a point. Its unit may follow."""


class Fault(str):
    """A cell with no usable value. The text says what it holds instead."""


class PartlyStruck(str):
    """Text of which a part is struck through."""


UNCACHED = Fault("a formula with no stored result")
STALE = Fault("a formula whose result may be old, since the file is calculated only on request")
#: First row, first column, last row, last column; all count from 1.
Area = tuple[int, int, int, int]


@dataclass
class Grid:
    """The cells that hold something, by row and column."""

    file: str
    sheet: str = ""
    rows: dict[int, dict[int, str]] = field(default_factory=dict)
    merges: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    #: Of a text file: its delimiter, and each row's line and number of fields.
    delimiter: str = ""
    lines: dict[int, int] = field(default_factory=dict)
    widths: dict[int, int] = field(default_factory=dict)
    _count: int = 0

    def add_row(self, number: int, cells: dict[int, str]) -> None:
        """Keep a row unless it is empty. Raises :class:`Problem` beyond a limit."""
        if not cells:
            return
        self.rows[number] = cells
        self.spend(len(cells))
        if len(self.rows) > MAX_ROWS:
            raise self.too_large(f"{MAX_ROWS:,} rows")
        if max(cells) > MAX_COLUMNS:
            raise self.too_large(f"{MAX_COLUMNS:,} columns")

    def spend(self, cells: int) -> None:
        """Count *cells* against the limit."""
        self._count += cells
        if self._count > MAX_CELLS:
            raise self.too_large(f"{MAX_CELLS:,} cells")

    def too_large(self, limit: str) -> Problem:
        """The refusal of a sheet beyond a *limit*."""
        message = f"The table has more than {limit}. Split it into several files."
        return Problem("too-large", message, Location(self.file, 1))

    def at(self, row: int, column: int) -> Location:
        """The place of a cell."""
        cell = f"{letters(column)}{row}"
        return Location(
            self.file, self.lines.get(row, row), f"{self.sheet}!{cell}" if self.sheet else cell
        )


#: The sheets of a file by name, each read when it is called for.
Book = dict[str, Callable[[], Grid]]


@lru_cache(maxsize=1024)
def letters(column: int) -> str:
    """28 gives ``AB``."""
    return letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column > 0 else ""


@lru_cache(maxsize=1024)
def column_number(name: str) -> int:
    """``AB`` gives 28."""
    return column_number(name[:-1]) * 26 + ord(name[-1].upper()) - 64 if name else 0


def area(text: str) -> Area:
    """``B4:K90``; an end that is left out is open. Raises ValueError."""
    corner = r"\$?([A-Za-z]{0,3})\$?([0-9]{0,7})"
    match = re.fullmatch(f"{corner}(?::{corner})?", text.replace(" ", ""))
    if not match or not (match[1] or match[2]):
        raise ValueError(text)
    top, left = int(match[2] or 1), column_number(match[1] or "A")
    bottom, right = int(match[4] or 10**7), column_number(match[3] or "ZZZ")
    if bottom < top or right < left:
        raise ValueError(text)
    return top, left, bottom, right


def rich_text(runs: list[tuple[str, bool, bool]]) -> str:
    """Runs of text, each with whether it is raised and whether it is struck through."""
    # Without its formatting, 10 to the power 6 would read as 106.
    text = "".join(part.translate(_RAISED) if raised else part for part, raised, _ in runs).strip()
    return PartlyStruck(text) if any(struck and part.strip() for part, _, struck in runs) else text


_RAISED = str.maketrans("-−–+0123456789", "⁻⁻⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹")
