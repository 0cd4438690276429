"""Join fault trees, and find those whose results are multiplied though they are dependent."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from railcase.analysis.fault_tree import House, Initiator, Law, Tree
from railcase.kinds import Scope
from railcase.kinds.faults._assembly import Assembly, assemble
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes import risk
from railcase.model.item import Item
from railcase.model.origins import cited_values, is_result
from railcase.model.wording import listing

_TREE, _EVENT_TREE = "fault-tree", "event-tree"
_EVENTS = ("event", "human-error")
#: Not the rate, which two like parts may both cite.
_OCCURRENCES = ("probability", "frequency")


class Forest:
    """Several fault trees, with their shared events kept shared."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self.assembly = scope, Assembly()
        self.trees: dict[str, Tree] = {}
        #: The mission of each tree that depends on time.
        self.lives: dict[str, float] = {}

    def add(self, name: str) -> Tree:
        """The tree with the ID *name*."""
        if name not in self.trees:
            owner = self._scope.use(name)
            owner.detail  # noqa: B018 - a tree with an error of its own gives no barrier
            self.trees[name] = assemble(owner, self.assembly)[0]
            if any(self.assembly.laws[each].timed for each in self.trees[name].events):
                self.lives[name] = float(owner["mission-time"])
        return self.trees[name]

    def events(self, name: str) -> set[str]:
        """Those of a tree that can go either way; of a shared event, itself."""
        if self._scope.case.items[name].kind in _EVENTS:
            return {name}
        return {x for x in self.add(name).events if not isinstance(self.assembly.laws[x], House)}

    def report_dependent(
        self, pairs: Iterable[tuple[str, str]], path: str, remedy: str, *, by_time: bool = True
    ) -> None:
        """Report the *pairs* of trees that share events or, *by_time*, both vary with time."""
        for first, second in sorted(set(pairs)):
            if shared := sorted(self.events(first) & self.events(second)):
                cause = f"{first} and {second} share {listing(shared)}"
            elif by_time and first in self.lives and second in self.lives:
                cause = f"{first} and {second} both vary with time"
            else:
                continue
            cause = f"{first} is used twice" if first == second else cause
            message = f"{cause}, so the product of the results can be too low. {remedy}"
            self._scope.report(risk.DEPENDENT_BARRIERS, message, path)


def is_demand(law: Law) -> bool:
    """Whether the event has a frequency, and so a probability of zero."""
    return isinstance(getattr(law, "whole", law), Initiator)


def linked_trees(case: Case, item: Item, path: str) -> set[str]:
    """The fault trees that *item* names at or under *path*; with none, anywhere."""
    fields = (x for x in item.links if x.path.rpartition(".")[2] in ("initiator", _TREE))
    named = (x.target for x in fields if not path or f"{x.path}.".startswith(f"{path}."))
    return {each.id for each in case.existing(list(named))}


def cited_trees(case: Case, item: Item, path: str) -> set[str]:
    """The fault trees and shared events whose numbers reach *path*, also through event trees."""
    found: set[str] = set()
    for source, cited in cited_values(case, paths.find(item.fields, path), (_EVENT_TREE,)):
        is_event = source.kind in _EVENTS and cited in _OCCURRENCES
        if is_event or (source.kind == _TREE and is_result(source, cited)):
            found.add(source.id)
        elif source.kind == _EVENT_TREE and is_result(source, cited):
            found |= linked_trees(case, source, "")
    return found


def check_starts(scope: Scope, starts: set[str], event_tree: Item, path: str) -> None:
    """Report the trees *starts* that multiply an event tree whose barriers depend on them."""
    place = scope.case, event_tree, "barriers"
    barriers = linked_trees(*place) | cited_trees(*place)
    pairs = product(starts - set(event_tree.targets("initiator")), barriers)
    remedy = f"Name the first as the 'initiator' of {event_tree.id}."
    Forest(scope).report_dependent(pairs, path, remedy)


def check_factors(scope: Scope, first: str, second: str) -> None:
    """Report two inputs that are multiplied, though the trees behind them share events."""
    left, right = (cited_trees(scope.case, scope.item, path) for path in (first, second))
    remedy = "Join both in one fault tree or event tree."
    Forest(scope).report_dependent(product(left, right), second, remedy, by_time=False)
