"""The formats of ``railcase export``, one a module. A module gives ``files(request)``.

It returns the content of each file by its name, and raises :class:`ExportError` if the case
cannot be written in its format. The same case must give the same bytes.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from importlib import import_module

from railcase.evaluation.kind import Kinds
from railcase.model.case import Case
from railcase.model.discovery import module_names

_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)\.", re.IGNORECASE)


class ExportError(ValueError):
    """The format cannot hold the case. The message names the cause and the remedy."""


@dataclass(frozen=True)
class ExportRequest:
    """An evaluated case with no input error. What the format leaves out goes to *remarks*."""

    case: Case
    kinds: Kinds
    remarks: list[str] = field(default_factory=list)


def format_names() -> list[str]:
    """Of all formats."""
    return list(module_names(__name__))


def export(format_name: str, request: ExportRequest) -> dict[str, bytes]:
    """The files of one format, by names that every file system can hold."""
    files: dict[str, bytes] = import_module(module_names(__name__)[format_name]).files(request)
    seen: dict[str, str] = {}
    for name in files:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            raise ExportError(f"On Windows, {name} would overwrite {other}. Rename one item.")
    return {f"_{x}" if _WINDOWS_DEVICE.match(x) else x: content for x, content in files.items()}
