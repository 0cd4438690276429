"""Reliability growth of software."""
