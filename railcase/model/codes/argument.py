"""Findings on the GSN argument."""

from railcase.model.finding import Code, Severity, contradiction, incomplete, input_error

UNDEVELOPED = incomplete(
    "undeveloped", "A goal or strategy has no support and is not marked undeveloped."
)
UNDEVELOPED_SUPPORTED = contradiction(
    "undeveloped-supported", "A goal or strategy is marked undeveloped, yet has support."
)
NO_EVIDENCE = incomplete("no-evidence", "A solution cites nothing that has been judged.")
UNATTACHED = Code("unattached", Severity.WARNING, "A GSN element is part of no argument.")
SEVERAL_ROOTS = Code("several-roots", Severity.WARNING, "A module has more than one top goal.")
NOT_PUBLIC = Code(
    "not-public", Severity.WARNING, "An element cites one of another module that is not public."
)
ILLEGAL_LINK = contradiction(
    "illegal-link", "A strategy is cited from another module, or a goal as context from its own."
)
BAD_CHALLENGE = input_error(
    "bad-challenge", "A challenge names itself, or a link that is not there."
)
DEFEAT_UNFOUNDED = contradiction(
    "defeat-unfounded", "An element or link is marked defeated, but no challenge to it stands."
)
