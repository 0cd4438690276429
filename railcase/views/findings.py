"""The view ``findings``."""

from __future__ import annotations

from railcase.evaluation.completeness import later_gaps
from railcase.model.case import Case
from railcase.model.finding import STAGES, Code, Severity
from railcase.model.schema import Choice, Field, ListOf
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import links, muted
from railcase.views._judgement import findings_table
from railcase.views._view import Request, View


class Findings(View):
    """What the checks found, worst first. Waived findings stand with their justification."""

    fields = (Field("severity", ListOf(Choice(*Severity)), "Show only these."),)

    def blocks(self, request: Request) -> list[Block]:
        wanted = request.options.get("severity")
        findings = [each for each in request.case.findings if not wanted or each.severity in wanted]
        if not findings:
            return [Paragraph(f"There is no finding{' of that severity' if wanted else ''}.")]
        later = _not_yet_due(request.case) if not wanted or Severity.OPEN in wanted else []
        return [findings_table(findings, request.case), *later]


def _not_yet_due(case: Case) -> list[Block]:
    grouped: dict[Code, dict[str, list[str]]] = {}
    for gap in later_gaps(case):
        grouped.setdefault(gap.code, {}).setdefault(gap.message, []).append(gap.item.id)
    rows: list[list[Cell | Inline]] = [
        [
            Cell(code.due, order=STAGES.index(code.due)),
            links(case, names, marked=False),
            Lines([message, muted(Styled("code", code.name))]),
        ]
        for code in sorted(grouped, key=lambda code: (STAGES.index(code.due), code.name))
        for message, names in grouped[code].items()
    ]
    return [Table(["Due by", "Items", "What is needed"], rows, "Not yet due")] if rows else []


VIEW = Findings()
