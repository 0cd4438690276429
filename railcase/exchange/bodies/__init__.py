"""Load a model's body from its ``file``. A module gives ``SUFFIXES`` and ``load(request)``."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.evaluation.files import SourceFile, read_file
from railcase.evaluation.kind import Kind
from railcase.model.case import Case
from railcase.model.discovery import modules
from railcase.model.source import Mapping, Problem, Record, Scalar


@dataclass(frozen=True)
class BodyRequest:
    """A file, and the record that names it. Slips that leave the rest readable go to *problems*."""

    file: SourceFile
    record: Record
    kind: Kind
    case: Case
    problems: list[Problem]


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
    body: Mapping = loaders[file.suffix].load(BodyRequest(file, record, kind, case, problems))
    return body
