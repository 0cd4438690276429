"""The self-test's report as blocks."""

from __future__ import annotations

from typing import Any

from railcase.model import units
from railcase.model.precision import format_number
from railcase.model.verdict import Verdict
from railcase.report.blocks import (
    Badge,
    Block,
    Cell,
    Facts,
    Inline,
    Lines,
    Paragraph,
    Styled,
    Table,
)
from railcase.report.parts import muted

_DIGITS = 7


def validation_report(report: dict[str, Any], *, with_values: bool = True) -> list[Block]:
    """The verdict, the versions and each case; *with_values*, also every comparison."""
    cases = report["cases"]
    passed, values = sum(x["passed"] for x in cases), sum(len(x["values"]) for x in cases)
    statement = f" {passed} of {len(cases)} reference cases pass, comparing {values} values."
    versions = [("railcase", report["tool"]["version"]), ("Platform", report["platform"])]
    blocks: list[Block] = [
        Paragraph((_badge(report), statement), _verdict(report).value),
        Facts([*versions, *sorted(report["libraries"].items())]),
    ]
    rows: list[list[Cell | Inline]] = [
        [
            each["kind"],
            Lines([each["name"], muted(each["source"]), *each["errors"]]),
            str(len(each["values"])),
            Styled("number", format_number(each["tolerance"])),
            _badge(each),
        ]
        for each in cases
    ]
    columns = ["Kind", "Case and source", "Values", "Relative tolerance", "Result"]
    blocks.append(Table(columns, rows, "Reference cases"))
    return blocks + [_values(each) for each in cases if with_values or not each["passed"]]


def _verdict(entry: dict[str, Any]) -> Verdict:
    return Verdict.PASS if entry["passed"] else Verdict.FAIL


def _badge(entry: dict[str, Any]) -> Badge:
    return Badge(_verdict(entry))


def value_text(value: Any, unit: str) -> str:
    """An expected or obtained value."""
    if isinstance(value, int | float):
        return f"{format_number(value, _DIGITS)} {units.suffix(unit)}".rstrip()
    return "not evaluated" if value is None else str(value)


def _values(case: dict[str, Any]) -> Table:
    rows: list[list[Cell | Inline]] = [
        [
            each["reference"],
            *(value_text(each[side], each["unit"]) for side in ("expected", "obtained")),
            _badge(each),
        ]
        for each in case["values"]
    ]
    return Table(
        ["Value", "Expected", "Obtained", "Result"], rows, f"{case['kind']}: {case['name']}"
    )
