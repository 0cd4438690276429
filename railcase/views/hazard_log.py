"""The view ``hazard-log``."""

from __future__ import annotations

from railcase.kinds.hazards._matrix import EXAMPLE, EXAMPLE_NOTICE
from railcase.kinds.hazards.hazard import principal_first, risk_cell
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Field, ListOf, Name
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Paragraph, Table
from railcase.views._columns import check_name
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View
from railcase.views.table import column_cell

_COLUMNS = (
    "id, title, status, severity, initial-risk, residual-risk, thr, rate, mitigations, verdict"
)


class HazardLog(View):
    """Every hazard with its risk, rate and verdict, the principal ones first."""

    fields = (FILTER, Field("columns", ListOf(Name()), "Fields or results.", default=_COLUMNS))

    def blocks(self, request: Request) -> list[Block]:
        for name in request.options["columns"]:
            check_name(request, ["hazard"], name, "columns")
        hazards = principal_first(filtered(request, ["hazard"]))
        if not hazards:
            return [Paragraph("The log holds no such hazard.")]
        return hazard_table(hazards, request.case, request.options["columns"])


def hazard_table(
    hazards: list[Item], case: Case, columns: list[str], caption: str = ""
) -> list[Block]:
    """The table, and a notice if it rests on the example matrix."""
    rows = [[_cell(item, case, name) for name in columns] for item in hazards]
    blocks: list[Block] = [Table([label_of(name) for name in columns], rows, caption)]
    if any(item.detail is EXAMPLE and item.results for item in hazards):
        blocks.append(Paragraph(EXAMPLE_NOTICE, "open"))
    return blocks


def _cell(item: Item, case: Case, name: str) -> Cell:
    if name in ("initial-risk", "residual-risk") and item.detail:
        return risk_cell(item, name.removesuffix("-risk"))
    return column_cell(item, case, name)


VIEW = HazardLog()
