"""Findings on the controlled document."""

from railcase.model.finding import Code, Severity, input_error

MISSING_GLYPH = Code(
    "missing-glyph", Severity.WARNING, "No font of the PDF has a character.", waivable=False
)
NOT_PRINTED = Code(
    "not-printed", Severity.WARNING, "The PDF cannot show something as written.", waivable=False
)
PDF_FAILED = input_error("pdf-failed", "The PDF could not be typeset.")
UNLISTED_RELEASE = Code(
    "unlisted-release", Severity.WARNING, "The revision history lacks the present release."
)
