"""The rows of a spreadsheet as fields, each with its cell."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from railcase.evaluation.files import SourceFile
from railcase.exchange.sheets import oddities
from railcase.exchange.sheets.books import read_grid
from railcase.exchange.sheets.columns import Column, Columns
from railcase.exchange.sheets.grid import STALE, UNCACHED, Fault, PartlyStruck
from railcase.exchange.sheets.headings import Vocabulary, number_type
from railcase.exchange.sheets.layout import Table, find_table
from railcase.exchange.sheets.numbers import AmbiguousError, NumberReader, decimal_sign
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.values import ERROR_VALUE, converter, is_blank
from railcase.model.schema import OTHER_COLUMNS, Field, Group, Text
from railcase.model.source import Location, Mapping, Node, Problem, Scalar
from railcase.model.units import Units

_LONGEST_ID = 28
_REMEDIES: dict[str, str] = {
    UNCACHED: "Open the file, recalculate and save it",
    STALE: "Turn on automatic calculation, recalculate and save it",
}
_DITTO = ("ditto", "as above", "same as above", '"', "〃")


@dataclass(frozen=True)
class RowShape:
    """What a row holds. Rows that are items have a *kind*, and a *stem* for IDs that are made."""

    fields: tuple[Field, ...]
    kind: str = ""
    stem: str = ""
    #: Rows with no ID are numbered. Only an import may: a new row would renumber the rest.
    may_number: bool = False
    #: railcase wrote the cells, so that '5 h - 2 h' is an expression and not a range.
    exported: bool = False

    @classmethod
    def of_items(cls, kind: str, schema: Group, stem: str) -> RowShape:
        """Rows that are items of *kind*."""
        own = ("id", "mode") if kind == "failure-mode" else ("id", "title")
        heads = [Field(name, Text(), "", required=name == "mode") for name in (*own, "text")]
        return cls((*heads, *schema.fields), kind, stem)


def read_rows(
    file: SourceFile, shape: RowShape, options: Options, known: Units, problems: list[Problem]
) -> list[Mapping]:
    """One mapping a row. Raises :class:`Problem`; errors in single cells go to *problems*."""
    columns = Columns(Vocabulary(shape.fields, shape.kind, known), options, problems)
    grid = read_grid(file, options, lambda cell: bool(columns.recognise(cell)), problems)
    table = find_table(grid, options, columns.recognise)
    columns.identify(table)
    _check_columns(columns, shape, options)
    oddities.check_surroundings(table, options, columns.recognise, problems)
    oddities.drop_banners(table, problems)
    oddities.check(table, columns, options, problems)
    _fill_down(table, [columns.named(name, "fill-down") for name in options.get("fill-down", [])])
    columns.report_unmatched()
    return _Reader(table, columns, shape, options, problems).rows()


def _check_columns(columns: Columns, shape: RowShape, options: Options) -> None:
    names = {column.name: column for column in columns.all if column.meaning}
    text = names.get("text")
    untitled = shape.kind and shape.fields[1].name == "title" and "title" not in names
    if untitled and text and text.meaning and not text.explicit:
        text.meaning = replace(text.meaning, field=shape.fields[1])
    for each in shape.fields:
        if each.required:
            columns.require(each.name)
    if not names:
        columns.require(shape.fields[bool(shape.kind)].name)
    if "id-from" in options and "id" in names:
        if names["id"].explicit:
            raise options.problem("id-from", "A column already holds the IDs. Remove one of them.")
        names["id"].meaning = None
    elif shape.kind and "id-from" not in options and not shape.may_number:
        columns.require("id", f", or make IDs with {options.spelling('id-from', 'HEADING, ...')}")


def _fill_down(table: Table, columns: list[Column]) -> None:
    numbers = sorted(column.number for column in columns)
    above: dict[int, str] = {}
    for row in table.rows.values() if numbers else ():
        for position, number in enumerate(numbers):
            if row.get(number, "ditto").lower() in _DITTO:
                if number in above:
                    row[number] = above[number]
                continue
            if position == 0 and row[number] != above.get(number):
                above = {}  # a new item must not inherit the rate of the one before it
            above[number] = row[number]


class _Reader:
    def __init__(
        self,
        table: Table,
        columns: Columns,
        shape: RowShape,
        options: Options,
        problems: list[Problem],
    ) -> None:
        self._table, self._shape, self._options, self._problems = table, shape, options, problems
        self._columns = [column for column in columns.all if not column.ignored]
        self._id_parts = [columns.named(name, "id-from") for name in options.get("id-from", [])]
        self._has_ids = any(column.name == "id" for column in self._columns)
        numeric = [x for x in self._columns if x.meaning and number_type(x.meaning.field.type)]
        cells = (cell for column in numeric for cell in columns.values(column))
        sign = decimal_sign(options.get("decimal"), table.grid.delimiter, cells)
        numbers = NumberReader(sign, "decimal" in options, shape.exported)
        self._names = [(column, column.name) for column in self._columns]
        self._converters: dict[int, Callable[[str], str]] = {
            column.number: converter(column.meaning, numbers, options.get("dates"))
            for column in self._columns
            if column.meaning
        }

    def rows(self) -> list[Mapping]:
        rows: list[Mapping] = []
        for number, cells in self._table.rows.items():
            if row := self._row(number, cells, len(rows) + 1):
                rows.append(row)
        return rows

    def _row(self, number: int, cells: dict[int, str], position: int) -> Mapping | None:
        pairs: list[tuple[Scalar, Node]] = []
        others: list[tuple[Scalar, Node]] = []
        for column, name in self._names:
            cell = cells.get(column.number)
            if cell is None or is_blank(cell):
                continue
            place = self._table.at(number, column.number)
            if text := self._text(cell, column, place):
                if name == "id":
                    text = self._options.get("id-prefix", "") + text
                pair = (Scalar(name or column.heading, place), Scalar(text, place))
                (pairs if name else others).append(pair)
        if not pairs and not others:
            return None
        start = (pairs or others)[0][0].location
        if self._shape.kind and not self._has_ids:
            pairs.insert(0, (Scalar("id", start), Scalar(self._made_id(cells, position), start)))
        if others:
            pairs.append((Scalar(OTHER_COLUMNS, others[0][0].location), Mapping(others, start)))
        return Mapping(pairs, start)

    def _text(self, cell: str, column: Column, place: Location) -> str:
        convert = self._converters.get(column.number, str)
        if convert is str and type(cell) is str and cell[0] not in "#E":
            return cell
        code, spell = "bad-value", self._options.spelling
        try:
            if type(cell) is Fault or ERROR_VALUE.fullmatch(cell):
                code = "bad-cell"
                raise ValueError(f"The cell holds {cell}. {self._remedy(cell, column)}")
            if type(cell) is PartlyStruck and convert is not str:
                raise ValueError(f"A part of '{cell}' is struck through. Delete that part.")
            return str(convert(cell))
        except AmbiguousError as error:
            choices = " or ".join(spell(error.option, value) for value in error.values)
            code, message = "ambiguous-cell", f"{error} Settle it with {choices}."
        except ValueError as error:
            message = str(error)
        self._problems.append(Problem(code, f"'{column.heading}': {message}", place))
        return ""

    def _remedy(self, cell: str, column: Column) -> str:
        remedy = _REMEDIES.get(cell, "Mend it")
        option = self._options.spelling("columns", f"ignore = {column.heading}")
        return f"{remedy}." if column.meaning else f"{remedy}, or leave the column out: {option}."

    def _made_id(self, cells: dict[int, str], position: int) -> str:
        prefix = self._options.get("id-prefix", f"{self._shape.stem}-")
        if not self._id_parts:
            return f"{prefix}{position}"
        parts = [x for column in self._id_parts if not is_blank(x := cells.get(column.number, "-"))]
        return prefix + slug(parts) if parts else ""


def slug(parts: Iterable[str]) -> str:
    """Words joined by hyphens. A long one is cut, and ends in a hash of the whole."""
    whole = "-".join(re.findall(r"[^\W_]+", " ".join(parts)))
    if len(whole) <= _LONGEST_ID:
        return whole
    digest = hashlib.sha256(whole.encode()).hexdigest()[:6]
    return f"{whole[: _LONGEST_ID - 7].rstrip('-')}-{digest}"
