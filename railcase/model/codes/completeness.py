"""What a complete case holds. Until each is due, all are summed up in one open point."""

from railcase.model.finding import Code, Severity, incomplete


def _gap(name: str, due: str, meaning: str) -> Code:
    # What is missing is a record, so it fails the case when due, but changes no item's verdict.
    return incomplete(name, meaning, due, opens=False)


NOT_YET_DUE = Code(
    "not-yet-due", Severity.OPEN, "The case lacks things that a later stage needs.", waivable=False
)
OWNER_MISSING = _gap("owner-missing", "design", "A hazard has no owner.")
RISK_UNASSESSED = _gap("risk-unassessed", "design", "A hazard has no initial risk.")
SCENARIO_MISSING = _gap("scenario-missing", "commissioning", "A hazard has no cause or no effect.")
PRINCIPLE_MISSING = _gap(
    "principle-missing",
    "commissioning",
    "A hazard names no acceptance principle, or not its basis.",
)
VALIDATION_UNPLANNED = _gap(
    "validation-unplanned", "commissioning", "A hazard has no validation method."
)
HAZARD_UNTRACED = _gap("hazard-untraced", "commissioning", "A hazard traces to no analysis.")
MITIGATION_MISSING = _gap(
    "mitigation-missing",
    "commissioning",
    "A hazard has no mitigation, though its risk needs one or is said to fall.",
)
INTERFACE_UNCONTROLLED = _gap(
    "interface-uncontrolled",
    "commissioning",
    "An interface hazard names no other party or no interface document.",
)
ACCEPTANCE_MISSING = _gap(
    "acceptance-missing",
    "trial-operation",
    "A residual risk lacks its ALARP argument or agreement.",
)
MITIGATION_UNIMPLEMENTED = _gap(
    "mitigation-unimplemented", "commissioning", "A mitigation by design is not implemented."
)
MITIGATION_UNVALIDATED = _gap(
    "mitigation-unvalidated", "trial-operation", "A mitigation is not validated or transferred."
)
TRACE_BROKEN = _gap(
    "trace-broken",
    "commissioning",
    "The chain of hazard, mitigation, requirement, function and subsystem has a loose end.",
)
REQUIREMENT_INCOMPLETE = _gap(
    "requirement-incomplete",
    "commissioning",
    "A requirement has no type, verification method or acceptance criterion.",
)
FUNCTION_UNTARGETED = _gap(
    "function-untargeted", "commissioning", "A function has no SIL and no target."
)
FAILURE_UNLOGGED = _gap(
    "failure-unlogged",
    "commissioning",
    "A failure mode alone has an unacceptable risk, and names no hazard.",
)
EVIDENCE_UNIDENTIFIED = _gap(
    "evidence-unidentified", "commissioning", "Evidence has no title, number or revision."
)
CASE_INCOMPLETE = _gap(
    "case-incomplete",
    "commissioning",
    "The case lacks its kind, date, baseline, outline, life cycle, matrix, hazards or argument.",
)
OPERATION_UNPREPARED = _gap(
    "operation-unprepared",
    "trial-operation",
    "A case for one site cites no operating procedures or no contingency plan.",
)
SRAC_UNACKNOWLEDGED = _gap(
    "srac-unacknowledged", "final", "In a case for one site, nobody has taken a condition on."
)
HAZARD_UNARGUED = _gap("hazard-unargued", "final", "No claim of the argument rests on a hazard.")
UNASSESSED = _gap(
    "unassessed", "final", "The case has no assessment, or a requirement is not assessed."
)
