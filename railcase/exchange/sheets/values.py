"""Rewrite a cell as an author would have typed its field."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

from railcase.exchange.sheets.dates import read_date
from railcase.exchange.sheets.headings import Meaning, number_type
from railcase.exchange.sheets.numbers import NumberReader
from railcase.model.numeric import Number, WordOrNumber
from railcase.model.schema import CODE_AND_LABEL, ID_PATTERN, Date, Flag, Link, ListOf

_BLANKS = frozenset({"-", "--", "---", "–", "—", "−", "n/a", "n.a.", "n.a", "na", "not applicable"})
#: As Excel and LibreOffice write them into a CSV, in English, German and French.
ERROR_VALUE = re.compile(
    r"#(?:DIV/0!|N/A|NV|NAME\?|NOM\?|NULL!|NUM!|ZAHL!|NOMBRE!|REF!|BEZUG!|VALUE!|WERT!|VALEUR!"
    r"|SPILL!|CALC!|#{2,})|Err:\d{3}"
)
_FLAGS = dict.fromkeys(("x", "y", "1", "✓", "✔"), "yes") | dict.fromkeys(("n", "0"), "no")
_LABELLED_ID = re.compile(r"(\S+?)(?::\s+|\s+[-–—]\s+|\s+\()(?![^\W\d]\S*[\d\-]\S*$).+")


def is_blank(cell: str) -> bool:
    """Whether the cell says that there is no value."""
    return len(cell) < 15 and cell.lower() in _BLANKS


def converter(meaning: Meaning, numbers: NumberReader, dates: str | None) -> Callable[[str], str]:
    """What rewrites the cells of one column. It raises ValueError; ``str`` leaves them alone."""
    kind = meaning.field.type
    if number_type(kind):
        return partial(_number, meaning, numbers)
    if isinstance(kind, Date):
        return partial(read_date, order=dates)
    if isinstance(kind, Flag):
        return lambda cell: _FLAGS.get(cell.lower(), cell)
    if isinstance(kind, Link):
        return _links
    if isinstance(kind, ListOf):
        return lambda cell: re.sub(r"\s*[;\n]\s*", ", ", cell)
    return str


def _number(meaning: Meaning, numbers: NumberReader, cell: str) -> str:
    kind = meaning.field.type
    if cell[-1].isalpha() or cell[-1] == ")":
        labelled = CODE_AND_LABEL.fullmatch(" ".join(cell.split()))
        if labelled and isinstance(kind, WordOrNumber):
            # Bands go by name; a code that starts with a digit would be taken for a rate.
            return labelled["label"] if cell[0].isdigit() else f"{labelled[1]} - {labelled[2]}"
        # Only on a scale: beside a count, words such as 'per car' change the number.
        is_scale = isinstance(kind, Number) and kind.whole and kind.at_most is not None
        if labelled and is_scale and "." not in labelled["label"]:
            return re.sub(r"^[A-Z]+(?=\d)", "", labelled["code"])
    text = numbers.read(cell, meaning.unit)
    if meaning.reciprocal:
        return f"1 / {text}" if re.fullmatch(r"[\d.e+\-]+ \w+", text) else f"1 / ({text})"
    return text


def _links(cell: str) -> str:
    if cell.lower() == "none":
        return ""
    names = []
    for part in filter(None, map(str.strip, re.split(r"[,;\n]", cell))):
        words = part.split()
        if all(ID_PATTERN.fullmatch(word) and not word.isalpha() for word in words):
            names += words
        else:
            names.append(match[1] if (match := _LABELLED_ID.fullmatch(part)) else part)
    return ", ".join(names)
