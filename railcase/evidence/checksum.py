"""The checksum of an evidence file. Unlike the fingerprint, it covers what was computed."""

from __future__ import annotations

from typing import Any

from railcase.model.fingerprint import fingerprint

# These lists never change, so that every release finds the same checksum for a file.
_OF_CASE = ("title", "release", "stage", "verdict", "fingerprint")
_OF_ITEM = (
    *("kind", "title", "text", "verdict", "fingerprint"),
    *("inputs", "results", "at-hazard-rate"),
)


def checksum(evidence: dict[str, Any]) -> str:
    """Covers all that another case can take from *evidence*, and no position or message."""
    items = {name: [x.get(key) for key in _OF_ITEM] for name, x in evidence["items"].items()}
    return fingerprint([[evidence["case"][key] for key in _OF_CASE], items])
