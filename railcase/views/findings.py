"""The view ``findings``."""

from __future__ import annotations

from railcase.model.finding import Severity
from railcase.model.schema import Choice, Field, ListOf
from railcase.report.blocks import Block, Paragraph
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
        return [findings_table(findings, request.case)]


VIEW = Findings()
