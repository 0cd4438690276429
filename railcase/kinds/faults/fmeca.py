"""The kind ``fmeca``."""

from __future__ import annotations

import math
from typing import Any

from railcase.kinds import Outcome, Result, Scope
from railcase.kinds._item_table import ItemTable, Rows
from railcase.kinds.faults import _worksheet
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, models
from railcase.model.item import Item
from railcase.model.numeric import DURATION
from railcase.model.precision import format_number, holds
from railcase.model.schema import Field, ListOf, Text, choose
from railcase.model.sheet_options import ID_OPTIONS
from railcase.model.source import Record
from railcase.model.verdict import Carry
from railcase.model.wording import listing
from railcase.report.blocks import Block

_TOTALS = ("rate", "detected-rate", "undetected-rate", "criticality")
_ROWS = Rows("a list, each with id, mode and the fields of a failure-mode")


class Fmeca(ItemTable):
    """A worksheet of failure modes. Each row is an item of kind ``failure-mode``."""

    name = "fmeca"
    fields = (
        Field("operating-time", DURATION, "The time over which criticality is counted."),
        Field("severities", ListOf(Text()), "Its scale, mildest first; if not given, any word."),
        Field("rows", _ROWS, "The failure modes. Others may join with their field 'fmeca'."),
        *ID_OPTIONS,
    )
    results = (
        Result("mode-count", units.NUMBER, "The number of failure modes."),
        Result("rate", units.RATE, "Of all modes.", formula=r"\sum\lambda_p\,n\,\alpha"),
        Result("detected-rate", units.RATE, "Of all modes.", formula=r"\sum\lambda\,c"),
        Result("undetected-rate", units.RATE, "Of all modes.", formula=r"\sum\lambda\,(1-c)"),
        Result("criticality", units.NUMBER, "Of all modes.", formula=r"\sum\lambda\,\beta\,t"),
        Result("max-rpn", units.NUMBER, "The highest RPN.", formula=r"\max(O\cdot S\cdot D)"),
        Result("by-severity.*.rate", units.RATE, "The rate of the modes of one severity."),
        Result("by-severity.*.detected-rate", units.RATE, "Its detected part."),
        Result("by-severity.*.undetected-rate", units.RATE, "Its undetected part."),
        Result("by-severity.*.criticality", units.NUMBER, "Their criticality."),
    )
    method = "Failure modes, effects and criticality (Mahboob and Zio, Handbook of RAMS, 2.2)."
    assumptions = (
        "Rates are constant. A mode's rate is the item rate × quantity × alpha; where they are "
        "not given, quantity, alpha and beta are 1 and coverage is 0.",
        "Each mode is taken alone. Combinations need a fault tree.",
    )
    prints_withheld = False
    title_key, needs_title = "mode", True

    def row_kind(self, record: Record) -> str:
        return "failure-mode"

    def validate(self, scope: Scope) -> None:
        for row in rows_of(scope.item, scope.case):
            scope.use(row.id, Carry.PART)
            if row.parent and row.targets("fmeca") not in ([], [row.parent]):
                message = f"The row stands in {row.parent}. Remove its field 'fmeca'."
                scope.use(row.id, Carry.PART).report(general.BAD_MODEL, message, "fmeca")

    def evaluate(self, scope: Scope) -> Outcome:
        rows = [scope.use(row.id, Carry.PART) for row in rows_of(scope.item, scope.case)]
        results: dict[str, Any] = {"mode-count": len(rows), **_totals(rows)}
        withheld = {}
        for name in _TOTALS:
            if name not in results:
                lacking = listing(row.item.id for row in rows if name not in row.results)
                withheld[name] = (
                    f"A total would leave out {lacking or 'every mode'}. Add the inputs."
                )
        if rows and all("rpn" in row.results for row in rows):
            results["max-rpn"] = max(row.results["rpn"] for row in rows)
        else:
            withheld["max-rpn"] = "Not every failure mode is scored. Add the scores."
        if all("severity" in row for row in rows):
            levels: dict[str, list[Scope]] = {}
            for row in rows:
                levels.setdefault(_severity(scope, row), []).append(row)
            totals = {level: _totals(members) for level, members in levels.items()}
            results["by-severity"] = {name: each for name, each in totals.items() if each} or None
        else:
            withheld["by-severity"] = "Not every failure mode has a severity. Add them."
        return Outcome(results, withheld=withheld)

    def judge(self, scope: Scope) -> None:
        rows = [scope.use(row.id, Carry.PART) for row in rows_of(scope.item, scope.case)]
        _check_alphas(rows)
        for row in rows:
            if "severity" in row:
                _severity(scope, row)

    def report(self, item: Item, case: Case) -> list[Block]:
        rows = rows_of(item, case)
        return [*self.report_unevaluated(item, case), *_worksheet.criticality(item, rows, case)]

    def report_unevaluated(self, item: Item, case: Case) -> list[Block]:
        return _worksheet.worksheet(rows_of(item, case), case)


def rows_of(item: Item, case: Case) -> list[Item]:
    """The worksheet's failure modes: its own rows, then those that name it."""
    joined = [row for row in case.existing(item.sources("fmeca")) if not row.parent]
    return case.existing(item.children) + joined


def _totals(rows: list[Scope]) -> dict[str, float]:
    return {
        name: math.fsum(row.results[name] for row in rows)
        for name in _TOTALS
        if rows and all(name in row.results for row in rows)
    }


def _severity(worksheet: Scope, row: Scope) -> str:
    if "severities" not in worksheet:
        return str(row["severity"]).casefold()
    try:
        return choose(row["severity"], worksheet["severities"])
    except ValueError as error:
        row.refuse(general.BAD_VALUE, f"'severity': {error}", "severity")


def _check_alphas(rows: list[Scope]) -> None:
    by_item: dict[str, list[Scope]] = {}
    for row in rows:
        if "item" in row:
            by_item.setdefault(row["item"].casefold(), []).append(row)
    for modes in by_item.values():
        if not any(row.given("alpha") for row in modes):
            continue
        total = math.fsum(row["alpha"] for row in modes)
        start = f"The alphas of '{modes[0]['item']}' add up to {format_number(total, 12)}"
        if holds(total, ">", 1):
            names = listing(row.item.id for row in modes)
            for row in modes:
                row.report(models.ALPHA_SUM, f"{start} ({names}). Bring them to 1.", "alpha")
        elif holds(total, "<", 1):
            message = f"{start}. Check that no dangerous mode is left out."
            modes[0].report(models.ALPHA_INCOMPLETE, message, "alpha")


KIND = Fmeca()
