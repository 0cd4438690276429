"""Verdicts, and which of them a connection between two items carries."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, StrEnum


class Verdict(StrEnum):
    """The state of an item, worst first."""

    ERROR = "error"
    FAIL = "fail"
    STALE = "stale"
    OPEN = "open"
    PASS = "pass"
    NONE = "none"

    @property
    def rank(self) -> int:
        """0 for the worst verdict."""
        return _RANKS[self]


_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The worst of *verdicts*; ``none`` if there are none."""
    return min(verdicts, key=_RANKS.__getitem__, default=Verdict.NONE)


class Carry(Enum):
    """The verdicts that flow from a connection's target to the item that names it."""

    SUPPORT = frozenset({Verdict.ERROR, Verdict.FAIL, Verdict.STALE, Verdict.OPEN, Verdict.PASS})
    #: A part can spoil the whole, but its pass does not make the whole pass.
    PART = frozenset({Verdict.ERROR, Verdict.FAIL, Verdict.STALE, Verdict.OPEN})
    VALUE = frozenset({Verdict.ERROR, Verdict.STALE, Verdict.OPEN})
    CONTEXT = frozenset({Verdict.ERROR, Verdict.STALE})
    NOTHING = frozenset[Verdict]()
