"""Decode text files as people save them."""

from __future__ import annotations

import codecs
import re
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
            _refuse_garbled(file, text)
            message = (
                "The file is not UTF-8 and was read as Windows-1252. If its letters are wrong, "
                "save it as UTF-8, or give a table the option 'encoding'."
            )
            problems.append(Problem("encoding-guessed", message, start))
        text = unicodedata.normalize("NFC", text)  # macOS stores accents apart from their letters
        return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    tried = encoding or marked or "UTF-8 or Windows-1252"
    raise Problem("bad-file", f"The file is not text in {tried}. Save it as UTF-8.", start)


def _refuse_garbled(file: SourceFile, text: str) -> None:
    """Any bytes pass for Windows-1252, so what they then spell has to show whether they are."""
    if re.search("[ÂÃ][¡-¿]|Î[±²»¼]|â€", text):
        as_utf8 = file.content.decode(errors="replace")
        before = as_utf8.partition("\ufffd")[0]
        message = "The file is UTF-8, but a character in this line is not. Type it anew."
    elif foreign := re.search("[¡-ÿ]{2}[À-ÿ]{3}", text):
        before = text[: foreign.start()]
        message = (
            "The file is neither UTF-8 nor Windows-1252. Save it as UTF-8, or give a table the "
            "option 'encoding', such as cp1251."
        )
    else:
        return
    raise Problem("bad-file", message, Location(file.name, before.count("\n") + 1))
