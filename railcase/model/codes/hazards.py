"""Findings on risk matrices and the hazard log."""

from railcase.model.finding import Code, Severity, contradiction, incomplete, input_error

BAD_MATRIX = input_error("bad-matrix", "A risk matrix is not complete or not monotone.")
CLOSURE_GUARD = contradiction("closure-guard", "A status is claimed whose conditions are not met.")
RISK_INCREASED = contradiction("risk-increased", "The residual risk is worse than the initial.")
DATES_OUT_OF_ORDER = contradiction("dates-out-of-order", "A later event has the earlier date.")
RISK_MISSTATED = contradiction("risk-misstated", "A stated risk is not that of the matrix's cell.")
RATE_OUTSIDE_BAND = contradiction(
    "rate-outside-band", "A hazard's rate is more frequent than the residual band stated for it."
)
THREAT_RATED = input_error("threat-rated", "A security threat is given a rate or a probability.")
CANNOT_VALIDATE = contradiction(
    "cannot-validate", "A plan, specification or other design document is cited as validation."
)
REASON_MISSING = incomplete(
    "reason-missing", "An obsolete or deleted hazard gives no reason.", "commissioning"
)
INTERFACE_TRANSFERRED = Code(
    "interface-transferred", Severity.WARNING, "An interface hazard is handed to one party alone."
)
TRANSFER_OUTDATED = contradiction(
    "transfer-outdated", "A transfer describes something other than its origin now does."
)
