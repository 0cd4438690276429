"""A tree's probability, frequency, cut sets and importance over a mission."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import mission
from railcase.analysis.fault_tree.cut_sets import CutSets
from railcase.analysis.fault_tree.diagram import Diagram, Floats
from railcase.analysis.fault_tree.importance import Importance, importance
from railcase.analysis.fault_tree.laws import Initiator, Law
from railcase.analysis.fault_tree.structure import Tree
from railcase.model.precision import holds

#: The leading cut sets are chosen among this many of the most probable.
CANDIDATES = 200
_STATES_AT_ONCE = 2**20


class UnsafeTreeError(ModelError):
    """The formulas would give an optimistic result for this tree."""

    finding_code = "unsafe-tree"


@dataclass(frozen=True)
class CutSet:
    """A minimal cut set, with its probability at the mission's end and its mean frequency."""

    events: tuple[str, ...]
    probability: float
    frequency: float | None


@dataclass(frozen=True)
class Quantification:
    """The results of :func:`quantify`. What would mislead is ``None``."""

    #: At the end of the mission, just before any test then due; so are the three mappings.
    probability: float
    gates: dict[str, float]
    events: dict[str, float]
    importance: dict[str, Importance]
    mean_probability: float
    frequency: float | None
    #: The mean of frequency / (1 - probability).
    hazard_rate: float | None
    why_no_frequency: str
    cut_set_count: int | None
    cut_sets: list[CutSet]
    single_points: list[str] | None


def quantify(
    tree: Tree, laws: Mapping[str, Law], mission_time: float | None = None, listed: int = 20
) -> Quantification:
    """Solve *tree* exactly, given a law for each event. Lists up to *listed* cut sets."""
    ordered = [laws[name] for name in tree.events]
    duration = _duration(tree, laws, mission_time)
    diagram = Diagram(tree)
    cut_sets = CutSets(diagram) if tree.coherent else None
    why_no_frequency = _why_no_frequency(tree, laws, cut_sets)
    at_end = mission.states(ordered, mission.instant(ordered, duration))[0]
    events = dict(zip(tree.events, at_end[:, 0].tolist(), strict=True))
    gates = {name: float(row[0]) for name, row in diagram.gate_probabilities(at_end).items()}
    clock = mission.averaging(ordered, duration)
    mean, frequency, hazard_rate = _averages(diagram, ordered, clock)
    leading = _leading(cut_sets, laws, events, clock, not why_no_frequency) if cut_sets else []
    return Quantification(
        probability=gates[tree.top],
        gates=gates,
        events=events,
        importance=importance(diagram, at_end),
        mean_probability=mean,
        frequency=None if why_no_frequency else frequency,
        hazard_rate=None if why_no_frequency else hazard_rate,
        why_no_frequency=why_no_frequency,
        cut_set_count=cut_sets.count if cut_sets else None,
        cut_sets=leading[:listed],
        single_points=cut_sets.single_points if cut_sets else None,
    )


def _duration(tree: Tree, laws: Mapping[str, Law], mission_time: float | None) -> float:
    for name in tree.events:
        period = laws[name].period
        if laws[name].timed and not mission_time:
            raise ModelError(f"The event {name} depends on time. Give the tree a mission-time.")
        if period and mission_time and holds(mission_time, "<", period):
            raise UnsafeTreeError(
                f"The mission ({mission_time:g} h) is shorter than the test interval of {name} "
                f"({period:g} h), which hides that latent fault. Lengthen mission-time."
            )
    return mission_time or 1.0


def _why_no_frequency(tree: Tree, laws: Mapping[str, Law], cut_sets: CutSets | None) -> str:
    if cut_sets is None:
        return (
            "The tree has NOT or XOR gates, for which the frequency formula does not hold. "
            "Cite its probability, or model it without negation."
        )
    initiators = {name for name in tree.events if isinstance(laws[name], Initiator)}
    if len(initiators) > 1 and len(initiators & set(both := cut_sets.with_most(initiators))) > 1:
        raise UnsafeTreeError(
            f"The cut set {{{', '.join(both)}}} holds two initiators, which never coincide, so "
            "it would count as zero. Give one of them a rate and a repair-time, or a probability."
        )
    occurring = {name for name in tree.events if laws[name].occurs}
    if occurring.isdisjoint(idle := cut_sets.with_fewest(occurring)):
        return (
            f"The cut set {{{', '.join(idle)}}} holds neither a rate nor an initiator, so it "
            "would count as zero. Cite the probability, or add the demand as an initiator."
        )
    return ""


def _averages(diagram: Diagram, laws: list[Law], clock: mission.Clock) -> list[float]:
    totals = np.zeros(3)
    step = max(1, _STATES_AT_ONCE // len(laws))
    for start in range(0, len(clock.times), step):
        part = slice(start, start + step)
        q, p, occurrence = mission.states(laws, clock, part)
        failed, sound, birnbaum = diagram.sensitivity(q, p)
        frequency = (birnbaum * occurrence).sum(axis=0)
        # Where survival is too unlikely for a float, the sum of all rates bounds the hazard rate.
        bound = np.full_like(sound, sum(law.state(np.zeros(1))[2][0] for law in laws))
        hazard_rate = np.divide(frequency, sound, out=bound, where=sound > 1e-280)
        totals += np.array([failed, frequency, hazard_rate]) @ clock.weights[part]
    return [min(float(totals[0]), 1.0), float(totals[1]), float(totals[2])]


def _leading(
    cut_sets: CutSets,
    laws: Mapping[str, Law],
    at_end: dict[str, float],
    clock: mission.Clock,
    by_frequency: bool,
) -> list[CutSet]:
    # An initiator has no probability: rank it by its occurrences in one hour.
    weights = {name: getattr(laws[name], "frequency", q) for name, q in at_end.items()}
    found = []
    for events in cut_sets.leading(weights, CANDIDATES):
        probability = float(np.prod([at_end[name] for name in events]))
        frequency = _frequency([laws[name] for name in events], clock) if by_frequency else None
        found.append(CutSet(events, probability, frequency))
    return sorted(found, key=lambda each: (-(each.frequency or 0), -each.probability, each.events))


def _frequency(laws: list[Law], clock: mission.Clock) -> float:
    failed: Floats = np.ones_like(clock.times)
    frequency: Floats = np.zeros_like(clock.times)
    for q, _, occurrence in (law.state(clock.age(law)) for law in laws):
        failed, frequency = failed * q, frequency * q + failed * occurrence
    return float(frequency @ clock.weights)
