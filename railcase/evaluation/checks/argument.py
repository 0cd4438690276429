"""Each module of the argument has one top goal, and respects the others' interfaces."""

from __future__ import annotations

from railcase.evaluation.argument import (
    CONTEXT_KINDS,
    DOWNWARD,
    is_challenger,
    marked,
    modules_of,
    root_goals,
)
from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import argument
from railcase.model.item import Item
from railcase.model.wording import listing


def check(case: Case, ledger: Ledger) -> None:
    """Report loose elements, rival top goals and links that the standard does not allow."""
    for item in case.of_kind("strategy", "solution", "contract", *CONTEXT_KINDS):
        if not item.sources(*DOWNWARD) and not is_challenger(item):
            field = "in-context-of" if item.kind in CONTEXT_KINDS else "supported-by"
            message = f"Nothing cites {item.id}. Name it in a goal's '{field}', or remove it."
            ledger.add(argument.UNATTACHED, item.id, item.location, message)
    home = modules_of(case)
    roots: dict[str, list[Item]] = {}
    for goal in root_goals(case):
        roots.setdefault(home[goal.id], []).append(goal)
    for module, goals in roots.items():
        for goal in goals[1:]:
            message = (
                f"{module or 'The argument'} has several top goals: "
                f"{listing(each.id for each in goals)}. "
                f"Name {goal.id} in the 'supported-by' of another."
            )
            ledger.add(argument.SEVERAL_ROOTS, goal.id, goal.location, message)
    for name in home:
        _check_links(case.items[name], home, case, ledger)


def _check_links(item: Item, home: dict[str, str], case: Case, ledger: Ledger) -> None:
    for link in item.links:
        if link.path not in DOWNWARD or link.target not in home or link.path in item.broken_links:
            continue
        target = case.items[link.target]
        away = home[target.id] != home[item.id] and target.kind != "contract"
        if away and target.kind == "strategy":
            message = f"{target.id} is a strategy of another module. Cite the goal above it."
            ledger.add(argument.ILLEGAL_LINK, item.id, link.location, message)
        elif away and not marked(target, "public"):
            message = (
                f"{target.id} belongs to {home[target.id] or 'the main argument'}, which does not "
                "offer it to other modules. Mark it 'public'."
            )
            ledger.add(argument.NOT_PUBLIC, item.id, link.location, message)
        elif not away and link.path == "in-context-of" and target.kind == "goal":
            message = (
                f"The goal {target.id} can be context only in another module. Name it in "
                "'supported-by', or give it a 'module' of its own."
            )
            ledger.add(argument.ILLEGAL_LINK, item.id, link.location, message)
