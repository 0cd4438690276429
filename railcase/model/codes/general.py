"""Findings that any kind can have."""

from railcase.model.finding import Code, Severity, contradiction, input_error
from railcase.model.verdict import Verdict

MARKUP = input_error("markup", "A slip in the markup would hide an item or a part of it.")
YAML_SYNTAX = input_error("yaml-syntax", "A body is not valid YAML, or YAML would drop text.")
BAD_FILE = input_error("bad-file", "A file is missing, unreadable or beyond a limit.")
BAD_SETTING = input_error("bad-setting", "A railcase setting in conf.py is not valid.")
UNKNOWN_KIND = input_error("unknown-kind", "A directive or role of that name does not exist.")
BAD_ID = input_error("bad-id", "An ID is missing or holds a character that is not allowed.")
DUPLICATE_ID = input_error("duplicate-id", "Two items have the same ID.")
UNKNOWN_KEY = input_error("unknown-key", "The kind has no field of that name.")
DUPLICATE_KEY = input_error("duplicate-key", "A field or name is given twice.")
MISSING_FIELD = input_error("missing-field", "A field that is needed is not given.")
BAD_VALUE = input_error("bad-value", "A value cannot be read, or lies outside its range.")
BAD_UNIT = input_error("bad-unit", "A unit is missing or of the wrong kind.")
UNRESOLVED = input_error("unresolved-reference", "A link or reference names nothing.")
WRONG_TARGET = input_error("wrong-link-target", "A link names an item of the wrong kind.")
WITHHELD = input_error("withheld-result", "A cited result would be misleading and is withheld.")
CYCLE = input_error("cycle", "A value, gate or claim rests on itself.")
BAD_MODEL = input_error("bad-model", "A model is inconsistent and cannot be evaluated.")
TOO_LARGE = input_error("too-large", "A model is beyond a documented size limit.")
BAD_FORMULA = input_error("bad-formula", "A formula is not valid LaTeX mathematics.")
INTERNAL = input_error("internal-error", "A fault in railcase or in a project's own kind.")

CRITERION_MISSED = Code(
    "criterion-missed", Severity.ERROR, "A criterion is not met.", Verdict.FAIL, waivable=False
)
OPEN_AT_FINAL = Code(
    "open-at-final", Severity.ERROR, "An item is open or stale in a final case.", waivable=False
)
HAZARD_RATE_MISSED = contradiction(
    "hazard-rate-missed", "A tree's frequency meets a limit, but its hazard rate does not."
)
UNDERSTATED_RATE = Code(
    "understated-rate",
    Severity.WARNING,
    "A model computes with a tree's frequency that lies well below the tree's hazard rate.",
)
ENCODING_GUESSED = Code("encoding-guessed", Severity.NOTE, "A file was read as Windows-1252.")
OUTSIDE_VALIDITY = Code(
    "outside-validity", Severity.WARNING, "A method is used outside its limits of validity."
)
UNUSED_WAIVER = Code(
    "unused-waiver", Severity.WARNING, "A waiver matches no finding.", waivable=False
)
