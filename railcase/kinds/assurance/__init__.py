"""Conditions, related cases, the life cycle and the assessment."""
