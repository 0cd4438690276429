"""Findings: what a build has to say about the case."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from railcase.model.source import Location
from railcase.model.verdict import Verdict

STAGES = ("preliminary", "design", "commissioning", "trial-operation", "final")
CASE_KINDS = ("generic-product", "generic-application", "specific-application", "project")


class Severity(StrEnum):
    """How much a finding matters, worst first."""

    ERROR = "error"
    WARNING = "warning"
    OPEN = "open"
    NOTE = "note"

    @property
    def rank(self) -> int:
        """0 for the worst."""
        return list(Severity).index(self)


@dataclass(frozen=True)
class Code:
    """One entry of the catalogue of findings."""

    name: str
    severity: Severity
    meaning: str
    #: The verdict that the finding gives its item.
    effect: Verdict = Verdict.NONE
    #: For an open point: the stage from which it is an error.
    due: str = "final"
    waivable: bool = True

    @property
    def is_input_error(self) -> bool:
        """Whether it stops something from being evaluated."""
        return self.effect is Verdict.ERROR

    def severity_at(self, stage: str) -> Severity:
        """The severity in a case of this *stage*."""
        overdue = self.severity is Severity.OPEN and STAGES.index(stage) >= STAGES.index(self.due)
        return Severity.ERROR if overdue else self.severity


def input_error(name: str, meaning: str) -> Code:
    """Something cannot be evaluated. It cannot be waived."""
    return Code(name, Severity.ERROR, meaning, Verdict.ERROR, waivable=False)


def contradiction(name: str, meaning: str) -> Code:
    """The case says something that is not so: an error at every stage, and its item fails."""
    return Code(name, Severity.ERROR, meaning, Verdict.FAIL)


def incomplete(name: str, meaning: str, due: str = "final", *, opens: bool = True) -> Code:
    """An open point until stage *due*, then an error. With *opens*, its item is ``open``."""
    return Code(name, Severity.OPEN, meaning, Verdict.OPEN if opens else Verdict.NONE, due)


@dataclass(frozen=True)
class Finding:
    """One thing to mend or to know. *message* names the cause and the remedy."""

    code: Code
    severity: Severity
    item: str
    location: Location
    message: str
    #: The ID of the waiver that set it aside.
    waiver: str = ""

    def sort_key(self) -> tuple[int, Location, str, str, str]:
        """Worst first, then in source order."""
        return self.severity.rank, self.location, self.code.name, self.item, self.message
