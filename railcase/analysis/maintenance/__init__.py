"""Life cycle cost and condition monitoring."""
