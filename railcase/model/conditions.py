"""The syntax of a filter: ``status = closed | resolved, title ~ lamp``."""

from __future__ import annotations

import re
from typing import NamedTuple

_CONDITION = re.compile(r"([\w.\-]+?)\s*(!=|<=|>=|==|=|<|>|~)\s*(\S.*)")
_SEPARATOR = re.compile(r"(?:,|\band\b)\s*(?=[\w.\-]+\s*[!<>=~])")


class Condition(NamedTuple):
    """A field, an operator and the alternatives that it is compared with."""

    text: str
    name: str
    operator: str
    alternatives: list[str]


def parse_conditions(text: str) -> list[Condition]:
    """All must hold. Raises ``ValueError`` with a message for the author."""
    conditions = []
    for part in filter(None, _SEPARATOR.split(text)):
        match = _CONDITION.fullmatch(part.strip())
        if not match or re.search("[<>=]", match[3]):
            raise ValueError(
                f"'{part}' is not a condition. Write field = value, with | between "
                "alternatives and commas between conditions."
            )
        alternatives = [each.strip().strip("\"'") for each in match[3].split("|")]
        conditions.append(Condition(part, match[1], match[2], alternatives))
    return conditions
