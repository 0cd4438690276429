"""Collects findings, and applies the stage and the waivers to them."""

from __future__ import annotations

from railcase.model.codes import catalogue
from railcase.model.finding import Code, Finding, Severity
from railcase.model.source import Location, Problem


class Ledger:
    """The findings of one evaluation. One that is raised twice counts once."""

    def __init__(self) -> None:
        self._raised: dict[tuple[Code, str, Location, str], None] = {}
        #: The ID of the waiver for a code on an item.
        self.waivers: dict[tuple[str, str], str] = {}

    def add(self, code: Code, item: str, location: Location, message: str) -> None:
        """Record a finding. *item* is empty for one on the whole case."""
        self._raised[code, item, location, message.replace("\n", " ")] = None

    def add_problem(self, problem: Problem, item: str = "") -> None:
        """Record what a reader found."""
        self.add(catalogue()[problem.code], problem.item or item, problem.location, problem.message)

    def findings(self, stage: str) -> list[Finding]:
        """All findings with their severity at *stage*, worst first."""
        findings = []
        for code, item, location, message in self._raised:
            waiver = self.waivers.get((code.name, item), "") if code.waivable else ""
            severity = Severity.NOTE if waiver else code.severity_at(stage)
            findings.append(Finding(code, severity, item, location, message, waiver))
        return sorted(findings, key=Finding.sort_key)
