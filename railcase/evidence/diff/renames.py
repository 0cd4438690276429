"""Recognise an item under its new ID, so that no mention of it counts as a change."""

from __future__ import annotations

import re
from typing import Any

from railcase.evidence.loading import Evidence
from railcase.model import paths

_NAME = re.compile(r"\w[\w.\-]*")
_FIXED = ("kind", "verdict", "fingerprint", "source", "files", "title")


def former_ids(old: Evidence, new: Evidence) -> dict[str, str]:
    """The new ID for each old one that has gone and is declared as a former ID."""
    renamed: dict[str, str] = {}
    for name, entry in sorted(new["items"].items()):
        declared = entry["inputs"].get("former-id")
        if isinstance(declared, list) and name not in old["items"]:
            # If items were merged, one is renamed and the others count as removed.
            for former in map(str, declared):
                if former in old["items"] and former not in new["items"] and former not in renamed:
                    renamed[former] = name
                    break
    return renamed


def with_new_ids(evidence: Evidence, renamed: dict[str, str]) -> Evidence:
    """*evidence* with every mention of a former ID replaced."""
    if not renamed:
        return evidence
    known = {*evidence["items"], *renamed}

    def word(match: re.Match[str]) -> str:
        done, rest = "", match[0]
        while rest:
            name, _ = paths.split_longest(rest, known) or (rest.partition(".")[0], "")
            done += renamed.get(name, name) + rest[len(name) : len(name) + 1]
            rest = rest[len(name) + 1 :]
        return done

    def changed(value: Any) -> Any:
        if isinstance(value, str):
            return _NAME.sub(word, value) if mention.search(value) else value
        if isinstance(value, dict):
            return {changed(key): changed(entry) for key, entry in value.items()}
        return [changed(entry) for entry in value] if isinstance(value, list) else value

    mention = re.compile("|".join(map(re.escape, renamed)))
    items = {
        renamed.get(name, name): {
            key: value if key in _FIXED else changed(value) for key, value in entry.items()
        }
        if mention.search(repr(entry))
        else entry
        for name, entry in evidence["items"].items()
    }
    findings = [x | {"item": renamed.get(x["item"], x["item"])} for x in evidence["findings"]]
    return evidence | {"items": items, "findings": findings}
