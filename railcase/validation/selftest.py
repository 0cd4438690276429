"""Run reference cases, and report what was expected and what was obtained."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from railcase.evidence.snapshot import json_value
from railcase.model.case import Case
from railcase.model.installation import installation
from railcase.validation.reference import ReferenceCase


def selftest(
    cases: Iterable[ReferenceCase], evaluate: Callable[[ReferenceCase], Case]
) -> dict[str, Any]:
    """The report as JSON data. *evaluate* builds one document as a user's would be built."""
    entries = [_entry(case, evaluate) for case in cases]
    return {
        "format": 1,
        **installation(),
        "passed": bool(entries) and all(entry["passed"] for entry in entries),
        "cases": entries,
    }


def _entry(reference: ReferenceCase, evaluate: Callable[[ReferenceCase], Case]) -> dict[str, Any]:
    try:
        case = evaluate(reference)
        values = _values(reference, case)
        errors = [each.message for each in case.findings if each.code.is_input_error]
    except Exception as error:  # a broken installation is what the report is there to show
        values, errors = [], [f"The case could not be run ({type(error).__name__}: {error})."]
    return {
        "kind": reference.kind,
        "name": reference.name,
        "source": reference.source,
        "tolerance": reference.tolerance,
        "passed": bool(values) and not errors and all(each["passed"] for each in values),
        "errors": errors,
        "values": values,
    }


def _values(reference: ReferenceCase, case: Case) -> list[dict[str, Any]]:
    return [
        {
            "reference": each.reference,
            "expected": json_value(each.expected),
            "obtained": json_value(each.obtained),
            "unit": getattr(case.value(each.reference), "unit", ""),
            "passed": each.passed,
        }
        for each in reference.compare(case)
    ]
