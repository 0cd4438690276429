"""Keep oxidd within the memory that can be had: where an allocation fails, it ends the process."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from railcase.analysis.errors import TooLargeError

#: Bytes for a node with its tables, and as much again for a second diagram that grows beside it.
_NODE = 80
#: Bytes for a manager's threads, with the heaps that the C library reserves for them.
_THREADS = 2**28


def affordable(capacity: int) -> int:
    """*capacity* nodes, or as many as the system has memory for."""
    while True:
        try:
            # Reserved but never touched, so this costs no time.
            np.empty(_THREADS + _NODE * capacity, dtype=np.uint8)
        except MemoryError:
            if capacity < 2**12:
                raise
            capacity //= 2
        else:
            return capacity


def manager_of(kind: Callable[..., Any], capacity: int, cache: int, variables: int) -> Any:
    """A manager with one worker. Its stack fits the *variables*, where oxidd would take 1 GB."""
    os.environ["OXIDD_STACK_SIZE"] = str(2**23 + 2**11 * variables)
    manager = kind(capacity, cache, 1)
    manager.add_vars(variables)
    return manager


@contextmanager
def within_memory(task: str) -> Iterator[None]:
    """Make a lack of memory an error of the model."""
    try:
        yield
    except MemoryError:
        raise TooLargeError(
            f"{task} needs more memory than this computer can give. Close other programs, or "
            "split the tree into independent parts."
        ) from None
