"""The GSN argument has one top goal, and every element is part of it."""

from __future__ import annotations

from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import argument
from railcase.model.wording import listing

_BELOW_A_GOAL = ("strategy", "solution", "context", "assumption", "justification")


def check(case: Case, ledger: Ledger) -> None:
    """Report loose elements and rival top goals."""
    for item in case.of_kind(*_BELOW_A_GOAL):
        if not item.back_links:
            field = "supported-by" if item.kind in _BELOW_A_GOAL[:2] else "in-context-of"
            message = f"Nothing cites {item.id}. Name it in a goal's '{field}', or remove it."
            ledger.add(argument.UNATTACHED, item.id, item.location, message)
    roots = [goal for goal in case.of_kind("goal") if not goal.sources("supported-by")]
    for goal in roots[1:]:
        message = (
            f"The argument has several top goals: {listing(root.id for root in roots)}. "
            f"Name {goal.id} in the 'supported-by' of another."
        )
        ledger.add(argument.SEVERAL_ROOTS, goal.id, goal.location, message)
