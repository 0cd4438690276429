"""A table of one kind, or all the sheets of an export."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from railcase.evaluation.files import SourceFile
from railcase.exchange.entry import Entry
from railcase.exchange.importers import ImportRequest, as_id, open_file
from railcase.exchange.sheets import books
from railcase.exchange.sheets.columns import COMPUTED
from railcase.exchange.sheets.headings import key_of
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.rows import RowShape, read_rows
from railcase.exchange.tabulation import ABOUT, FINDINGS, MODELS, REGISTER, TRACE, sheet_name
from railcase.model.schema import Field, Group, Text
from railcase.model.sheet_options import ID_OPTIONS, SHEET_OPTIONS
from railcase.model.source import Location, Mapping, Problem, data_of
from railcase.model.wording import suggest_or_list
from railcase.model.yaml_reader import read_yaml

SUFFIXES = books.SUFFIXES
OPTIONS = ("kind", "id", *(each.name for each in (*SHEET_OPTIONS, *ID_OPTIONS)))
_GUESSES = {"fmec?a": "failure-mode", "hazard|hara": "hazard", "requirement": "requirement"}
_STRUCTURE = tuple(Field(name, Text(), "") for name in ("part-of", "body"))


def entries(request: ImportRequest) -> list[Entry]:
    """One entry for each row."""
    found: list[Entry] = []
    for path in request.paths:
        file = open_file(path)
        sheets = None if request.options.keys() & {"kind", "sheet"} else _exported(file, request)
        if sheets is None:
            found += _foreign(file, request)
        for sheet, kind in (sheets or {}).items():
            found += _own(file, sheet, kind, request)
    return found


def _exported(file: SourceFile, request: ImportRequest) -> dict[str, str] | None:
    """If railcase wrote the file: its sheets of items, each with its kind ("" for models)."""
    kinds = {key_of(sheet_name(name)): name for name in _record_kinds(request)}
    kinds[key_of(MODELS)] = ""
    if (book := books.open_workbook(file)) is not None:
        if not {ABOUT, FINDINGS} <= book.keys() or "railcase" not in str(book[ABOUT]().rows.get(1)):
            return None
        for name in book:
            if key_of(name) not in kinds and not _is_report(name):
                message = f"The sheet '{name}' is not one of the export's. Import it by --sheet."
                request.problems.append(Problem("left-out", message, Location(file.name, 1)))
        return {name: kinds[key_of(name)] for name in book if key_of(name) in kinds}
    stem = Path(file.name).stem
    if key_of(stem) in kinds and f"Verdict {COMPUTED}".encode() in file.content[:5000]:
        return {"": kinds[key_of(stem)]}
    about = [path for path in request.paths if key_of(path.stem) == key_of(ABOUT)]
    in_export = any(b"railcase" in open_file(path).content[:40] for path in about)
    return {} if in_export and _is_report(stem) else None


def _record_kinds(request: ImportRequest) -> list[str]:
    return [name for name in request.kinds.names() if not request.kinds[name].is_model]


def _is_report(name: str) -> bool:
    key = key_of(name)
    return key in map(key_of, (ABOUT, FINDINGS)) or key.startswith(
        (key_of(TRACE), key_of(REGISTER))
    )


def _own(file: SourceFile, sheet: str, kind: str, request: ImportRequest) -> list[Entry]:
    given = request.options | {"sheet": sheet, "header-rows": "1"}
    if sheet:  # a CSV file may have been saved again with decimal commas
        given.setdefault("decimal", "point")
    fields = request.kinds.schema(kind).fields if kind else (Field("kind", Text(), "", True),)
    shape = RowShape.of_items(kind or "model", Group((*fields, *_STRUCTURE)), "")
    options = Options.given(given, Location(file.name, 1))
    rows = read_rows(file, replace(shape, exported=True), options, request.units, request.problems)
    found: list[Entry] = []
    for entry in (_entry(row, kind) for row in rows):
        entry.kind = kind or entry.fields.pop("kind", "")
        entry.parent = entry.fields.pop("part-of", "")
        if entry.kind not in request.kinds:
            hint = suggest_or_list(entry.kind, request.kinds.names())
            raise Problem("unknown-kind", f"There is no kind '{entry.kind}'.{hint}", entry.location)
        if found and entry.fields.get("body", "").startswith("# continued"):
            found[-1].fields["body"] += "\n" + entry.fields["body"].partition("\n")[2]
        else:
            found.append(entry)
    for entry in found:
        body = read_yaml(entry.fields.pop("body", ""), entry.location, request.problems)
        entry.fields |= data_of(body)
    return found


def _foreign(file: SourceFile, request: ImportRequest) -> list[Entry]:
    place, kind = Location(file.name, 1), _kind(file, request)
    stem = request.option("id") or as_id(Path(file.name).stem, "T")
    shape = replace(RowShape.of_items(kind, request.kinds.schema(kind), stem), may_number=True)
    options = Options.given(request.options, place)
    rows = read_rows(file, shape, options, request.units, request.problems)
    found = [_entry(row, kind) for row in rows]
    loose = [x for x in found if kind == "failure-mode" and "fmeca" not in x.fields]
    for entry in loose:
        entry.parent = stem
    title = request.option("sheet") or Path(file.name).stem.replace("_", " ")
    return [Entry("fmeca", stem, title, place), *found] if loose else found


def _kind(file: SourceFile, request: ImportRequest) -> str:
    names = f"{request.option('sheet')} {Path(file.name).stem}".lower()
    guesses = [kind for words, kind in _GUESSES.items() if re.search(words, names)]
    kind = request.option("kind").lower() or (guesses[0] if len(guesses) == 1 else "")
    kind = "failure-mode" if kind == "fmeca" else kind
    if kind in request.kinds and not request.kinds[kind].is_model:
        return kind
    fitting = ["fmeca", *_record_kinds(request)]
    message = f"Say with --kind what the rows are.{suggest_or_list(kind, fitting)}"
    raise Problem("bad-value", message, Location(file.name, 1))


def _entry(row: Mapping, kind: str) -> Entry:
    fields = data_of(row)
    name, text = fields.pop("id", ""), fields.pop("text", "")
    title = fields.pop("mode" if kind == "failure-mode" else "title", "")
    return Entry(kind, name, title, row.location, fields, text)
