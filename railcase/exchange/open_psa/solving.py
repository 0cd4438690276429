"""Solve an Open-PSA model at one mission time."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import Diagram, Gate, Tree, common_cause
from railcase.analysis.fault_tree.memory import within_memory
from railcase.exchange.open_psa.model import Group, Model
from railcase.exchange.open_psa.values import Values


@dataclass(frozen=True)
class Solvable:
    """A model with its common-cause groups split, and every expression evaluated."""

    model: Model
    gates: dict[str, Gate]
    probabilities: dict[str, float]
    houses: dict[str, bool]

    def solve(self, top: str, budget: int) -> tuple[float, Diagram]:
        """The probability of the gate *top*, and the diagram for its cut sets."""
        tree = Tree(top, self.gates)
        q = [self.probabilities.get(name, 0.0) for name in tree.events]
        try:
            diagram = Diagram(tree, budget, self.houses)
            with within_memory("Solving the tree"):
                return min(float(diagram.probability(q)[0]), 1.0), diagram
        except ModelError as error:
            self.model.origins[top].refuse(f"{top}: {error}", error.finding_code)


def solvable(model: Model, mission_time: float) -> Solvable:
    """Evaluate all of *model*, used or not, so that no unsupported construct goes unseen."""
    values, found = Values(model, mission_time), Solvable(model, dict(model.gates), {}, {})
    for parameter in model.parameters.values():
        values.of(parameter.arguments(1)[0])
    for name, element in model.events.items():
        if element.tag == "define-house-event":
            found.houses[name] = values.state(element)
        elif element.tag == "define-basic-event":
            found.probabilities[name] = values.probability(element.arguments(1)[0])
    for name, group in model.groups.items():
        _split(found, name, group, [values.probability(each) for each in group.factors])
    return found


def _split(found: Solvable, name: str, group: Group, factors: list[float]) -> None:
    if group.model == "alpha" and not any(factors):
        group.element.refuse("The alpha factors are all 0. Make them add up to 1.")
    shares = common_cause.shares(group.model, len(group.members), factors)
    whole = found.probabilities[group.members[0]]
    causes: dict[str, list[str]] = {member: [] for member in group.members}
    for size, share in shares.items():
        for chosen in combinations(group.members, size):
            event = f"{name}[{' '.join(chosen)}]"
            found.probabilities[event] = share * whole
            for member in chosen:
                causes[member].append(event)
    found.gates.update({member: Gate("or", tuple(events)) for member, events in causes.items()})
