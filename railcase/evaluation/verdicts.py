"""Carry verdicts up the connections between items."""

from __future__ import annotations

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.finding import Finding
from railcase.model.item import Item
from railcase.model.verdict import Carry, Verdict, worst


def propagate(case: Case, findings: Iterable[Finding]) -> None:
    """Set each item's verdict: the worst of its own and of what its connections carry.

    All verdicts travel, not only the worst: an item that fails and is open as well still
    makes a model that cites its result open.
    """
    held = {name: {verdict for verdict, _ in item.reasons} for name, item in case.items.items()}
    for finding in findings:
        if finding.item in held and not finding.waiver:
            held[finding.item].add(finding.code.effect)
    users: dict[str, list[tuple[str, frozenset[Verdict]]]] = {name: [] for name in held}
    for name, item in case.items.items():
        item.own_verdict = worst(held[name])
        for target in item.rests_on:
            users[target].append((name, _carried(item, target)))
    pending = list(held)
    while pending:
        target = pending.pop()
        for name, carried in users[target]:
            if arriving := (held[target] & carried) - held[name]:
                held[name] |= arriving
                pending.append(name)
    for name, item in case.items.items():
        item.verdict = worst(held[name])
        item.verdict_from = sorted(
            target
            for target in item.rests_on
            if item.verdict in held[target] & _carried(item, target)
        )


def _carried(item: Item, target: str) -> frozenset[Verdict]:
    return frozenset[Verdict]().union(*(carry.value for carry in item.rests_on[target]))


def refuse_circular_support(case: Case, ledger: Ledger) -> None:
    """An item that supports itself proves nothing."""
    graph = {
        name: sorted(target for target, how in item.rests_on.items() if Carry.SUPPORT in how)
        for name, item in case.items.items()
    }
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            ring: list[str] = error.args[1][::-1]
        first = case.items[ring[0]]
        place = next((each.location for each in first.links if each.target == ring[1]), None)
        message = f"The support is circular: {' → '.join(ring)}. Remove one of these links."
        ledger.add(general.CYCLE, first.id, place or first.location, message)
        graph[ring[0]].remove(ring[1])
