"""Changed criteria. A loosened one must never look like an improved result."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from railcase.evidence.diff.records import (
    Change,
    Concern,
    CriterionChange,
    Entry,
    Topic,
)
from railcase.evidence.diff.values import movement, number, same, text_of, trend
from railcase.model.precision import PRINTED, Rounding

_Criterion = dict[str, Any]
#: The way in which a limit moves when it lets more through.
_SLACKENS = {"<": 1, "<=": 1, ">": -1, ">=": -1, "==": 0, "!=": 0}


def changed_criteria(old: Entry, new: Entry) -> list[CriterionChange]:
    """The criteria that were added or removed, or that differ in a value or their strictness."""
    before, after = list(old["criteria"]), list(new["criteria"])
    pairs = []
    keys: tuple[Callable[[_Criterion], object], ...] = (
        lambda x: (x["text"], _identity(x)),
        lambda x: x["text"],
        _identity,
        _subject,
    )
    for key in keys:
        waiting: dict[object, list[_Criterion]] = {}
        for each in before:
            waiting.setdefault(key(each), []).append(each)
        unpaired = []
        for each in after:
            if found := waiting.get(key(each)):
                pairs.append(CriterionChange(found.pop(0), each))
            else:
                unpaired.append(each)
        before, after = [each for rest in waiting.values() for each in rest], unpaired
    return [
        *(pair for pair in pairs if _differs(pair.old, pair.new)),
        *(CriterionChange(each, {}) for each in before),
        *(CriterionChange({}, each) for each in after),
    ]


def _subject(criterion: _Criterion) -> object:
    """What is judged, and from which side, however the limit is spelt."""
    sides = [side.strip() for side in re.split(r"[<>=!]=?", criterion["text"])]
    flipped = criterion["operator"][0] not in criterion["text"]
    if not _SLACKENS[criterion["operator"]]:
        flipped = not re.match(r"\(*\s*[^\W\d]", sides[0])
    subject = sides[-1] if flipped else sides[0]
    return subject, _SLACKENS[criterion["operator"]] or criterion["operator"]


def _identity(criterion: _Criterion) -> object:
    return _subject(criterion), number(criterion["limit"])


def _differs(old: _Criterion, new: _Criterion) -> bool:
    if old["operator"] != new["operator"] or old["met"] != new["met"]:
        return True
    return not (same(old["actual"], new["actual"]) and same(old["limit"], new["limit"]))


def criterion_concerns(change: Change) -> Iterator[Concern]:
    """Limits that moved, criteria that came or went, and margins."""
    for each in change.criteria:
        yield from (replace(concern, about=each.key) for concern in _of_criterion(each))


def _of_criterion(change: CriterionChange) -> Iterator[Concern]:
    if not change.new:
        yield Concern(Topic.LOOSENED, f"The criterion {change.text} is gone.", True)
    elif not change.old and change.new["met"]:
        yield Concern(Topic.TIGHTENED, f"The criterion {change.text} is new, and is met.")
    elif not change.old:
        yield Concern(Topic.MARGIN, f"The criterion {change.text} is new, and is missed.", True)
    else:
        yield from _limit(change)
        yield from _margin(change)


def _limit(change: CriterionChange) -> Iterator[Concern]:
    old, new = change.old, change.new
    slackens = _SLACKENS[new["operator"]]
    if not same(old["limit"], new["limit"]):
        tighter = bool(slackens) and trend(old["limit"], new["limit"]) == -slackens
        rounding = Rounding.DOWN if slackens > 0 else Rounding.UP
        text = f"{change.text}: limit {movement(old['limit'], new['limit'], rounding)}."
    elif old["operator"] != new["operator"]:
        tighter = new["operator"] in "<>"
        text = f"{old['text']} became {new['text']}."
    else:
        return
    if new["met"] and not old["met"] and not tighter:
        text += " It was missed before."
    yield Concern(Topic.TIGHTENED if tighter else Topic.LOOSENED, text, not tighter)


def _margin(change: CriterionChange) -> Iterator[Concern]:
    old, new = change.old, change.new
    slackens, moved = _SLACKENS[new["operator"]], not same(old["actual"], new["actual"])
    margins = old.get("margin"), new.get("margin")
    worse = (old["met"] and not new["met"]) or (
        trend(*margins) == -1 and not same(*margins)
        if None not in margins
        else moved and trend(old["actual"], new["actual"]) == slackens
    )
    # A gain too small to print stands among the results only.
    if not worse and same(old["actual"], new["actual"], 10.0**-PRINTED):
        return
    rounding = Rounding.UP if slackens > 0 else Rounding.DOWN
    value = text_of(new["actual"], rounding, PRINTED)
    text = f"{change.text}: {movement(old['actual'], new['actual'], rounding) if moved else value}"
    if None not in margins:
        text += f", margin × {movement(*margins, Rounding.DOWN)}"
    if old["met"] != new["met"] or not new["met"]:
        text += f"; {'still' if old['met'] == new['met'] else 'now'} "
        text += "met" if new["met"] else "missed"
    yield Concern(Topic.MARGIN, f"{text}.", worse)
