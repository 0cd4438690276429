"""A diff as JSON data."""

from __future__ import annotations

from typing import Any

from railcase.evidence.diff.causes import reference
from railcase.evidence.diff.records import Change, Diff
from railcase.evidence.loading import Evidence

FORMAT = 1


def diff_data(diff: Diff) -> dict[str, Any]:
    """Every change in full, worst first."""
    return {
        "format": FORMAT,
        "old": _side(diff.old),
        "new": _side(diff.new),
        "worse": diff.worse,
        "changes": [_change(each) for each in diff.changes],
        "affected": [name for name in diff.unchanged if name in diff.affected],
        "unchanged": [name for name in diff.unchanged if name not in diff.affected],
    }


def _side(evidence: Evidence) -> dict[str, Any]:
    return {**evidence["case"], "tool-version": evidence["tool"]["version"]}


def _change(change: Change) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for each in change.fields:
        fields[each.key] = {"old": each.old, "new": each.new}
        if each.edited and any(each.expressions) and each.path != "require":
            fields[each.key]["expression"] = dict(
                zip(("old", "new"), each.expressions, strict=True)
            )
    for criterion in change.criteria:
        sides = fields.setdefault(criterion.key, {})
        sides |= {"old": criterion.old or None, "new": criterion.new or None}
    own = [reference(change.id, x) for x in change.edits]
    optional = {
        "former-id": change.former_id,
        "unexplained": change.unexplained,
        "paths": {name: trail.items() for name, trail in change.causes.items()},
        "concerns": [
            {"topic": x.topic.value, "text": x.text, "worse": x.worse} for x in change.concerns
        ],
        "reasons": [
            {
                "id": x.id,
                "title": x.title,
                "text": x.text,
                "safety-relevance": x.relevance,
                "approver": x.approver,
            }
            for x in dict.fromkeys([*change.reasons, *change.root_reasons])
        ],
    }
    return {
        "item": change.id,
        "kind": change.entry["kind"],
        "title": change.entry["title"],
        "change": change.nature,
        "worse": change.worse,
        "verdict": {"old": change.old.get("verdict"), "new": change.new.get("verdict")},
        "fields": fields,
        "causes": sorted({*own, *change.causes}),
        **{key: value for key, value in optional.items() if value},
    }
