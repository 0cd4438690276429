"""Case-wide checks, one subject a module.

A module defines ``check(case, ledger)`` and may set ``PHASE`` (default 0). Verdicts and
findings are brought up to date before each phase.
"""

from __future__ import annotations

from collections.abc import Callable

from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.discovery import modules

Check = Callable[[Case, Ledger], None]


def phases() -> list[list[Check]]:
    """Every check, grouped by phase."""
    grouped: dict[int, list[Check]] = {}
    for module in modules(__name__):
        grouped.setdefault(getattr(module, "PHASE", 0), []).append(module.check)
    return [grouped[phase] for phase in sorted(grouped)]
