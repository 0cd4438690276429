"""The kind ``rbd``."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from railcase.analysis.block_diagram import BlockDiagram, Unit, largest_factor
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._block_report import block_pictures, block_tables
from railcase.kinds.ram._blocks import BLOCK, GROUP, Structure, structure_of
from railcase.kinds.ram._pictures import curve
from railcase.kinds.ram._repairable import RELIABILITY, STEADY_RESULTS, steady_results
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field, MapOf, Name
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot, Series

_Units = dict[str, Unit]
_TARGETS = ("availability", "reliability", "mtbf", "mttf")
_FLEET = (
    Result(
        "service-availability",
        "",
        "Only a loss of function counts, until the unit is out of service.",
        Rounding.DOWN,
        r"\text{MTBF}/(\text{MTBF}+\text{MLD})",
    ),
    Result(
        "asset-availability",
        "",
        "Every failure counts, also of a redundant block, until it is repaired.",
        Rounding.DOWN,
        r"1/(1+\sum_i\lambda_i(\text{MLD}+r_i))",
    ),
)


@dataclass(frozen=True)
class SolvedDiagram:
    """The logic and the blocks of a diagram, and its reliability over time."""

    structure: Structure
    survival: Series | None


class Rbd(Model):
    """A reliability block diagram: what must work for the system to work, solved exactly."""

    name = "rbd"
    label = "Block diagram"
    fields = (
        Field("top", Name(), "The group that is the system.", required=True),
        Field("groups", MapOf(GROUP), "The groups, by name.", required=True),
        Field("blocks", MapOf(BLOCK), "The blocks. One that is named twice is the same block."),
        Field("mission-time", DURATION, "The time for which the reliability is given."),
        Field(
            "logistic-delay",
            Number(units.TIME, at_least=0),
            "MLD: the wait before any repair begins. It is added to each repair-time.",
        ),
        Field("target-availability", LEVEL, "To be met, and apportioned."),
        Field("target-reliability", LEVEL, "The same, over mission-time."),
        Field("target-mtbf", DURATION, "The same, with repair."),
        Field("target-mttf", DURATION, "The same, with no repair."),
        Field(
            "apportionment",
            Choice("proportional", "equal"),
            "Gives each block a target-rate: in proportion to its rate, or the same for all.",
        ),
    )
    results = (
        *STEADY_RESULTS,
        *_FLEET,
        *RELIABILITY,
        Result("mttf", units.TIME, "With no repair.", Rounding.DOWN, r"\int_0^\infty R(t)\,dt"),
        Result("blocks.*.birnbaum", "", "Of one copy: in the long run, else over the mission."),
        Result("blocks.*.target-rate", units.RATE, "With these all targets hold.", Rounding.DOWN),
    )
    method = (
        "Exact, also where a block stands more than once, by the binary decision diagram of the "
        "system's failure (Mahboob and Zio, Handbook of RAMS, 2.3, 18.5 and 24.2)."
    )
    assumptions = (
        "Blocks fail independently, at constant rates, and also while on standby.",
        "Reliability and MTTF take no credit for repair.",
        "For availability, each failure shows at once and has a repair crew of its own.",
    )
    shown = ("groups", "blocks")

    def evaluate(self, scope: Scope) -> Outcome:
        structure = structure_of(scope)
        diagram = BlockDiagram(structure.tree, scope.case.settings.node_budget)
        blocks = structure.units
        mission = scope.get("mission-time")
        if all(unit.rate is None for unit in blocks.values()):
            scope.forbid("mission-time", because="while no block has a rate")
            mission = 0.0
        withheld = _withheld(blocks, mission)
        if "availability" in withheld or "mtbf" in withheld:
            scope.forbid("logistic-delay", because="unless all blocks have a rate and repair-time")
        results = _figures(diagram, blocks, mission, withheld)
        if results.get("mttf") == math.inf:
            withheld["mttf"] = "A route has only blocks of rate 0, so the system never fails."
            del results["mttf"]
        if "logistic-delay" in scope and "mtbf" in results:
            asset = sum((unit.rate or 0) * (unit.down_time or 0) for unit in blocks.values())
            results["service-availability"] = 1 / (1 + scope["logistic-delay"] / results["mtbf"])
            results["asset-availability"] = 1 / (1 + asset)
        for name in _TARGETS:
            if f"target-{name}" in scope and name not in results:
                reason = withheld.get(name, "The system never fails. Check the rates.")
                scope.refuse(general.WITHHELD, f"{name} is withheld. {reason}", f"target-{name}")
        results["blocks"] = _by_block(scope, diagram, structure, mission, withheld) or None
        survival = None
        if mission:
            times = np.linspace(0, mission, 61)
            survival = curve("", times, diagram.mission(blocks, times)[1])
        return Outcome(results, SolvedDiagram(structure, survival), withheld)

    def judge(self, scope: Scope) -> None:
        for name in _TARGETS:
            if (target := f"target-{name}") in scope:
                text = f"{name} >= {target}"
                scope.criterion(text, scope.results[name], ">=", scope[target], target)

    def report(self, item: Item, case: Case) -> list[Block]:
        blocks = block_pictures(item, case) + block_tables(item, case)
        if survival := item.detail.survival:
            plot = Plot("Time (h)", "Reliability", (survival,))
            blocks.append(Figure(plot, f"Reliability of {item.id}, with no repair."))
        return blocks


def _withheld(blocks: _Units, mission: float | None) -> dict[str, str]:
    withheld: dict[str, str] = {}
    steady = [each.name for each in STEADY_RESULTS]
    if fixed := [name for name, unit in blocks.items() if unit.rate is None]:
        reason = f"{fixed[0].partition('#')[0]} has a fixed probability, not a rate."
        withheld |= dict.fromkeys(("mttf", *steady[2:]), reason)
    if kept := [x for x, unit in blocks.items() if unit.rate is not None and not unit.down_time]:
        withheld |= dict.fromkeys(steady, f"{kept[0].partition('#')[0]} has no repair-time.")
    if mission is None:
        withheld |= dict.fromkeys(("reliability", "unreliability"), "It has no mission-time.")
    return withheld


def _figures(
    diagram: BlockDiagram, blocks: _Units, mission: float | None, withheld: dict[str, str]
) -> dict[str, Any]:
    results: dict[str, Any] = {}
    if "availability" not in withheld:
        steady = diagram.steady_state(blocks)
        frequency = None if "frequency" in withheld else steady.frequency
        results |= steady_results(steady.availability, steady.unavailability, frequency)
    if mission is not None:
        failed, sound, _ = diagram.mission(blocks, mission)
        results |= {"reliability": float(sound[0]), "unreliability": float(failed[0])}
    if "mttf" not in withheld:
        results["mttf"] = diagram.mttf(blocks)
    return results


def _by_block(
    scope: Scope,
    diagram: BlockDiagram,
    structure: Structure,
    mission: float | None,
    withheld: dict[str, str],
) -> dict[str, dict[str, float | None]]:
    blocks, birnbaum = structure.units, {}
    if "availability" not in withheld:
        birnbaum = diagram.steady_state(blocks).birnbaum
    elif mission is not None:
        measures = diagram.mission(blocks, mission)[2][:, 0].tolist()
        birnbaum = dict(zip(structure.tree.events, measures, strict=True))
    targets = _apportioned(scope, diagram, blocks, mission) if "apportionment" in scope else {}
    return {
        name: {
            "birnbaum": max(birnbaum[each] for each in copies) if birnbaum else None,
            "target-rate": targets[copies[0]].rate if targets else None,
        }
        for name, copies in structure.instances.items()
        if birnbaum or targets
    }


def _apportioned(
    scope: Scope, diagram: BlockDiagram, blocks: _Units, mission: float | None
) -> _Units:
    targets = {name: scope[f"target-{name}"] for name in _TARGETS if f"target-{name}" in scope}
    if not targets:
        scope.forbid("apportionment", because="without a target, such as target-availability")
    equal = scope["apportionment"] == "equal"

    def scaled(factor: float) -> _Units:
        return {
            name: x if x.rate is None else replace(x, rate=factor * (1e-6 if equal else x.rate))
            for name, x in blocks.items()
        }

    def between_failures(trial: _Units, least: float) -> bool:
        steady = diagram.steady_state(trial)
        return steady.availability >= least * steady.frequency and steady.availability > 0

    # Probabilities are compared on the side where they are small.
    meets: dict[str, Callable[[_Units, float], Any]] = {
        "availability": lambda trial, x: diagram.steady_state(trial).unavailability <= 1 - x,
        "reliability": lambda trial, x: diagram.mission(trial, mission or 0)[0][0] <= 1 - x,
        "mtbf": between_failures,
        "mttf": lambda trial, x: diagram.mttf(trial) >= x,
    }
    factor = largest_factor(lambda k: all(meets[name](scaled(k), x) for name, x in targets.items()))
    if factor is None:
        message = "The blocks' rates do not decide whether the targets hold. Remove apportionment."
        scope.refuse(general.BAD_MODEL, message, "apportionment")
    return scaled(factor)


KIND = Rbd()
