"""Fingerprints of what was authored. The prefix names the algorithm, which never changes."""

from __future__ import annotations

import hashlib
import json
import unicodedata
from collections.abc import Iterable
from typing import Any

from railcase.model.item import Item

ALGORITHM = "fp1"


def fingerprint(data: Any) -> str:
    """The fingerprint of JSON *data*."""
    text = json.dumps(
        data, sort_keys=True, separators=(",", ":"), ensure_ascii=False, allow_nan=False
    )
    # Platforms spell an accented letter in different ways.
    content = unicodedata.normalize("NFC", text).encode(errors="backslashreplace")
    return f"{ALGORITHM}:{hashlib.sha256(content).hexdigest()}"


def item_fingerprint(item: Item) -> str:
    """Covers kind, title, prose, inputs, links and cited files, and no result or position."""
    files = sorted(item.files.values())
    return fingerprint([item.kind, item.title, item.text, item.authored, files])


def case_fingerprint(title: str, release: str, items: Iterable[Item]) -> str:
    """Covers every item."""
    return fingerprint([title, release, sorted([item.id, item.fingerprint] for item in items)])


def file_hash(content: bytes) -> str:
    """The hash of a cited file. Line ends of a text file do not count."""
    if b"\0" not in content:
        content = content.replace(b"\r\n", b"\n")
    return "sha256:" + hashlib.sha256(content).hexdigest()
