"""The failure logic of trees, read from the items' inputs and not from their assembly."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable
from fractions import Fraction
from itertools import combinations
from typing import Any

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.validation.cross_checks._events import Event
from railcase.validation.cross_checks._factoring import FALSE, TRUE, Logic


class System:
    """Events are named as the results of the item *home* name them."""

    def __init__(self, case: Case, home: Item) -> None:
        self.logic = Logic()
        self.events: list[Event] = []
        #: The formula of each gate and event that has been met, by its item and name.
        self.formulas: dict[tuple[str, str], int] = {}
        #: How many events, and gates or groups of *home*, go by each name.
        self.names = Counter(
            [x for field in ("gates", "groups") for x in home.inputs.get(field, {})]
        )
        self._case, self._home = case, home
        self._indices: dict[Hashable, int] = {}

    def event(self, key: Hashable, event: Event) -> int:
        """The formula of *event*. Events with the same *key* are one."""
        if "house" in event.fields:
            return TRUE if event.fields["house"] else FALSE
        if key not in self._indices:
            self._indices[key] = len(self.events)
            self.events.append(event)
            self.names[event.name] += 1
        return self.logic.event(self._indices[key])

    def item(self, name: str) -> int:
        """The formula of a whole tree, or of a shared event."""
        item = self._case.items[name]
        if item.kind == "fault-tree":
            return self._node(item, item.inputs["top"])
        if item.kind == "event":
            return self.event(name, Event(name, item.inputs))
        return self.event(name, Event(name, {"probability": item.results["probability"]}))

    def _node(self, tree: Item, name: str) -> int:
        if (tree.id, name) not in self.formulas:
            if name in tree.inputs["gates"]:
                formula = self._gate(tree, tree.inputs["gates"][name])
            elif name in tree.inputs.get("events", {}):
                formula = self._own_event(tree, name)
            else:
                formula = self.item(name)
            self.formulas[tree.id, name] = formula
        return self.formulas[tree.id, name]

    def _gate(self, tree: Item, gate: dict[str, Any]) -> int:
        logic, key = self.logic, next(x for x in ("or", "and", "of", "not", "xor") if x in gate)
        inputs = [self._node(tree, name) for name in gate[key]]
        if key == "not":
            return logic.negation(inputs[0])
        if key == "xor":
            not_both = logic.negation(logic.at_least(2, inputs))
            return logic.at_least(2, (logic.at_least(1, inputs), not_both))
        return logic.at_least(len(inputs) if key == "and" else int(gate.get("atleast", 1)), inputs)

    def _own_event(self, tree: Item, name: str) -> int:
        prefix = "" if tree is self._home else f"{tree.id}."
        for title, group in tree.inputs.get("common-causes", {}).items():
            if name in group["members"]:
                return self._member(tree, prefix, title, name)
        return self.event((tree.id, name), Event(prefix + name, tree.inputs["events"][name]))

    def _member(self, tree: Item, prefix: str, title: str, member: str) -> int:
        """It fails alone, or with some others of its group."""
        group, causes = tree.inputs["common-causes"][title], []
        members = sorted(group["members"])
        for size, share in _shares(group).items():
            for struck in combinations(members, size) if share or size == 1 else ():
                if member not in struck:
                    continue
                name = {1: member, len(members): title}.get(size, ".".join((title, *struck)))
                # A common fault lasts until the last of the members has been tested.
                fields = max(
                    (tree.inputs["events"][each] for each in struck),
                    key=lambda each: Event("", each).first_test,
                )
                parts = (1.0, share) if group.get("divides") == "probability" else (share, 1.0)
                causes.append(self.event((tree.id, struck), Event(prefix + name, fields, *parts)))
        return self.logic.at_least(1, causes)


def _shares(group: dict[str, Any]) -> dict[int, float]:
    """Of one member's failures, the part that strikes one given set, by the size of the set."""
    count = len(group["members"])
    if "beta" in group:
        return {1: 1 - group["beta"], count: float(group["beta"])}
    if "mgl" in group:
        letters = [*map(Fraction, group["mgl"]), Fraction(0)]
        weights = [math.prod(letters[:n]) - math.prod(letters[: n + 1]) for n in range(count)]
    else:
        weights = [size * Fraction(alpha) for size, alpha in enumerate(group["alpha"], 1)]
    return {
        others + 1: float(weight / sum(weights) / math.comb(count - 1, others))
        for others, weight in enumerate(weights)
    }
