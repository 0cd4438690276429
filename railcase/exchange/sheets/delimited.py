"""CSV and TSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from railcase.exchange.sheets.grid import Grid
from railcase.model.source import Location, Problem

_DELIMITERS = "\t;,|"
_SAMPLED_ROWS, _SAMPLED_CHARACTERS = 50, 100_000
#: What makes a spreadsheet program take text for a formula. An apostrophe before it prevents that.
FORMULA_START = re.compile(r"'*[=+\-@\t\r]")


def read_delimited(name: str, text: str, is_heading: Callable[[str], bool]) -> Grid:
    """The cells of *text*. Its delimiter is the one that lays the most known headings bare."""
    if "\0" in text:
        message = "The file is not text, or is UTF-16 with no mark. Save it as CSV in UTF-8."
        raise Problem("bad-file", message, Location(name, 1))
    text = text.removesuffix("\x1a")
    stated = re.match(r'"?sep=([^\w\n"])"?[,;\t ]*\n', text, re.IGNORECASE)
    text, line = (text[stated.end() :], 2) if stated else (text, 1)
    sample = text[:_SAMPLED_CHARACTERS]
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda x: _fit(sample, x, is_heading))
    grid, skipped = Grid(name, delimiter=delimiter), line - 1
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != " ", strict=True
    )
    try:
        for number, fields in enumerate(reader, 1):
            grid.add_row(number, {n: x for n, field in enumerate(fields, 1) if (x := _bare(field))})
            if number in grid.rows:
                grid.lines[number], grid.widths[number] = line, len(fields)
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        message = (
            f"The row cannot be read ({error}). Close its quotation marks, and double those "
            "inside a quoted cell."
        )
        raise Problem("bad-file", message, Location(name, line)) from None
    return grid


def _bare(field: str) -> str:
    text = field.strip()
    if text.startswith('="') and text.endswith('"'):  # how some programs protect leading zeros
        return text[2:-1]
    return text[1:] if text[:1] == "'" and FORMULA_START.match(text) else text


def _fit(sample: str, delimiter: str, is_heading: Callable[[str], bool]) -> tuple[int, int]:
    rows = list(islice(_lenient_rows(sample, delimiter), _SAMPLED_ROWS))
    known = [sum(map(is_heading, row[:200])) for row in rows]
    if any(known):
        return max(known), len(rows[known.index(max(known))])
    # With the headings down the side or unknown: the width that the rows agree on.
    widths = [len(row) for row in rows if len(row) > 1]
    return 0, max(map(widths.count, widths), default=0)


def _lenient_rows(sample: str, delimiter: str) -> Iterator[list[str]]:
    try:
        yield from csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
    except csv.Error:
        return
