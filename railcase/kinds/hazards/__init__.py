"""Hazards, and what controls them."""
