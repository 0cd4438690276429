"""A body whose rows stand in a spreadsheet."""

from __future__ import annotations

from railcase.evaluation.kind import Kind
from railcase.exchange.bodies import BodyRequest
from railcase.exchange.sheets import books
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.rows import RowShape, read_rows
from railcase.kinds._item_table import ItemTable
from railcase.model.schema import Either, Field, FieldType, Group, ListOf, MapOf, Text
from railcase.model.sheet_options import ID_OPTIONS, SHEET_OPTIONS
from railcase.model.source import Mapping, Node, Problem, Scalar

SUFFIXES = books.SUFFIXES
OPTIONS = tuple(each.name for each in (*SHEET_OPTIONS, *ID_OPTIONS))


def load(request: BodyRequest) -> Mapping:
    """The kind's ``table`` field, with one entry for each row."""
    options = Options.among(request.record.fields)
    rows = read_rows(request.file, _shape(request), options, request.case.units, request.problems)
    body = request.table_of(rows)
    if _is_named(request.kind):
        ((table, _),) = body.pairs
        return Mapping([(table, Mapping([_named(x) for x in rows], body.location))], body.location)
    return body


def _is_named(kind: Kind) -> bool:
    """Whether the entries of its table go by name, and not by position."""
    return bool(kind.table) and isinstance(kind.schema().by_name[kind.table].type, MapOf)


def _named(row: Mapping) -> tuple[Scalar, Node]:
    name = row.get("name")
    if not isinstance(name, Scalar):
        raise Problem("bad-table", "The row has no name. Give it one.", row.location)
    return name, row.without("name")


def _shape(request: BodyRequest) -> RowShape:
    kind = request.kind
    if isinstance(kind, ItemTable):
        name = request.row_kind()
        return RowShape.of_items(name, request.kinds.schema(name), request.record.id)
    group = _group(kind.schema().by_name[kind.table].type) if kind.table else None
    if group is None:
        raise request.unfit("a spreadsheet")
    if _is_named(kind):
        synonyms = (kind.table.removesuffix("s"), "id")
        return RowShape((Field("name", Text(), "", True, synonyms=synonyms), *group.fields))
    return RowShape(group.fields)


def _group(kind: FieldType) -> Group | None:
    if isinstance(kind, Either):
        return _group(kind.compound)
    if isinstance(kind, ListOf | MapOf):
        return _group(kind.entry)
    return kind if isinstance(kind, Group) else None
