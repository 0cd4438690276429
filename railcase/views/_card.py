"""The card of an item. Whatever its kind does not show, the card does, so nothing is lost."""

from __future__ import annotations

from typing import Any

from railcase.evaluation.kind import Kind, Result
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.finding import Finding
from railcase.model.item import Item
from railcase.model.verdict import Verdict
from railcase.model.wording import label_of
from railcase.report.blocks import (
    Block,
    Bullets,
    Cell,
    Facts,
    Inline,
    Math,
    Paragraph,
    Section,
    Styled,
    Table,
)
from railcase.report.parts import cell, given, given_cell, links, muted, shown
from railcase.views._judgement import CRITERION_COLUMNS, TONES, criterion_row, finding_text

_THROUGH = {
    Verdict.ERROR: "Not evaluated, because of an error in ",
    Verdict.FAIL: "Fails with ",
    Verdict.STALE: "Stale, because it rests on ",
    Verdict.OPEN: "Open, because it rests on ",
}


def card(item: Item, kind: Kind, case: Case, findings: list[Finding]) -> list[Block]:
    """The card's blocks. *findings* are the item's own, and those of the items in its body."""
    evaluated = item.detail is not None
    hidden = set(kind.shown if evaluated else ())
    blocks: list[Block] = []
    if description := item.inputs.get("description"):
        blocks.append(Paragraph(shown(description)))
    blocks += _remarks(item, case, findings)
    blocks += _inputs(item, case, hidden | {"description"} | _judged(item))
    if item.criteria:
        blocks.append(Table(CRITERION_COLUMNS, [criterion_row(each) for each in item.criteria]))
    blocks += _results(item, kind, hidden)
    blocks += kind.report(item, case) if evaluated else kind.report_unevaluated(item, case)
    if evaluated and (kind.method or kind.assumptions):
        working: list[Block] = [Paragraph(kind.method), Bullets(kind.assumptions)]
        blocks.append(Section("Method and assumptions", working, folded=True))
    return blocks


def _judged(item: Item) -> set[str]:
    return {"require"} if item.verdict is not Verdict.ERROR else set()


def _remarks(item: Item, case: Case, findings: list[Finding]) -> list[Block]:
    blocks: list[Block] = []
    reasons: list[Inline] = [f"{text} " for verdict, text in item.reasons if text]
    if item.verdict_from and item.verdict in _THROUGH:
        reasons.append((_THROUGH[item.verdict], links(case, item.verdict_from, marked=False), "."))
    if reasons:
        blocks.append(Paragraph(tuple(reasons), item.verdict.value))
    for finding in findings:
        about = "" if finding.item == item.id else f" on {finding.item}"
        heading = Styled("strong", f"{finding.severity.title()}{about}: ")
        code = muted(Styled("code", finding.code.name))
        text = (heading, finding_text(finding, case), " ", code)
        blocks.append(Paragraph(text, TONES[finding.severity]))
    return blocks


def _inputs(item: Item, case: Case, hidden: set[str]) -> list[Block]:
    facts: list[tuple[str, Inline]] = []
    tables: list[Block] = []
    for name, value in item.fields.items():
        if name in hidden:
            continue
        if rows := _rows_of_groups(value):
            columns = list({key: None for row in rows.values() for key in row})
            cells = [
                [key, *(given_cell(item, case, f"{name}.{key}.{column}") for column in columns)]
                for key in rows
            ]
            tables.append(_table(name, value, columns, cells))
        else:
            facts.append((label_of(name), given(item, case, name)))
    back: dict[str, dict[str, None]] = {}
    for source, link in item.back_links:
        back.setdefault(link.type.back, {})[source] = None
    facts += [(label, links(case, sources)) for label, sources in back.items()]
    return [Facts(facts), *tables] if facts else tables


def _rows_of_groups(value: Any) -> dict[str, dict[str, Any]]:
    """*value* by name or position, if it is a collection of mappings."""
    if isinstance(value, list):
        value = {str(position): entry for position, entry in enumerate(value, 1)}
    if isinstance(value, dict) and all(isinstance(entry, dict) for entry in value.values()):
        return value
    return {}


def _table(name: str, value: Any, columns: list[str], rows: list[Any]) -> Table:
    first = "No." if isinstance(value, list) else "Name"
    return Table([first, *map(label_of, columns)], rows, label_of(name))


def _results(item: Item, kind: Kind, hidden: set[str]) -> list[Block]:
    declared = {result.name.partition(".")[0]: result for result in reversed(kind.results)}
    rows: list[list[Cell | Inline]] = []
    tables: list[Block] = []
    for name, result in reversed(declared.items()):
        value = item.results.get(name)
        if name in hidden or value is None:
            continue
        if groups := _rows_of_groups(value):
            columns = list({key: None for row in groups.values() for key in row})
            cells = [[key, *(cell(row.get(x)) for x in columns)] for key, row in groups.items()]
            tables.append(_table(name, value, columns, cells))
        else:
            text = (
                shown(value) if isinstance(value, list | dict) else Styled("strong", shown(value))
            )
            rows.append([Styled("code", name), text, _working(result)])
    blocks: list[Block] = [Table(["Result", "Value", "Working"], rows)] if rows else []
    for reason, names in _withheld(item, kind).items():
        blocks.append(Paragraph(muted(f"Withheld: {', '.join(names)}. {reason}")))
    return blocks + tables


def _working(result: Result) -> Inline:
    return (result.meaning, " ", Math(result.formula)) if result.formula else result.meaning


def _withheld(item: Item, kind: Kind) -> dict[str, list[str]]:
    by_reason: dict[str, list[str]] = {}
    for name, reason in item.withheld.items():
        if kind.prints_withheld and paths.find(item.results, name) is paths.MISSING:
            by_reason.setdefault(reason, []).append(name)
    return by_reason
