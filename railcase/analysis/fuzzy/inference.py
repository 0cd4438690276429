"""Risk scores by fuzzy rules: Mahboob and Zio, Handbook of RAMS, equations 25.1 to 25.11."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from railcase.analysis.errors import ModelError
from railcase.analysis.fuzzy.trapezoid import Trapezoid
from railcase.model.wording import listing

#: Terms by name, from the least to the most.
Terms = Mapping[str, Trapezoid]
#: One term of each input.
Premise = tuple[str, ...]


@dataclass(frozen=True)
class Firing:
    """A rule, and how strongly it applies."""

    premise: Premise
    risk: str
    strength: float


@dataclass(frozen=True)
class RuleBase:
    """The centroid is taken at *points* equally spaced values of the risk scale."""

    inputs: Sequence[Terms]
    risks: Terms
    rules: Mapping[Premise, str]
    points: int = 101

    @property
    def premise_count(self) -> int:
        """The number of rules in a complete base."""
        return math.prod(map(len, self.inputs))

    @property
    def grid(self) -> list[float]:
        """The points of the risk scale."""
        low, high = span(self.risks)
        return [low + (high - low) * step / (self.points - 1) for step in range(self.points)]

    def reversal(self) -> tuple[Premise, Premise] | None:
        """A premise, and a worse one that is given a lower risk; ``None`` if there is none."""
        rank = {name: place for place, name in enumerate(self.risks)}
        lesser = [dict(zip(list(terms)[1:], terms, strict=False)) for terms in self.inputs]
        # For each premise, the rule of highest risk among those that are no worse in any input.
        highest: dict[Premise, Premise | None] = {}
        for premise in product(*self.inputs):
            below = [
                highest[(*premise[:axis], lesser[axis][term], *premise[axis + 1 :])]
                for axis, term in enumerate(premise)
                if term in lesser[axis]
            ]
            top = max(filter(None, below), key=lambda x: rank[self.rules[x]], default=None)
            if top and premise in self.rules and rank[self.rules[premise]] < rank[self.rules[top]]:
                return top, premise
            highest[premise] = premise if premise in self.rules else top
        return None

    def fire(self, judgements: Sequence[Trapezoid]) -> tuple[Firing, ...]:
        """Raises :class:`ModelError` if a rule is missing, since it might be the worst one."""
        touched = [
            {name: degree for name, term in terms.items() if (degree := term.overlap(judgement))}
            for terms, judgement in zip(self.inputs, judgements, strict=True)
        ]
        premises = list(product(*touched))
        if not premises:
            raise ModelError("No rule fires: a judgement lies in none of the terms. Widen a term.")
        if missing := [f"({', '.join(each)})" for each in premises if each not in self.rules]:
            start = "No rule fires" if len(missing) == len(premises) else "A rule is missing"
            raise ModelError(f"{start}, so there is no score. Add rules for {listing(missing)}.")
        return tuple(
            Firing(each, self.rules[each], min(map(dict.__getitem__, touched, each)))
            for each in premises
        )

    def output(self, firings: Iterable[Firing]) -> list[float]:
        """The membership at each point. For a group, give the firings of all its members."""
        cuts = dict.fromkeys(self.risks, 0.0)
        for firing in firings:
            cuts[firing.risk] = max(cuts[firing.risk], firing.strength)
        fired = [(self.risks[name], cut) for name, cut in cuts.items() if cut]
        return [max(min(cut, term.membership(x)) for term, cut in fired) for x in self.grid]

    def score(self, firings: Sequence[Firing]) -> float:
        """The centroid of the output."""
        grid = self.grid
        for risk in dict.fromkeys(each.risk for each in firings):
            if not any(map(self.risks[risk].membership, grid)):
                raise ModelError(f"No point of the grid lies in '{risk}'. Use more points.")
        output = self.output(firings)
        return math.fsum(x * y for x, y in zip(grid, output, strict=True)) / math.fsum(output)


def span(terms: Terms) -> tuple[float, float]:
    """The lowest and the highest value that the terms describe."""
    return min(each.a for each in terms.values()), max(each.d for each in terms.values())


def beliefs(risks: Terms, score: float) -> dict[str, float]:
    """The categories that *score* belongs to, each with its membership."""
    return {name: degree for name, term in risks.items() if (degree := term.membership(score))}
