"""Excel 97–2003 workbooks."""

from __future__ import annotations

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from railcase.evaluation.files import SourceFile
from railcase.exchange.sheets import formats
from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.archive import as_workbook
from railcase.exchange.sheets.grid import Book, Fault, Grid

# Records that xlrd passes over ([MS-XLS], section 2.4).
_FORMULA, _CALC_MODE, _SAVE_RECALC, _RECALC_ID = 0x06, 0x0D, 0x5F, 0x1C1
_BOUND_SHEET, _BOF, _EOF = 0x85, 0x809, 0x0A
#: What a program that cannot calculate stores for a formula: an empty text, or zero.
_PLACEHOLDERS = (b"\x03\0\0\0\0\0\xff\xff", bytes(8))
Faults = dict[tuple[int, int], Fault]


def open_xls(file: SourceFile) -> Book:
    """The sheets of the file."""
    try:
        book = xlrd.open_workbook(
            file_contents=file.content,
            formatting_info=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        faults = _doubtful_formulas(file.content)
    except Exception as error:  # xlrd meets a damaged file with errors of any type
        raise ValueError from error
    sheets = zip(book.sheets(), faults, strict=True)
    return {sheet.name: partial(_grid, file, book, sheet, found) for sheet, found in sheets}


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that starts at *position*, with the charts in it."""
    depth = 0
    while position + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, position)
        depth += (kind == _BOF) - (kind == _EOF)
        if not depth:
            return
        yield kind, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _doubtful_formulas(content: bytes) -> list[Faults]:
    """For each worksheet, the formulas whose stored result cannot be trusted."""
    document = CompDoc(content, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    head = list(_records(stream, 0))
    # A program that calculates names its engine. Only then is an empty result a real one.
    calculated = any(kind == _RECALC_ID for kind, _ in head)
    sheets = []
    for entry in (data for kind, data in head if kind == _BOUND_SHEET and data[5] == 0):
        faults, off = Faults(), set()
        for kind, data in _records(stream, int.from_bytes(entry[:4], "little")):
            if kind in (_CALC_MODE, _SAVE_RECALC) and not any(data):
                off.add(kind)
            elif kind == _FORMULA and not calculated and data[6:14] in _PLACEHOLDERS:
                faults[struct.unpack_from("<HH", data)] = cells.UNCACHED
            elif kind == _FORMULA and len(off) == 2:
                faults[struct.unpack_from("<HH", data)] = cells.STALE
        sheets.append(faults)
    return sheets


def _grid(file: SourceFile, book: Any, sheet: Any, faults: Faults) -> Grid:
    grid = Grid(file.name, sheet.name)
    grid.merges = [(top + 1, left + 1, end, right) for top, end, left, right in sheet.merged_cells]
    grid.hidden_rows = {n + 1 for n, row in sheet.rowinfo_map.items() if row.hidden}
    grid.hidden_columns = {n + 1 for n, column in sheet.colinfo_map.items() if column.hidden}
    with as_workbook(file):
        for row in range(sheet.nrows):
            values = {}
            for column, cell in enumerate(sheet.row(row)):
                runs = sheet.rich_text_runlist_map.get((row, column))
                stored = _rich(book, cell.value, runs) if runs else _value(book, cell)
                if value := faults.get((row, column), stored):
                    values[column + 1] = value
                    font = book.font_list[book.xf_list[cell.xf_index].font_index]
                    if font.struck_out or type(value) is cells.PartlyStruck:
                        grid.struck.add((row + 1, column + 1))
            grid.add_row(row + 1, values)
    return grid


def _value(book: Any, cell: Any) -> str:
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        written = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        display = formats.display_of(written or ("d" if cell.ctype == xlrd.XL_CELL_DATE else ""))
        return formats.stored_number(cell.value, display, bool(book.datemode))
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
