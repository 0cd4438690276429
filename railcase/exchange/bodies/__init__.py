"""Load a model's body from its ``file``.

A module gives ``SUFFIXES``, ``load(request)`` and, if it heeds any options, ``OPTIONS``.
"""

from __future__ import annotations

from dataclasses import dataclass

from railcase.evaluation.files import SourceFile, read_file
from railcase.evaluation.kind import Kind, Kinds
from railcase.evaluation.reading import file_options, row_kind_of
from railcase.kinds._registry import Registry
from railcase.model.case import Case
from railcase.model.discovery import modules
from railcase.model.source import Mapping, Problem, Record, Scalar, Sequence


@dataclass(frozen=True)
class BodyRequest:
    """A file, and the record that names it. Slips that leave the rest readable go to *problems*."""

    file: SourceFile
    record: Record
    kind: Kind
    case: Case
    problems: list[Problem]

    @property
    def kinds(self) -> Kinds:
        """Those of the project."""
        return Registry(self.case.settings)

    def row_kind(self) -> str:
        """The kind of the items that the rows are. Raises :class:`Problem`."""
        return row_kind_of(self.record, self.kinds)

    def table_of(self, rows: list[Mapping]) -> Mapping:
        """A body that holds *rows*. Raises :class:`Problem` if there are none."""
        place = self.record.location
        if not rows:
            message = f"'{self.file.name}' holds no entries. Check the file and the options."
            raise Problem("bad-table", message, place)
        return Mapping([(Scalar(self.kind.table, place), Sequence([*rows], place))], place)

    def unfit(self, what: str) -> Problem:
        """The refusal of a file that this kind cannot take."""
        message = f"A {self.record.kind} cannot be read from {what}. Give a YAML file."
        return Problem("bad-file", message, self.record.location)


def load_body(record: Record, kind: Kind, case: Case, problems: list[Problem]) -> Mapping:
    """The fields in the record's file, as if they had been typed. Raises :class:`Problem`."""
    name = record.fields.get("file")
    if not isinstance(name, Scalar) or not name.text:
        raise Problem("bad-value", "'file' takes the name of one file. Give it.", record.location)
    file = read_file(case.root, name.text, name.location)
    loaders = {suffix: module for module in modules(__name__) for suffix in module.SUFFIXES}
    if file.suffix not in loaders:
        message = f"'{file.name}' is of no known type. Use one of: {', '.join(sorted(loaders))}."
        raise Problem("bad-file", message, name.location)
    for key in file_options(record, kind):
        if key.text not in getattr(loaders[file.suffix], "OPTIONS", ()):
            message = f"'{key.text}' has no effect on a {file.suffix} file. Remove it."
            problems.append(Problem("bad-value", message, key.location))
    body: Mapping = loaders[file.suffix].load(BodyRequest(file, record, kind, case, problems))
    return body
