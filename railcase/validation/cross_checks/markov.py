"""Markov chains, by Gaussian elimination and the exponential series in decimal arithmetic."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal, localcontext
from typing import Any

import numpy as np

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.validation.cross_checks._recomputed import (
    UNDERFLOW,
    Budget,
    LimitError,
    Recomputed,
    long_run_values,
)

_Row = dict[str, Decimal]
_Arcs = dict[str, _Row]
#: Elimination subtracts, so it needs as many digits as the probabilities can span.
ELIMINATION_DIGITS, SERIES_DIGITS = 340, 50
MAX_ELIMINATION = 1_500_000
MAX_DECIMAL_STATES, MAX_STATES = 40, 1000
_ZERO = Decimal(0)


def recompute(item: Item, case: Case) -> Iterator[Recomputed]:
    """In the long run, until the first failure, and over the mission."""
    given, down = item.inputs, set(item.inputs["down"])
    initial = {given["initial"]: 1} if isinstance(given["initial"], str) else given["initial"]
    start = {name: Decimal(share) for name, share in initial.items() if share}
    arcs: _Arcs = {name: {} for name in given["states"]}
    for each in given["transitions"]:
        row, size = arcs[each["from"]], Decimal(each.get("rate", each.get("probability")))
        if size and each["from"] != each["to"]:
            row[each["to"]] = row.get(each["to"], _ZERO) + size
    stopped = {name: {} if name in down else row for name, row in arcs.items()}
    with localcontext(prec=ELIMINATION_DIGITS):
        values = _long_run(arcs, start, down) if "availability" in item.results else {}
        values |= dict.fromkeys(("mttf", "mean-steps"), _first_failure(stopped, start, down))
    yield Recomputed(f"Gaussian elimination at {ELIMINATION_DIGITS} digits", values)
    if "probability" in item.results:
        yield from _mission(given, arcs, stopped, start)


def _reached(arcs: _Arcs, starts: Iterable[str]) -> list[str]:
    found = list(starts)
    seen = set(found)
    for name in found:
        found += [each for each in arcs[name] if each not in seen]
        seen.update(arcs[name])
    return found


def _reversed(arcs: _Arcs) -> _Arcs:
    backwards: _Arcs = {name: {} for name in arcs}
    for source, row in arcs.items():
        for target, size in row.items():
            backwards[target][source] = size
    return backwards


def _stays(arcs: _Arcs, states: list[str], inflow: _Row) -> _Row:
    """The mean time in each of *states* before they are left: what flows in flows out."""
    budget, inside = Budget(MAX_ELIMINATION, "steps of elimination"), set(states)
    backwards, solved = _reversed(arcs), dict[str, tuple[Decimal, _Row]]()
    place = {name: position for position, name in enumerate(states)}
    for name in states:
        row = {source: -size for source, size in backwards[name].items() if source in inside}
        row[name], known = sum(arcs[name].values(), _ZERO), inflow.get(name, _ZERO)
        while (first := min(row, key=place.__getitem__)) != name:
            factor, (constant, others) = row.pop(first), solved[first]
            budget.spend(len(others) + 1)
            known -= factor * constant
            for other, entry in others.items():
                row[other] = row.get(other, _ZERO) - factor * entry
        pivot = row.pop(name)
        solved[name] = known / pivot, {other: entry / pivot for other, entry in row.items()}
    times: _Row = {}
    for name, (constant, others) in reversed(solved.items()):
        times[name] = constant - sum(entry * times[other] for other, entry in others.items())
    return times


def _long_run(arcs: _Arcs, start: _Row, down: set[str]) -> dict[str, Any]:
    """From the times that pass between two visits to a state that is always returned to."""
    home, backwards = next(iter(start)), _reversed(arcs)
    while True:
        members, returning = _reached(arcs, [home]), set(_reached(backwards, [home]))
        if returning.issuperset(members):
            break
        home = next(name for name in reversed(members) if name not in returning)
    times = _stays(arcs, members[1:], arcs[home]) | {home: Decimal(1)}
    total = sum(times.values())
    shares = {name: times.get(name, _ZERO) / total for name in arcs}
    up = [name for name in arcs if name not in down]
    # What goes down comes up again, so the repairs count the failures.
    repairs = sum(shares[x] * size for x in down for y, size in arcs[x].items() if y not in down)
    values = long_run_values(sum(shares[x] for x in up), sum(shares[x] for x in down), repairs)
    return values | {f"states.{name}.steady-probability": share for name, share in shares.items()}


def _first_failure(stopped: _Arcs, start: _Row, down: set[str]) -> Decimal | float:
    up = [name for name in _reached(stopped, start) if name not in down]
    if not set(_reached(_reversed(stopped), down)).issuperset(up):
        return math.inf
    return sum(_stays(stopped, up, start).values(), _ZERO)


def _mission(
    given: dict[str, Any], arcs: _Arcs, stopped: _Arcs, start: _Row
) -> Iterator[Recomputed]:
    if len(arcs) > MAX_STATES:
        raise LimitError(f"more than {MAX_STATES} states to follow over the mission")
    down = np.array([name in given["down"] for name in arcs])
    horizon = given.get("steps") or given["mission-time"]
    with localcontext(prec=SERIES_DIGITS):
        course, first = (_at_end(each, start, down, given) for each in (arcs, stopped))
        sound = first[:-1][~down].sum()
        values = {
            "probability": course[:-1][down].sum(),
            "mean-probability": course[-1] / type(sound)(horizon),
            "reliability": sound,
            "unreliability": (failed := first[:-1][down].sum()),
        }
    values |= {f"states.{name}.probability": x for name, x in zip(arcs, course, strict=False)}
    if len(arcs) <= MAX_DECIMAL_STATES:
        if sound > UNDERFLOW:
            exposure = math.log1p(failed / sound)
            values["mean-hazard-rate"] = exposure / horizon
        method = "matrix powers" if "steps" in given else "the exponential series"
        yield Recomputed(f"{method} at {SERIES_DIGITS} digits", values)
        return
    # Floats give each probability only to this absolute error, so the small ones are left out.
    noise = 1e-14 * (1 + horizon * max(float(sum(row.values())) for row in arcs.values()))
    method = "matrix powers" if "steps" in given else "Padé approximation"
    yield Recomputed(method, {x: y for x, y in values.items() if y > 100 * noise}, absolute=noise)
    if min(values["probability"], failed, sound) <= 100 * noise:
        raise LimitError(f"probabilities this small need {MAX_DECIMAL_STATES} states or fewer")


def _at_end(arcs: _Arcs, start: _Row, down: Any, given: dict[str, Any]) -> Any:
    """The probability of each state, and last the time spent down."""
    size, place = len(arcs) + 1, {name: position for position, name in enumerate(arcs)}
    generator = np.full((size, size), _ZERO)
    for source, row in arcs.items():
        generator[place[source], [place[target] for target in row]] = list(row.values())
        generator[place[source], place[source]] = -sum(row.values(), _ZERO)
    generator[:-1, -1][down] = Decimal(1)
    initial = np.array([*(start.get(name, _ZERO) for name in arcs), _ZERO])
    if len(arcs) > MAX_DECIMAL_STATES:
        generator, initial = generator.astype(float), initial.astype(float)
    if "steps" in given:
        step = generator + np.identity(size, int)
        return initial @ np.linalg.matrix_power(step, int(given["steps"]))
    return initial @ _exponential(generator, given["mission-time"])


def _exponential(generator: Any, time: float) -> Any:
    if generator.dtype != object:
        from scipy.linalg import expm

        return expm(generator * time)
    halvings = 10 + math.ceil(math.log2(1 + time * float(np.abs(generator).max())))
    short, identity = generator * (Decimal(time) / 2**halvings), np.identity(len(generator), object)
    series = identity
    for order in range(12, 0, -1):
        series = identity + short @ series / order
    for _ in range(halvings):
        series = series @ series
    return series
