"""Small helpers for messages."""

from __future__ import annotations

import re
from collections.abc import Iterable
from difflib import get_close_matches

_LISTED_CHOICES = 24


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or "" when none is near."""
    by_folded = {candidate.casefold(): candidate for candidate in sorted(known)}
    close = get_close_matches(name.casefold()[:100], by_folded, n=1, cutoff=0.7)
    return f" Did you mean '{by_folded[close[0]]}'?" if close else ""


def suggest_or_list(name: str, known: Iterable[str]) -> str:
    """Like :func:`suggest`, but lists the choices when none is near."""
    choices = list(known)
    if not choices:
        return ""
    return suggest(name, choices) or f" Use one of: {listing(choices, _LISTED_CHOICES)}."


def listing(names: Iterable[str], most: int = 8) -> str:
    """Names joined by commas, saying how many were left out."""
    names = list(names)
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def counted(count: int, noun: str) -> str:
    """``1 hazard``, ``2 hazards``."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def label_of(name: str) -> str:
    """A field name as a heading: ``item-rate`` gives ``Item rate``."""
    text = " ".join(map(_spelt, name.split("-")))
    return text[:1].upper() + text[1:]


def _spelt(word: str) -> str:
    if word in _ACRONYMS:
        return word.upper()
    return f"{word[:-1].upper()}s" if word.removesuffix("s") in _ACRONYMS else word


_ACRONYMS = frozenset(
    {"alarp", "fmeca", "fwi", "id", "mdt", "mtbf", "mttf", "mttr", "pfd", "rpn", "sil", "srac"}
    | {"tffr", "thr", "iff", "meca", "sff", "mtth", "hazop", "aic", "roc", "auc", "fracas", "rbd"}
)


def natural_key(text: str) -> list[tuple[str, int]]:
    """Sort key under which ``H-2`` comes before ``H-10``."""
    return [(word, int(digits or -1)) for word, digits in re.findall(r"(\D*)(\d{0,18})", text)]
