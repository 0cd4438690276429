"""The kind ``records``."""

from __future__ import annotations

from railcase.kinds import Outcome, Result, Scope
from railcase.kinds._item_table import ItemTable, Rows
from railcase.kinds.hazards._matrix import EXAMPLE, EXAMPLE_NOTICE
from railcase.model import units
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import OTHER_COLUMNS, Field, ListOf, Text
from railcase.model.sheet_options import ID_OPTIONS
from railcase.model.source import Record
from railcase.model.verdict import Carry
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import given, links, muted, ref, shown, verdict_cell


class Records(ItemTable):
    """Hazards, requirements or other records that are kept in a spreadsheet or a needs.json."""

    name = "records"
    fields = (
        Field("kind", Text(), "The kind of every row, such as hazard.", required=True),
        Field("types", ListOf(Text()), "Of a needs.json: the need types to take; else all."),
        *ID_OPTIONS,
        Field("rows", Rows("a list, each with id, title, text and fields"), "In place of a file."),
    )
    results = (Result("record-count", units.NUMBER, "The number of rows."),)

    def row_kind(self, record: Record) -> str:
        return "-".join(getattr(record.fields.get("kind"), "text", "").lower().split())

    def validate(self, scope: Scope) -> None:
        for name in scope.item.children:
            scope.use(name, Carry.PART)

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome({"record-count": len(scope.item.children)})

    def report(self, item: Item, case: Case) -> list[Block]:
        rows: list[list[Cell | Inline]] = [
            [
                Cell(Styled("strong", ref(row)), defines=row.id),
                Lines([Styled("strong", row.title), *filter(None, [case.prose(row)])]),
                Lines([(muted(f"{label}: "), value) for label, value in _details(row, case)]),
                verdict_cell(row.verdict),
            ]
            for row in case.existing(item.children)
        ]
        if not rows:
            return [Paragraph("The table has no rows.")]
        table = Table(["ID", "Title", "Details", "Verdict"], rows)
        if any(row.detail is EXAMPLE and row.results for row in case.existing(item.children)):
            return [table, Paragraph(EXAMPLE_NOTICE, "open")]
        return [table]

    def report_unevaluated(self, item: Item, case: Case) -> list[Block]:
        return self.report(item, case)


def _details(row: Item, case: Case) -> list[tuple[str, Inline]]:
    """All that the row's card would show, since it has none."""
    details = [(label_of(x), given(row, case, x)) for x in row.fields if x != OTHER_COLUMNS]
    if isinstance(others := row.fields.get(OTHER_COLUMNS), dict):
        details += [(heading, shown(text)) for heading, text in others.items()]
    details += [(label_of(name), shown(value)) for name, value in row.results.items()]
    for each in row.criteria:
        outcome = "met" if each.met else "not met"
        details.append((each.text, f"{outcome}, {' against '.join(map(str, each.sides()))}"))
    back: dict[str, dict[str, None]] = {}
    for source, link in row.back_links:
        back.setdefault(link.type.back, {})[source] = None
    details += [(label, links(case, sources)) for label, sources in back.items()]
    return details + [(verdict.title(), text) for verdict, text in row.reasons if text]


KIND = Records()
