"""Text as string literals. All text is escaped here, and nowhere else."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from railcase.report.typeface import text_width

#: What stays on one line: a word, or a number with its unit.
_WORD = re.compile(r"(?:\d[\d.e+-]* (?:[a-z]*/\w+|%|h|s|m|km|min|FIT|FPMH)(?![\w-]))?[^ ]*")
_INNER_BREAK = re.compile(r".[-/ ].")
_ESCAPES = {code: f"\\u{{{code:x}}}" for code in range(32)} | {34: '\\"', 92: "\\\\"}
#: Bold text is at most this much wider than :func:`ems` allows for.
BOLD = 1.045


def literal(text: str) -> str:
    """A Typst string."""
    return f'"{text.translate(_ESCAPES)}"'


def value(data: object) -> str:
    """Strings, numbers, booleans and ``None``, in lists and dictionaries, as Typst data."""
    if isinstance(data, Mapping):
        pairs = ", ".join(f"{literal(key)}: {value(entry)}" for key, entry in data.items())
        return f"({pairs or ':'})"
    if isinstance(data, list | tuple):
        return "(" + "".join(f"{value(entry)}, " for entry in data) + ")"
    if isinstance(data, Code):
        return data
    return literal(data) if isinstance(data, str) else str(data).lower()


class Code(str):
    """An expression that :func:`value` passes on as it is."""

    __slots__ = ()


@lru_cache(maxsize=1 << 16)
def ems(text: str) -> float:
    """The width of *text*, in units of the font size."""
    return text_width(text, 1)


def words(text: str) -> list[str]:
    """The parts of *text* that are not broken across lines."""
    return [word for word in _WORD.findall(text) if word]


def running_text(text: str, room: float) -> str:
    """*text* for lines of *room* ems.

    A search finds no ID that is broken at a hyphen, so a word is broken only if it is longer
    than a line. Typst would let such a word run over whatever stands beside it.
    """
    parts, start = [], 0
    for word in _WORD.finditer(text):
        if ems(word[0]) > room:
            # An empty box allows a break, and leaves no character in the PDF's text.
            pieces = [
                x for part in re.findall(r".+?(?:[-_./]|$)", word[0]) for x in _cut(part, room)
            ]
            markup = "#box()".join(f"#{literal(each)}" for each in pieces)
        elif _INNER_BREAK.search(word[0]):
            markup = f"#box({literal(word[0])})"
        else:
            continue
        parts += [_plain(text[start : word.start()]), markup]
        start = word.end()
    return "".join(parts) + _plain(text[start:])


def _cut(part: str, room: float) -> list[str]:
    if ems(part) * BOLD <= room:
        return [part]
    step = max(1, min(8, int(room / 2)))
    return [part[at : at + step] for at in range(0, len(part), step)]


def _plain(text: str) -> str:
    return f"#{literal(text)}" if text else ""
