"""The view ``summary``."""

from __future__ import annotations

from railcase.evaluation.argument import top_goals
from railcase.kinds.hazards.hazard import principal_first
from railcase.model.case import Case
from railcase.model.finding import Severity
from railcase.model.schema import Choice, Field
from railcase.model.verdict import Verdict
from railcase.report.blocks import Badge, Block, Cell, Inline, Paragraph, Styled, Table
from railcase.report.parts import link, muted, ref, titled, verdict_cell
from railcase.views._headroom import headroom_figures
from railcase.views._judgement import CRITERION_COLUMNS, criterion_row, findings_table
from railcase.views._view import Request, View
from railcase.views.hazard_log import hazard_table

_LEADING = 10
_STATEMENTS = {
    Verdict.ERROR: "Parts could not be evaluated, and nothing that rests on them holds.",
    Verdict.FAIL: "A criterion is missed, or the case contradicts itself.",
    Verdict.STALE: "Something has changed since it was reviewed.",
    Verdict.OPEN: "No criterion is missed, but the case is not finished.",
    Verdict.PASS: "Every criterion that the case states is met.",
    Verdict.NONE: "The case states no criterion yet.",
}
_CAVEAT = (
    "These verdicts show whether the case meets its own criteria, not that the system is safe."
)
_HAZARD_COLUMNS = ["id", "title", "status", "residual-risk", "thr", "rate", "verdict"]


class Summary(View):
    """The verdict, the principal hazards, the tightest margins and the open points."""

    fields = (
        Field(
            "headroom",
            Choice(*map(str, range(_LEADING + 1))),
            "For how many of the tightest margins to show the headroom of the inputs.",
            default="3",
        ),
    )

    def blocks(self, request: Request) -> list[Block]:
        case = request.case
        verdict = case.verdict
        tally = ", ".join(
            f"{count} {x}" for x, count in case.tally().items() if x is not Verdict.NONE
        )
        statement = (Badge(verdict), " ", Styled("strong", _STATEMENTS[verdict]))
        stage = f" Stage: {case.stage}." + (f" Items: {tally}." if tally else "")
        blocks: list[Block] = [
            Paragraph((statement, stage), verdict.value),
            Paragraph(muted(_CAVEAT)),
        ]
        if errors := [each for each in case.findings if each.severity is Severity.ERROR]:
            blocks.append(findings_table(errors, case, "Errors"))
        if tops := top_goals(case):
            rows: list[list[Cell | Inline]] = [[titled(x), verdict_cell(x.verdict)] for x in tops]
            blocks.append(Table(["Top claim", "Verdict"], rows))
        if hazards := principal_first(case.of_kind("hazard")):
            caption = _caption("Principal hazards", len(hazards))
            blocks += hazard_table(hazards[:_LEADING], case, _HAZARD_COLUMNS, caption)
        return [*blocks, *_margins(request), *open_points(case)]


def _caption(title: str, count: int) -> str:
    return f"{title} ({_LEADING} of {count})" if count > _LEADING else title


def _margins(request: Request) -> list[Block]:
    case = request.case
    # One comparison that two items state, as a tree and its hazard do, is listed once.
    distinct = {
        (each.actual, each.operator, each.limit): (item, each)
        for item in reversed(case.items.values())
        for each in item.criteria
        # A condition repeats the interval that an analysis assumes: that is no tight margin.
        if each.margin is not None and not (item.kind == "srac" and each.margin == 1)
    }
    ranked = sorted(distinct.values(), key=lambda pair: (pair[1].margin, pair[0].id))
    rows = [[ref(item), *criterion_row(each)] for item, each in ranked[:_LEADING]]
    caption = _caption("Tightest margins", len(ranked))
    # A value that equals its limit, as an agreed interval does, has no headroom to show.
    roomy = [pair for pair in ranked if pair[1].margin != 1]
    figures = headroom_figures(roomy[: int(request.options["headroom"])], case, request.kinds)
    return [Table(["Item", *CRITERION_COLUMNS], rows, caption), *figures] if rows else []


def open_points(case: Case) -> list[Block]:
    """What is open or stale of itself, rather than through something below it."""
    points: dict[str, list[str]] = {}
    for item in case.items.values():
        for verdict, text in item.reasons:
            if text and verdict in (Verdict.OPEN, Verdict.STALE):
                points.setdefault(item.id, []).append(text)
    for finding in case.findings:
        if finding.severity is Severity.OPEN:
            points.setdefault(finding.item, []).append(finding.message)
    rows: list[list[Cell | Inline]] = [
        [link(case, name, marked=False), case.items[name].title, " ".join(texts)]
        if name in case.items
        else ["", "The case", " ".join(texts)]
        for name, texts in points.items()
    ]
    return [Table(["Item", "Title", "What is open"], rows, "Open points")] if rows else []


VIEW = Summary()
