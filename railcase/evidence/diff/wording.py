"""How one changed field reads."""

from __future__ import annotations

import re
from difflib import SequenceMatcher
from typing import Any

from railcase.evidence.diff.records import Change, Entry, FieldChange
from railcase.evidence.diff.values import movement, number, text_of
from railcase.model.precision import PRINTED, Rounding
from railcase.report.blocks import Inline, Styled
from railcase.report.parts import joined, muted

#: Unchanged words that stay on each side of a change in long prose.
_CONTEXT = 10
_NUMBER = re.compile(r"(?<![\w.\-])((?:× )?\d[\d.]*(?:e-?\d+)?(?: /\w+| h\b)?)")
_HASH = len("sha256:") + 10


def word_by_word(old: str, new: str) -> Inline:
    """*new*, with what was deleted from *old* and what was inserted."""
    before, after = old.split(), new.split()
    parts: list[Inline] = []
    matcher = SequenceMatcher(None, before, after, autojunk=len(after) > 2000)
    for step, start, end, first, last in matcher.get_opcodes():
        if step == "equal":
            kept = before[start:end]
            if len(kept) > 2 * _CONTEXT + 5:
                kept = [*kept[:_CONTEXT], "…", *kept[-_CONTEXT:]]
            parts.append(" ".join(kept))
            continue
        for style, changed in (("deleted", before[start:end]), ("inserted", after[first:last])):
            if changed:
                parts.append(Styled(style, " ".join(changed)))
    return joined(parts, " ")


def unbroken(content: Inline) -> Inline:
    """Text in which no line ends within a number, or between it and its unit."""
    if not isinstance(content, str):
        return content
    parts = _NUMBER.split(content)
    return tuple(Styled("number", x) if n % 2 else x for n, x in enumerate(parts) if x)


def field_line(changed: FieldChange, change: Change) -> Inline:
    """The field's name, and its old and new value."""
    return (muted(f"{changed.path or changed.part}: "), unbroken(_values(changed, change)))


def _values(changed: FieldChange, change: Change) -> Inline:
    old, new = changed.old, changed.new
    if changed.part == "files":
        return movement(old and old[:_HASH], new and new[:_HASH])
    if _is_names(old) and _is_names(new) and not any(changed.expressions) and set(old) != set(new):
        gone = [Styled("deleted", name) for name in old if name not in new]
        return joined([*gone, *(x if x in old else Styled("inserted", x) for x in new)])
    if not changed.edited:
        down = any(changed.path in x.get("rounded-down", ()) for x in (change.old, change.new))
        return movement(old, new, Rounding.DOWN if down else Rounding.UP)
    if any(changed.expressions) and changed.path != "require":
        return " → ".join(map(_with_origin, (old, new), changed.expressions))
    if _is_words(old) and _is_words(new) and " " in f"{old}{new}":
        return word_by_word(old or "", new or "")
    if old is None or new is None:
        return Styled("inserted", text_of(new)) if old is None else Styled("deleted", text_of(old))
    return movement(old, new)


def _is_words(value: Any) -> bool:
    return value is None or (isinstance(value, str) and number(value) is None)


def _is_names(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(each, str) for each in value)


def _with_origin(value: Any, expression: str) -> str:
    return f"{text_of(value, digits=PRINTED + 2)} = {expression}" if expression else text_of(value)


def content_lines(entry: Entry) -> list[Inline]:
    """What an added or removed item says. Its tables stand in its own document."""
    written = {
        name: entry.get("expressions", {}).get(name, value)
        for name, value in entry["inputs"].items()
        if name not in entry.get("defaults", ())
    }
    written |= {path: ", ".join(targets) for path, targets in entry["links"].items()}
    lines: list[Inline] = [entry["text"]] if entry.get("text") else []
    for name, value in sorted(written.items()):
        text = text_of(value)
        if len(text) > 200 and isinstance(value, dict | list):
            text = f"{len(value)} entries"
        lines.append((muted(f"{name}: "), text))
    return lines
