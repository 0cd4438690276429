"""Groups of a tree's events that may fail from one cause."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from railcase.analysis.fault_tree import common_cause
from railcase.kinds import Scope
from railcase.kinds.faults._gates import INPUTS, LABEL, readable
from railcase.kinds.faults.event import law_fields, law_of
from railcase.model import paths
from railcase.model.codes import general
from railcase.model.numeric import PROBABILITY
from railcase.model.precision import holds
from railcase.model.schema import INVALID, Choice, Field, Group, ListOf, MapOf
from railcase.model.wording import suggest

MODELS = ("beta", "mgl", "alpha")
_GROUP = (
    LABEL,
    Field("members", INPUTS, "Like events, each given with its total rate.", required=True),
    Field("beta", PROBABILITY, "The part of a member's failures that strikes all members."),
    Field("mgl", ListOf(PROBABILITY), "Multiple Greek letters β, γ...: one fewer than members."),
    Field("alpha", ListOf(PROBABILITY), "The parts of events that strike 1, 2... members."),
    Field("divides", Choice("rate", "probability"), "What is shared out; the rate if not given."),
)
COMMON_CAUSES = Field("common-causes", MapOf(Group(_GROUP)), "Common-cause groups, by name.")


def check_groups(scope: Scope) -> bool:
    """Whether each group has one model, and members of its own. Reports what is not so."""
    events, seen, sound = readable(scope, "events"), set[str](), True
    for name, group in readable(scope, "common-causes").items():
        if not group or any(leaf is INVALID for _, leaf in paths.leaves(group)):
            continue
        problem = _problem(group, events, seen)
        if name in events or name in scope.item.fields["gates"]:
            problem = "has the name of a gate or event. Rename one."
        if problem:
            scope.report(general.BAD_MODEL, f"The group {name} {problem}", f"common-causes.{name}")
        seen.update(group["members"])
        sound &= not problem
    return sound


def _problem(group: dict[str, Any], events: dict[str, Any], seen: set[str]) -> str:
    members, models = group["members"], [each for each in MODELS if each in group]
    for member in members:
        if member not in events:
            hint = suggest(member, events) or " Add it there."
            return f"names '{member}', which is not under this tree's 'events'.{hint}"
        if member in seen or members.count(member) > 1:
            return f"names {member}, which is in a group already. Name it once."
        if "house" in events[member] or "uncertainty" in events[member]:
            return (
                f"names {member}, which is a house event or has an 'uncertainty' of its own. "
                "Let all members cite one parameter."
            )
    if len(members) < 2 or len(models) != 1:
        return "needs two or more members, and exactly one of beta, mgl and alpha. Correct it."
    if models != ["beta"]:
        wanted = len(members) - (models == ["mgl"])
        if len(members) > common_cause.MOST_MEMBERS:
            return f"has more than {common_cause.MOST_MEMBERS} members. Use beta."
        if len(group[models[0]]) != wanted:
            return f"has {len(members)} members. Give {wanted} values in '{models[0]}'."
    return ""


def check_values(scope: Scope, path: str) -> None:
    """Refuse a group whose members differ, or whose alpha factors are no whole."""
    group = scope[path]
    for member in group["members"]:
        law_of(scope, f"events.{member}")
    first, *others = (scope[f"events.{member}"] for member in group["members"])
    names = [name for name in law_fields(first) if name != "first-test"]
    for other in others:
        same = names == [name for name in law_fields(other) if name != "first-test"]
        if not (same and all(holds(first[name], "==", other[name]) for name in names)):
            message = "The members differ in more than first-test. Give all the worst's values."
            scope.refuse(general.BAD_MODEL, message, path)
    if "alpha" in group and not math.isclose(sum(group["alpha"]), 1, abs_tol=1e-3):
        message = f"The alpha factors add up to {sum(group['alpha']):g}. Make them add up to 1."
        scope.refuse(general.BAD_MODEL, message, path)
    if "frequency" in first and "divides" in group:
        scope.refuse(general.BAD_MODEL, "'divides' has no effect on initiators. Remove it.", path)


def shares(scope: Scope, path: str, read: Callable[[Scope, str], Any]) -> dict[int, Any]:
    """For each number of members, the part of one's failures that strikes one such set."""
    group = paths.find(scope.item.fields, path)
    model = next(each for each in MODELS if each in group)
    factors = [read(scope, leaf) for leaf, _ in paths.leaves(group[model], f"{path}.{model}")]
    return common_cause.shares(model, len(group["members"]), factors)
