"""Where a project keeps its frozen evidence."""

from __future__ import annotations

import re
from pathlib import Path

FOLDER = "baselines"
# Windows has devices of these names in every folder.
_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))\w([\w.\-+]{0,98}\w)?", re.IGNORECASE)


def baseline_file(name: str) -> str:
    """Its path within the project. Raises ValueError if *name* cannot name a file everywhere."""
    if not _NAME.fullmatch(name):
        raise ValueError(
            f"'{name}' cannot name a baseline. Use letters, digits, '.', '-' and '_', as in 1.0."
        )
    return f"{FOLDER}/{name}.json"


def baseline_names(project: Path) -> list[str]:
    """Of all that the project has."""
    return sorted(path.stem for path in (project / FOLDER).glob("*.json"))
