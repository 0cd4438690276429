"""The view ``hazard-statistics``: Mahboob and Zio, Handbook of RAMS, section 13.11."""

from __future__ import annotations

from collections import Counter

from railcase.evaluation.hazard_log import RETIRED, is_interface_hazard
from railcase.kinds.hazards.hazard import principal_first, risk_cell
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Field, Name
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of, natural_key
from railcase.report.bar_chart import BarChart
from railcase.report.blocks import Block, Cell, Figure, Inline, Paragraph, Table, plain
from railcase.report.parts import cell, given, links, shown, titled
from railcase.views._columns import check_name, value_of
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View

_OF_HAZARDS = {"identified": "none", "resolved": "open", "transferred": "accent", "closed": "pass"}
_OF_MITIGATIONS = dict(
    zip(("defined", "resolved", "transferred", "implemented"), _OF_HAZARDS.values(), strict=True)
)
#: Each milestone, and the states that have reached it.
_MILESTONES = {
    "Identified": tuple(_OF_HAZARDS),
    "Verified": ("resolved", "closed"),
    "Transferred": ("transferred",),
    "Validated": ("closed",),
}


class HazardStatistics(View):
    """The log's progress, the residual risks that need justifying, and failed verifications."""

    fields = (FILTER, Field("by", Name(), "The field to group hazards by.", default="subsystems"))

    def blocks(self, request: Request) -> list[Block]:
        case, by = request.case, request.options["by"]
        check_name(request, ["hazard"], by, "by")
        chosen = filtered(request, ["hazard"])
        if not chosen:
            return [Paragraph("The log holds no such hazard.")]
        live = [each for each in chosen if each.fields.get("status") not in RETIRED]
        blocks = _progress(live, by) if live else []
        retired = Counter(each.fields["status"] for each in chosen if each not in live)
        counts = ", ".join(f"{retired[status]} {status}" for status in RETIRED)
        blocks.append(Paragraph(f"Not counted: {counts}."))
        names = (name for x in live for name in x.targets("mitigations", "existing-mitigations"))
        measures = case.existing(list(dict.fromkeys(names)))
        if measures:
            chart = _chart(_grouped(measures, "type"), _OF_MITIGATIONS)
            blocks.append(Figure(chart, "Mitigations by type and status."))
        return blocks + _high_risks(live, case) + _failures(live + measures, case)


def _grouped(items: list[Item], by: str) -> dict[str, list[Item]]:
    """An item with several entries in the field is in each of their groups."""
    groups: dict[str, list[Item]] = {}
    for item in items:
        value = value_of(item, by)
        for entry in value if isinstance(value, list) and value else [value or None]:
            groups.setdefault(plain(shown(entry)) or "none", []).append(item)
    return dict(sorted(groups.items(), key=lambda x: (x[0] == "none", natural_key(x[0]))))


def _count(items: list[Item], *statuses: str) -> int:
    return sum(item.fields.get("status") in statuses for item in items)


def _chart(groups: dict[str, list[Item]], tones: dict[str, str]) -> BarChart:
    bars = ((name, tuple(_count(items, x) for x in tones)) for name, items in groups.items())
    return BarChart(tuple(tones.items()), tuple(bars))


def _progress(hazards: list[Item], by: str) -> list[Block]:
    groups = _grouped(hazards, by)
    rows: list[list[Cell | Inline]] = [
        [
            name,
            *(cell(_count(items, *statuses)) for statuses in _MILESTONES.values()),
            cell(sum(map(is_interface_hazard, items))),
            cell(sum(item.verdict in (Verdict.FAIL, Verdict.ERROR) for item in items)),
        ]
        for name, items in (*groups.items(), ("All hazards", hazards))
    ]
    group = "subsystem" if by == "subsystems" else by
    columns = [label_of(group), *_MILESTONES, "At an interface", "Failing"]
    caption = f"Hazards by {group.replace('-', ' ')} and status."
    if sum(map(len, groups.values())) > len(hazards):
        caption += " A hazard counts in each group to which it belongs."
    return [
        Figure(_chart(groups, _OF_HAZARDS), caption),
        Table(columns, rows, "Milestones reached", grid=True),
    ]


def _high_risks(hazards: list[Item], case: Case) -> list[Block]:
    rows: list[list[Cell | Inline]] = [
        [
            titled(each),
            risk_cell(each, "residual"),
            given(each, case, "alarp") or Cell("none", "open"),
            given(each, case, "agreed-by"),
        ]
        for each in principal_first(hazards)
        if each.results.get("residual-acceptance") in ("needs-justification", "unacceptable")
    ]
    columns = ["Hazard", "Residual risk", "ALARP argument", "Agreed by"]
    return [Table(columns, rows, "Highest residual risks")] if rows else []


def _failures(items: list[Item], case: Case) -> list[Block]:
    rows: list[list[Cell | Inline]] = [
        [titled(item), titled(evidence), _why(evidence, case)]
        for item in items
        for evidence in case.existing(item.targets("verified-by", "validated-by"))
        if evidence.verdict is Verdict.FAIL
    ]
    return [Table(["Item", "Evidence", "Reason"], rows, "Failed verifications")] if rows else []


def _why(evidence: Item, case: Case) -> Inline:
    texts = [text for verdict, text in evidence.reasons if verdict is Verdict.FAIL]
    texts += [f"{each.text} is not met." for each in evidence.criteria if not each.met]
    below = (" See ", links(case, evidence.verdict_from), ".") if evidence.verdict_from else ""
    return (" ".join([*texts, case.prose(evidence)]).strip(), below)


VIEW = HazardStatistics()
