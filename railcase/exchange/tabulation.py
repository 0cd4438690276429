"""A case as tables, for a workbook or for CSV files. ``railcase import`` reads them back."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Any

from railcase.evaluation.kind import Kinds
from railcase.exchange.entry import as_yaml, entry_of, split_fields
from railcase.exchange.sheets.columns import COMPUTED, KEPT
from railcase.exchange.sheets.headings import number_type
from railcase.kinds.hazards._matrix import EXAMPLE, EXAMPLE_NOTICE
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.quantity import Quantity
from railcase.model.schema import OTHER_COLUMNS, Field
from railcase.model.wording import label_of
from railcase.report.blocks import Cell, Paragraph, Table, plain
from railcase.report.parts import shown
from railcase.views._view import Request, view
from railcase.views.srac_register import register_tables

ABOUT, MODELS, FINDINGS, TRACE, REGISTER = "About", "Models", "Findings", "Trace", "SRAC register"
_NAMES = {"hazard": "Hazard log", "failure-mode": "FMECA", "srac": "SRACs"}
_TRACES = (
    ("hazard", "mitigation"),
    ("hazard", "requirement"),
    ("hazard", "failure-mode"),
    ("requirement", "evidence"),
)
_MOST_GRID_COLUMNS, _BODY_PIECE = 100, 30_000
_QUANTITY = re.compile(r"(\d{1,9}(?:\.\d{1,6})?(?:[eE][-+]?\d{1,2})?)(?: (1?[/a-zA-Z%]+))?")


@dataclass(frozen=True)
class Toned:
    """Text on a colour of the palette."""

    text: str
    tone: str


class Percent(float):
    """A number of per cent."""


Value = str | float | Toned


@dataclass(frozen=True)
class Sheet:
    """One table."""

    name: str
    headings: list[str]
    rows: list[list[Value]]


def sheet_name(kind: str) -> str:
    """Of the sheet that holds the items of a record kind."""
    return _NAMES.get(kind, label_of(kind))[:31]


def sheets_of(case: Case, kinds: Kinds) -> list[Sheet]:
    """The logs and reports that are handed over, then every other item."""
    present = dict.fromkeys(item.kind for item in case.items.values())
    records = {x: _records(x, case, kinds) for x in present if not kinds[x].is_model}
    leading = [records.pop(kind) for kind in _NAMES if kind in records]
    models = [item for item in case.items.values() if kinds[item.kind].is_model]
    return [
        _about(case),
        *leading,
        *_register(case),
        *_traces(case, kinds),
        _findings(case),
        *records.values(),
        *([_models(models, kinds)] if models else []),
    ]


def _verdict(item: Item | Case) -> Toned:
    return Toned(item.verdict.value, item.verdict.value)


def _about(case: Case) -> Sheet:
    rows: list[list[Value]] = [
        ["Case", case.title],
        ["Release", case.release],
        ["Stage", case.stage],
        ["Verdict", _verdict(case)],
        ["Fingerprint", case.fingerprint],
        ["Note", f"A column marked {COMPUTED} does not follow edits, and is not imported."],
    ]
    if any(item.detail is EXAMPLE and item.results for item in case.of_kind("hazard")):
        rows.append(["Risk matrix", EXAMPLE_NOTICE])
    return Sheet(ABOUT, ["Exported by", "railcase"], rows)


def _records(kind: str, case: Case, kinds: Kinds) -> Sheet:
    items = case.of_kind(kind)
    texts, nested = zip(*(split_fields(entry_of(x, kinds)) for x in items), strict=True)
    columns: dict[str, list[Value]] = {
        "ID": [item.id for item in items],
        "Mode" if kind == "failure-mode" else "Title": [item.title for item in items],
        f"Verdict {COMPUTED}": [_verdict(item) for item in items],
        "Text": [item.text for item in items],
    }
    for each in kinds.schema(kind).fields:
        columns |= _written(each, [row.get(each.name, "") for row in texts])
        cited = [x.inputs[each.name] if _is_derived(x, each.name) else None for x in items]
        columns |= _computed(f"{label_of(each.name)} value", cited)
    for name in dict.fromkeys(name for item in items for name in item.results):
        columns |= _computed(label_of(name), [item.results.get(name) for item in items])
    others = [row.pop(OTHER_COLUMNS, {}) for row in nested]
    for heading in dict.fromkeys(heading for row in others for heading in row):
        columns[f"{heading} {KEPT}"] = [row.get(heading, "") for row in others]
    columns["Part of"] = [item.parent for item in items]
    columns["Body"] = [as_yaml(row) for row in nested]
    used = {name: cells for name, cells in columns.items() if name == "Title" or set(cells) != {""}}
    return Sheet(sheet_name(kind), list(used), [list(x) for x in zip(*used.values(), strict=True)])


def _is_derived(item: Item, name: str) -> bool:
    written = item.fields.get(name)
    return isinstance(written, Input) and not isinstance(written.term, Quantity)


def _written(field: Field, texts: list[str]) -> dict[str, list[Value]]:
    """Numbers that share a unit become numeric cells, under a heading with that unit."""
    label = label_of(field.name)
    matches = {text: _QUANTITY.fullmatch(text) for text in texts if text and not text[0].isalpha()}
    numbers = {text: match for text, match in matches.items() if match}
    spellings = {match[2] or "" for match in numbers.values()}
    if not number_type(field.type) or len(numbers) < len(matches) or not numbers:
        return {label: [*texts]}
    if spellings <= {"", "%"}:
        typed = {text: (Percent if x[2] else float)(x[1]) for text, x in numbers.items()}
    elif len(spellings) == 1:
        typed = {text: float(match[1]) for text, match in numbers.items()}
        label += f" [{re.sub('^/', '1/', spellings.pop())}]"
    else:
        typed = {}
    return {label: [typed.get(text, text) for text in texts]}


def _computed(label: str, values: list[Any]) -> dict[str, list[Value]]:
    """As printed, since a spreadsheet would round to the nearest, not the pessimistic side."""
    found = {value.unit for value in values if isinstance(value, Quantity)}
    unit = found.pop() if len(found) == 1 else None
    cells: list[Value] = [
        float(value.number())
        if isinstance(value, Quantity) and unit is not None and math.isfinite(value)
        else plain(shown(value))
        for value in values
    ]
    return {f"{label} [{unit}] {COMPUTED}" if unit else f"{label} {COMPUTED}": cells}


def results_text(item: Item) -> str:
    """The item's single results, on one line."""
    single = {name: x for name, x in item.results.items() if not isinstance(x, dict | list)}
    return "; ".join(f"{name} = {plain(shown(value))}" for name, value in single.items())


