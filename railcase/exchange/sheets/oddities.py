"""What a reader of the sheet would see otherwise than railcase does."""

from __future__ import annotations

import re
from itertools import pairwise

from railcase.exchange.sheets.columns import Columns
from railcase.exchange.sheets.grid import letters
from railcase.exchange.sheets.layout import Recogniser, Table
from railcase.exchange.sheets.options import Options
from railcase.model.source import Problem
from railcase.model.wording import listing

_TOTAL = re.compile(r"(?:sub-?|grand )?totals?:?|sum:?|summe:?|average:?|mean:?", re.IGNORECASE)
_FRACTION = re.compile(r"0[.,]\d+|0|1")


def check_surroundings(
    table: Table, options: Options, recognise: Recogniser, problems: list[Problem]
) -> None:
    """Entries just outside the table would be missing from its totals."""

    def is_heading(row: dict[int, str]) -> bool:
        return sum(bool(recognise(x)) for x in row.values()) > max(1, len(row) / 2)

    def report(row: int, column: int, message: str) -> None:
        problems.append(Problem("outside-table", message, table.at(row, column)))

    for (_, upper), (number, row) in pairwise(table.above.items()):
        if is_heading(upper) and len(row) > 1 and not is_heading(row):
            message = "A table above the one that is read is left out. Join them, or give {}."
            report(number, min(row), message.format(options.spelling("range", "CELLS")))
            break
    if table.below and table.rows:
        number, row = next(iter(table.below.items()))
        sparsest = min((len(x) for n, x in table.rows.items() if n not in table.banners), default=2)
        is_total = any(_TOTAL.fullmatch(x.split()[0]) for x in row.values() if x.strip())
        if len(row) >= max(2, sparsest / 2) and not is_total and not is_heading(row):
            report(number, min(row), "The entries go on beyond 'range'. Extend it.")
    read = {recognise(x) for heading in table.headings.values() for x in heading.readings()}
    for column, heading in table.beside.get(table.heading_row, {}).items():
        if recognise(heading) not in {"", *read}:
            report(table.heading_row, column, f"'{heading}' lies just beyond 'range'. Extend it.")


def drop_banners(table: Table, problems: list[Problem]) -> None:
    """A row that is one merged cell across the table heads a section."""
    for number in sorted(table.banners & table.rows.keys()):
        column, text = next(iter(table.rows.pop(number).items()))
        message = f"'{text}' spans the table, and is taken for a heading, not an entry."
        problems.append(Problem("left-out", message, table.at(number, column)))


def check(table: Table, columns: Columns, options: Options, problems: list[Problem]) -> None:
    """Report hidden, struck-through and shifted cells, totals and doubtful percentages."""
    used = [column.number for column in columns.all if not column.ignored]
    if table.rows and used:
        _hidden(table, used, problems)
        _struck(table, set(used), problems)
        _shifted(table, problems)
        _totals(table, options, problems)
        _fractions(table, columns, problems)


def _hidden(table: Table, used: list[int], problems: list[Problem]) -> None:
    grid = table.grid
    rows, columns = (used, list(table.rows)) if table.transposed else (list(table.rows), used)
    hidden_rows = [x for x in rows if x in grid.hidden_rows]
    hidden_columns = [x for x in columns if x in grid.hidden_columns]
    for noun, names, row, column in (
        ("rows", map(str, hidden_rows), hidden_rows, columns),
        ("columns", map(letters, hidden_columns), rows, hidden_columns),
    ):
        if row and column:
            message = (
                f"Hidden {noun} are read like any other: {listing(names, 20)}. Show them, or "
                "delete them."
            )
            problems.append(Problem("hidden-cells", message, grid.at(row[0], column[0])))


def _struck(table: Table, used: set[int], problems: list[Problem]) -> None:
    first: dict[int, int] = {}
    for cell in sorted(table.grid.struck):
        row, column = cell[::-1] if table.transposed else cell
        if row in table.rows and column in used:
            first.setdefault(row, column)
    for row, column in first.items():
        message = "Struck-through text is read like any other. Delete it, or restore it."
        problems.append(Problem("struck-cells", message, table.at(row, column)))


def _shifted(table: Table, problems: list[Problem]) -> None:
    """A delimiter inside an unquoted cell moves every later cell under the wrong heading."""
    widths = table.grid.widths
    if not widths or table.transposed:
        return
    wanted = max(width for number, width in widths.items() if number <= table.heading_row)
    uneven = len({widths[number] for number in table.rows}) > 1
    for number, row in table.rows.items():
        if max(row) > wanted or (uneven and widths[number] > wanted):
            message = (
                f"The row has {widths[number]} cells under {wanted} headings. Put a cell that "
                f"holds {table.grid.delimiter!r} in double quotes."
            )
            problems.append(Problem("bad-table", message, table.at(number, wanted + 1)))


def _totals(table: Table, options: Options, problems: list[Problem]) -> None:
    for number, row in table.rows.items():
        column = min(row)
        if _TOTAL.fullmatch(row[column]):
            message = (
                f"The row '{row[column]}' would be counted as an entry. Delete it, or end the "
                f"table above it, as in {options.spelling('range', f'A1:Z{number - 1}')}."
            )
            problems.append(Problem("bad-table", message, table.at(number, column)))


def _fractions(table: Table, columns: Columns, problems: list[Problem]) -> None:
    for column in columns.all:
        if column.meaning and column.meaning.unit.spelling == "%":
            bare = [x for x in columns.values(column) if x[0].isdigit() and "%" not in x]
            if set(bare) - {"0"} and all(map(_FRACTION.fullmatch, bare)):
                message = (
                    f"No number under '{column.heading}' is above 1, and they are read as "
                    "percentages. If they are fractions, take '%' out of the heading."
                )
                place = table.at(table.heading_row, column.number)
                problems.append(Problem("doubtful-column", message, place))
