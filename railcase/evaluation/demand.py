"""Compute each value once, when it is first asked for, and find cycles."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")
#: An item's ID, and what is computed for it.
Key = tuple[str, str]
_MAX_DEPTH = 30


class UnavailableError(Exception):
    """A value could not be evaluated. The cause has been reported."""


class _TooDeep(BaseException):
    """Unwinds a long chain of references, so that its far end is computed first."""

    def __init__(self, key: Key, work: Callable[[], Any], chain: list[Key]) -> None:
        self.key, self.work, self.chain = key, work, chain


class Demand:
    """A memo whose entries may ask for one another, to any depth."""

    def __init__(self, on_cycle: Callable[[list[Key]], None]) -> None:
        self._on_cycle = on_cycle
        self._done: dict[Key, Any] = {}
        self._failed: set[Key] = set()
        self._chain: list[Key] = []
        self._base = 0

    def get(self, key: Key, work: Callable[[], T]) -> T:
        """The value of *work*. Raises :class:`UnavailableError` if it, or an earlier try, did."""
        if key not in self._done:
            (self._compute if self._chain else self._drive)(key, work)
        value: T = self._done[key]
        return value

    def _drive(self, key: Key, work: Callable[[], Any]) -> None:
        pending = [_TooDeep(key, work, [])]
        while pending:
            task = pending[-1]
            self._chain, self._base = list(task.chain), len(task.chain)
            try:
                self._compute(task.key, task.work)
            except _TooDeep as deeper:
                pending.append(deeper)
                continue
            except UnavailableError:
                pass  # remembered in _failed
            finally:
                self._chain = []
            pending.pop()
        if key not in self._done:
            raise UnavailableError

    def _compute(self, key: Key, work: Callable[[], Any]) -> None:
        if key in self._failed:
            raise UnavailableError
        if key in self._chain:
            self._on_cycle(self._chain[self._chain.index(key) :])
            raise UnavailableError
        if len(self._chain) - self._base >= _MAX_DEPTH:
            raise _TooDeep(key, work, list(self._chain))
        self._chain.append(key)
        try:
            self._done[key] = work()
        except UnavailableError:
            self._failed.add(key)
            raise
        finally:
            self._chain.pop()
