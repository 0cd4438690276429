"""Risk analysis: the kinds that derive a target from a criterion of risk."""
