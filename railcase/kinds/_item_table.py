"""Models whose rows are items."""

from __future__ import annotations

from dataclasses import dataclass, replace

from railcase.kinds import Model
from railcase.model.schema import FieldType
from railcase.model.source import Mapping, Node, Problem, Record, Scalar, Sequence


@dataclass(frozen=True)
class Rows(FieldType):
    """The field ``rows``, which :meth:`ItemTable.expand` takes away before it is read."""

    description: str

    def describe(self) -> str:
        return self.description


class ItemTable(Model):
    """Each entry of ``rows``, typed or from a spreadsheet, becomes an item."""

    table = "rows"
    #: The key of a row's title, and whether a row must have one.
    title_key, needs_title = "title", False

    def row_kind(self, record: Record) -> str:
        """The kind of the rows of *record*; "" if it names none."""
        raise NotImplementedError

    def expand(self, record: Record, problems: list[Problem]) -> list[Record]:
        written = [value for key, value in record.fields.pairs if key.text == "rows"]
        for again in written[1:]:
            message = "'rows' is given twice. Join the two lists."
            problems.append(Problem("duplicate-key", message, again.location))
        entries = [
            x for rows in written for x in (rows.entries if isinstance(rows, Sequence) else [rows])
        ]
        kind = self.row_kind(record)
        rows = [row for x in entries if kind and (row := self._row(record, kind, x, problems))]
        return [replace(record, fields=record.fields.without("rows")), *rows]

    def _row(self, table: Record, kind: str, entry: Node, problems: list[Problem]) -> Record | None:
        if not isinstance(entry, Mapping):
            message = "'rows' takes a list of rows. Start each with '- id: ' and its ID."
            problems.append(Problem("bad-value", message, entry.location))
            return None
        name = _text(entry, "id", True, problems)
        title = _text(entry, self.title_key, self.needs_title, problems)
        text = _text(entry, "text", False, problems)
        if not name:
            return None
        fields = entry.without("id", self.title_key, "text")
        return Record(kind, name, title, fields, entry.location, table.page, text, table.id)


def _text(row: Mapping, key: str, required: bool, problems: list[Problem]) -> str:
    values = [value for name, value in row.pairs if name.text == key]
    if len(values) > 1:
        message = f"'{key}' is given twice. If a new row starts here, put '- ' before it."
        problems.append(Problem("duplicate-key", message, values[1].location))
    elif (values or required) and not (values and isinstance(values[0], Scalar) and values[0].text):
        hint = " If it is the one above, use 'fill-down'." if row.location.cell else ""
        message = f"The row has no '{key}'. Add it, as plain text.{hint}"
        problems.append(Problem("missing-field", message, row.location))
    return " ".join(getattr(values[0], "text", "").split()) if values else ""
