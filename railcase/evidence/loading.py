"""Read an evidence file, and refuse one that is cut short, foreign or too new."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NoReturn

from railcase.evidence.snapshot import FORMAT
from railcase.model.precision import OPERATORS
from railcase.model.source import Location, Problem
from railcase.model.verdict import Verdict

#: The data of ``evidence.schema.json``.
Evidence = dict[str, Any]

_MAX_DEPTH = 120
_QUANTITY = object()
_VERDICTS = tuple(each.value for each in Verdict)
# A shape is a type, a tuple of choices, a list of one shape, or a mapping of shapes. In a
# mapping, "*" stands for every key, and a key that ends in "?" may be absent.
_NAMES = {"*": [str]}
_ITEM = {
    "kind": str,
    "title": str,
    "verdict": _VERDICTS,
    "source": {"file": str, "line": int},
    "fingerprint": str,
    "inputs": dict,
    "links": _NAMES,
    "results": dict,
    "criteria": [
        {
            "text": str,
            "operator": OPERATORS,
            "met": bool,
            "actual": _QUANTITY,
            "limit": _QUANTITY,
            "margin?": _QUANTITY,
        }
    ],
    "parent?": str,
    "text?": str,
    "defaults?": [str],
    "expressions?": {"*": str},
    "files?": {"*": str},
    "back-links?": _NAMES,
    "rests-on?": _NAMES,
    "reasons?": [str],
    "unordered?": [str],
    "rounded-down?": [str],
    "at-hazard-rate?": {"*": _QUANTITY},
    "order?": _NAMES,
}
_EVIDENCE = {
    "tool": {"version": str},
    "case": {"title": str, "release": str, "stage": str, "verdict": _VERDICTS, "fingerprint": str},
    "items": {"*": _ITEM},
    "findings": [{"code": str, "severity": str, "item": str, "message": str, "waiver?": str}],
}


def load_evidence(path: Path, name: str = "") -> Evidence:
    """The evidence in the file at *path*, which messages call *name*. Raises :class:`Problem`."""
    name = name or str(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        _refuse(name, f"The file cannot be read ({error.strerror}). Check its path.")
    return parse_evidence(content, name)


def parse_evidence(content: bytes, name: str) -> Evidence:
    """The evidence in *content*, from the file *name*. Raises :class:`Problem` (``bad-file``)."""
    data = _json(content, name)
    tool = data.get("tool") if isinstance(data, dict) else None
    if not isinstance(tool, dict) or tool.get("name") != "railcase":
        _refuse(name, "This is not railcase's evidence. Name an evidence.json or a baseline.")
    version = data.get("format")
    if type(version) is not int or version < 1:
        _refuse(name, "The evidence states no valid format. Restore it from version control.")
    if version > FORMAT:
        message = (
            f"The evidence has format {version}, from railcase {tool.get('version')}; this "
            f"release reads up to format {FORMAT}. Upgrade railcase."
        )
        _refuse(name, message)
    if (flaw := _flaw(data, _EVIDENCE)) is not None:
        message = f"The evidence is damaged: '{flaw[1:]}' is missing or not valid."
        _refuse(name, f"{message} Restore it from version control.")
    evidence: Evidence = data
    return evidence


def _refuse(name: str, message: str, line: int = 1) -> NoReturn:
    raise Problem("bad-file", message, Location(name, line))


def _no_constant(word: str) -> NoReturn:
    raise ValueError(f"{word} is not JSON")


def _json(content: bytes, name: str) -> Any:
    # Given bytes, json finds UTF-16 by itself: PowerShell's ">" writes that.
    try:
        data = json.loads(content, parse_constant=_no_constant)
    except (ValueError, RecursionError) as error:
        text = content[:4096].replace(b"\0", b"").decode("ascii", "ignore").strip()
        if text and not text.startswith("{"):
            _refuse(name, "This is not JSON, so it is not evidence. Name an evidence.json.")
        cause = getattr(error, "msg", "not valid JSON") if text else "it is empty"
        message = f"The file is cut short or damaged ({cause}). Restore it from version control."
        _refuse(name, message, getattr(error, "lineno", 1))
    level = [data]
    for _ in range(_MAX_DEPTH):
        level = [
            inner
            for each in level
            if isinstance(each, dict | list)
            for inner in (each.values() if isinstance(each, dict) else each)
        ]
    if level:
        _refuse(name, "This is nested too deeply to be evidence. Name an evidence.json.")
    return data


def _flaw(value: Any, shape: Any) -> str | None:
    """The path of the first part of *value* that lacks its *shape*."""
    if isinstance(shape, type):
        return None if isinstance(value, shape) else ""
    if isinstance(shape, tuple):
        return None if value in shape else ""
    if shape is _QUANTITY:
        has_unit = isinstance(value, dict) and len(value) == 2 and type(value.get("unit")) is str
        number = value.get("value") if has_unit else value
        return None if type(number) in (int, float) or number in ("inf", "-inf") else ""
    if not isinstance(value, type(shape)):
        return ""
    parts: list[tuple[object, Any, Any]]
    if isinstance(shape, list):
        parts = [(position, entry, shape[0]) for position, entry in enumerate(value, 1)]
    elif "*" in shape:
        parts = [(key, entry, shape["*"]) for key, entry in value.items()]
    else:
        parts = [
            (name, value.get(name), inner)
            for key, inner in shape.items()
            if (name := key.rstrip("?")) in value or name == key
        ]
    for key, entry, inner in parts:
        if (flaw := _flaw(entry, inner)) is not None:
            return f".{key}{flaw}"
    return None
