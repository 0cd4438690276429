"""All that an item rests on."""

from __future__ import annotations

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.verdict import Carry


def upstream(item: Item, case: Case) -> list[Item]:
    """*item*, and what it rests on however far below, nearest first.

    Where only a field of an item is cited, what supports that item is left out: a tree that
    cites a hazard's THR does not rest on the hazard's mitigations.
    """
    steps = [(item.id, True)]
    seen = set(steps)
    for name, whole in steps:
        for target, carries in sorted(case.items[name].rests_on.items()):
            step = (target, whole and carries != {Carry.NOTHING})
            if (whole or Carry.NOTHING in carries) and step not in seen:
                seen.add(step)
                steps.append(step)
    return [case.items[name] for name in dict(steps)]
