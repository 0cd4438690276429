"""Values that set the bar, whether or not a criterion shows them.

A test that has not begun and a THR that nothing cites yet state no criterion, so these are known
by their names. Each pattern is matched against ``KIND:PATH``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from railcase.evidence.diff.records import Change, Concern, FieldChange, Topic
from railcase.evidence.diff.values import TYPED, is_mapping, movement, number, same, trend
from railcase.model.finding import STAGES
from railcase.model.precision import Rounding
from railcase.model.wording import listing

#: How a value moves when it lets more through: a number's direction; or the words that it can
#: be, the strictest first.
_Way = int | tuple[str, ...]
_UP, _DOWN, _EITHER, _NEVER = 1, -1, 0, ()
#: A field of that name in any kind, at any depth.
_ANY = r".*[:.]"

#: The first match holds.
_INPUTS: dict[str, _Way] = {
    r"case:stage": tuple(reversed(STAGES)),
    r"life-cycle:phases\..+\.due": tuple(STAGES),
    r"assessor-finding:severity": ("major", "minor", "observation"),
    r"demonstration:bounds": ("two-sided", "one-sided"),
    r"demonstration:rule": ("demonstrated", "consistent"),
    r"demonstration:reject-line": ("corrected", "wald"),
    r"demonstration:(attempts|design-(mtbf|reliability|availability))": _UP,
    r"demonstration:(design-mttr|planned-(time|trials|units))": _DOWN,
    r"cost-benefit:(value-of-life|disproportion)": _DOWN,
    r"functional-fmeca:limits\..+\.(tolerable|acceptable)": _UP,
    r"societal-risk:(tolerable|acceptable)\.frequency": _UP,
    r"societal-risk:((tolerable|acceptable)\.slope|(serious|minor)-weight|largest-size)": _DOWN,
    r"safety-trend:significance": _EITHER,
    r"thr:acceptable-risk": _UP,
    # The bound of a search, and what is claimed for the parts.
    r"petri-net:state-limit|sil-combination:.+\.sil": _NEVER,
    _ANY + r"(target-(true-positive-rate|index|share)|attacker-level)": _DOWN,
    _ANY + r"(([^.]+-)?(thr|tffr)|(tolerable|allowed|maximum)-[^.]+)": _UP,
    _ANY + r"((consumer|producer)-risk|planned-failures)": _UP,
    _ANY + r"target-([^.]+-)?(rate|frequency|probability|unavailability|risk|score)": _UP,
    _ANY + r"(([^.]+-)?confidence|sil|(minimum|required)-[^.]+)": _DOWN,
    _ANY + r"target-(mtbf|mttf|availability|reliability|sil)": _DOWN,
    _ANY + r"(target-[^.]+|([^.]+-)?limit)": _EITHER,
}
#: Results that are themselves a requirement, however it was derived.
_RESULTS: dict[str, _Way] = {
    r"thr:((hazards\..+\.)?thr|tolerable-risk)": _UP,
    r"on-demand:tolerable-(rate|pfd)": _UP,
    r"sil-allocation:functions\..+\.tffr": _UP,
    r"security-zone:levels\..+\.target": _DOWN,
    r"performance-level:required-level": tuple("edcba"),
}
#: Inputs that say how to judge, and that have no direction.
_SCALES = re.compile(
    r".+:acceptance-criterion|software-assurance:ratings(-from)?|performance-level:risk-graph"
    r"|fuzzy-risk:(terms|rules)|demonstration:(method|plan)|societal-risk:measure"
    r"|safety-trend:direction|outline:standard|thr:base-rates"
)
#: Lists of what must be covered.
_DEMANDS = re.compile(r"evidence:tests|hazop:guide-words")
_PATTERNS = {
    part: [(re.compile(names), way) for names, way in table.items()]
    for part, table in (("inputs", _INPUTS), ("results", _RESULTS))
}


def bar_concerns(change: Change) -> Iterator[Concern]:
    """Bars that were moved, and that no criterion shows."""
    kind = change.new["kind"]
    for edit in change.fields:
        for each in _single_values(edit) if edit.part in _PATTERNS else ():
            if (looser := _is_looser(each, change)) is not None and not _is_shown(each, change):
                rounding = None if each.edited else Rounding.DOWN
                text = f"{each.path}: {movement(each.old, each.new, rounding)}."
                about = "results" if edit.part == "results" else edit.key
                yield Concern(Topic.LOOSENED if looser else Topic.TIGHTENED, text, looser, about)
    names = dict.fromkeys(
        x.path.partition(".")[0]
        for x in change.edits
        if x.part == "inputs" and not x.is_descriptive
    )
    if scales := [
        x for x in names if x in change.old["inputs"] and _SCALES.fullmatch(f"{kind}:{x}")
    ]:
        text = f"Edited: {listing(scales)}. It cannot be shown to be as strict as it was."
        yield Concern(Topic.LOOSENED, text, True)


def _single_values(edit: FieldChange) -> Iterator[FieldChange]:
    """An entry that was removed whole takes its limits with it."""
    if edit.new is None and is_mapping(edit.old):
        for key, value in edit.old.items():
            path = f"{edit.path}.{key}"
            yield from _single_values(FieldChange(edit.part, path, value, None, edit.edited))
    elif not same(edit.old, edit.new, TYPED):
        yield edit


def _is_shown(edit: FieldChange, change: Change) -> bool:
    """Whether the change of a criterion's limit says all that there is to say of *edit*."""
    return any(
        each.old and same(each.old["limit"], edit.old) and same(each.new.get("limit"), edit.new)
        for each in change.criteria
    )


def _is_looser(edit: FieldChange, change: Change) -> bool | None:
    """``None`` if *edit* sets no bar."""
    name = f"{change.new['kind']}:{edit.path}"
    if edit.key == "inputs.require":
        # It may not have been judged, and so not be among the criteria.
        return True if edit.new is None and not change.criteria else None
    if _DEMANDS.fullmatch(name) and isinstance(edit.old, list):
        return any(each not in (edit.new or ()) for each in edit.old) or None
    way = next((way for names, way in _PATTERNS[edit.part] if names.fullmatch(name)), _NEVER)
    if edit.key == "inputs.mission-time" and "target-reliability" in change.new["inputs"]:
        way = _DOWN
    if isinstance(way, tuple):
        return _is_later(edit.old, edit.new, way)
    if number(edit.old) is None and number(edit.new) is None:
        return None
    return not (edit.old is None or (way != _EITHER and trend(edit.old, edit.new) == -way))


def _is_later(old: Any, new: Any, words: tuple[str, ...]) -> bool | None:
    if old not in words:
        return None
    return new not in words or words.index(new) > words.index(old)
