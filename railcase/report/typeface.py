"""The shipped typeface, and the width of text in it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from pathlib import Path

FAMILY = "Source Sans 3"
#: Room for a viewer that falls back to a slightly wider font.
_SLACK = 1.03


def font_folder() -> Path:
    """Where the font files are."""
    return Path(str(files("railcase.templates"))) / "fonts"


@cache
def _advances(bold: bool) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_folder() / f"SourceSans3-{'Bold' if bold else 'Regular'}.ttf") as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of one line."""
    advances = _advances(bold)
    ems = sum(advances.get(each, 0 if unicodedata.combining(each) else 1) for each in text)
    return ems * size * _SLACK


def wrap_titled(
    title: str, lines: Iterable[str], width: float, size: float
) -> tuple[list[str], list[str]]:
    """The bold lines of *title*, and the plain ones of *lines*."""
    return wrap(title, width, size, True), [x for line in lines for x in wrap(line, width, size)]


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """*text* in lines of at most *width*. A word that is too long is broken, never cut."""
    lines = [""]
    for word in re.findall(r"\s*(?:[^\s-]+-(?=[^\W\d])|\S+)", " ".join(text.split())):
        if text_width(lines[-1] + word, size, bold) <= width:
            lines[-1] += word
            continue
        lines.append("")
        for character in word.lstrip():
            if lines[-1] and text_width(lines[-1] + character, size, bold) > width:
                lines.append("")
            lines[-1] += character
    return [line for line in lines if line]
