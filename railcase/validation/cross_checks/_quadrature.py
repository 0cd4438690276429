"""Integrals over time: adaptively from each test to the next, or by sampling if tests abound."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from railcase.validation.cross_checks._events import Event
from railcase.validation.cross_checks._factoring import Floats
from railcase.validation.cross_checks._recomputed import Budget

#: One row for each function, at the times base + offset.
Integrand = Callable[[Floats, Floats], Floats]
SEED, REPLICATES = 50129, 16
MAX_WORK = 1_000_000_000
_AT_ONCE = 4096
#: Kronrod's seven-point extension of the three-point Gauss rule, on 0 to 1.
_NODES = (0.9604912687080203, math.sqrt(0.6), 0.4342437493468026)
_WEIGHTS = (0.1046562260264673, 0.2684880898683334, 0.4013974147759622)
_POINTS = (1 + np.array([*(-x for x in _NODES), 0, *_NODES[::-1]])) / 2
_FINE = np.array([*_WEIGHTS, 0.4509165386584741, *_WEIGHTS[::-1]]) / 2
_COARSE = np.array([0, 5, 0, 8, 0, 5, 0]) / 18
#: Where the two rules agree to this, the finer one is several digits better.
_SETTLED = 1e-6


@dataclass(frozen=True)
class Panels:
    """Each runs from base + low to base + high."""

    base: Floats
    low: Floats
    high: Floats


def in_chunks(integrand: Integrand, base: Floats, offset: Floats, cost: int) -> Floats:
    """*integrand* at many points, a few at a time. *cost* is the arrays that it holds."""
    size = max(64, min(_AT_ONCE, 4_000_000 // max(cost, 1)))
    chunks = (slice(start, start + size) for start in range(0, len(base), size))
    return np.concatenate([integrand(base[x], offset[x]) for x in chunks], axis=1)


def cuts_after_test(event: Event) -> Floats:
    """The ages, 0 among them, that part a test interval so that no transient is overlooked."""
    ages, speed = [0.0], event.rate + event.repair_rate
    while speed and (age := 4 ** len(ages) / 8 / speed) < event.interval:
        ages.append(age)
    return np.array(ages)


def panels_of(events: Sequence[Event], tested: Iterable[Event], end: float) -> Panels:
    """Up to *end*, parted at the tests of *tested*, and finely where something sets in."""
    speed = sum(each.rate + each.repair_rate for each in events)
    halvings = {0.0: 4 + math.log2(1 + speed * end)}
    for fields in (each.fields for each in events if "scale" in each.fields):
        onset = float(fields.get("failure-free-time", 0))
        depth = 40 / fields["shape"] + math.log2(1 + end / fields["scale"])
        halvings[onset] = max(halvings.get(onset, 0), depth)
    tests = [
        np.add.outer(np.arange(x.first_test, end, x.interval), cuts_after_test(x)).ravel()
        for x in tested
    ]
    edges = np.unique(np.concatenate([[end], list(halvings), *tests]))
    edges = edges[edges <= end]
    base, offset = edges[:-1], np.zeros(len(edges) - 1)
    for onset, depth in halvings.items():
        steps = (end - onset) / 2.0 ** np.arange(1, math.ceil(depth)) if onset < end else offset[:0]
        within = edges[np.searchsorted(edges, onset + steps, "right") - 1]
        base, offset = np.append(base, within), np.append(offset, steps + (onset - within))
    order = np.lexsort((offset, base))
    base, low = base[order], offset[order]
    return Panels(base, low, (np.append(base[1:], end) - base) + np.append(low[1:], 0))


def integral(integrand: Integrand, panels: Panels, cost: int) -> Floats:
    """Halves each panel until two rules agree on it."""
    budget = Budget(MAX_WORK, "steps of quadrature")
    base, low, high = panels.base, panels.low, panels.high
    total = np.zeros(1)
    while len(base):
        budget.spend(len(_POINTS) * max(len(base), 100) * cost)
        width = high - low
        offsets = (low[:, None] + width[:, None] * _POINTS).ravel()
        values = in_chunks(integrand, base.repeat(len(_POINTS)), offsets, cost)
        values = values.reshape(len(values), len(base), len(_POINTS))
        fine, coarse = values @ _FINE * width, values @ _COARSE * width
        negligible = 1e-9 * np.abs(total + fine.sum(axis=1))[:, None] / len(base)
        rough = (np.abs(fine - coarse) > _SETTLED * np.abs(fine) + negligible).any(axis=0)
        total = total + fine[:, ~rough].sum(axis=1)
        base, low, high = np.tile(base[rough], 2), low[rough], high[rough]
        middle = (low + high) / 2
        low, high = np.append(low, middle), np.append(middle, high)
    return total


def sampled_integral(
    integrand: Integrand, panels: Panels, cost: int, points: int
) -> tuple[Floats, Floats]:
    """An estimate from about so many stratified random *points*, and its standard error."""
    random, width = np.random.default_rng(SEED), panels.high - panels.low
    counts = 8 + (points / REPLICATES * width / width.sum()).astype(int)
    Budget(MAX_WORK, "steps of sampling").spend(int(counts.sum()) * REPLICATES * cost)
    base, step = panels.base.repeat(counts), (width / counts).repeat(counts)
    starts = panels.low.repeat(counts) + step * np.concatenate([np.arange(n) for n in counts])
    estimates = [
        in_chunks(integrand, base, starts + step * random.random(len(step)), cost) @ step
        for _ in range(REPLICATES)
    ]
    return np.mean(estimates, axis=0), np.std(estimates, axis=0, ddof=1) / math.sqrt(REPLICATES)
