"""Decode text files as people save them."""

from __future__ import annotations

import codecs
import unicodedata

from railcase.evaluation.files import SourceFile
from railcase.model.source import Location, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(file: SourceFile, problems: list[Problem], encoding: str = "") -> str:
    """The text, with LF line ends: by *encoding*, else BOM, else UTF-8, else cp1252 with a note."""
    start = Location(file.name, 1)
    marked = next((name for mark, name in _MARKS if file.content.startswith(mark)), "")
    for name in [encoding or marked] if encoding or marked else ["utf-8", "cp1252"]:
        try:
            text = file.content.decode(name)
        except (UnicodeError, LookupError):
            continue
        if name == "cp1252" and not encoding:
            message = (
                "The file is not UTF-8 and was read as Windows-1252. If its letters are wrong, "
                "save it as UTF-8, or give a table the option 'encoding'."
            )
            problems.append(Problem("encoding-guessed", message, start))
        text = unicodedata.normalize("NFC", text)  # macOS stores accents apart from their letters
        return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    tried = encoding or marked or "UTF-8 or Windows-1252"
    raise Problem("bad-file", f"The file is not text in {tried}. Save it as UTF-8.", start)
