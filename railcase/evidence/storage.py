"""Write files so that a crash leaves either the old content or the new."""

from __future__ import annotations

import os
from pathlib import Path


def write_atomically(path: Path, content: str | bytes, *, replace: bool = True) -> None:
    """Replace *path* in one step, unless it holds *content* already. Text is UTF-8.

    Without *replace*, a file that exists raises FileExistsError.
    """
    path = Path(path)  # Sphinx hands over a subclass whose replace is that of str
    data = content.encode() if isinstance(content, str) else content
    if replace and path.is_file() and path.read_bytes() == data:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if replace:
            partial.replace(path)
        else:
            _create(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def _create(source: Path, path: Path) -> None:
    """A hard link fails if another process got there first. Some drives have no such links."""
    try:
        path.hardlink_to(source)
    except OSError:
        if path.exists():
            raise FileExistsError(path) from None
        source.rename(path)
