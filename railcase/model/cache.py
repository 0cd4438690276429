"""Remember slow, pure computations between builds, by their content.

An entry is found by the function, its arguments and the version of all code, and carries a
checksum. So a stale entry is never found, and a damaged one is computed again.
"""

from __future__ import annotations

import hashlib
import os
import pickle
import time
import zlib
from collections.abc import Callable
from contextvars import ContextVar
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
MAX_ENTRIES = 5000
_WORTH_KEEPING = 0.005
_LIBRARIES = ("numpy", "scipy", "oxidd", "matplotlib", "graphviz-pure")
_folder: ContextVar[Path | None] = ContextVar("folder", default=None)


def use_folder(folder: Path | None) -> None:
    """Keep entries in *folder* from now on; with ``None``, keep none."""
    _folder.set(folder)
    if folder and folder.is_dir():
        entries = list(os.scandir(folder))
        if len(entries) > MAX_ENTRIES:
            for entry in sorted(entries, key=lambda x: x.stat().st_mtime)[: MAX_ENTRIES // 2]:
                Path(entry.path).unlink(missing_ok=True)


def checksum_of_code(folder: Path) -> int:
    """Changes with any module under *folder*."""
    checksum = 0
    for path in sorted(folder.rglob("*.py")):
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return checksum


@cache
def code_version() -> int:
    """Changes with railcase's own code."""
    return checksum_of_code(Path(__file__).parent.parent)


@cache
def _versions() -> list[object]:
    return [code_version(), *(metadata.version(name) for name in _LIBRARIES)]


def cached(function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """``function(*args, **kwargs)``. It must be a pure, module-level function of railcase."""
    folder = _folder.get()
    if folder is None:
        return function(*args, **kwargs)
    key = hashlib.sha256(pickle.dumps((_versions(), function, args, kwargs))).digest()
    path = folder / key.hex()[:40]
    if stored := _read(path, key):
        value: T = stored[0]
        return value
    start = time.perf_counter()
    value = function(*args, **kwargs)
    if time.perf_counter() - start > _WORTH_KEEPING:
        _write(path, key, value)
    return value


def _read(path: Path, key: bytes) -> tuple[Any] | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    intact = hashlib.sha256(key + content[32:]).digest() == content[:32]
    return (pickle.loads(content[32:]),) if intact else None


def _write(path: Path, key: bytes, value: object) -> None:
    content = pickle.dumps(value)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(hashlib.sha256(key + content).digest() + content)
    except OSError:
        pass  # the build is right without it
