"""Values, then criteria, then verdicts up the argument; case-wide checks."""
