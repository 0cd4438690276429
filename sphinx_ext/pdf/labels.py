"""The PDF's fixed labels, through the message catalogue ``railcase``."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from sphinx import locale

from railcase.evaluation.files import SourceFile
from railcase.exchange.text import decode
from railcase.model.source import Location, Problem

if TYPE_CHECKING:
    from sphinx.builders import Builder

CATALOGUE = "railcase"
#: What a template finds in ``doc.labels``.
LABELS = {
    "approver": "Approver",
    "author": "Author",
    "changes": "Changes",
    "checker": "Checker",
    "classification": "Classification",
    "contents": "Contents",
    "continued": "{0} continued",
    "date": "Date",
    "draft": "Draft",
    "evidence": "Evidence",
    "figures": "List of figures",
    "fingerprint": "Evidence fingerprint",
    "kind": "Kind of case",
    "name": "Name",
    "number": "Document number",
    "page": "Page {0} of {1}",
    "release": "Release",
    "revision-history": "Revision history",
    "signature": "Signature",
    "stage": "Stage",
    "tables": "List of tables",
    "verdict": "Verdict",
}


def translator(builder: Builder, scratch: Path) -> Callable[[str], str]:
    """Looks in the project's ``locale_dirs`` first, and then in the shipped catalogues."""
    language = builder.config.language
    folders = [builder.srcdir / each for each in builder.config.locale_dirs]
    folders.append(Path(str(files("railcase.templates"))) / "locale")
    compiled = []
    for number, folder in enumerate(folders):
        for name in dict.fromkeys([language, language.partition("_")[0]]):
            inner = Path(name, "LC_MESSAGES", CATALOGUE)
            if (source := folder / inner.with_suffix(".po")).is_file():
                compiled.append(scratch / f"locale-{number}")
                _compile(source, compiled[-1] / inner.with_suffix(".mo"), builder.srcdir)
        compiled.append(folder)
    # Sphinx keeps a catalogue for the life of the process, whatever the next project's language.
    locale.translators.pop(("general", CATALOGUE), None)
    return locale.init(compiled, language, CATALOGUE)[0].gettext


def _compile(source: Path, target: Path, root: Path) -> None:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import PoFileError, read_po

    try:
        name = Path(os.path.relpath(source, root)).as_posix()
    except ValueError:  # on another drive
        name = source.name
    text = decode(SourceFile(name, source.read_bytes()), [])
    try:
        catalogue = read_po(io.StringIO(text), abort_invalid=True)
        catalogue.charset = "utf-8"
    except (PoFileError, ValueError, LookupError) as error:
        place = Location(name, getattr(error, "lineno", 0) + 1)
        message = f"The catalogue cannot be read: {error}. Correct this entry."
        raise Problem("bad-file", message, place) from None
    target.parent.mkdir(parents=True, exist_ok=True)
    with target.open("wb") as stream:
        write_mo(stream, catalogue)
