"""The files that a source names."""

from __future__ import annotations

import posixpath
from dataclasses import dataclass
from pathlib import Path

from railcase.model.source import Location, Problem

MAX_FILE_BYTES = 200 * 2**20


@dataclass(frozen=True)
class SourceFile:
    """A file's content, and its *name* relative to the project."""

    name: str
    content: bytes

    @property
    def suffix(self) -> str:
        """``.csv``, in lower case."""
        return posixpath.splitext(self.name)[1].lower()


def read_file(root: Path, written: str, location: Location) -> SourceFile:
    """The file that the source at *location* calls *written*. Raises :class:`Problem`.

    As everywhere in Sphinx, a name is relative to the page, or with a leading ``/`` to *root*.
    """
    name = written.replace("\\", "/")
    folder = "" if name.startswith("/") else posixpath.dirname(location.file)
    name = posixpath.normpath(posixpath.join(folder, name.lstrip("/")))
    path = root / name
    try:
        if not path.is_file():
            message = f"The file '{name}' does not exist. Give its path relative to this page."
        elif path.stat().st_size > MAX_FILE_BYTES:
            message = f"The file '{name}' is larger than {MAX_FILE_BYTES >> 20} MB. Split it."
        else:
            return SourceFile(name, path.read_bytes())
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "invalid name"
        message = f"The file '{name}' cannot be read ({cause}). Close it in other programs."
    raise Problem("bad-file", message, location)
