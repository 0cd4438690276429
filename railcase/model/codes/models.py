"""Findings on FMECAs, fault trees, allocations and demonstrations."""

from railcase.model.finding import Code, Severity, contradiction, incomplete, input_error
from railcase.model.verdict import Verdict

ALPHA_SUM = input_error("alpha-sum", "The failure modes of one item share more than all of it.")
ALPHA_INCOMPLETE = Code(
    "alpha-incomplete", Severity.NOTE, "The failure modes of one item add up to less than 1."
)
UNSAFE_TREE = input_error(
    "unsafe-tree",
    "A tree would give an optimistic result: two initiators in one cut set, or a mission "
    "shorter than a test interval.",
)
SHORT_MISSION = contradiction(
    "short-mission", "A tree cuts short the service life of a tree that it transfers in."
)
UNUSED_NODE = Code(
    "unused-node", Severity.WARNING, "A gate or event does not lead to the top, so is not counted."
)
INDEPENDENCE_UNSHOWN = Code(
    "independence-unshown",
    Severity.WARNING,
    "A gate claims redundancy with neither evidence of independence nor a common cause.",
)
CONSTANT_TOP = Code(
    "constant-top", Severity.WARNING, "A tree's top event does not depend on any of its events."
)
UNCERTAINTY_WITHHELD = Code(
    "uncertainty-withheld", Severity.WARNING, "A tree has uncertain inputs that cannot be sampled."
)
PERCENTILE_UNSURE = incomplete(
    "percentile-unsure", "A sampled percentile meets a limit by less than its sampling error."
)
SINGLE_POINT = Code("single-point", Severity.NOTE, "One event alone causes a tree's top event.")
BEYOND_SIL_4 = Code(
    "beyond-sil-4",
    Severity.ERROR,
    "A function would need a rate under 1e-9 /h, which no single function can claim.",
    Verdict.FAIL,
    waivable=False,
)
SIL_NOT_APPLICABLE = contradiction(
    "sil-not-applicable", "A SIL is claimed for a function that is not electronic."
)
TARGET_UNCHECKED = incomplete(
    "target-unchecked",
    "A hazard or function has a target and nothing to set against it, or a rate and no target.",
)
WEAK_TEST = Code(
    "weak-test", Severity.WARNING, "A test plan or acceptance rule protects less than it seems to."
)
