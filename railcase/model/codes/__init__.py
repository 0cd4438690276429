"""The catalogue of findings, one module a subject. A code's name never changes."""

from __future__ import annotations

from functools import cache

from railcase.model.discovery import modules
from railcase.model.finding import Code


@cache
def catalogue() -> dict[str, Code]:
    """Every code, by name."""
    found = {
        value.name: value
        for module in modules(__name__)
        for value in vars(module).values()
        if isinstance(value, Code)
    }
    return dict(sorted(found.items()))
