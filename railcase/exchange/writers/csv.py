"""One CSV file for each sheet of the workbook."""

from __future__ import annotations

import csv
import io

from railcase.exchange.sheets.delimited import FORMULA_START
from railcase.exchange.tabulation import Percent, Toned, Value, sheets_of
from railcase.exchange.writers import ExportRequest


def files(request: ExportRequest) -> dict[str, bytes]:
    """In UTF-8 with a byte-order mark, without which Excel would garble it."""
    written = {}
    for sheet in sheets_of(request.case, request.kinds):
        stream = io.StringIO()
        csv.writer(stream).writerow(map(_text, sheet.headings))
        csv.writer(stream).writerows(map(_text, row) for row in sheet.rows)
        written[f"{sheet.name.lower().replace(' ', '-')}.csv"] = stream.getvalue().encode(
            "utf-8-sig"
        )
    return written


def _text(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.15g}" + (" %" if isinstance(value, Percent) else "")
    text = value.text if isinstance(value, Toned) else value
    return f"'{text}" if FORMULA_START.match(text) else text
