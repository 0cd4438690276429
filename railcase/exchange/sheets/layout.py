"""Find the table in a sheet: its range, direction, merged cells and rows of headings."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.grid import Area, Grid
from railcase.exchange.sheets.headings import key_of, split_bracket
from railcase.exchange.sheets.options import Options
from railcase.model.source import Location, Problem

#: How far down the headings are looked for.
_SEARCHED_ROWS = 50
#: The name of the field that a heading stands for, or "".
Recogniser = Callable[[str], str]


@dataclass(frozen=True)
class Heading:
    """One column's heading, from one row or two."""

    upper: str
    lower: str

    @property
    def text(self) -> str:
        """Its own name, without that of its group."""
        return self.readings()[-1]

    @property
    def full(self) -> str:
        """With the name of its group."""
        return self.readings()[0]

    def readings(self) -> list[str]:
        """The ways to read it, the most specific first."""
        if not key_of(self.lower) or not self.upper or self.upper == self.lower:
            return [self.upper or self.lower]
        if split_bracket(self.lower)[0] == "" or self.lower == "%":
            return [f"{self.upper} {self.lower}"]
        name, bracket = split_bracket(self.upper)
        joined = [f"{self.upper} {self.lower}", f"{self.lower} {self.upper}"]
        return [*joined, *([f"{name} {self.lower} [{bracket}]"] if bracket else []), self.lower]


@dataclass
class Table:
    """Entries in rows, even if the sheet has them in columns."""

    grid: Grid
    transposed: bool
    rows: dict[int, dict[int, str]]
    merges: list[Area]
    headings: dict[int, Heading] = field(default_factory=dict)
    heading_row: int = 0
    #: Rows that are one merged cell across the table.
    banners: set[int] = field(default_factory=set)
    #: The rows that were passed over on the way to the headings.
    above: dict[int, dict[int, str]] = field(default_factory=dict)
    #: What the option ``range`` cuts off: the rows below it, and the next column on its right.
    below: dict[int, dict[int, str]] = field(default_factory=dict)
    beside: dict[int, dict[int, str]] = field(default_factory=dict)

    def at(self, row: int, column: int) -> Location:
        """The place of a cell in the sheet."""
        return self.grid.at(column, row) if self.transposed else self.grid.at(row, column)

    def position(self, column: int) -> str:
        """What the sheet calls a column of the table."""
        return f"Row {column}" if self.transposed else f"Column {cells.letters(column)}"


def find_table(grid: Grid, options: Options, recognise: Recogniser) -> Table:
    """The headings, and the rows below them. Raises :class:`Problem`."""
    table = _cropped(grid, options)
    if not table.rows:
        message = "The table is empty. Check the file, the sheet and the range."
        raise Problem("bad-table", message, Location(grid.file, 1))
    _spread_merges(table)
    numbers = list(islice(table.rows, _SEARCHED_ROWS))
    if "header-rows" in options:
        first, last = numbers[0], numbers[: int(options.get("header-rows"))][-1]
    else:
        spans = [(n, end) for n in numbers for end in (n, n + 1) if end in table.rows]
        first, last = max(spans, key=lambda span: _fit(table, span[0], span[1], recognise))
    table.headings, table.heading_row = _headings(table, first, last), last
    table.above = {n: table.rows[n] for n in numbers if n < first}
    repeated = [table.rows[first], table.rows[last]]
    table.rows = {n: row for n, row in table.rows.items() if n > last and row not in repeated}
    for column in sorted({x for row in table.rows.values() for x in row} - table.headings.keys()):
        table.headings[column] = Heading("", table.position(column))
    table.headings = dict(sorted(table.headings.items()))
    return table


def _cropped(grid: Grid, options: Options) -> Table:
    table = Table(
        grid, bool(options.get("transposed")), dict(sorted(grid.rows.items())), grid.merges
    )
    if table.transposed:
        turned: dict[int, dict[int, str]] = {}
        for number, row in table.rows.items():
            for column, value in row.items():
                turned.setdefault(column, {})[number] = value
        table.rows, table.merges = dict(sorted(turned.items())), [*map(_turned, grid.merges)]
    if "range" in options:
        try:
            area = cells.area(options.get("range"))
        except ValueError:
            raise options.problem("range", "Give two corners, such as B4:K90 or B4:K.") from None
        top, left, bottom, right = _turned(area) if table.transposed else area
        whole, table.rows = table.rows, {}
        for number, row in whole.items():
            if number >= top and (kept := {n: x for n, x in row.items() if left <= n <= right}):
                (table.rows if number <= bottom else table.below)[number] = kept
            if right + 1 in row:
                table.beside[number] = {right + 1: row[right + 1]}
    return table


def _turned(area: Area) -> Area:
    top, left, bottom, right = area
    return left, top, right, bottom


def _spread_merges(table: Table) -> None:
    """A merged cell's value holds for every cell under it, but makes no new row."""
    numbers = list(table.rows)
    columns = sorted({x for row in table.rows.values() for x in row}) if table.merges else []
    for top, left, bottom, right in table.merges:
        row, column = (left, top) if table.transposed else (top, left)
        if (value := table.grid.rows.get(row, {}).get(column)) is None:
            continue
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        down = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        table.grid.spend(len(across) * len(down))
        if len(across) > max(2, len(columns) / 2) and len(table.rows.get(top, ())) == 1:
            table.banners.add(top)
            continue
        for number in down:
            table.rows[number].update(dict.fromkeys(across, value))


def _headings(table: Table, first: int, last: int) -> dict[int, Heading]:
    upper, lower = table.rows[first] if first != last else {}, table.rows[last]
    headings, group = {}, ""
    for column in sorted({*upper, *lower}):
        # With no merges to go by, a group's name holds until the next one.
        if column in upper:
            group = upper[column] if column in lower and not table.merges else ""
        parts = (upper.get(column, group), lower.get(column, ""))
        headings[column] = Heading(*(" ".join(part.split()) for part in parts))
    return headings


def _fit(table: Table, first: int, last: int, recognise: Recogniser) -> tuple[int, int, bool, bool]:
    """How well these rows serve as headings. Of equals, the first and shortest is taken."""
    fields, joined = set(), 0
    for heading in _headings(table, first, last).values():
        readings = heading.readings()
        reading = next((each for each in readings if recognise(each)), "")
        if reading:
            fields.add(recognise(reading))
            joined += reading not in (heading.upper, heading.lower)
    tied = bool(fields) and any(x[0] == first < last == x[2] for x in table.merges[:1000])
    return len(fields), joined, tied, len(table.rows[first]) > 1 and not fields
