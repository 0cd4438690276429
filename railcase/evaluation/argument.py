"""The structure of a GSN argument: its tops, its modules and its challenges."""

from __future__ import annotations

from railcase.model.case import Case
from railcase.model.item import Item

CONTEXT_KINDS = ("context", "assumption", "justification")
ELEMENT_KINDS = ("goal", "strategy", "solution", *CONTEXT_KINDS)
DOWNWARD = ("supported-by", "in-context-of")


def marked(item: Item, flag: str) -> bool:
    """Whether the *flag* is set."""
    return item.fields.get(flag) is True


def is_challenger(item: Item) -> bool:
    """Whether it is a counter goal or a counter solution."""
    return bool(item.targets("challenges", "challenges-link"))


def root_goals(case: Case) -> list[Item]:
    """The goals that nothing names, and that challenge nothing."""
    return [x for x in case.of_kind("goal") if not x.sources(*DOWNWARD) and not is_challenger(x)]


def top_goals(case: Case) -> list[Item]:
    """The claims of the case: root goals, but not those of a module that an element cites."""
    return [
        goal
        for goal in root_goals(case)
        if not any(module.sources(*DOWNWARD) for module in case.existing(goal.targets("module")))
    ]


def modules_of(case: Case) -> dict[str, str]:
    """The module of each element; empty for the main argument.

    An element that names none is in the module of an element above it.
    """
    elements = {x.id: x for x in case.of_kind(*ELEMENT_KINDS, "contract", "claim-point")}
    found = {name: x.targets("module")[0] for name, x in elements.items() if x.targets("module")}
    for name, item in elements.items():
        if item.kind == "contract":
            found[name] = name
        elif not (item.sources(*DOWNWARD) or is_challenger(item) or item.kind == "claim-point"):
            found.setdefault(name, "")
    # The main argument goes first, so that it keeps what it shares with a module.
    for seed in sorted((name for name in elements if name in found), key=lambda x: bool(found[x])):
        pending = [elements[seed]]
        while pending:
            item = pending.pop()
            attached = item.sources("challenges", "challenges-link", "element")
            for name in item.targets(*DOWNWARD) + attached:
                if name in elements and name not in found:
                    found[name] = found[seed]
                    pending.append(elements[name])
    return {name: found.get(name, "") for name in elements}


def module_tops(module: Item, case: Case) -> list[Item]:
    """The goals of *module* that no element of it names."""
    home = modules_of(case)
    return [
        goal
        for goal in case.of_kind("goal")
        if home[goal.id] == module.id
        and not is_challenger(goal)
        and all(home.get(name) != module.id for name in goal.sources(*DOWNWARD))
    ]


def linked(first: Item, second: Item) -> tuple[Item, Item] | None:
    """The two ends of the link between them, the one that states it first."""
    for start, end in ((first, second), (second, first)):
        if end.id in start.targets(*DOWNWARD, "challenges"):
            return start, end
    return None


def link_challengers(start: Item, end: Item, case: Case) -> list[Item]:
    """The elements that challenge the link between two."""
    others = case.existing(start.sources("challenges-link"))
    return [each for each in others if end.id in each.targets("challenges-link")]


def link_is_defeated(start: Item, end: Item) -> bool:
    """Whether either end marks the link so."""
    return end.id in start.targets("defeated-links") or start.id in end.targets("defeated-links")


def rebuttals(challenger: Item, target: Item, case: Case) -> list[Item]:
    """What has defeated the challenge. It stands if there is nothing."""
    found = []
    if marked(challenger, "defeated"):
        found += case.existing(challenger.sources("challenges"))
    if link_is_defeated(challenger, target):
        found += link_challengers(challenger, target, case)
    return [each for each in found if not marked(each, "defeated") and each is not target]


def challenges_to(item: Item, case: Case) -> list[tuple[Item, Item]]:
    """Each challenger of *item* or of a link down from it, with the item or the far end."""
    found = [(each, item) for each in case.existing(item.sources("challenges"))]
    if item.sources("challenges-link"):
        for end in case.existing(item.targets(*DOWNWARD, "challenges")):
            found += [(each, end) for each in link_challengers(item, end, case)]
    return found


def only_serves_challenges(item: Item, case: Case) -> bool:
    """Whether every way up from *item* ends at a challenger."""
    seen, pending = {item.id}, [item]
    while pending:
        each = pending.pop()
        above = each.sources(*DOWNWARD)
        if not above and not is_challenger(each):
            return False
        pending += case.existing([name for name in above if name not in seen])
        seen.update(above)
    return True
