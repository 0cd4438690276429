"""A workbook, formatted for reading, filtering and printing."""

from __future__ import annotations

import datetime
import io
import math
import textwrap
from functools import cache
from typing import Any

import xlsxwriter

from railcase.exchange.sheets.columns import COMPUTED
from railcase.exchange.tabulation import ABOUT, TRACE, Percent, Sheet, Toned, Value, sheets_of
from railcase.exchange.writers import ExportError, ExportRequest
from railcase.report.palette import PALETTE

_WIDEST, _LONGEST_CELL = 50, 32_767
#: In points. No row can be higher than 409.
_LINE, _HIGHEST_ROW = 15, 405


def files(request: ExportRequest) -> dict[str, bytes]:
    """One workbook, with no formula in it."""
    stream = io.BytesIO()
    book = xlsxwriter.Workbook(stream, {"in_memory": True})
    # A fixed date, so that the same case gives the same bytes.
    book.set_properties({"title": request.case.title, "created": datetime.datetime(2000, 1, 1)})
    writer = _Writer(book)
    for sheet in sheets_of(request.case, request.kinds):
        writer.add(sheet)
    book.close()
    return {"case.xlsx": stream.getvalue()}


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._style = cache(self._new_style)

    def _new_style(self, **own: Any) -> Any:
        common = {"valign": "top", "text_wrap": True, "border": 1, "border_color": PALETTE["rule"]}
        return self._book.add_format(common | own)

    def add(self, sheet: Sheet) -> None:
        page, widths = self._book.add_worksheet(sheet.name), _widths(sheet)
        for column, heading in enumerate(sheet.headings):
            fill = PALETTE["muted" if heading.endswith(COMPUTED) else "accent"]
            style = self._style(bold=True, font_color=PALETTE["paper"], bg_color=fill)
            page.set_column(column, column, widths[column])
            page.write_string(0, column, heading, style)
        page.set_row(0, _height([*sheet.headings], widths))
        for number, row in enumerate(sheet.rows, 1):
            for column, value in enumerate(row):
                if len(_text(value)) > _LONGEST_CELL:
                    cause = f"A text in the row '{_text(row[0])[:60]}' is too long for a cell"
                    raise ExportError(f"{cause}. Shorten it, or export with --format csv.")
                self._write(page, number, column, value)
            page.set_row(number, _height(row, widths))
        if sheet.name != ABOUT:
            page.freeze_panes(1, 1)
        if sheet.name != ABOUT and not sheet.name.startswith(TRACE):
            page.autofilter(0, 0, len(sheet.rows), len(widths) - 1)
        page.set_landscape()
        page.set_paper(8 if sum(widths) > 160 else 9)  # A3 or A4
        page.fit_to_pages(math.ceil(sum(widths) / 320), 0)
        page.repeat_rows(0)
        page.repeat_columns(0)
        page.set_footer("&L&A&R&P / &N")

    def _write(self, page: Any, row: int, column: int, value: Value) -> None:
        if isinstance(value, Percent):
            shown = "0%" if value.is_integer() else "0.0#####%"
            page.write_number(row, column, value / 100, self._style(num_format=shown))
        elif isinstance(value, float):
            shown = "0.0###########E+00" if 0 < abs(value) < 1e-3 else "General"
            page.write_number(row, column, value, self._style(num_format=shown))
        elif isinstance(value, Toned) and value.tone in PALETTE:
            ink, fill = PALETTE[value.tone], PALETTE.get(f"{value.tone}-fill", PALETTE["paper"])
            page.write_string(row, column, value.text, self._style(font_color=ink, bg_color=fill))
        elif text := _text(value):
            # The prefix keeps it text even when someone edits the cell.
            page.write_string(row, column, text, self._style(quote_prefix=text[0] in "=+-@"))
        else:
            page.write_blank(row, column, None, self._style())


def _text(value: Value) -> str:
    return value.text if isinstance(value, Toned) else str(value)


def _height(row: list[Value], widths: list[int]) -> int:
    """LibreOffice does not fit a row to its wrapped text, and would print it over the next."""
    lines = 1
    for value, width in zip(row, widths, strict=False):
        if not isinstance(value, float) and (len(text := _text(value)) > width - 2 or "\n" in text):
            parts = text[:2000].split("\n")
            lines = max(lines, sum(len(textwrap.wrap(x, max(width - 2, 1))) or 1 for x in parts))
    return min(lines * _LINE + 2, _HIGHEST_ROW)


def _widths(sheet: Sheet) -> list[int]:
    widths = [max(map(len, heading.split()), default=0) + 4 for heading in sheet.headings]
    for row in sheet.rows:
        for column, value in enumerate(row):
            widths[column] = max(widths[column], min(len(_text(value)) + 2, _WIDEST))
    return widths
