"""Dates as people type them into cells."""

from __future__ import annotations

import datetime
import re

from railcase.exchange.sheets.numbers import AmbiguousError

_MONTHS = "january february march april may june july august september october november december"
_TIME = re.compile(r"(?:T|,?\s+)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|Z|[-+][\d:]+)?$", re.I)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.IGNORECASE)


def read_date(cell: str, order: str | None) -> str:
    """*cell* as an ISO date. *order* is the option ``dates``. Raises ValueError."""
    text = _WEEKDAY.sub("", _TIME.sub("", cell[:100]))
    if re.fullmatch(r"(?:19|20)[0-9]{6}", text):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"[0-9]+|[^\W0-9]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text))
    found = {x for each in _orders(parts, text, order) if (x := _date(*each))}
    if len(found) > 1:
        message = f"'{cell}' may be {' or '.join(sorted(found))}."
        raise AmbiguousError(message, "dates", "day-first", "month-first")
    if not found:
        how = f" that is {order}" if order else ""
        raise ValueError(f"'{cell}' is not a date{how}. Write it as 2026-03-31.")
    return found.pop()


def _orders(parts: list[str], text: str, order: str | None) -> list[tuple[str, str, str]]:
    """The possible years, months and days."""
    if len(parts) != 3:
        return []
    first, second, third = parts
    day_first, month_first = (third, second, first), (third, first, second)
    if len(first) == 4 and first.isdigit():
        return [(first, second, third)]
    if not (first.isdigit() and second.isdigit()):
        return [day_first if first.isdigit() else month_first]
    if order:
        return [day_first if order == "day-first" else month_first]
    return [day_first] if "." in text else [day_first, month_first]


def _date(year: str, month: str, day: str) -> str:
    names = [n for n, name in enumerate(_MONTHS.split(), 1) if name.startswith(month.lower())]
    try:
        number = names[0] if names and len(month) > 2 else int(month)
        # Two digits mean 1930 to 2029 in Excel, but plans reach further ahead than records back.
        century = {2: 1900 if int(year) >= 70 else 2000, 4: 0}[len(year)]
        return datetime.date(century + int(year), number, int(day)).isoformat()
    except (ValueError, KeyError, OverflowError):
        return ""
