"""The terms of a depot study: Mahboob and Zio, Handbook of RAMS, Tables 25.3 to 25.6."""

from __future__ import annotations

from railcase.analysis.fuzzy.inference import Terms
from railcase.analysis.fuzzy.trapezoid import Trapezoid
from railcase.model.units import HOURS_PER_YEAR

_PER_YEAR = {
    "remote": (0, 0, 0.002, 0.006),
    "rare": (0.002, 0.006, 0.015, 0.04),
    "infrequent": (0.015, 0.04, 0.08, 0.2),
    "occasional": (0.08, 0.2, 0.5, 1.25),
    "frequent": (0.5, 1.25, 2.25, 5.25),
    "regular": (2.25, 5.25, 10.25, 31.25),
    "common": (10.25, 31.25, 100, 100),
}
EXAMPLE_TERMS: dict[str, Terms] = {
    "frequency": {
        name: Trapezoid(*(corner / HOURS_PER_YEAR for corner in corners))
        for name, corners in _PER_YEAR.items()
    },
    "probability": {
        "highly-unlikely": Trapezoid(0, 0, 0.15, 0.2),
        "unlikely": Trapezoid(0.15, 0.2, 0.25, 0.3),
        "reasonably-unlikely": Trapezoid(0.25, 0.3, 0.35, 0.425),
        "likely": Trapezoid(0.35, 0.425, 0.575, 0.65),
        "reasonably-likely": Trapezoid(0.575, 0.65, 0.7, 0.75),
        "highly-likely": Trapezoid(0.7, 0.75, 0.8, 0.85),
        "definite": Trapezoid(0.8, 0.85, 1, 1),
    },
    "severity": {
        "negligible": Trapezoid(0, 0, 0.009, 0.02),
        "marginal": Trapezoid(0.009, 0.02, 0.1, 0.2),
        "moderate": Trapezoid(0.1, 0.2, 0.4, 0.5),
        "critical": Trapezoid(0.4, 0.5, 0.9, 2),
        "catastrophic": Trapezoid(0.9, 2, 5, 5),
    },
    "risk": {
        "low": Trapezoid(0, 0, 1, 2),
        "possible": Trapezoid(1, 2, 4, 5),
        "substantial": Trapezoid(4, 5, 7, 8),
        "high": Trapezoid(7, 8, 10, 10),
    },
}
