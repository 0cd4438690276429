"""railcase: railway safety cases that recompute themselves."""

from __future__ import annotations

from typing import Any

__version__ = "0.1.0"


def setup(app: Any) -> dict[str, Any]:
    """Entry point for ``extensions = ["railcase"]``."""
    app.setup_extension("railcase.sphinx_ext")
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}
