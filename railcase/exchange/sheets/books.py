"""Open a spreadsheet by what it holds, not by its name, and choose the sheet."""

from __future__ import annotations

from collections.abc import Callable

from railcase.evaluation.files import SourceFile
from railcase.exchange.sheets.archive import Archive, as_workbook
from railcase.exchange.sheets.delimited import read_delimited
from railcase.exchange.sheets.grid import Book, Grid
from railcase.exchange.sheets.ods import open_ods
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.xlsx import open_xlsx
from railcase.exchange.text import decode
from railcase.model.source import Location, Problem
from railcase.model.wording import listing, suggest_or_list

SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_workbook(file: SourceFile) -> Book | None:
    """The sheets of *file*, or ``None`` if it is text. Raises :class:`Problem`."""
    with as_workbook(file):
        if file.content.startswith(_ZIP):
            archive = Archive(file)
            return open_ods(archive) if "content.xml" in archive else open_xlsx(archive)
        if file.content.startswith(_COMPOUND):
            from railcase.exchange.sheets.xls import open_xls

            return open_xls(file)
        if file.suffix in (".xlsx", ".xlsm", ".ods"):
            raise ValueError
    return None


def read_grid(
    file: SourceFile, options: Options, is_heading: Callable[[str], bool], problems: list[Problem]
) -> Grid:
    """The sheet that *options* name, or the only one. Raises :class:`Problem`."""
    book = open_workbook(file)
    if book is None:
        if "sheet" in options:
            raise options.problem("sheet", "A text file has no sheets. Remove the option.")
        text = decode(file, problems, options.get("encoding", ""))
        return read_delimited(file.name, text, is_heading)
    if "encoding" in options:
        raise options.problem("encoding", "A workbook has no code page. Remove the option.")
    if "sheet" in options:
        wanted = options.get("sheet")
        for name, read in book.items():
            if name.casefold().split() == wanted.casefold().split():
                return read()
        hint = suggest_or_list(wanted, book)
        raise options.problem("sheet", f"There is no sheet '{wanted}'.{hint}")
    filled = [grid for read in book.values() if (grid := read()).rows]
    if len(filled) > 1:
        message = (
            f"The workbook has several sheets: {listing((x.sheet for x in filled), 20)}. "
            f"Name one with {options.spelling('sheet', filled[0].sheet)}."
        )
        raise Problem("bad-table", message, Location(file.name, 1))
    return filled[0] if filled else Grid(file.name)
