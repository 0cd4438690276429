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
    FieldChange,
    Topic,
)
from railcase.evidence.diff.values import TYPED, movement, number, same, text_of, trend
from railcase.model.finding import STAGES
from railcase.model.precision import PRINTED, Rounding
from railcase.model.wording import listing

_Criterion = dict[str, Any]
#: The way in which a limit moves when it lets more through.
_SLACKENS = {"<": 1, "<=": 1, ">": -1, ">=": -1, "==": 0, "!=": 0}
#: Inputs that set the bar whether or not a criterion shows them, by the names that kinds share.
_BARS = (
    (re.compile(r"target-(true-positive-rate|index|share)|attacker-level"), -1),
    (re.compile(r"(.+-)?(thr|tffr)|(tolerable|allowed|maximum)-.+|(consumer|producer)-risk"), 1),
    (
        re.compile(
            r"planned-failures|target-(.+-)?(rate|frequency|probability|unavailability|risk|score)"
        ),
        1,
    ),
    (re.compile(r"(.+-)?confidence|sil|(minimum|required)-.+|planned-time"), -1),
    (re.compile(r"target-(mtbf|mttf|availability|reliability|sil)"), -1),
    (re.compile(r"target-.+|(.+-)?limit"), 0),
)
#: Inputs that say how to judge, and that have no direction.
_SCALES = (
    "ratings",
    "risk-graph",
    "scale",
    "terms",
    "rules",
    "load-factors",
    "resistance-factors",
    "acceptance-criterion",
)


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
    subject = sides[-1] if flipped or not re.match(r"\(*\s*[^\W\d]", sides[0]) else sides[0]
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
    for edit in change.fields:
        if edit.part == "inputs" and not _is_shown_limit(edit, change):
            yield from _bar(edit, change)
    edited = [
        x.path.partition(".")[0]
        for x in change.edits
        if x.part == "inputs" and not x.is_descriptive
    ]
    if scales := [name for name in _SCALES if name in edited and name in change.old["inputs"]]:
        text = f"Edited: {listing(scales)}. It cannot be shown to be as strict as it was."
        yield Concern(Topic.LOOSENED, text, True)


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


def _is_shown_limit(edit: FieldChange, change: Change) -> bool:
    """Whether the change of a criterion's limit says all that there is to say of *edit*."""
    return any(
        each.old and same(each.old["limit"], edit.old) and same(each.new.get("limit"), edit.new)
        for each in change.criteria
    )


def _bar(edit: FieldChange, change: Change) -> Iterator[Concern]:
    if same(edit.old, edit.new, TYPED):
        return
    looser: bool | None = None
    if change.entry["kind"] == "case" and edit.path == "stage":
        if edit.old in STAGES and edit.new in STAGES:
            looser = STAGES.index(edit.new) < STAGES.index(edit.old)
    elif edit.name == "bounds" and "two-sided" in (edit.old, edit.new):
        looser = edit.old == "two-sided"
    elif edit.path == "require":
        # It may not have been judged, and so not be among the criteria.
        looser = True if edit.new is None and not change.criteria else None
    elif number(edit.old) is not None or number(edit.new) is not None:
        slackens = next((way for names, way in _BARS if names.fullmatch(edit.name)), None)
        if slackens is not None:
            tighter = bool(slackens) and trend(edit.old, edit.new) == -slackens
            looser = not (edit.old is None or tighter)
    if looser is not None:
        text = f"{edit.path}: {movement(edit.old, edit.new)}."
        yield Concern(Topic.LOOSENED if looser else Topic.TIGHTENED, text, looser, edit.key)
