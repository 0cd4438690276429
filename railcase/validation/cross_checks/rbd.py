"""Block diagrams, by factoring. A network is taken as the list of all its routes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.validation.cross_checks import _quadrature as quadrature
from railcase.validation.cross_checks._events import Event
from railcase.validation.cross_checks._factoring import Factored, Floats, State
from railcase.validation.cross_checks._recomputed import Budget, Recomputed, long_run_values
from railcase.validation.cross_checks._system import System
from railcase.validation.cross_checks._tails import root

MAX_ROUTE_STEPS = 200_000


def recompute(item: Item, case: Case) -> Iterator[Recomputed]:
    """In the long run, over the mission, and until the first failure."""
    system = System(case, item)
    top = system.logic.factored(_failure(item, system))
    events, values = system.events, dict[str, Any]()
    delay = float(item.inputs.get("logistic-delay", 0))
    if "availability" in item.results:
        down, up, frequency = (x[0] for x in top.state([_steady(x, delay) for x in events]))
        values |= long_run_values(up, down, frequency)
        if "asset-availability" in item.results:
            lost = math.fsum(x.rate * (x.fields["repair-time"] + delay) for x in events)
            values["asset-availability"] = 1 / (1 + lost)
            values["service-availability"] = up / (up + delay * frequency)
    mission = np.array([float(item.inputs.get("mission-time", 0))])
    failed, sound, _ = top.state([_unrepaired(each, mission) for each in events])
    yield Recomputed("factoring", values | {"reliability": sound[0], "unreliability": failed[0]})
    if "mttf" in item.results:
        yield Recomputed("factoring and adaptive quadrature", {"mttf": _mttf(events, top)})
    if "apportionment" in item.inputs:
        rates = {
            f"blocks.{each.name}.target-rate": each.rate
            for each in _apportioned(item.inputs, events, top)
            if system.names[each.name] == 1 or each.name in item.inputs.get("blocks", {})
        }
        yield Recomputed("factoring and bisection", rates)


def _apportioned(given: dict[str, Any], events: list[Event], top: Factored) -> list[Event]:
    """The blocks with the greatest rates that meet all targets."""
    delay, mission = given.get("logistic-delay", 0), np.array([given.get("mission-time", 0.0)])

    def scaled(factor: float) -> list[Event]:
        rates = (factor * (1 if given["apportionment"] == "equal" else x.rate) for x in events)
        return [
            Event(x.name, x.fields | {"rate": rate}) if "rate" in x.fields else x
            for x, rate in zip(events, rates, strict=True)
        ]

    def meets(factor: float) -> bool:
        trial, met = scaled(factor), True
        if "target-availability" in given or "target-mtbf" in given:
            down, up, frequency = (x[0] for x in top.state([_steady(x, delay) for x in trial]))
            met = down <= 1 - given.get("target-availability", 0)
            met &= up > given.get("target-mtbf", 0) * frequency
        if "target-reliability" in given:
            failed = top.state([_unrepaired(each, mission) for each in trial])[0][0]
            met &= failed <= 1 - given["target-reliability"]
        return met and ("target-mttf" not in given or _mttf(trial, top) >= given["target-mttf"])

    return scaled(root(meets, 0.5))


def _steady(event: Event, delay: float) -> State:
    if "rate" not in event.fields or not event.rate:
        return _unrepaired(event, np.zeros(1))
    up, down = np.array([1 / event.rate]), event.fields["repair-time"] + delay
    return down / (up + down), up / (up + down), 1 / (up + down)


def _unrepaired(event: Event, time: Floats) -> State:
    fields = {name: x for name, x in event.fields.items() if name != "repair-time"}
    return Event(event.name, fields, event.share).state(time, np.zeros_like(time))


def _mttf(events: list[Event], top: Factored) -> float:
    def reliability(base: Floats, offset: Floats) -> Floats:
        return top.state([_unrepaired(each, base + offset) for each in events])[1][None]

    # By then every block that can fail has failed.
    end = 100 / min((each.rate for each in events if each.rate), default=1)
    if reliability(np.array([end]), np.zeros(1))[0, 0] > 1e-20:
        return math.inf
    panels = quadrature.panels_of(events, [], end)
    return float(quadrature.integral(reliability, panels, len(top.steps) + len(events))[0])


def _failure(item: Item, system: System) -> int:
    groups, blocks, logic = item.inputs["groups"], item.inputs.get("blocks", {}), system.logic

    @cache
    def failed(name: str, copy: tuple[int, ...]) -> int:
        if name in blocks:
            return system.event((item.id, name, copy), Event(name, _as_event(blocks[name])))
        if name not in groups:
            return system.item(name)
        group = groups[name]
        if "network" in group:
            routes = _routes(group["network"])
            cut = [logic.at_least(1, [failed(each, copy) for each in route]) for route in routes]
            return logic.at_least(len(cut), cut)
        copies = [(*copy, number) for number in range(int(group.get("copies", 0)))] or [copy]
        members = group.get("series") or group.get("parallel") or group["of"]
        inputs = [failed(member, each) for member in members for each in copies]
        spare = 0 if "series" in group else len(inputs) - int(group.get("atleast", 1))
        return logic.at_least(spare + 1, inputs)

    return failed(item.inputs["top"], ())


def _as_event(block: dict[str, Any]) -> dict[str, Any]:
    if "mttf" in block:
        return block | {"rate": 1 / block["mttf"]}
    return {"probability": 1 - block["reliability"]} if "reliability" in block else block


def _routes(chains: list[list[str]]) -> list[tuple[str, ...]]:
    """The blocks on each way from in to out that passes no block twice."""
    onward: dict[str, list[str]] = {}
    for source, target in sorted({pair for chain in chains for pair in pairwise(chain)}):
        onward.setdefault(source, []).append(target)
    budget, routes = Budget(MAX_ROUTE_STEPS, "steps of listing a network's routes"), []
    pending: list[tuple[str, ...]] = [("in",)]
    while pending:
        budget.spend(1)
        route = pending.pop()
        if route[-1] == "out":
            routes.append(route[1:-1])
        pending += [(*route, each) for each in onward.get(route[-1], []) if each not in route]
    return routes
