"""The failures that a test of software has shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from railcase.analysis.errors import ModelError


@dataclass(frozen=True)
class FailureRecord:
    """The *times* of single failures or, with *counts*, the ends of the periods that hold them.

    Times run from the start of the test, which lasted until *end*.
    """

    times: tuple[float, ...]
    end: float
    counts: tuple[int, ...] = ()

    @classmethod
    def of_gaps(cls, gaps: Sequence[float], end: float | None = None) -> FailureRecord:
        """From the times between failures. With no *end*, the last failure ended the test."""
        times = tuple(accumulate(map(float, gaps)))
        if not times or min(gaps) < 0 or not times[-1]:
            raise ModelError("The times between failures add up to no time. Give the record.")
        if end is not None and end < times[-1] * (1 - 1e-12):
            raise ModelError("The test ends before its last failure. Correct its total time.")
        return cls(times, max(end or 0, times[-1]))

    @classmethod
    def of_counts(cls, ends: Sequence[float], counts: Sequence[int]) -> FailureRecord:
        """From the failures in each period."""
        if not ends or any(later <= earlier for earlier, later in pairwise((0, *ends))):
            raise ModelError("The periods must end at rising times, counted from the test's start.")
        return cls(tuple(map(float, ends)), float(ends[-1]), tuple(counts))

    @property
    def cumulative(self) -> tuple[int, ...]:
        """The number of failures up to each of the times."""
        return tuple(accumulate(self.counts or [1] * len(self.times)))

    @property
    def failures(self) -> int:
        """In all."""
        return sum(self.counts) if self.counts else len(self.times)

    def first(self, entries: int) -> FailureRecord:
        """The record as it stood after so many failures or periods."""
        return FailureRecord(self.times[:entries], self.times[entries - 1], self.counts[:entries])
