"""Demonstration tests, one method a module."""
