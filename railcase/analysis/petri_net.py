"""The Markov chain of a stochastic Petri net. Mahboob and Zio, Handbook of RAMS, section 3.4."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.markov import Chain
from railcase.model.precision import holds

#: The tokens in each place.
Marking = tuple[int, ...]
#: Comparisons that must all hold: the number of a place, an operator, a number of tokens.
Condition = Sequence[tuple[int, str, int]]
_Arcs = dict[int, dict[int, float]]


@dataclass(frozen=True)
class Transition:
    """Arcs map the number of a place to a multiplicity. If *immediate*, *rate* is a weight."""

    rate: float
    takes: Mapping[int, int] = field(default_factory=dict)
    gives: Mapping[int, int] = field(default_factory=dict)
    tests: Mapping[int, int] = field(default_factory=dict)
    inhibitors: Mapping[int, int] = field(default_factory=dict)
    immediate: bool = False
    #: Whether the rate counts once for each time that the input places could supply it.
    per_token: bool = False
    priority: int = 0

    def speed(self, marking: Marking) -> float:
        """Its rate or weight in *marking*; 0 if it is not enabled."""
        for needs in (self.takes, self.tests):
            for place, count in needs.items():
                if marking[place] < count:
                    return 0.0
        if any(marking[place] >= count for place, count in self.inhibitors.items()):
            return 0.0
        if self.per_token:
            return self.rate * min(marking[place] // count for place, count in self.takes.items())
        return self.rate

    def fired(self, marking: Marking) -> Marking:
        """The marking that follows."""
        tokens = list(marking)
        for place, count in self.takes.items():
            tokens[place] -= count
        for place, count in self.gives.items():
            tokens[place] += count
        return tuple(tokens)


@dataclass(frozen=True)
class Reachability:
    """The markings in which time passes, one for each state of *chain*."""

    markings: list[Marking]
    chain: Chain
    #: The numbers of the transitions that can fire at all.
    live: frozenset[int]


def reachability(
    initial: Marking,
    transitions: Sequence[Transition],
    down: Sequence[Condition],
    limit: int,
) -> Reachability:
    """Explore at most *limit* markings, and fold away those that are left at once."""
    markings, numbers = [initial], {initial: 0}
    # The start is a source of its own, since the initial marking may be left at once too.
    arcs: _Arcs = {-1: {0: 1.0}}
    vanishing, live = [], set[int]()
    for source, marking in enumerate(markings):
        arcs[source] = defaultdict(float)
        enabled = _enabled(transitions, marking)
        for number, speed in enabled.items():
            following = transitions[number].fired(marking)
            if following not in numbers:
                numbers[following] = len(markings)
                markings.append(following)
            arcs[source][numbers[following]] += speed
        live |= enabled.keys()
        if any(transitions[number].immediate for number in enabled):
            vanishing.append(source)
        if len(markings) > limit:
            raise TooLargeError(
                f"The net has more than {limit} markings. If a place fills without end, bound it "
                "with an inhibitor arc; otherwise raise state-limit."
            )
    _fold(arcs, vanishing)
    start = arcs.pop(-1)
    state = {old: new for new, old in enumerate(arcs)}
    kept = [markings[old] for old in arcs]
    chain = Chain.of(
        len(kept),
        ((state[a], state[b], rate) for a, row in arcs.items() for b, rate in row.items()),
        {state[old]: share for old, share in start.items()},
        (number for number, marking in enumerate(kept) if any(meets(marking, x) for x in down)),
    )
    return Reachability(kept, chain, frozenset(live))


def meets(marking: Marking, condition: Condition) -> bool:
    """Whether all comparisons of *condition* hold."""
    return all(holds(marking[place], operator, count) for place, operator, count in condition)


def _enabled(transitions: Sequence[Transition], marking: Marking) -> dict[int, float]:
    speeds = {n: speed for n, each in enumerate(transitions) if (speed := each.speed(marking))}
    ranks = {n: (transitions[n].immediate, transitions[n].priority) for n in speeds}
    first = max(ranks.values(), default=None)
    return {n: speed for n, speed in speeds.items() if ranks[n] == first}


def _fold(arcs: _Arcs, vanishing: list[int]) -> None:
    sources: dict[int, set[int]] = defaultdict(set)
    for source, row in arcs.items():
        for target in row:
            sources[target].add(source)
    for marking in vanishing:
        onward = arcs.pop(marking)
        onward.pop(marking, None)
        if not onward:
            raise ModelError(
                "Immediate transitions fire for ever, so no time passes. Give one of them a rate."
            )
        total = sum(onward.values())
        for source in sorted(x for x in sources.pop(marking) if x in arcs):
            arriving = arcs[source].pop(marking)
            for target, weight in onward.items():
                arcs[source][target] = arcs[source].get(target, 0) + arriving * weight / total
                sources[target].add(source)
