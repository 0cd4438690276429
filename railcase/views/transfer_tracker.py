"""The view ``transfer-tracker``."""

from __future__ import annotations

from railcase.kinds.hazards.hazard import risk_cell
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Table
from railcase.report.parts import given, links, muted, ref, titled, verdict_cell
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View

_COLUMNS = ("Transfer", "Origin", "Initial risk", "Destination", "Answer", "There", "Verdict")


class TransferTracker(View):
    """Every hazard and mitigation that was handed over, with the destination's answer."""

    fields = (FILTER,)

    def blocks(self, request: Request) -> list[Block]:
        rows = [_row(each, request.case) for each in filtered(request, ["transfer"])]
        return [Table(_COLUMNS, rows) if rows else Paragraph("There is no such transfer.")]


def _row(transfer: Item, case: Case) -> list[Cell | Inline]:
    def lines(*names: str) -> list[Inline]:
        return [given(transfer, case, name) for name in names if name in transfer.fields]

    origin: Inline = lines("origin")[0]
    risk: Cell | Inline = ""
    for item in case.existing(transfer.targets("origin")):
        origin = Lines([titled(item), muted(item.kind)])
        hazards = links(case, item.sources("mitigations"), marked=False)
        risk = risk_cell(item, "initial") if item.kind == "hazard" else (muted("see "), hazards)
    return [
        Lines([ref(transfer), *lines("date")]),
        origin,
        risk,
        Lines(lines("destination")),
        Lines(lines("acceptance", "comments", "evidence")),
        Lines(lines("destination-reference", "destination-risk", "destination-status")),
        verdict_cell(transfer.verdict),
    ]


VIEW = TransferTracker()
