"""The evidence file: a complete snapshot of an evaluated case."""
