"""Excel 97–2003 workbooks."""

from __future__ import annotations

import io
from functools import partial
from typing import Any

import xlrd

from railcase.evaluation.files import SourceFile
from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.archive import as_workbook
from railcase.exchange.sheets.grid import Book, Fault, Grid


def open_xls(file: SourceFile) -> Book:
    """The sheets of the file."""
    try:
        book = xlrd.open_workbook(
            file_contents=file.content,
            formatting_info=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except Exception as error:  # xlrd meets a damaged file with errors of any type
        raise ValueError from error
    return {sheet.name: partial(_grid, file, book, sheet) for sheet in book.sheets()}


def _grid(file: SourceFile, book: Any, sheet: Any) -> Grid:
    grid = Grid(file.name, sheet.name)
    grid.merges = [(top + 1, left + 1, end, right) for top, end, left, right in sheet.merged_cells]
    grid.hidden_rows = {n + 1 for n, row in sheet.rowinfo_map.items() if row.hidden}
    grid.hidden_columns = {n + 1 for n, column in sheet.colinfo_map.items() if column.hidden}
    with as_workbook(file):
        for row in range(sheet.nrows):
            values = {}
            for column, cell in enumerate(sheet.row(row)):
                runs = sheet.rich_text_runlist_map.get((row, column))
                if value := _rich(book, cell.value, runs) if runs else _value(book, cell):
                    values[column + 1] = value
                    font = book.font_list[book.xf_list[cell.xf_index].font_index]
                    if font.struck_out or type(value) is cells.PartlyStruck:
                        grid.struck.add((row + 1, column + 1))
            grid.add_row(row + 1, values)
    return grid


def _value(book: Any, cell: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        written = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        display = cells.display_of(written or ("d" if cell.ctype == xlrd.XL_CELL_DATE else ""))
        return cells.stored_number(cell.value, display, bool(book.datemode))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "an error"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "yes" if cell.value else "no"
    return str(cell.value).strip()


def _rich(book: Any, text: str, starts: list[tuple[int, int]]) -> str:
    runs = [(text[: starts[0][0]], False, False)]
    for (start, number), (end, _) in zip(starts, [*starts[1:], (len(text), 0)], strict=True):
        font = book.font_list[number]
        runs.append((text[start:end], font.escapement == 1, bool(font.struck_out)))
    return cells.rich_text(runs)
