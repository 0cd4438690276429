"""The elements of a GSN argument."""
