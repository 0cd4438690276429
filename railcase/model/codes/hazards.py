"""Findings on risk matrices and the hazard log."""

from railcase.model.finding import contradiction, incomplete, input_error

BAD_MATRIX = input_error("bad-matrix", "A risk matrix is not complete or not monotone.")
CLOSURE_GUARD = contradiction("closure-guard", "A status is claimed whose conditions are not met.")
RISK_INCREASED = contradiction("risk-increased", "The residual risk is worse than the initial.")
RATE_UNJUDGED = incomplete("rate-unjudged", "A hazard has a THR and no rate, or the reverse.")
