"""A body whose rows stand in a spreadsheet."""

from __future__ import annotations

from railcase.exchange.bodies import BodyRequest
from railcase.exchange.sheets import books
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.rows import RowShape, read_rows
from railcase.kinds._item_table import ItemTable
from railcase.model.schema import Either, FieldType, Group, ListOf
from railcase.model.sheet_options import ID_OPTIONS, SHEET_OPTIONS
from railcase.model.source import Mapping

SUFFIXES = books.SUFFIXES
OPTIONS = tuple(each.name for each in (*SHEET_OPTIONS, *ID_OPTIONS))


def load(request: BodyRequest) -> Mapping:
    """The kind's ``table`` field, with one entry for each row."""
    options = Options.among(request.record.fields)
    rows = read_rows(request.file, _shape(request), options, request.case.units, request.problems)
    return request.table_of(rows)


def _shape(request: BodyRequest) -> RowShape:
    kind = request.kind
    if isinstance(kind, ItemTable):
        name = request.row_kind()
        return RowShape.of_items(name, request.kinds.schema(name), request.record.id)
    group = _group(kind.schema().by_name[kind.table].type) if kind.table else None
    if group is None:
        raise request.unfit("a spreadsheet")
    return RowShape(group.fields)


def _group(kind: FieldType) -> Group | None:
    if isinstance(kind, Either):
        return _group(kind.compound)
    if isinstance(kind, ListOf):
        return _group(kind.entry)
    return kind if isinstance(kind, Group) else None
