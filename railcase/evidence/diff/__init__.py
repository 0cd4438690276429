"""Compare two evidence files by their meaning. No source is needed, and no kind is imported."""

from __future__ import annotations

from collections import Counter
from typing import Any

from railcase.evidence.diff.causes import trace_causes
from railcase.evidence.diff.concerns import concerns
from railcase.evidence.diff.criteria import changed_criteria
from railcase.evidence.diff.fields import changed_fields
from railcase.evidence.diff.records import Change, Diff, Entry, Reason, Topic
from railcase.evidence.diff.renames import former_ids, with_new_ids
from railcase.evidence.loading import Evidence
from railcase.evidence.reviews import reviewed_items
from railcase.model.verdict import Verdict
from railcase.model.wording import natural_key

#: The kind whose items give the reasons for changes, and are not changes themselves.
_REASON = "change"
_TOPICS = {topic: rank for rank, topic in enumerate(Topic)}
_COMPARED = (
    *("kind", "title", "text", "parent", "inputs", "expressions", "order"),
    *("links", "files", "results", "criteria", "verdict"),
)


def compare(old: Evidence, new: Evidence) -> Diff:
    """What changed from *old* to *new*, and why."""
    renamed = former_ids(old, new)
    # The new side too: its prose may still use a former ID, as the old side's did.
    old, new = with_new_ids(old, renamed), with_new_ids(new, renamed)
    formerly = {name: former for former, name in renamed.items()}
    findings = _new_findings(old, new)
    unreviewed = reviewed_items(old) - reviewed_items(new)
    changes: dict[str, Change] = {}
    for name in old["items"] | new["items"]:
        before, after = old["items"].get(name, {}), new["items"].get(name, {})
        if {before.get("kind", _REASON), after.get("kind", _REASON)} == {_REASON}:
            continue
        change = Change(name, before, after, formerly.get(name, ""))
        change.new_findings = findings.get(name, [])
        change.lost_review = name in unreviewed
        if before and after and any(before.get(x) != after.get(x) for x in _COMPARED):
            change.fields = changed_fields(before, after)
            change.criteria = changed_criteria(before, after)
        changes[name] = change
    changes = {name: each for name, each in changes.items() if _differs(each)}
    trace_causes(changes, old, new)
    for name, change in list(changes.items()):
        if not change.causes:
            # A later release may compute more.
            change.fields = [x for x in change.fields if x.edited or x.old is not None]
        if not _differs(change):
            del changes[name]
    unchanged = [x for x, y in new["items"].items() if x not in changes and y["kind"] != _REASON]
    if "" in findings:
        changes[""] = Change("", _whole(old), _whole(new), new_findings=findings[""])
    reasons = _reasons(old, new)
    _attach(reasons, changes)
    for change in changes.values():
        change.concerns = concerns(change, new)
    ranked = sorted(changes.values(), key=_weight)
    return Diff(old, new, ranked, sorted(unchanged, key=natural_key), _above(changes, new), reasons)


def _differs(change: Change) -> bool:
    computed = change.fields or change.criteria or change.flipped or change.new_findings
    return bool(change.is_edited or change.lost_review or computed)


def _whole(evidence: Evidence) -> Entry:
    """The case as an item, for the findings that belong to no other."""
    title = evidence["case"]["title"]
    return {"kind": "case", "title": title, "verdict": "none", "inputs": {}, "links": {}}


def _new_findings(old: Evidence, new: Evidence) -> dict[str, list[dict[str, Any]]]:
    """By item. Messages hold numbers and lines, so findings are counted rather than compared."""

    def key(finding: dict[str, Any]) -> tuple[str, str, str, bool]:
        return finding["item"], finding["code"], finding["severity"], "waiver" in finding

    had = Counter(map(key, old["findings"]))
    said = {(key(each), each["message"]) for each in old["findings"]}
    found: dict[str, list[dict[str, Any]]] = {}
    for each in sorted(new["findings"], key=lambda x: (key(x), x["message"]) not in said):
        had[key(each)] -= 1
        if had[key(each)] < 0 and (each["severity"] != "note" or "waiver" in each):
            known = new["items"].get(each["item"], {}).get("kind", _REASON) != _REASON
            found.setdefault(each["item"] if known else "", []).append(each)
    return found


def _reasons(old: Evidence, new: Evidence) -> list[Reason]:
    """Those that the old side did not hold in that form: the others explain earlier changes."""
    return [
        Reason(
            name,
            entry["title"],
            entry.get("text", ""),
            str(entry["inputs"].get("safety-relevance") or ""),
            str(entry["inputs"].get("approver") or ""),
            tuple(map(str, entry["inputs"].get("items") or ())),
        )
        for name, entry in sorted(new["items"].items(), key=lambda pair: natural_key(pair[0]))
        if entry["kind"] == _REASON
        and (name not in old["items"] or changed_fields(old["items"][name], entry))
    ]


def _attach(reasons: list[Reason], changes: dict[str, Change]) -> None:
    """A reason covers the items that it names, the rows in them, and what follows from them."""
    by_item: dict[str, list[Reason]] = {}
    for reason in reasons:
        for name in reason.items:
            by_item.setdefault(name, []).append(reason)

    def own(change: Change) -> list[Reason]:
        return by_item.get(change.id) or by_item.get(change.entry.get("parent", ""), [])

    for change in changes.values() if reasons else ():
        change.reasons = own(change)
        found = (reason for x in change.causes.values() for reason in own(changes[x.root]))
        change.root_reasons = sorted(
            set(found), key=lambda reason: (natural_key(reason.id), reason.id)
        )


def _weight(change: Change) -> tuple[Any, ...]:
    worst = [x for x in change.concerns if x.worse] or change.concerns
    topic = _TOPICS[worst[0].topic] if worst else len(_TOPICS)
    # Of the items that share a loosened limit, the one that was edited comes first.
    follows = topic == 0 and not change.is_edited
    verdict = Verdict(change.entry["verdict"]).rank
    return not change.worse, topic, follows, verdict, natural_key(change.id)


def _above(changes: dict[str, Change], new: Evidence) -> set[str]:
    """The unchanged items that rest on a changed one, however far below."""
    users: dict[str, list[str]] = {}
    for name, entry in new["items"].items():
        for target, carries in entry.get("rests-on", {}).items():
            # An item that only cites a field has changed itself if that field has.
            if carries:
                users.setdefault(target, []).append(name)
    reached, pending = set(changes), list(changes)
    while pending:
        fresh = [name for name in users.get(pending.pop(), ()) if name not in reached]
        reached.update(fresh)
        pending += fresh
    return reached - changes.keys()
