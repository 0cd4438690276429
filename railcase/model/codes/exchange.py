"""Findings about spreadsheets and other tools' files."""

from railcase.model.finding import Code, Severity, incomplete, input_error
from railcase.model.verdict import Verdict

BAD_CELL = input_error("bad-cell", "A cell holds an error value, or a formula with no result.")
AMBIGUOUS_CELL = input_error("ambiguous-cell", "A number or date can be read in two ways.")
BAD_TABLE = input_error("bad-table", "The table or one of its columns cannot be identified.")
HIDDEN_CELLS = Code("hidden-cells", Severity.WARNING, "Hidden rows or columns were read.")
STRUCK_CELLS = Code("struck-cells", Severity.WARNING, "Struck-through text was read.")
DOUBTFUL_COLUMN = Code(
    "doubtful-column", Severity.WARNING, "A column may not mean what it was taken for."
)
OUTSIDE_TABLE = incomplete("outside-table", "Entries lie just outside the table that is read.")
UNMATCHED_COLUMN = Code("unmatched-column", Severity.NOTE, "Columns are kept as plain text.")
LEFT_OUT = Code("left-out", Severity.NOTE, "A part of a file is no entry, and was left out.")
GOAL_INSERTED = Code("goal-inserted", Severity.WARNING, "An import put a goal under a strategy.")
NEEDS_OUTDATED = incomplete("needs-outdated", "A needs.json is older than a page of the project.")
TESTS_FAILED = Code(
    "tests-failed", Severity.ERROR, "A test report holds failures.", Verdict.FAIL, waivable=False
)
TESTS_INCOMPLETE = incomplete("tests-incomplete", "Tests were skipped, or are not in the report.")
