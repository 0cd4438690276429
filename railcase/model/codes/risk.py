"""Findings on risk analyses."""

from railcase.model.finding import Code, Severity, contradiction, incomplete, input_error

UNJUSTIFIED_CREDIT = input_error(
    "unjustified-credit", "A barrier or factor lowers the risk, and has no justification."
)
DEPENDENT_BARRIERS = contradiction(
    "dependent-barriers", "Results of fault trees are multiplied, though they are dependent."
)
DILUTED_TREE = contradiction(
    "diluted-tree", "An event tree averages a fault tree over a longer mission, which flatters it."
)
POINT_VALUE = Code(
    "point-value", Severity.NOTE, "An item takes the point value of something that is uncertain."
)
UNGUARDED_LINE = Code(
    "unguarded-line", Severity.WARNING, "A cause, consequence or escalation factor has no barrier."
)
OUTCOME_UNSHOWN = Code(
    "outcome-unshown", Severity.WARNING, "A bow-tie leaves out a harmful outcome of its event tree."
)
ALARP_UNSHOWN = incomplete(
    "alarp-unshown", "A risk is tolerable only on conditions, and no evidence shows them met."
)
ANALYSIS_NEEDED = incomplete(
    "analysis-needed", "An architecture supports its SIL only after a further analysis."
)
INTERFACE_INCOMPLETE = incomplete(
    "interface-incomplete", "An interface lacks one of its four types of failure."
)
