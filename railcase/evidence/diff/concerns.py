"""What an assessor must know of one change, and whether it is for the worse."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from railcase.evidence.diff.bars import bar_concerns
from railcase.evidence.diff.criteria import criterion_concerns
from railcase.evidence.diff.logic import logic_concerns
from railcase.evidence.diff.records import Change, Concern, FieldChange, Topic
from railcase.evidence.diff.risks import hazard_concerns, matrix_concerns
from railcase.evidence.diff.values import movement, number
from railcase.evidence.loading import Evidence
from railcase.model.verdict import Verdict
from railcase.model.wording import listing

#: Kinds that bind someone outside the case.
_CONDITIONS = ("srac", "assumption")


def concerns(change: Change, new: Evidence) -> list[Concern]:
    """All of them, in the order of their topics."""
    found = [*_findings(change), *(replace(x, about="structure") for x in logic_concerns(change))]
    if change.nature == "added":
        found += _added(change)
    elif change.nature == "removed":
        found += _removed(change)
    else:
        found += [*_verdict(change), *criterion_concerns(change), *bar_concerns(change)]
        found += [*_by_kind(change, new), *_other_matrix(change, new), *_links(change)]
        found += [*_files(change), *_reviews(change), *_conditions(change)]
    if change.unexplained:
        moved = [x.path for x in change.fields if not x.edited] or [x.text for x in change.criteria]
        found.append(Concern(Topic.UNEXPLAINED, f"Changed: {listing(moved)}.", True))
    order = list(Topic)
    return sorted(found, key=lambda concern: order.index(concern.topic))


def _added(change: Change) -> Iterator[Concern]:
    kind, verdict = change.new["kind"], Verdict(change.new["verdict"])
    if kind == "waiver":
        yield _waives(change, "A new waiver")
    elif kind == "hazard":
        yield Concern(
            Topic.HAZARD, f"Added, with verdict {verdict}.", verdict.rank < Verdict.PASS.rank
        )
    elif kind in _CONDITIONS:
        yield Concern(Topic.CONDITION, "Added.")
    if verdict in (Verdict.ERROR, Verdict.FAIL):
        yield Concern(Topic.VERDICT, f"Added, with verdict {verdict}.", True)


def _waives(change: Change, start: str) -> Concern:
    items = listing(change.new["links"].get("items", ["the case"]))
    text = f"{start} sets '{change.new['inputs'].get('code')}' aside for {items}."
    return Concern(Topic.LOOSENED, text, True)


def _removed(change: Change) -> Iterator[Concern]:
    old, kind = change.old, change.old["kind"]
    if kind == "waiver":
        yield Concern(Topic.TIGHTENED, "The waiver is withdrawn.")
    elif kind == "hazard":
        yield Concern(Topic.HAZARD, "Removed from the log. Keep it there as obsolete.", True)
    elif kind in _CONDITIONS:
        yield Concern(Topic.CONDITION, "Removed.", True)
    elif kind in ("risk-matrix", "case"):
        yield Concern(Topic.LOOSENED, "Removed, with the criteria that it set.", True)
    elif old["verdict"] != Verdict.NONE or old["links"] or old["results"] or old.get("parent"):
        yield Concern(Topic.LOST, f"Removed, with verdict {old['verdict']}.", True)
    if texts := [each["text"] for each in old["criteria"]]:
        yield Concern(Topic.LOOSENED, f"Removed, with its criteria: {listing(texts)}.", True)


def _verdict(change: Change) -> Iterator[Concern]:
    if change.flipped:
        old, new = Verdict(change.old["verdict"]), Verdict(change.new["verdict"])
        unjudged = new is Verdict.NONE and old in (Verdict.PASS, Verdict.FAIL)
        worse = unjudged or (new.rank < old.rank and new is not Verdict.PASS)
        yield Concern(Topic.VERDICT, f"{old} → {new}", worse, "verdict")


def _by_kind(change: Change, new: Evidence) -> Iterator[Concern]:
    kind = change.new["kind"]
    if change.old["kind"] != kind:
        yield Concern(Topic.LOST, f"The ID of a {change.old['kind']} now names a {kind}.", True)
    elif kind == "hazard":
        yield from hazard_concerns(change, new)
    elif kind == "risk-matrix":
        yield from matrix_concerns(change)
    elif kind == "waiver":
        had, has = (set(x["links"].get("items", [""])) for x in (change.old, change.new))
        if has - had or change.field_at("inputs.code"):
            yield _waives(change, "The waiver now")


def _other_matrix(change: Change, new: Evidence) -> Iterator[Concern]:
    """A first matrix takes the place of the shipped one, with no edit of what it judges."""
    for name in change.new.get("rests-on", {}).keys() - change.old.get("rests-on", {}).keys():
        if new["items"].get(name, {}).get("kind") == "risk-matrix":
            text = f"Now judged by {name}, which cannot be shown to be as strict as the last."
            yield Concern(Topic.LOOSENED, text, True)


def _reviews(change: Change) -> Iterator[Concern]:
    """Deleting a stale review lifts the verdict just as a new review does."""
    if change.lost_review:
        yield Concern(Topic.EVIDENCE, "Its review was deleted, and none took its place.", True)


def _links(change: Change) -> Iterator[Concern]:
    for each in change.fields if change.new["kind"] != "waiver" else ():
        if each.part == "links" and (lost := sorted(set(each.old) - set(each.new))):
            yield Concern(Topic.LOST, f"'{each.path}' no longer names {listing(lost)}.", True)


def _files(change: Change) -> Iterator[Concern]:
    files = [each.path for each in change.fields if each.part == "files"]
    is_evidence = change.new["kind"] == "evidence"
    if files:
        reissued = any(change.field_at(f"inputs.{x}") for x in ("revision", "date", "status"))
        silent = is_evidence and bool(change.old.get("files")) and not reissued
        remark = " Its revision, date and status did not." if silent else ""
        yield Concern(Topic.EVIDENCE, f"The content changed: {listing(files)}.{remark}", silent)
    if is_evidence and (revision := change.field_at("inputs.revision")):
        yield Concern(Topic.EVIDENCE, f"Revision {movement(revision.old, revision.new)}.")


def _conditions(change: Change) -> Iterator[Concern]:
    if change.new["kind"] in _CONDITIONS and change.edits:
        names = listing(each.path or each.part for each in change.edits)
        yield Concern(Topic.CONDITION, f"Edited: {names}.")
        return
    intervals: dict[str, list[FieldChange]] = {}
    for each in change.fields:
        if each.part == "inputs" and each.name.endswith("-interval") and number(each.new):
            moved = f"{each.name.replace('-', ' ').capitalize()} {movement(each.old, each.new)}"
            intervals.setdefault(moved, []).append(each)
    for moved, fields in intervals.items():
        places = [each.path.rpartition(".")[0].partition(".")[2] for each in fields]
        where = f", at {listing(places)}" if all(places) else ""
        yield Concern(Topic.CONDITION, f"{moved}{where}.", about=fields[0].key)


def _findings(change: Change) -> Iterator[Concern]:
    for each in change.new_findings:
        if waiver := each.get("waiver"):
            yield Concern(Topic.LOOSENED, f"{waiver} waives '{each['code']}'.", True)
        elif each["code"] == "stale-review":
            yield Concern(Topic.EVIDENCE, each["message"], True, "verdict")
        # A missed criterion is listed with its margin.
        elif each["code"] != "criterion-missed" or not change.criteria:
            worse = each["severity"] in ("error", "warning")
            yield Concern(
                Topic.FINDING, f"{each['severity'].title()}: {each['message']}", worse, "verdict"
            )
