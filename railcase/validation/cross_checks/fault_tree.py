"""Fault trees, by factoring and by plain quadrature through every test of the mission."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.validation.cross_checks import _quadrature as quadrature
from railcase.validation.cross_checks._events import Event
from railcase.validation.cross_checks._factoring import Factored, Floats
from railcase.validation.cross_checks._recomputed import UNDERFLOW, LimitError, Recomputed
from railcase.validation.cross_checks._system import System

#: Past either of these, times are sampled.
MAX_PANELS, MAX_PANEL_STEPS = 600_000, 60_000_000
_MEANS = ("mean-probability", "frequency", "hazard-rate")
_STANDARD_ERRORS, _FINEST, _COARSEST = 8, 1e-4, 0.05


def recompute(item: Item, case: Case) -> Iterator[Recomputed]:
    """At the end of the mission, over the mission, and the cut sets."""
    system = System(case, item)
    top = system.logic.factored(system.item(item.id))
    end = float(item.inputs.get("mission-time", 1))
    states = [x.state(np.array([end]), np.zeros(1), before_tests=True) for x in system.events]
    values = {"probability": top.state(states)[0][0]}
    for event, (failed, _, _) in zip(system.events, states, strict=True):
        if not _is_namesake(event, system):
            values[f"events.{event.name}.unavailability"] = failed[0]
    yield Recomputed("factoring", values)
    yield from _over_mission(item, system.events, top, end)
    gates = {
        f"gates.{name}.probability": system.logic.factored(formula).state(states)[0][0]
        for (owner, name), formula in system.formulas.items()
        if owner == item.id and name in item.results.get("gates", {})
    }
    yield Recomputed("factoring", gates)
    if "cut-set-count" in item.results:
        sets = top.cut_sets()
        alone = [event for index, event in enumerate(system.events) if 1 << index in sets]
        counts: dict[str, object] = {"cut-set-count": len(sets), "single-point-count": len(alone)}
        if not any(_is_namesake(event, system) for event in alone):
            counts["single-points"] = [event.name for event in alone]
        yield Recomputed("listing all cut sets", counts)


def _is_namesake(event: Event, system: System) -> bool:
    """Whether its name may stand for another node in the results."""
    return system.names[event.name] > 1


def _measures(
    events: list[Event],
    top: Factored,
    rows: list[int],
    base: Floats,
    offset: Floats,
    *,
    before_tests: bool = False,
) -> Floats:
    states = [event.state(base, offset, before_tests=before_tests) for event in events]
    failed, sound, frequency = (x + np.zeros_like(base) for x in top.state(states))
    hazard_rate = frequency / np.where(sound > UNDERFLOW, sound, np.nan)
    return np.array([failed, frequency, hazard_rate])[rows]


def _over_mission(
    item: Item, events: list[Event], top: Factored, end: float
) -> Iterator[Recomputed]:
    rows = [row for row, name in enumerate(_MEANS) if name in item.results]
    integrand = partial(_measures, events, top, rows)
    cost = len(top.steps) + len(events) + 1
    most = min(MAX_PANELS, MAX_PANEL_STEPS // cost)
    tested, count = _schedules(events, end)
    if count > most:
        yield from _sampled(integrand, rows, quadrature.panels_of(events, [], end), cost, end)
        return
    panels = quadrature.panels_of(events, tested, end)
    means = quadrature.integral(integrand, panels, cost) / end
    values = {_MEANS[row]: x for row, x in zip(rows, means, strict=True) if np.isfinite(x)}
    if "peak-probability" in item.results:
        before = partial(_measures, events, top, [0], before_tests=True)
        values["peak-probability"] = quadrature.in_chunks(
            before, panels.base, panels.high, cost
        ).max()
    yield Recomputed("factoring and adaptive quadrature through every test", values)


def _schedules(events: list[Event], end: float) -> tuple[list[Event], float]:
    """One event for each way of parting the mission, and about how many panels they give."""
    distinct = {
        (each.first_test, each.interval, *quadrature.cuts_after_test(each)): each
        for each in events
        if each.interval
    }
    count = sum(end / each.interval * (len(key) - 2) for key, each in distinct.items())
    return list(distinct.values()), count


def _sampled(
    integrand: quadrature.Integrand,
    rows: list[int],
    panels: quadrature.Panels,
    cost: int,
    end: float,
) -> Iterator[Recomputed]:
    points = min(2_000_000, 2 * MAX_PANEL_STEPS // cost)
    totals, errors = quadrature.sampled_integral(integrand, panels, cost, points)
    method, unsettled = f"factoring at sampled times (seed {quadrature.SEED})", False
    for row, total, error in zip(rows, totals, errors, strict=True):
        if _STANDARD_ERRORS * error < _COARSEST * total:
            tolerance = max(_FINEST, _STANDARD_ERRORS * error / total)
            yield Recomputed(method, {_MEANS[row]: total / end}, tolerance)
        else:
            unsettled = True
    if unsettled:
        raise LimitError(f"{points} sampled times do not give every mean to {_COARSEST:.0%}")
