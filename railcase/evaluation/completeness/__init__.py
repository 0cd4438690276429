"""What a case still lacks. A module gives ``gaps(case)``.

A project that declares no case is a set of analyses, and is not held to any of this.
"""

from __future__ import annotations

from dataclasses import dataclass

from railcase.model.case import Case
from railcase.model.discovery import modules
from railcase.model.finding import Code, Severity
from railcase.model.item import Item
from railcase.model.wording import listing


@dataclass(frozen=True)
class Gap:
    """One thing that *item* lacks. *message* names the remedy."""

    code: Code
    item: Item
    message: str

    def is_due(self, case: Case) -> bool:
        """Whether the case's stage needs it."""
        return self.code.severity_at(case.stage) is Severity.ERROR


def all_gaps(case: Case) -> list[Gap]:
    """Due or not. An item that could not be evaluated has none."""
    if not case.of_kind("case"):
        return []
    found: list[Gap] = [gap for module in modules(__name__) for gap in module.gaps(case)]
    return [gap for gap in found if gap.item.detail is not None]


def later_gaps(case: Case) -> list[Gap]:
    """Those that the finding ``not-yet-due`` stands for."""
    raised = {(finding.code, finding.item) for finding in case.findings}
    return [gap for gap in all_gaps(case) if (gap.code, gap.item.id) not in raised]


def missing_fields(code: Code, item: Item, *fields: str) -> list[Gap]:
    """One gap for those of *fields* that *item* does not give, if there are any."""
    missing = [f"'{name}'" for name in fields if not item.fields.get(name)]
    message = f"The {item.kind} has no {listing(missing).replace(', ', ' and no ')}. Add that."
    return [Gap(code, item, message)] if missing else []
