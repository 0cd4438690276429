"""Evidence on software."""
