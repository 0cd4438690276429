"""Run reference cases, and report what was expected and what was obtained."""

from __future__ import annotations

import platform
from collections.abc import Callable, Iterable
from importlib import metadata
from typing import Any

from railcase import __version__
from railcase.evidence.snapshot import json_value
from railcase.model.case import Case
from railcase.validation.reference import ReferenceCase

_LIBRARIES = ("sphinx", "docutils", "pyyaml", "numpy", "scipy", "oxidd")


def selftest(
    cases: Iterable[ReferenceCase], evaluate: Callable[[ReferenceCase], Case]
) -> dict[str, Any]:
    """The report as JSON data. *evaluate* builds one document as a user's would be built."""
    entries = [_entry(case, evaluate(case)) for case in cases]
    return {
        "format": 1,
        "tool": {"name": "railcase", "version": __version__},
        "platform": f"{platform.system()} {platform.machine()}",
        "libraries": {"python": platform.python_version()}
        | {name: metadata.version(name) for name in _LIBRARIES},
        "passed": bool(entries) and all(entry["passed"] for entry in entries),
        "cases": entries,
    }


def _entry(reference: ReferenceCase, case: Case) -> dict[str, Any]:
    comparisons = reference.compare(case)
    errors = [each.message for each in case.findings if each.code.is_input_error]
    return {
        "kind": reference.kind,
        "name": reference.name,
        "source": reference.source,
        "tolerance": reference.tolerance,
        "passed": bool(comparisons) and not errors and all(x.passed for x in comparisons),
        "errors": errors,
        "values": [
            {
                "reference": each.reference,
                "expected": json_value(each.expected),
                "obtained": json_value(each.obtained),
                "unit": getattr(case.value(each.reference), "unit", ""),
                "passed": each.passed,
            }
            for each in comparisons
        ],
    }
