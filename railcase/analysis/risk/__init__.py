"""Risk analysis: from a risk criterion to a tolerable rate, and from a rate back to a risk."""
