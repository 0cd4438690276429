"""Challenges and defeat: GSN Community Standard, version 3, section 1:6."""

from __future__ import annotations

from railcase.evaluation import argument as structure
from railcase.evaluation.argument import DOWNWARD, is_challenger, linked, marked
from railcase.kinds import Scope
from railcase.model.codes import argument
from railcase.model.item import Item
from railcase.model.verdict import Carry, Verdict


def is_answered_challenge(item: Item) -> bool:
    """Whether it is a defeated challenger, on which no claim rests."""
    return is_challenger(item) and marked(item, "defeated") and not item.sources(*DOWNWARD)


def judge_challenges(scope: Scope) -> None:
    """Check the item's own challenges, and give it the doubt or defeat that others raise."""
    _check_ends(scope)
    item, case = scope.item, scope.case
    standing = set()
    for challenger, target in structure.challenges_to(item, case):
        answers = structure.rebuttals(challenger, item, case)
        if not answers:
            standing.add(target.id)
        if target is not item and target.id in item.targets("challenges"):
            defeated = structure.link_is_defeated(item, target)
        else:
            defeated = is_answered_challenge(item)
        for answer in answers:
            # The doubt is gone only as far as the rebuttal holds.
            scope.use(answer.id, Carry.PART)
        if not answers and not defeated:
            what = "It" if target is item else f"Its link to {target.id}"
            scope.settle(Verdict.OPEN, f"{what} is challenged by {challenger.id}.")
    if marked(item, "defeated"):
        _judge_defeat(scope, "It", item.id in standing, is_answered_challenge(item))
    for end in case.existing(item.targets(*DOWNWARD, "challenges")):
        if structure.link_is_defeated(item, end):
            harmless = end.id in item.targets("challenges")
            _judge_defeat(scope, f"Its link to {end.id}", end.id in standing, harmless)


def _judge_defeat(scope: Scope, what: str, challenged: bool, harmless: bool) -> None:
    if not challenged:
        message = (
            f"{what} is marked defeated, but no challenge to it stands. Add the goal or solution "
            "that defeats it, or remove the mark."
        )
        scope.report(argument.DEFEAT_UNFOUNDED, message)
    elif not harmless:
        aside = structure.only_serves_challenges(scope.item, scope.case)
        scope.settle(Verdict.OPEN if aside else Verdict.FAIL, f"{what} is defeated.")


def _check_ends(scope: Scope) -> None:
    item = scope.item
    if item.id in item.targets("challenges", "challenges-link"):
        scope.refuse(argument.BAD_CHALLENGE, "It challenges itself. Name another element.")
    ends = scope.case.existing(scope.get("challenges-link", []))
    if "challenges-link" in scope and (len(ends) != 2 or not linked(*ends)):
        message = "'challenges-link' takes two elements of which one names the other. Correct it."
        scope.refuse(argument.BAD_CHALLENGE, message, "challenges-link")
    for end in scope.case.existing(scope.get("defeated-links", [])):
        if not linked(item, end):
            message = f"It has no link with {end.id}. Name the far end of one of its links."
            scope.refuse(argument.BAD_CHALLENGE, message, "defeated-links")
