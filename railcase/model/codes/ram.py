"""Findings on RAM models and on the records behind them."""

from railcase.model.finding import Code, Severity, contradiction, incomplete, input_error

PROBABILITY_SUM = input_error("probability-sum", "Probabilities or shares do not add up to 1.")
IMPOSSIBLE_EVIDENCE = input_error(
    "impossible-evidence", "What a network observes has probability 0 in it."
)
NO_STEADY_STATE = input_error(
    "no-steady-state", "A chain has no unique steady state, and no mission to be solved over."
)
DEAD_TRANSITION = Code(
    "dead-transition", Severity.WARNING, "A transition of a Petri net can never fire."
)
UNDECIDED_RECORD = incomplete(
    "undecided-record", "A failure record is neither chargeable nor excluded, so counts may rise."
)
PRECONDITION_UNSHOWN = incomplete(
    "precondition-unshown", "A precondition of a proven-in-use argument has no evidence."
)
BOUND_MISSED = contradiction(
    "bound-missed", "An estimate meets a limit, but its confidence bound does not."
)
