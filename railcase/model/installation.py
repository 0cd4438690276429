"""Which installation is running, as a validation report states it."""

from __future__ import annotations

import platform
from importlib import metadata
from typing import Any

from railcase import __version__

#: Those that read an input or compute a result.
_LIBRARIES = ("sphinx", "docutils", "pyyaml", "xlrd", "numpy", "scipy", "oxidd")


def installation() -> dict[str, Any]:
    """The tool, the platform and the libraries, with their versions."""
    return {
        "tool": {"name": "railcase", "version": __version__},
        "platform": f"{platform.system()} {platform.machine()}",
        "libraries": {"python": platform.python_version()}
        | {name: metadata.version(name) for name in _LIBRARIES},
    }
