"""The formats of ``railcase import``. A module gives ``SUFFIXES`` and ``entries(request)``.

It may name the ``OPTIONS`` that it heeds, and raises :class:`Problem`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from railcase.evaluation.files import SourceFile, read_file
from railcase.evaluation.kind import Kinds
from railcase.exchange.entry import Entry
from railcase.model.discovery import modules
from railcase.model.schema import ID_PATTERN, Reading
from railcase.model.source import Location, Problem, mapping_of
from railcase.model.units import Units


@dataclass(frozen=True)
class ImportRequest:
    """Files, with the options that were given. Remarks and single slips go to *problems*."""

    paths: list[Path]
    kinds: Kinds
    units: Units
    options: dict[str, str | list[str]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def option(self, name: str) -> str:
        """A single option, or ""."""
        return str(self.options.get(name, ""))


def open_file(path: Path) -> SourceFile:
    """The file at *path*. Raises :class:`Problem`."""
    try:
        return replace(read_file(path.parent, path.name, Location("", 1)), name=path.as_posix())
    except Problem as problem:
        message = problem.message.replace("Give its path relative to this page", "Check its path")
        raise Problem(problem.code, message, Location(path.as_posix(), 1)) from None


def import_entries(request: ImportRequest) -> list[Entry]:
    """The entries of all files. A folder stands for the files in it. Raises :class:`Problem`."""
    readers = {suffix: module for module in modules(__name__) for suffix in module.SUFFIXES}
    groups: dict[str, list[Path]] = {}
    for path in _files(request.paths, readers):
        if path.suffix.lower() not in readers:
            message = f"The file is of no known type. Give one of: {', '.join(sorted(readers))}."
            raise Problem("bad-file", message, Location(path.as_posix(), 1))
        groups.setdefault(readers[path.suffix.lower()].SUFFIXES[0], []).append(path)
    entries: list[Entry] = []
    for suffix, paths in groups.items():
        for name in sorted(request.options.keys() - getattr(readers[suffix], "OPTIONS", ())):
            message = f"--{name} has no effect on this type of file. Leave it out."
            raise Problem("bad-value", message, Location(paths[0].as_posix(), 1))
        entries += readers[suffix].entries(replace(request, paths=paths))
    if not entries:
        place = Location(request.paths[0].as_posix(), 1)
        raise Problem("bad-file", "There is nothing to import. Check the file and options.", place)
    _check_ids(entries, request.problems)
    return entries


def _files(paths: list[Path], suffixes: Iterable[str]) -> list[Path]:
    return [
        file
        for path in paths
        for file in (sorted(path.iterdir()) if path.is_dir() else [path])
        if file is path or file.suffix.lower() in suffixes
    ]


def _check_ids(entries: list[Entry], problems: list[Problem]) -> None:
    seen: dict[str, Location] = {}
    for entry in entries:
        if not ID_PATTERN.fullmatch(entry.id):
            message = (
                f"'{entry.id}' is not an ID, which starts with a letter and has no spaces. "
                "Correct it, or make IDs with --id-prefix or --id-from."
            )
            problems.append(Problem("bad-id", message, entry.location))
        elif entry.id in seen:
            message = f"{entry.id} is already defined at {seen[entry.id]}. Rename one of them."
            problems.append(Problem("duplicate-id", message, entry.location))
        seen.setdefault(entry.id, entry.location)


def values_to_mend(entries: list[Entry], request: ImportRequest) -> list[Problem]:
    """Values that a build will refuse. They are written all the same, to be mended as text."""
    reading = Reading(request.units)
    for entry in entries:
        if not request.kinds[entry.kind].is_model:
            fields = mapping_of(entry.fields, entry.location)
            request.kinds.schema(entry.kind).read(fields, "", reading)
    return reading.problems


def as_id(name: str, prefix: str) -> str:
    """Another tool's name, made fit for an ID."""
    text = re.sub(r"[^\w.\-]+", "-", name).strip("-")
    return text if ID_PATTERN.fullmatch(text) else f"{prefix}-{text}".rstrip("-")
