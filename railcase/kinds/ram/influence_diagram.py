"""The kind ``influence-diagram``."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from railcase.analysis.bayesian import Node
from railcase.analysis.bayesian.decisions import Decision, Policy, best_policies
from railcase.analysis.bayesian.network import Floats
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, check_names, in_order, one_of
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram import _nodes
from railcase.kinds.ram._decision_tree import BRANCH, solve_tree, tree_report
from railcase.kinds.ram._exposure import shared_unit
from railcase.kinds.ram._pictures import graph
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, ListOf, MapOf, Name
from railcase.report import graph_picture
from railcase.report.blocks import Block, Cell, Inline, Table
from railcase.report.graph_picture import Edge
from railcase.report.parts import cell

_DECISION = Group(
    (
        LABEL,
        Field("options", ListOf(Name()), "What can be chosen.", required=True),
        Field("observes", ListOf(Name(), False), "The nodes that become known before it."),
    )
)
_UTILITY = Group(
    (
        LABEL,
        _nodes.PARENTS,
        Field("table", MapOf(ANY_NUMBER), "For each row; a cost is negative.", required=True),
    )
)


@dataclass(frozen=True)
class SolvedDecisions:
    """The states of each node and the options of each decision, and the best policies."""

    states: dict[str, list[str]]
    policies: dict[str, Policy]


class InfluenceDiagram(Model):
    """The choice with the greatest expected utility, from a diagram or from a decision tree."""

    name = "influence-diagram"
    fields = (
        Field("decisions", MapOf(_DECISION, ordered=True), "In the order in which they are taken."),
        Field("nodes", MapOf(_nodes.NODE), "The chance nodes. A decision may be a parent."),
        Field("utilities", MapOf(_UTILITY), "Gains and costs, which add up."),
        Field("branches", MapOf(MapOf(BRANCH)), "Instead of all those: the nodes of a tree."),
        Field("top", Name(), "The first node of that tree."),
    )
    results = (
        Result("decision", "", "The best first choice, if nothing is observed before it."),
        Result(
            "expected-utility",
            None,
            "With the best choices.",
            Rounding.DOWN,
            r"\max_d\sum_x u(d,x)\,P(x\mid d)",
        ),
        Result("options.*.*", None, "The same, if one option is always taken.", Rounding.DOWN),
    )
    method = "Exact, rolled back from the last decision (Mahboob and Zio, Handbook of RAMS, 2.8)."
    assumptions = (
        "Utilities add up, and only their expected value counts: there is no aversion to risk.",
        "What is known at one decision is known at all later ones. A tie goes to the first option.",
    )
    shown = ("nodes", "utilities", "branches", "options")

    def evaluate(self, scope: Scope) -> Outcome:
        if one_of(scope, "decisions", "branches") == "branches":
            scope.forbid("nodes", "utilities", because="in a decision tree")
            return solve_tree(scope)
        scope.forbid("top", because="without branches")
        scope.need("utilities", because="they tell good choices from bad ones.")
        states = _states(scope)
        chance: dict[str, Node] = {}
        for name in scope.get("nodes", {}):
            chance |= _nodes.chance_nodes(scope, name, states)
        in_order(scope, {name: node.parents for name, node in chance.items()}, "nodes")
        decisions = {}
        for name, each in scope["decisions"].items():
            seen = tuple(each.get("observes", ()))
            check_names(scope, seen, scope.get("nodes", {}), "chance node", f"decisions.{name}")
            decisions[name] = Decision(len(states[name]), seen)
        utilities = [_utility(scope, f"utilities.{name}", states) for name in scope["utilities"]]
        tables = scope["utilities"].items()
        unit = shared_unit(
            scope, *(f"utilities.{x}.table.{y}" for x, z in tables for y in z["table"])
        )
        with blaming(scope, "decisions"):
            best, policies = best_policies(chance, decisions, utilities)
        name, first = next(iter(policies.items()))
        results = {
            "decision": None if first.known else states[name][first.choices[()]],
            "expected-utility": Quantity(best, unit),
            "options": {
                name: {
                    x: Quantity(y, unit) for x, y in zip(states[name], each.utilities, strict=True)
                }
                for name, each in policies.items()
            },
        }
        return Outcome(results, SolvedDecisions(states, policies))

    def report(self, item: Item, case: Case) -> list[Block]:
        if "branches" in item.inputs:
            return tree_report(item, case)
        states = item.detail.states
        rows: list[list[Cell | Inline]] = [
            [name, option, cell(value)]
            for name, options in item.results["options"].items()
            for option, value in options.items()
        ]
        blocks = [_picture(item, case), Table(["Decision", "Option", "Expected utility"], rows)]
        for name, policy in item.detail.policies.items():
            if policy.known:
                rows = [
                    [
                        states[x][n]
                        for x, n in zip((*policy.known, name), (*seen, best), strict=True)
                    ]
                    for seen, best in policy.choices.items()
                ]
                blocks.append(Table([*policy.known, f"Best choice of {name}"], rows))
        for name, each in item.inputs["utilities"].items():
            heading = f"{name}: {each['label']}" if "label" in each else name
            blocks.append(_nodes.table_of(item, case, f"utilities.{name}", heading))
        return [*blocks, *_nodes.definitions(item, case, states)]


def _states(scope: Scope) -> dict[str, list[str]]:
    states: dict[str, list[str]] = {}
    for field, key in (("decisions", "options"), ("nodes", "states"), ("utilities", "")):
        if field in scope and not scope[field]:
            scope.refuse(general.BAD_MODEL, f"'{field}' is empty. Add an entry.", field)
        for name in scope.get(field, {}):
            if name in states:
                message = f"{name} names two things in the diagram. Rename one."
                scope.refuse(general.DUPLICATE_KEY, message, f"{field}.{name}")
            if key:
                states[name] = _nodes.states_of(scope, f"{field}.{name}", key)
    return states


def _utility(scope: Scope, path: str, states: _nodes.States) -> tuple[tuple[str, ...], Floats]:
    table = np.zeros(_nodes.shape_of(scope, path, states))
    for _, chosen, value in _nodes.rows_of(scope, path, states):
        table[chosen] = value
    return tuple(scope[f"{path}.parents"]), table


def _picture(item: Item, case: Case) -> Block:
    nodes, edges = [], []
    for field, shape in (("decisions", "box"), ("nodes", "ellipse"), ("utilities", "diamond")):
        for name, each in item.inputs.get(field, {}).items():
            nodes.append(graph_picture.Node(name, shape, tone="accent" * (field == "decisions")))
            edges += [Edge(parent, name) for parent in _nodes.parents_of(each)]
            edges += [Edge(seen, name, dashed=True) for seen in each.get("observes", ())]
    caption = f"{item.id}: decisions are boxes, chance nodes ovals and utilities diamonds."
    return graph(case, nodes, edges, caption)


KIND = InfluenceDiagram()
