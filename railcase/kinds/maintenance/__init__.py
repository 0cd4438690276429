"""Maintenance and its cost."""
