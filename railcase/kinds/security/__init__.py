"""IT security."""
