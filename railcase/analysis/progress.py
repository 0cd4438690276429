"""Say how long work is getting on. Unless logging is configured, it goes to standard error."""

from __future__ import annotations

import logging
import time

LOGGER = logging.getLogger("railcase.progress")
_PAUSE = 3.0


class Progress:
    """One task. It stays silent for the first seconds, and has no effect on any result."""

    def __init__(self, task: str) -> None:
        self._task = task
        self._due = time.monotonic() + _PAUSE

    def reach(self, done: int, total: int, things: str) -> None:
        """Note that *done* of *total* *things* are finished."""
        if time.monotonic() > self._due:
            LOGGER.warning("%s: %d of %d %s", self._task, done, total, things)
            self._due = time.monotonic() + _PAUSE
