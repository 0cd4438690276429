"""The reference cases in ``cases/KIND.yaml``, which serve the self-test and the test suite.

A case has a ``name``, the ``source`` of its expected values, a ``document`` in
reStructuredText, and what to ``expect`` of it: quantities, numbers in base units, or words,
each under its reference, or a verdict under ``ID.verdict``. ``tolerance`` is relative.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from railcase.model import expression
from railcase.model.case import Case
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID

#: Published reference values have six significant digits.
TOLERANCE = 5e-6


@dataclass(frozen=True)
class Comparison:
    """One expected value against what the tool obtained; ``None`` if it obtained nothing."""

    reference: str
    expected: float | str
    obtained: Any
    passed: bool


@dataclass(frozen=True)
class ReferenceCase:
    """A small document, and independently known values of it."""

    kind: str
    name: str
    source: str
    document: str
    expect: dict[str, str] = field(default_factory=dict)
    tolerance: float = TOLERANCE
    #: The text of each file that the document names.
    files: dict[str, str] = field(default_factory=dict)

    def compare(self, case: Case) -> list[Comparison]:
        """Each expectation against the evaluated *case*."""
        return [self._compare(reference, text, case) for reference, text in self.expect.items()]

    def _compare(self, reference: str, text: str, case: Case) -> Comparison:
        name, _, last = reference.rpartition(".")
        is_verdict = last == "verdict" and name in case.items
        obtained = case.items[name].verdict.value if is_verdict else case.value(reference)
        if obtained is INVALID:
            return Comparison(reference, text, None, passed=False)
        if isinstance(obtained, int | float) and not isinstance(obtained, bool):
            expected = (
                Quantity(float(text)) if "inf" in text else expression.parse(text, case.units)
            )
            assert isinstance(expected, Quantity)
            passed = math.isclose(obtained, expected, rel_tol=self.tolerance)
            passed &= expected.unit in ("", getattr(obtained, "unit", ""))
            return Comparison(reference, float(expected), float(obtained), passed)
        written = ", ".join(map(str, obtained)) if isinstance(obtained, list) else str(obtained)
        return Comparison(reference, text, written, written.casefold() == text.casefold())


def reference_cases() -> list[ReferenceCase]:
    """All of them, by kind."""
    return [
        ReferenceCase(path.stem, **entry | {"tolerance": float(entry.get("tolerance", TOLERANCE))})
        for path in sorted(Path(__file__).with_name("cases").glob("*.yaml"))
        for entry in yaml.load(path.read_text("utf-8"), Loader=yaml.BaseLoader)
    ]
