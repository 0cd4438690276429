"""Changes to risk matrices and hazards."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from railcase.evidence.diff.records import Change, Concern, Entry, Topic
from railcase.evidence.diff.values import number, text_of, unit
from railcase.evidence.loading import Evidence
from railcase.model.wording import listing

# The evidence format fixes these words, so they stand here whatever the kinds later add.
_ACCEPTANCE = ("acceptable", "needs-agreement", "needs-justification", "unacceptable")
_PROGRESS = {"identified": 0, "resolved": 1, "transferred": 2, "closed": 2}
_RETIRED = ("obsolete", "deleted")
#: The scales of EN 50126, which a project with no matrix of its own uses.
_SEVERITIES = ["insignificant", "marginal", "critical", "catastrophic"]
_CATEGORIES = ["negligible", "tolerable", "undesirable", "intolerable"]


def matrix_concerns(change: Change) -> Iterator[Concern]:
    """A matrix is loosened if any risk is now judged more mildly."""
    if not any(each.part == "inputs" and not each.is_descriptive for each in change.fields):
        return
    try:
        milder, harsher = _moved_cells(change.old, change.new)
    except (KeyError, ValueError, TypeError, IndexError, AttributeError):
        text = "Its scales changed, so it cannot be shown to be as strict as it was."
        yield Concern(Topic.LOOSENED, text, True)
        return
    if milder:
        yield Concern(Topic.LOOSENED, f"Judged more mildly: {listing(milder)}.", True)
    if harsher:
        yield Concern(Topic.TIGHTENED, f"Judged more strictly: {listing(harsher)}.")


def _moved_cells(old: Entry, new: Entry) -> tuple[list[str], list[str]]:
    bands = [band for x in (old, new) for band in x["inputs"]["frequencies"].values()]
    edges = [band.get("from", band.get("above")) for band in bands]
    if len({unit(edge) for edge in edges}) > 1:
        raise ValueError("the units differ")
    if old["inputs"]["severities"] != new["inputs"]["severities"]:
        raise ValueError("the severities differ")
    milder: dict[str, None] = {}
    harsher: dict[str, None] = {}
    # Every stretch between two edges of either matrix, and every edge itself.
    for rate in sorted({(number(edge) or 0, above) for edge in edges for above in (False, True)}):
        for column, severity in enumerate(old["inputs"]["severities"]):
            (band, was), (_, now) = (_cell(x, rate, column) for x in (old, new))
            before, after = _rank(old, was), _rank(new, now)
            if before[0] == after[0] and was == now:
                continue
            if before[0] == after[0] and now in old["inputs"]["categories"]:
                after = _rank(old, now)
            if before[0] != after[0]:
                was, now = (f"{x} ({_ACCEPTANCE[y[0]]})" for x, y in ((was, before), (now, after)))
            if before != after:
                moved = milder if after < before else harsher
                moved[f"{band} × {severity} from {was} to {now}"] = None
    return list(milder), list(harsher)


def _cell(matrix: Entry, rate: tuple[float, bool], column: int) -> tuple[str, str]:
    bands = matrix["inputs"]["frequencies"]
    starts = {
        x: (number(y.get("from", y.get("above"))) or 0, "above" in y) for x, y in bands.items()
    }
    ranked = sorted(starts, key=starts.__getitem__)
    band = next((name for name in reversed(ranked) if starts[name] <= rate), ranked[0])
    spelling = {name.casefold(): name for name in matrix["inputs"]["categories"]}
    return band, spelling[bands[band]["risks"][column].casefold()]


def _rank(matrix: Entry, category: str) -> tuple[int, int]:
    meaning = matrix["inputs"]["categories"][category]
    return _ACCEPTANCE.index(meaning), _categories(matrix).index(category)


def _categories(matrix: Entry) -> list[str]:
    written = matrix["inputs"].get("categories") or ()
    return list(matrix.get("order", {}).get("categories") or sorted(written))


def hazard_concerns(change: Change, new: Evidence) -> Iterator[Concern]:
    """A hazard that was reopened, retired or assessed anew."""
    if status := change.field_at("inputs.status"):
        moved = f"{status.old} → {status.new}"
        if status.new in _RETIRED:
            yield Concern(Topic.HAZARD, f"Retired: {moved}.", status.old not in _RETIRED)
        elif _PROGRESS.get(str(status.new), 0) < _PROGRESS.get(str(status.old), 3):
            reason = change.new["inputs"].get("reason") if change.field_at("inputs.reason") else ""
            yield Concern(
                Topic.HAZARD, f"Reopened: {moved}. {reason or 'No reason is given.'}", True
            )
        else:
            yield Concern(Topic.HAZARD, f"Status {moved}.")
        if "date-updated" in change.old["inputs"] and not change.field_at("inputs.date-updated"):
            yield Concern(Topic.HAZARD, "The status changed, but 'date-updated' did not.", True)
    used = (new["items"].get(name, {}) for name in change.new.get("rests-on", ()))
    matrix = next((each for each in used if each.get("kind") == "risk-matrix"), None)
    severities = (matrix["inputs"].get("severities") or []) if matrix else _SEVERITIES
    categories = _categories(matrix) if matrix else _CATEGORIES
    # Mitigations are meant to lower the residual risk. The hazard's own weight should not fall.
    for key, scale, fall_is_worse in (
        ("inputs.severity", severities, True),
        ("inputs.residual-severity", severities, False),
        ("results.initial-risk", categories, True),
        ("results.residual-risk", categories, False),
    ):
        if found := change.field_at(key):
            concern = _reassessed(found.path, found.old, found.new, scale, fall_is_worse)
            yield replace(concern, about=key if found.edited else "results")


def _reassessed(name: str, old: Any, new: Any, scale: list[Any], fall_is_worse: bool) -> Concern:
    moved = f"{name.replace('-', ' ')} {text_of(old)} → {text_of(new)}."
    levels = [str(level).casefold() for level in scale]
    before, after = str(old).casefold(), str(new).casefold()
    if before not in levels or after not in levels or before == after:
        return Concern(Topic.HAZARD, f"Assessed anew: {moved}", old is not None and before != after)
    if levels.index(after) < levels.index(before):
        return Concern(Topic.HAZARD, f"Downgraded: {moved}", fall_is_worse)
    return Concern(Topic.HAZARD, f"Upgraded: {moved}", True)
