"""Find the modules of a package by name, importing only those that are used."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType


@cache
def module_names(package: str) -> dict[str, str]:
    """Map hyphenated names to the modules in *package* and its sub-packages.

    Files and folders that start with an underscore are helpers and are left out.
    """
    folder = Path(next(iter(import_module(package).__path__)))
    names = {}
    for path in sorted(folder.rglob("*.py")):
        parts = path.relative_to(folder).with_suffix("").parts
        if not any(part.startswith(("_", ".")) for part in parts):
            names[parts[-1].replace("_", "-")] = ".".join((package, *parts))
    return dict(sorted(names.items()))


def modules(package: str) -> Iterator[ModuleType]:
    """Import every module that :func:`module_names` finds."""
    return map(import_module, module_names(package).values())
