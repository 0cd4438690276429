"""Which field a heading means, and in which unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from railcase.exchange.sheets.synonyms import MEAN_TIMES, synonyms
from railcase.model import units
from railcase.model.numeric import Number, WordOrNumber
from railcase.model.schema import Either, Field, FieldType, Link
from railcase.model.units import UnitError, Units

_LONGEST_HEADING = 200
_BRACKETS = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\))\s*[*:]?")
_POWER = r"(?:[x×*]\s*)?(?:1(?:[.,]0+)?e|10\^|e(?=[-+]?\d))([-+]?\d{1,2})"
_NO_UNIT = re.compile(r"|-|1|pcs\.?|no\.?|optional|required|\d+ ?(?:-|–|\.\.+|…|to) ?\d+")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹−–", "-+0123456789--")
#: Ranks: the lower one wins where two columns mean the same field.
EXPLICIT, BY_NAME, _BY_SYNONYM, _LOOSELY = 0, 1, 2, 1000


@lru_cache(maxsize=4096)
def key_of(text: str) -> str:
    """*text* without case, spacing and punctuation. A percent sign is a unit, and stays."""
    return re.sub(r"[^\w%#]|_", "", unicodedata.normalize("NFKC", text).casefold())


def number_type(kind: FieldType) -> Number | None:
    """The number that a field of this type may hold."""
    if isinstance(kind, Either):
        return number_type(kind.single)
    if isinstance(kind, WordOrNumber):
        return kind.number
    return kind if isinstance(kind, Number) else None


@dataclass(frozen=True)
class Unit:
    """What a heading says of the bare numbers under it."""

    spelling: str = ""
    exponent: int = 0


@dataclass(frozen=True)
class Meaning:
    """A heading's field."""

    field: Field
    rank: int
    unit: Unit = Unit()
    #: The column holds a mean time, and the field is a rate.
    reciprocal: bool = False
    #: A bracket that may change the numbers, and is not understood.
    unknown_unit: str = ""


class Vocabulary:
    """The headings that the *fields* of rows of one *kind* go by."""

    def __init__(self, fields: Iterable[Field], kind: str, known: Units) -> None:
        self.fields = {each.name: each for each in fields}
        self._units = known
        self.names = {key_of(name): Meaning(each, BY_NAME) for name, each in self.fields.items()}
        for each in self.fields.values():
            singular = [each.name.removesuffix("s"), f"{each.name.removesuffix('s')} id"]
            of_links = [f"{singular[1]}s", *singular] if isinstance(each.type, Link) else []
            for rank, name in enumerate((*each.synonyms, *synonyms(kind, each.name), *of_links)):
                self.names.setdefault(key_of(name), Meaning(each, _BY_SYNONYM + rank))
        if rate := self.fields.get("item-rate") or self.fields.get("rate"):
            for name in MEAN_TIMES:
                self.names.setdefault(key_of(name), Meaning(rate, _LOOSELY - 1, reciprocal=True))
        self.meaning = lru_cache(maxsize=None)(self._meaning)

    def _meaning(self, heading: str) -> Meaning | None:
        heading = " ".join(heading.split())
        if len(heading) > _LONGEST_HEADING:
            return None
        if found := self.names.get(key_of(heading)):
            # 'Operating hours' and 'FIT' are their own units.
            last = heading.rpartition(" ")[2].strip("[]()")
            implied = self.unit(last) if number_type(found.field.type) and len(last) > 2 else None
            return replace(found, unit=implied) if implied else found
        name, bracket = split_bracket(heading)
        if bracket is not None:
            return self._with_bracket(name, bracket)
        for name, rest in _splits(heading):
            found = self.names.get(key_of(name))
            numeric = found and number_type(found.field.type) and not _has_factor(rest)
            if found and numeric and (unit := self.unit(rest)):
                return replace(found, unit=unit)
        return None

    def _with_bracket(self, name: str, bracket: str) -> Meaning | None:
        if qualified := self.names.get(key_of(f"{bracket} {name}")):  # Severity (residual)
            return qualified
        found = self.meaning(name)
        if found is None or not number_type(found.field.type):
            return found and replace(found, rank=found.rank + _LOOSELY)
        if unit := self.unit(bracket):
            clash = found.unit not in (Unit(), unit)
            return replace(found, unit=unit, unknown_unit=bracket if clash else found.unknown_unit)
        again = self.names.get(key_of(bracket))
        if _NO_UNIT.fullmatch(bracket.casefold()) or (again and again.field is found.field):
            return found
        if isinstance(found.field.type, WordOrNumber) and not re.search(r"\d", bracket):
            return replace(found, rank=found.rank + _LOOSELY)
        return replace(found, rank=found.rank + _LOOSELY, unknown_unit=bracket)

    def unit(self, text: str) -> Unit | None:
        """The unit that *text* spells, such as ``failures per 10^6 h``."""
        text = re.sub(r"10(?=[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]|[-−–]\d)", "10^", text.strip()).translate(_LOWERED)
        text = re.sub(r"(?i)^in\s+|\b(?:failures?|events?|f)\s*(?=/|per\b)", "", text)
        text = re.sub(r"(?i)\bper\b", "/", re.sub(r"(?i)\bper ?cent\b", "%", text))
        text = re.sub(r"(?i)\bmillion\b", "1e6", text).strip()
        exponent = 0
        if power := re.match(f"(?i)(1?\\s*/)?\\s*{_POWER}\\s*[*·]?", text):
            exponent = -int(power[2]) if power[1] else int(power[2])
            text = ("/" if power[1] else "") + text[power.end() :]
        spelling = re.sub(r"\s*/\s*", "/", text.strip())
        try:
            _, base = self._units.parse(spelling)
        except UnitError:
            return None
        if exponent > 0 and base.startswith("1/"):
            return None  # 'x 10^6 /h' is written for millions and for millionths alike
        return Unit(units.suffix(spelling), exponent)


def split_bracket(heading: str) -> tuple[str, str | None]:
    """The heading before its last bracket, and what the bracket holds."""
    match = _BRACKETS.fullmatch(heading)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (heading, None)


def _splits(heading: str) -> Iterator[tuple[str, str]]:
    for gap in re.finditer(r"[\s,_]+|(?=[/%])", heading):
        yield heading[: gap.start()], heading[gap.end() :]


def _has_factor(text: str) -> bool:
    """Outside brackets, ``1e-6 /h`` is more likely a value than a unit."""
    return bool(re.match(f"(?i){_POWER}", text))
