"""Security level vectors of IEC 62443, as in Mahboob and Zio, Handbook of RAMS, 22.5."""

from __future__ import annotations

from collections.abc import Sequence

from railcase.analysis.errors import ModelError

#: The foundational requirements, in the order of a vector.
REQUIREMENTS = (
    "authentication",
    "use-control",
    "integrity",
    "confidentiality",
    "data-flow",
    "response",
    "availability",
)
LEVELS = range(5)
#: The railway shorthand holds these at level 1.
_CAPPED = ("confidentiality", "availability")


def level_vector(levels: Sequence[int]) -> dict[str, int]:
    """The level of each requirement. A single n stands for (n, n, n, 1, n, n, 1)."""
    if len(levels) not in (1, len(REQUIREMENTS)) or any(each not in LEVELS for each in levels):
        raise ModelError(f"Give one level from 0 to 4, or seven: {', '.join(REQUIREMENTS)}.")
    if len(levels) == 1:
        return {name: min(levels[0], 1) if name in _CAPPED else levels[0] for name in REQUIREMENTS}
    return dict(zip(REQUIREMENTS, levels, strict=True))


def shortfalls(levels: dict[str, int], target: dict[str, int]) -> list[str]:
    """The requirements below their target. A surplus in one makes up for no other."""
    return [name for name in REQUIREMENTS if levels[name] < target[name]]
