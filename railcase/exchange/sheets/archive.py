"""The zip archive of an xlsx or ods file."""

from __future__ import annotations

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO

from railcase.evaluation.files import SourceFile
from railcase.model.source import Location, Problem
from railcase.model.xml_guard import XmlError

MAX_UNPACKED_BYTES = 500 * 2**20


class Archive:
    """Its parts are read by name, whatever their letter case."""

    def __init__(self, file: SourceFile) -> None:
        self.file = file
        self._zip = zipfile.ZipFile(BytesIO(file.content))
        self._parts = {x.filename.replace("\\", "/").lower(): x for x in self._zip.infolist()}
        if sum(part.file_size for part in self._zip.infolist()) > MAX_UNPACKED_BYTES:
            message = f"The file unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB. Split it."
            raise Problem("too-large", message, Location(file.name, 1))

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def read(self, name: str) -> bytes:
        """One part, and no more of it than its stated size."""
        part = self._parts[name.lower()]
        with self._zip.open(part) as stream:
            return stream.read(part.file_size)


@contextmanager
def as_workbook(file: SourceFile) -> Iterator[None]:
    """Turn whatever a damaged workbook causes into a :class:`Problem`."""
    try:
        yield
    except XmlError as error:
        message = f"A part of the workbook {error}. Open it and save it anew."
        raise Problem("bad-file", message, Location(file.name, 1)) from None
    except (
        *(zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError),
        *(LookupError, ValueError, ArithmeticError),
    ):
        message = "The workbook is damaged or encrypted. Open it and save it as xlsx."
        raise Problem("bad-file", message, Location(file.name, 1)) from None
