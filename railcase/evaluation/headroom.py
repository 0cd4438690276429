"""For each input behind a criterion, the value at which the verdict would flip."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches
from enum import Enum, auto
from functools import partial
from itertools import product

from railcase.analysis.threshold import Search, Trial
from railcase.evaluation.chain import Chain, Users
from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.kind import Kinds
from railcase.evaluation.probe import Probe
from railcase.evaluation.upstream import upstream
from railcase.model import expression, paths, units
from railcase.model.case import Case
from railcase.model.criterion import Criterion
from railcase.model.item import Item
from railcase.model.numeric import Comparison, Input
from railcase.model.precision import SIGNIFICANT, Rounding, format_number, holds, settled
from railcase.model.quantity import Quantity
from railcase.model.verdict import Carry, Verdict


@dataclass(frozen=True)
class Headroom:
    """One input, varied alone."""

    item: str
    path: str
    now: Quantity
    #: With *flips*, the last value at which the criterion is met; else the farthest tried.
    limit: Quantity
    flips: bool
    #: Whether the criterion is met now.
    met: bool
    #: Whether the flip was sought above the present value.
    rising: bool
    #: Whether it is a share near 1, such as a coverage, of which the rest is what matters.
    by_rest: bool = False

    @property
    def reference(self) -> str:
        """``P-TEST.value``."""
        return f"{self.item}.{self.path}"

    @property
    def factor(self) -> float:
        """How far it must move, as a factor of at least 1."""
        small, large = sorted(1 - x if self.by_rest else x for x in (self.now, self.limit))
        return large / small if small else math.inf

    def limit_text(self) -> str:
        """``met up to 212 h``."""
        if not self.flips:
            return f"still {'met' if self.met else 'missed'} at {self.limit}"
        return f"met {'up to' if self.rising == self.met else 'down to'} {self.limit}"

    def factor_text(self) -> str:
        """``× 8.83``, rounded so that the room is not overstated, nor the way back understated."""
        if not self.flips or math.isinf(self.factor):
            return ""
        size = format_number(self.factor, 3, Rounding.DOWN if self.met else Rounding.UP)
        return f"{'rest ' * self.by_rest}{'×' if self.rising != self.by_rest else '÷'} {size}"


class _Ahead(Enum):
    """What must be evaluated before a kind judges, because it does not ask. Cheapest first."""

    NOTHING = auto()
    INPUTS = auto()
    RESULTS = auto()


class Question:
    """One criterion of an evaluated item, to be judged again under other inputs."""

    def __init__(self, item: Item, criterion: Criterion, case: Case, kinds: Kinds) -> None:
        self._item, self._criterion, self._case, self._kinds = item, criterion, case, kinds
        self._below = {each.id: each for each in upstream(item, case)}
        texts = [x.text for x in item.fields.get("require", ()) if isinstance(x, Comparison)]
        self._required = criterion.text in texts
        self._position = [x for x in item.criteria if x.text == criterion.text].index(criterion)
        self._judge, self._ahead = item.id, _Ahead.NOTHING
        # Where the criterion names both its sides, nothing off their chains can move it.
        chain = Chain(case, kinds).behind(item, criterion, named=self._required)
        self._users = chain or self._users_by_item()
        #: The numbers without references on which it may depend, by ID and path.
        self.inputs = [key for key in self._users if self._is_source(*key)]

    @property
    def simulates(self) -> bool:
        """Whether a model that it rests on draws random samples."""
        return any("samples" in self._case.items[name].fields for name, _ in self._users)

    def _users_by_item(self) -> Users:
        """As if every number of an item bore on all that rests on the item."""
        users: Users = {}
        for each in self._below.values():
            numbers = [
                (each.id, path) for path, x in paths.leaves(each.fields) if isinstance(x, Input)
            ]
            for key in (*numbers, *((target, "") for target in each.rests_on)):
                users.setdefault(key, []).append((each.id, ""))
        return users

    def _calibrate(self) -> bool:
        """Find the cheapest way that gives the known result. Another item may state it."""
        near = [self._item.id, *(x for x in sorted(self._item.rests_on) if x in self._below)]
        afresh = list(dict.fromkeys(name for name, _ in self._users))
        for self._ahead, self._judge in product(_Ahead, near):
            probe = Probe(self._case, self._kinds, set(afresh))
            found = self._judged(probe, afresh)
            if found and _agree(found, self._criterion):
                self.inputs = [key for key in self.inputs if key in probe.read]
                return True
        return False

    def _is_source(self, name: str, path: str) -> bool:
        item = self._case.items[name]
        written, value = paths.find(item.fields, path), paths.find(item.inputs, path)
        if not isinstance(written, Input) or any(expression.references(written.term)):
            return False
        # Neither a default nor a zero has a scale on which to vary it.
        sized = isinstance(value, Quantity) and (value > 0 or (written.type.whole and not value))
        return sized and path not in item.defaults and name in self._below

    def _judged(self, probe: Probe, afresh: list[str]) -> Criterion | None:
        first = [] if self._required else [self._judge]
        if self._ahead is _Ahead.RESULTS:
            first = afresh
        try:
            if self._ahead is not _Ahead.NOTHING:
                # A condition is held to the least of many intervals, and names only that one.
                probe.refresh_inputs([*afresh, *self._citing(afresh)])
            probe.judge(self._judge, required=self._required, first=first)
        except UnavailableError:
            return None
        return self._among(probe.case.items[self._item.id].criteria)

    def _citing(self, names: list[str]) -> list[str]:
        """The other items that cite one of *names*. Not for a model: that would solve it again."""
        plain = [name for name in names if not self._case.items[name].results]
        return [
            each.id
            for each in self._case.items.values()
            if each.id not in names
            and any(Carry.NOTHING in each.rests_on.get(x, ()) for x in plain)
        ]

    def _among(self, stated: list[Criterion]) -> Criterion | None:
        """Its text may hold a number or a level that moves with the inputs."""
        if len(alike := [x for x in stated if x.text == self._criterion.text]) > self._position:
            return alike[self._position]
        known = {x.text for x in self._item.criteria}
        unknown = [
            x for x in stated if x.text not in known and x.operator == self._criterion.operator
        ]
        close = get_close_matches(self._criterion.text, [x.text for x in unknown], 1, 0.8)
        return next((x for x in unknown if x.text in close), None)

    def _trial(self, name: str, path: str, value: float) -> Trial | None:
        moved, seen = [(name, path)], {(name, path)}
        for each in moved:
            moved += (fresh := [x for x in self._users.get(each, ()) if x not in seen])
            seen.update(fresh)
        afresh = list(dict.fromkeys(item for item, _ in moved))
        probe = Probe(self._case, self._kinds, set(afresh))
        now = self._now(name, path)
        probe.suppose(name, path, Quantity(value * _author_unit(now)[0], now.unit))
        if found := self._judged(probe, afresh):
            return _as_trial(value, found)
        # A test that is cut short no longer states the criterion, and no longer passes.
        item = probe.case.items[self._item.id]
        opened = any(
            x[0] in (Verdict.OPEN, Verdict.FAIL)
            for x in item.reasons.keys() - self._item.reasons.keys()
        )
        lost = opened or any(not each.met for each in item.criteria)
        return Trial(value, False, math.nan) if lost and self._criterion.met else None

    def _now(self, name: str, path: str) -> Quantity:
        value: Quantity = paths.find(self._case.items[name].inputs, path)
        return value

    def _search(self, name: str, path: str) -> Search:
        number = paths.find(self._case.items[name].fields, path).type
        lowest = number.at_least or (1 if number.whole and number.above is not None else 0)
        highest = next((x for x in (number.at_most, number.below) if x is not None), math.inf)
        scale = _author_unit(self._now(name, path))[0]
        return Search(
            partial(self._trial, name, path), lowest / scale, highest / scale, number.whole
        )

    def headroom(self, most: int | None = None) -> list[Headroom] | None:
        """Tightest first; ``None`` if the criterion cannot be judged again on its own.

        With *most*, only for so many of the inputs with the steepest effect.
        """
        if not self._calibrate():
            return None
        slopes = []
        for key in self.inputs:
            search, now = self._search(*key), self._now(*key)
            start = _as_trial(settled(now / _author_unit(now)[0]), self._criterion)
            slopes.append((key, search, start, search.nearby(start)))
        if most is not None:
            slopes = [each for each in slopes if _steepness(*each[1:])]
            slopes = sorted(slopes, key=lambda each: (-_steepness(*each[1:]), each[0]))[:most]
        found = []
        for key, search, start, near in slopes:
            if turn := search.threshold(start, near):
                now = self._now(*key)
                limit = _spelt_like(turn.value, now)
                by_rest = search.is_near_one(start.value) and turn.value < 1
                found.append(
                    Headroom(*key, now, limit, turn.found, start.met, turn.rising, by_rest)
                )
        return sorted(found, key=lambda each: (not each.flips, each.factor, each.reference))


def _author_unit(now: Quantity) -> tuple[float, str]:
    """The unit in which a rate or the like was typed, and its size. Times stay in hours."""
    typed = re.fullmatch(r"([\d.]+(?:[eE][-+]?\d+)?) ?([^\d\s*x·×][^\s]*)", now.written)
    if not typed or not now or now.unit in (units.NUMBER, units.TIME):
        return 1.0, units.suffix(now.unit)
    return now / float(typed[1]), typed[2]


def _spelt_like(value: float, now: Quantity) -> Quantity:
    scale, unit = _author_unit(now)
    number, unit = (value * 100, "%") if now.written.endswith("%") else (value, unit)
    written = f"{format_number(number, SIGNIFICANT)} {unit}".rstrip()
    return Quantity(value * scale, now.unit, written=written)


def _agree(one: Criterion, other: Criterion) -> bool:
    values = holds(one.actual, "==", other.actual) and holds(one.limit, "==", other.limit)
    return values and one.text == other.text


def _as_trial(value: float, criterion: Criterion) -> Trial:
    """A tree's hazard rate must meet the limit as well as its frequency."""
    actual, limit = criterion.actual, criterion.limit
    twins = actual.twin or actual, limit.twin or limit
    sign = -1 if criterion.operator in (">", ">=") else 1
    excess = max(sign * (left - right) for left, right in ((actual, limit), twins))
    if criterion.operator == "==":
        excess = abs(excess)
    met = criterion.met and holds(twins[0], criterion.operator, twins[1])
    return Trial(float(value), met, excess)


def _steepness(search: Search, start: Trial, near: Trial | None) -> float:
    if near is None or math.isclose(near.excess, start.excess, rel_tol=1e-12):
        return 0
    scale = 1 - start.value if search.is_near_one(start.value) else start.value or 1
    slope = (near.excess - start.excess) / (near.value - start.value) * scale
    return float(f"{abs(slope):.6e}") if math.isfinite(slope) else math.inf
