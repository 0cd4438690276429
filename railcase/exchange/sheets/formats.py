"""What a cell's number format makes of the number that is stored."""

from __future__ import annotations

import datetime
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from railcase.exchange.sheets.grid import Fault, Numeric

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|.', re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Display:
    """*kind* is ``number``, ``percent``, ``date`` or ``duration``."""

    kind: str = "number"
    #: Shown behind the number without changing it, as in the format ``0.0 "%"``.
    unit: str = ""


NUMBER, PERCENT, DATE, DURATION = map(Display, ("number", "percent", "date", "duration"))


@lru_cache(maxsize=256)
def display_of(number_format: str) -> Display:
    """What an Excel number format shows of a positive number."""
    codes, behind = "", ""
    for token in _TOKEN.findall(number_format):
        if token == ";":
            break
        if token.lower() in ("0", "#", "?", "general"):
            behind = ""
        elif token[0] in '"\\':
            behind += token[1:].removesuffix('"')
        elif len(token) == 1:
            codes += token.lower()
            behind += "" if token in ".,@" else token
        elif re.fullmatch(r"\[[hms]+\]", token.lower()):
            return DURATION
    if "%" in codes:
        return PERCENT
    if re.search("[yd]|mmm", codes):
        return DATE
    return DURATION if re.search("[hs]", codes) else with_unit(behind)


def with_unit(behind: str) -> Display:
    """A number that is shown with this text behind it. Mere punctuation is no unit."""
    return Display(unit=behind.strip()) if re.search(r"[^\W_]|[%‰]", behind) else NUMBER


def stored_number(value: float, display: Display, year_1904: bool = False) -> str:
    """A stored number as what its format makes it. Spreadsheets keep 15 digits."""
    if display.kind == "date":
        start = datetime.datetime(1904, 1, 1) if year_1904 else datetime.datetime(1899, 12, 30)
        try:
            moment = start + datetime.timedelta(seconds=round(value * 86400))
        except (OverflowError, ValueError):
            return Fault("a date out of range")
        return moment.isoformat(" ").removesuffix(" 00:00:00")
    if display.kind == "duration":
        if not 0 <= value < 1e9:
            return Fault("a time out of range")
        minutes, seconds = divmod(round(value * 86400, 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:02g}"
    if display.kind == "percent":
        return Numeric(f"{float(Decimal(f'{value:.15g}') * 100):.15g} %")
    return Numeric(f"{value:.15g} {display.unit}" if display.unit else f"{value:.15g}")
