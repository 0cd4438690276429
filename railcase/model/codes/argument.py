"""Findings on the GSN argument."""

from railcase.model.finding import Code, Severity, contradiction, incomplete

UNDEVELOPED = incomplete(
    "undeveloped", "A goal or strategy has no support and is not marked undeveloped."
)
UNDEVELOPED_SUPPORTED = contradiction(
    "undeveloped-supported", "A goal or strategy is marked undeveloped, yet has support."
)
NO_EVIDENCE = incomplete("no-evidence", "A solution cites nothing that has been judged.")
UNATTACHED = Code("unattached", Severity.WARNING, "A GSN element is part of no argument.")
SEVERAL_ROOTS = Code("several-roots", Severity.WARNING, "The argument has more than one top goal.")
