"""A tree's probability, frequency, cut sets and importance over a mission."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.fault_tree import mission, timeline
from railcase.analysis.fault_tree.cut_sets import CutSets
from railcase.analysis.fault_tree.diagram import Diagram, Floats
from railcase.analysis.fault_tree.importance import Importance, importance
from railcase.analysis.fault_tree.laws import House, Initiator, Law
from railcase.analysis.fault_tree.memory import within_memory
from railcase.analysis.fault_tree.nodes import NODE_BUDGET
from railcase.analysis.fault_tree.structure import Tree
from railcase.analysis.progress import Progress
from railcase.model.precision import holds

#: The leading cut sets are chosen among this many of the most probable.
CANDIDATES = 200
#: The most nodes to spend on the probabilities of the gates below the top.
GATE_BUDGET = 2**21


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
    #: Only the top, if the others would take more than ``GATE_BUDGET`` nodes.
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
    why_no_cut_sets: str
    #: The top event's state, if no event has any bearing on it.
    constant: bool | None
    peak_probability: float | None
    curve: timeline.Curve | None


def diagram_of(tree: Tree, laws: Mapping[str, Law], budget: int = NODE_BUDGET) -> Diagram:
    """The tree's diagram with its house events set."""
    houses = {name: law for name in tree.events if isinstance(law := laws[name], House)}
    return Diagram(tree, budget, {name: bool(law.probability) for name, law in houses.items()})


def cut_sets_of(diagram: Diagram) -> tuple[CutSets | None, str]:
    """The cut sets, or the reason why there are none to give."""
    try:
        return CutSets(diagram), ""
    except ModelError as error:
        return None, str(error)


@within_memory("Solving the tree")
def quantify(
    tree: Tree,
    laws: Mapping[str, Law],
    mission_time: float | None = None,
    listed: int = 20,
    budget: int = NODE_BUDGET,
) -> Quantification:
    """Solve *tree* exactly, given a law for each event. Lists up to *listed* cut sets."""
    ordered = [laws[name] for name in tree.events]
    duration = _duration(tree, laws, mission_time)
    diagram = diagram_of(tree, laws, budget)
    cut_sets, why_no_cut_sets = cut_sets_of(diagram)
    why_no_frequency = _why_no_frequency(diagram, laws, cut_sets)
    at_end, sound, _ = mission.states(ordered, mission.instant(ordered, duration))
    events = dict(zip(tree.events, at_end[:, 0].tolist(), strict=True))
    probability = min(float(diagram.probability(at_end, sound)[0]), 1.0)
    clock = mission.averaging(ordered, duration)
    mean, frequency, hazard_rate = _averages(diagram, ordered, clock)
    leading = _leading(cut_sets, laws, events, clock, not why_no_frequency) if cut_sets else []
    timed, measured = any(law.timed for law in ordered), importance(diagram, at_end)
    return Quantification(
        probability=probability,
        gates=_gates(diagram, at_end, sound) | {tree.top: probability},
        events=events,
        importance={x: measured[x] for x in tree.events if not isinstance(laws[x], House)},
        mean_probability=mean,
        frequency=None if why_no_frequency else frequency,
        hazard_rate=None if why_no_frequency else hazard_rate,
        why_no_frequency=why_no_frequency,
        cut_set_count=cut_sets.count if cut_sets else None,
        cut_sets=leading[:listed],
        single_points=cut_sets.single_points if cut_sets else None,
        why_no_cut_sets=why_no_cut_sets,
        constant=diagram.constant,
        peak_probability=timeline.peak(diagram, ordered, duration) if timed else probability,
        curve=timeline.curve(diagram, ordered, duration) if timed else None,
    )


def _gates(diagram: Diagram, q: Floats, p: Floats) -> dict[str, float]:
    try:
        rows = diagram.gate_probabilities(q, p, min(diagram.budget, GATE_BUDGET))
    except TooLargeError:
        return {}
    return {name: min(float(row[0]), 1.0) for name, row in rows.items()}


def _duration(tree: Tree, laws: Mapping[str, Law], mission_time: float | None) -> float:
    for name in tree.events:
        period = max(laws[name].period or 0, laws[name].offset)
        if laws[name].timed and not mission_time:
            raise ModelError(f"The event {name} depends on time. Give the tree a mission-time.")
        if period and mission_time and holds(mission_time, "<", period):
            raise UnsafeTreeError(
                f"The mission ({mission_time:g} h) is shorter than the test interval of {name} "
                f"({period:g} h), which hides that latent fault. Lengthen mission-time."
            )
    return mission_time or 1.0


def _why_no_frequency(diagram: Diagram, laws: Mapping[str, Law], cut_sets: CutSets | None) -> str:
    tree = diagram.tree
    if not diagram.coherent:
        return (
            "The tree has NOT or XOR gates, for which the frequency formula does not hold. "
            "Cite its probability, or model it without negation."
        )
    if cut_sets is None:
        return "The cut sets are past the node budget, so none could be checked for having a rate."
    if diagram.constant is False:
        return ""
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


def measures(diagram: Diagram, states: Floats, laws: list[Law]) -> Floats:
    """The top event's probability, frequency and hazard rate, for each column of *states*."""
    failed, sound, frequency = diagram.occurrence(*states)
    # Where survival is too unlikely for a float, the sum of all rates bounds the hazard rate.
    bound = np.zeros_like(sound)
    if (lost := sound <= 1e-280).any():
        _, p, occurrence = states[:, :, lost]
        rates = [np.max(getattr(law, "rate", np.inf if law.timed else 0.0)) for law in laws]
        known = np.zeros_like(p) + np.array(rates)[:, None]
        bound[lost] = np.divide(occurrence, p, out=known, where=p > 1e-280).sum(axis=0)
    return np.array([failed, frequency, np.divide(frequency, sound, out=bound, where=~lost)])


def _averages(diagram: Diagram, laws: list[Law], clock: mission.Clock) -> list[float]:
    totals, progress = np.zeros(3), Progress("Averaging a fault tree")
    for part in clock.parts(max(len(laws), diagram.size // 16)):
        totals += measures(diagram, mission.states(laws, clock, part), laws) @ clock.weights[part]
        progress.reach(part.start, len(clock.times), "time points")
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
    for q, _, occurrence in map(clock.state, laws):
        failed, frequency = failed * q, frequency * q + failed * occurrence
    return float(frequency @ clock.weights)
