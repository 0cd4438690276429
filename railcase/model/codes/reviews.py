"""Findings on reviews, and on values that are only supposed."""

from railcase.model.finding import Code, Severity
from railcase.model.verdict import Verdict

STALE_REVIEW = Code(
    "stale-review",
    Severity.OPEN,
    "An item, or something it rests on, has changed since its review.",
    Verdict.STALE,
    waivable=False,
)
ORPHANED_REVIEW = Code("orphaned-review", Severity.WARNING, "A reviewed item no longer exists.")
WHAT_IF = Code(
    "what-if", Severity.NOTE, "--set replaced an input for this run only.", waivable=False
)
