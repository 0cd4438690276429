"""The outcomes of ``railcase check --cross-check``. None can be waived."""

from railcase.model.finding import Code, Severity
from railcase.model.verdict import Verdict

AGREES = Code(
    "cross-check-agrees", Severity.NOTE, "A second method gives the same results.", waivable=False
)
DISAGREES = Code(
    "cross-check-disagrees",
    Severity.ERROR,
    "A second method gives another result.",
    Verdict.FAIL,
    waivable=False,
)
DISPUTED = Code(
    "disputed-value",
    Severity.ERROR,
    "An item uses the values of one on which the two methods disagree.",
    Verdict.FAIL,
    waivable=False,
)
TOO_LARGE = Code(
    "cross-check-too-large",
    Severity.WARNING,
    "A model, or a part of it, is too large for the second method.",
    waivable=False,
)
SKIPPED = Code(
    "cross-check-skipped",
    Severity.WARNING,
    "A model has no results, or the second method broke down on it.",
    waivable=False,
)
