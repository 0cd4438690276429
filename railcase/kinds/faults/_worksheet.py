"""The table and the criticality matrix of an FMECA."""

from __future__ import annotations

import math

from railcase.kinds.hazards._matrix import EXAMPLE
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import settled
from railcase.model.schema import OTHER_COLUMNS, choose
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Inline, Paragraph, Styled, Table
from railcase.report.parts import cell, given_cell, links, muted, ref, shown, verdict_cell

_LEADING = ("item", "function", "mode", "cause", "local-effect", "effect", "detection", "action")
_NUMERIC = ("severity", "item-rate", "quantity", "alpha", "beta", "coverage", "operating-time")
_RESULTS = ("rate", "undetected-rate", "criticality", "rpn")


def worksheet(rows: list[Item], case: Case) -> list[Block]:
    """One column for each field that some row has."""
    if not rows:
        return [Paragraph("The worksheet has no failure modes.")]
    used = {name: None for row in rows for name in row.fields if name not in row.defaults}
    scores = [name for name in used if name.endswith("-score")]
    inputs = [name for name in (*_LEADING, *_NUMERIC, *scores) if name in used or name == "mode"]
    results = [name for name in _RESULTS if any(name in row.results for row in rows)]
    others = [name for name in used if name not in (*inputs, "fmeca", OTHER_COLUMNS)]
    kept = [_kept_text(row, case) for row in rows]
    headings = list({heading: None for texts in kept for heading in texts})
    judged = any(row.verdict is not Verdict.NONE for row in rows)
    table = [
        [
            Cell(Styled("strong", ref(row)), defines=row.id if row.parent else ""),
            *(_input(row, case, name) for name in inputs),
            *(cell(row.results.get(name)) for name in results),
            *(given_cell(row, case, name) for name in others),
            *(Cell(shown(texts.get(heading))) for heading in headings),
            *([verdict_cell(row.verdict)] if judged else []),
        ]
        for row, texts in zip(rows, kept, strict=True)
    ]
    labels = [label_of(name) for name in ("id", *inputs, *results, *others)]
    return [Table([*labels, *headings, *(["Verdict"] if judged else [])], table)]


def _kept_text(row: Item, case: Case) -> dict[str, str]:
    """What a row that has no card of its own holds beside its fields, by heading."""
    others = row.fields.get(OTHER_COLUMNS)
    texts = {"Description": case.prose(row)} if row.parent and row.text else {}
    for heading, text in others.items() if isinstance(others, dict) else ():
        texts[f"{heading} " if heading in texts else heading] = text
    return texts


def _input(row: Item, case: Case, name: str) -> Cell:
    if name == "mode":
        return Cell(row.title)
    if name in row.defaults:
        return Cell(muted(shown(row.inputs[name])) if "item-rate" in row.fields else "")
    return given_cell(row, case, name)


def criticality(item: Item, rows: list[Item], case: Case) -> list[Block]:
    """Modes by severity and by decade of criticality, else of rate, else by occurrence score."""
    rated = [row for row in rows if "severity" in row.fields]
    measures = ("criticality", "rate", "occurrence-score")
    values = {row.id: row.inputs | row.results for row in rated}
    measure = max(measures, key=lambda name: sum(name in each for each in values.values()))
    if not rated:
        return []
    severities = _scale(item, case, [row.fields["severity"] for row in rated])
    placed: dict[tuple[float, str], list[str]] = {}
    for row in rated:
        if measure in values[row.id]:
            level = _level(values[row.id][measure], measure)
            severity = choose(row.fields["severity"], severities.values())
            placed.setdefault((level, severity.casefold()), []).append(row.id)
    if not placed:
        return []
    table: list[list[Cell | Inline]] = [
        [
            _level_text(level, measure),
            *(links(case, placed.get((level, name), []), marked=False) for name in severities),
        ]
        for level in sorted({level for level, _ in placed}, reverse=True)
    ]
    columns = [label_of(measure), *severities.values()]
    blocks: list[Block] = [Table(columns, table, "Criticality matrix", grid=True)]
    inside = {name for names in placed.values() for name in names}
    if outside := [row.id for row in rows if row.id not in inside]:
        blocks.append(Paragraph(("Not placed, for lack of data: ", links(case, outside))))
    return blocks


def _level(value: float, measure: str) -> float:
    if measure == "occurrence-score":
        return value
    return int(f"{settled(value):.11e}".partition("e")[2]) if value else -math.inf


def _level_text(level: float, measure: str) -> str:
    if measure == "occurrence-score" or math.isinf(level):
        return f"{max(level, 0):g}"
    return f"1e{level} to < 1e{level + 1}" + (" /h" if measure == "rate" else "")


def _scale(item: Item, case: Case, written: list[str]) -> dict[str, str]:
    """The severities, mildest first where a scale says so, by their folded spelling."""
    matrices = [matrix.detail for matrix in case.of_kind("risk-matrix") if matrix.detail]
    scales = [item.inputs.get("severities", ()), *(x.severities for x in (*matrices, EXAMPLE))]
    used = {name.casefold(): name for name in sorted(written)}
    for scale in scales:
        try:
            for name in used.values():
                choose(name, scale)
        except ValueError:
            continue
        return {name.casefold(): name for name in scale}
    return used
