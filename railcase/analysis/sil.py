"""Safety integrity levels from tolerable rates: EN 50129, Annex A."""

from __future__ import annotations

from railcase.model.precision import holds

BEYOND_4 = "beyond-4"
#: The lowest rate per hour in the band of each SIL. A band includes its lower edge.
LOWER_EDGES = {0: 1e-5, 1: 1e-6, 2: 1e-7, 3: 1e-8, 4: 1e-9}


def required_sil(rate: float) -> int | str:
    """1 to 4; 0 for 1e-5 /h or more; ``"beyond-4"`` under 1e-9 /h."""
    return next((sil for sil, edge in LOWER_EDGES.items() if holds(rate, ">=", edge)), BEYOND_4)
