"""Evidence that the tool itself computes correctly."""
