"""Findings on conditions, related cases, the life cycle, the assessment and HAZOP studies."""

from railcase.model.finding import Code, Severity, contradiction, incomplete
from railcase.model.verdict import Verdict

SRAC_EXPIRED = contradiction("srac-expired", "A temporary condition ended before the case's date.")
EXPIRY_UNJUDGED = incomplete(
    "expiry-unjudged", "A condition expires, but the case has no date.", "commissioning"
)
SRAC_UNDISPOSED = incomplete(
    "srac-undisposed", "A related case's condition has no disposition here.", "commissioning"
)
RELATED_CASE_CHANGED = Code(
    "related-case-changed",
    Severity.ERROR,
    "A related case's file is not the issue that is pinned.",
    Verdict.STALE,
    waivable=False,
)
RELATED_CASE_UNPINNED = incomplete(
    "related-case-unpinned", "A related case is not pinned to one issue.", "design"
)
RELATED_CASE_BEHIND = incomplete(
    "related-case-behind", "A related case is at an earlier stage than this one."
)
PHASE_OVERDUE = contradiction("phase-overdue", "A phase is not passed at the stage that needs it.")
PART_MISSING = incomplete("part-missing", "The outline lacks a part of its standard.", "design")
ASSESSOR_DEPENDENT = contradiction(
    "assessor-dependent", "The assessor is of the project team, or lacks a needed authorisation."
)
HAZOP_INCOMPLETE = incomplete(
    "hazop-incomplete", "A pair of element and guide word is not judged.", "commissioning"
)
HAZOP_UNCONNECTED = Code(
    "hazop-unconnected", Severity.WARNING, "A component of a HAZOP takes part in no message."
)
EVIDENCE_UNUSED = Code("evidence-unused", Severity.NOTE, "No item cites a piece of evidence.")
