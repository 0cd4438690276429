"""How criteria, findings and the reasons for a verdict are shown."""

from __future__ import annotations

from collections.abc import Iterable

from railcase.model.case import Case
from railcase.model.criterion import SYMBOLS, Criterion
from railcase.model.finding import Finding, Severity
from railcase.model.verdict import Verdict
from railcase.report.blocks import Badge, Cell, Inline, Styled, Table
from railcase.report.parts import link, muted

CRITERION_COLUMNS = ("Criterion", "Value", "Limit", "Margin", "Met")
TONES = {
    Severity.ERROR: "fail",
    Severity.WARNING: "warn",
    Severity.OPEN: "open",
    Severity.NOTE: "none",
}


def criterion_row(criterion: Criterion) -> list[Cell | Inline]:
    """Under :data:`CRITERION_COLUMNS`."""
    actual, limit = criterion.sides()
    text = " ".join(SYMBOLS.get(word, word) for word in criterion.text.split())
    return [
        (text,),
        Cell(Styled("number", actual), order=float(criterion.actual)),
        Cell(
            Styled("number", f"{SYMBOLS[criterion.operator]} {limit}"), order=float(criterion.limit)
        ),
        Cell(Styled("number", criterion.margin_text()), order=criterion.margin),
        Badge(Verdict.PASS, "met") if criterion.met else Badge(Verdict.FAIL, "missed"),
    ]


def finding_text(finding: Finding, case: Case) -> Inline:
    """The message, and for a waived finding the justification."""
    if not finding.waiver:
        return finding.message
    waiver = (
        " Waived by ",
        link(case, finding.waiver),
        ": ",
        case.prose(case.items[finding.waiver]),
    )
    return (finding.message, Styled("strong", waiver))


def findings_table(findings: Iterable[Finding], case: Case, caption: str = "") -> Table:
    """One row for each."""
    rows: list[list[Cell | Inline]] = [
        [
            Cell(
                "waived" if finding.waiver else finding.severity.value,
                TONES[finding.severity],
                finding.severity.rank,
            ),
            link(case, finding.item, marked=False) if finding.item in case.items else finding.item,
            (finding_text(finding, case), " ", muted(Styled("code", finding.code.name))),
            Styled("number", str(finding.location)),
        ]
        for finding in findings
    ]
    return Table(["Severity", "Item", "Finding", "Source"], rows, caption)
