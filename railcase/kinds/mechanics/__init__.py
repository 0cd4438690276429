"""Mechanical equipment and civil structures."""
