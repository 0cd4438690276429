"""Find the references in a text that is not parsed, such as a criterion's."""

from __future__ import annotations

import re

_WORD = re.compile(r"(?<![\w.\-])[^\W\d_][\w.\-]*")


def words(text: str) -> list[str]:
    """What in *text* may be a name or a reference."""
    return [word.rstrip(".") for word in _WORD.findall(text)]