def _models(items: list[Item], kinds: Kinds) -> Sheet:
    rows: list[list[Value]] = []
    for item in items:
        pieces, lines = [""], as_yaml(entry_of(item, kinds).fields).splitlines(keepends=True)
        for line in lines:
            if len(pieces[-1]) + len(line) > _BODY_PIECE:
                pieces.append("# continued\n")  # a cell holds 32,767 characters
            pieces[-1] += line
        head: list[Value] = [item.id, item.title, item.kind, _verdict(item), results_text(item)]
        rows += [[*head, piece.rstrip()] for piece in pieces]
    headings = ["ID", "Title", "Kind", f"Verdict {COMPUTED}", f"Results {COMPUTED}", "Body"]
    return Sheet(MODELS, headings, rows)


def _findings(case: Case) -> Sheet:
    tones = {"error": "fail", "warning": "warn", "open": "open"}
    rows: list[list[Value]] = [
        [
            Toned(each.severity.value, tones.get(each.severity, "none")),
            *(each.code.name, each.item, each.message, str(each.location), each.waiver),
        ]
        for each in case.findings
    ]
    return Sheet(FINDINGS, ["Severity", "Code", "Item", "Message", "Place", "Waived by"], rows)


def _of_table(name: str, table: Table) -> Sheet:
    rows: list[list[Value]] = [
        [Toned(plain(x), x.tone) if isinstance(x, Cell) and x.tone else plain(x) for x in row]
        for row in table.rows
    ]
    return Sheet(name[:31], [plain(heading) for heading in table.columns], rows)


def _traces(case: Case, kinds: Kinds) -> list[Sheet]:
    sheets = []
    for start, end in _TRACES:
        if (rows := case.of_kind(start)) and (columns := case.of_kind(end)):
            form = "grid" if len(columns) <= _MOST_GRID_COLUMNS else "list"
            options = {"rows": [start], "columns": [end], "form": form}
            blocks = view("trace-matrix").blocks(
                Request(case, kinds, "", options, rows[0].location, {})
            )
            table = next(block for block in blocks if isinstance(block, Table))
            sheet = _of_table(f"{TRACE} {start} to {end}", table)
            remarks = [plain(x.content) for x in blocks if isinstance(x, Paragraph)]
            sheet.rows.extend([remark] for remark in ["", *remarks])
            sheets.append(sheet)
    return sheets


def _register(case: Case) -> list[Sheet]:
    """What is handed over, with the intervals that the models assume."""
    sheets = []
    for number, table in enumerate(register_tables(case), 1):
        sheet = _of_table(f"{REGISTER} {number}", table)
        rows: list[list[Value]] = [[*row, table.caption] for row in sheet.rows]
        sheets.append(Sheet(sheet.name, [*sheet.headings, "List"], rows))
    return sheets
