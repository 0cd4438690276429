"""Reliability, availability and maintainability."""
