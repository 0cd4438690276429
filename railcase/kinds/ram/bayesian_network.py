"""The kind ``bayesian-network``."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, replace
from typing import Any

from railcase.analysis.bayesian import ImpossibleError, Node, ancestors, logic_nodes, posteriors
from railcase.analysis.bayesian.importance import importance
from railcase.analysis.fault_tree import Initiator, Tree
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, check_names, in_order
from railcase.kinds.faults._assembly import Assembly, assemble
from railcase.kinds.ram._nodes import BINARY, NODE, chance_nodes, definitions, parents_of, states_of
from railcase.kinds.ram._pictures import graph
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general, ram
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Link, ListOf, MapOf, Name
from railcase.model.verdict import Carry
from railcase.model.wording import suggest_or_list
from railcase.report import graph_picture
from railcase.report.blocks import Block, Cell, Inline, Section, Table
from railcase.report.parts import cell

_MEASURES = {
    "birnbaum": "Birnbaum",
    "fussell-vesely": "Fussell-Vesely",
    "diagnostic": "Diagnostic",
    "risk-achievement-worth": "RAW",
    "risk-reduction-worth": "RRW",
}
#: A tree whose peak exceeds its final probability by more than this is past its worst.
_PAST_PEAK = 1.1


@dataclass
class BuiltNetwork:
    """*network* also holds hidden nodes; *states* and *parents* only those that have a name."""

    network: dict[str, Node] = field(default_factory=dict)
    states: dict[str, list[str]] = field(default_factory=dict)
    parents: dict[str, list[str]] = field(default_factory=dict)
    top: str = ""


class BayesianNetwork(Model):
    """Causes that depend on each other or have several states, and what an observation implies."""

    name = "bayesian-network"
    fields = (
        Field("nodes", MapOf(NODE), "The nodes. One with the name of a tree's node replaces it."),
        Field(
            "tree",
            Link(("fault-tree",), Carry.VALUE, "Extended by", many=False),
            "A fault tree whose gates and events are nodes too, as at the end of its mission.",
        ),
        Field("observed", MapOf(Name()), "The evidence: nodes, each with its known state."),
        Field("top", Name(), "The node whose first state is of concern; else the tree's top."),
        Field("query", ListOf(Name(), False), "The nodes to report, if not all."),
    )
    results = (
        Result("probability", "", "Of the first state of the top node, given what is observed."),
        Result("observed-probability", "", "Of what is observed.", formula="P(e)"),
        Result("prior.*.*", "", "Of a node's state, before the observation.", formula="P(x)"),
        Result("posterior.*.*", "", "The same, after it.", formula="P(x,e)/P(e)"),
        Result(
            "importance.*.*", "", "Of a node's first state for the top: a fault tree's measures."
        ),
    )
    method = (
        "Exact, by variable elimination (Mahboob, A Bayesian Network Methodology for Railway "
        "Risk, Safety and Decision Support, 2014, chapter 3)."
    )
    assumptions = ("Given its parents, a node is independent of all that does not follow from it.",)
    shown = ("nodes", "prior", "posterior", "importance")

    def evaluate(self, scope: Scope) -> Outcome:
        built = _built(scope)
        names = scope.get("query", list(built.states))
        check_names(scope, names, built.states, "node", "query")
        names = list(dict.fromkeys([*names, built.top] if built.top else names))
        observed = {}
        for name, state in scope.get("observed", {}).items():
            check_names(scope, [name], built.states, "node", f"observed.{name}")
            check_names(scope, [state], built.states[name], f"state of {name}", f"observed.{name}")
            observed[name] = built.states[name].index(state)
        with blaming(scope, "nodes"):
            try:
                results = cached(_solved, built, names, observed)
            except ImpossibleError as error:
                scope.refuse(ram.IMPOSSIBLE_EVIDENCE, str(error), "observed")
        return Outcome(results, built)

    def judge(self, scope: Scope) -> None:
        if "tree" not in scope:
            return
        results = scope.use(scope["tree"]).results
        end, peak = results.get("probability"), results.get("peak-probability")
        if end is not None and peak is not None and peak > _PAST_PEAK * end:
            message = (
                f"The network takes {scope['tree']} at the end of its mission, where its "
                f"probability is {end}; its peak is {Quantity(peak, rounding=Rounding.UP)}. "
                "End that mission when the tests fall due."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "tree")

    def report(self, item: Item, case: Case) -> list[Block]:
        built: BuiltNetwork = item.detail
        results, observed = item.results, item.inputs.get("observed", {})
        latest = results.get("posterior", results["prior"])
        nodes = [
            graph_picture.Node(
                name, "rounded", _lines(latest.get(name, {})), "accent" if name in observed else ""
            )
            for name in built.states
        ]
        edges = [graph_picture.Edge(x, name) for name, each in built.parents.items() for x in each]
        caption = f"The network of {item.id}." + " Observed nodes are shaded." * bool(observed)
        columns = [each for each in ("prior", "posterior") if each in results]
        rows: list[list[Cell | Inline]] = [
            [name, state, *(cell(results[column][name][state]) for column in columns)]
            for name, states in latest.items()
            for state in _telling(states)
        ]
        blocks = [
            graph(case, nodes, edges, caption, across=False),
            *definitions(item, case, built.states),
            Table(["Node", "State", *map(str.title, columns)], rows),
        ]
        if measures := results.get("importance"):
            rows = [[x, *(cell(each[key]) for key in _MEASURES)] for x, each in measures.items()]
            table = Table(["Node", *_MEASURES.values()], rows)
            blocks.append(Section(f"Importance for {built.top}", [table], folded=True))
        return blocks


def _telling(distribution: dict[str, Any]) -> list[str]:
    return ["yes"] if tuple(distribution) == BINARY else list(distribution)


def _lines(distribution: dict[str, Any]) -> tuple[str, ...]:
    return tuple(f"{state}: {distribution[state]}" for state in _telling(distribution))


def _built(scope: Scope) -> BuiltNetwork:
    built, nodes = BuiltNetwork(), scope.get("nodes", {})
    built.states = {name: states_of(scope, f"nodes.{name}") for name in nodes}
    tree_nodes = _add_tree(scope, built) if "tree" in scope else []
    if not nodes and not tree_nodes:
        scope.refuse(general.MISSING_FIELD, "The network is empty. Add 'nodes' or 'tree'.")
    for name, node in nodes.items():
        built.network |= chance_nodes(scope, name, built.states)
        built.parents[name] = parents_of(node)
    in_order(scope, built.parents, "nodes")
    if tree_nodes:
        _check_additions(scope, built, tree_nodes)
    if "top" in scope:
        check_names(scope, [scope["top"]], built.states, "node", "top")
        built.top = scope["top"]
    return built


def _node_names(tree: Tree, assembly: Assembly) -> dict[str, str]:
    """For each node of *tree*, its name in the network.

    In a tree, a member of a common-cause group stands for its failure alone. Whoever observes
    it means any cause, and would otherwise miss what that says of the other members.
    """
    names = {name: name for name in tree.order}
    for total in assembly.totals.keys() & names.keys():
        for cause in tree.gates[total].inputs:
            if len(assembly.parts[cause].members) == 1:
                names[total], names[cause] = cause, f"{cause}.alone"
    return names


def _add_tree(scope: Scope, built: BuiltNetwork) -> list[str]:
    """Gives the names of the tree's nodes."""
    source = scope.use(scope["tree"])
    tree, assembly = assemble(source)
    names = _node_names(tree, assembly)
    built.top, own = names[tree.top], set(built.states)
    for inner, name in names.items():
        if name in own:
            if built.states[name] != list(BINARY):
                message = f"{name} replaces a node of the tree, so its states are yes and no."
                scope.refuse(general.BAD_MODEL, f"{message} Remove 'states'.", f"nodes.{name}")
            continue
        built.states[name] = list(BINARY)
        if gate := tree.gates.get(inner):
            built.parents[name] = [names[each] for each in gate.inputs]
            built.network |= logic_nodes(name, replace(gate, inputs=tuple(built.parents[name])))
        elif isinstance(assembly.laws[inner], Initiator):
            message = (
                f"The event {name} is an initiator, whose probability would count as 0. "
                "Replace it by a node of that name under 'nodes'."
            )
            scope.refuse(general.BAD_MODEL, message, "tree")
        else:
            failed = float(source.results["events"][inner]["unavailability"])
            built.network[name] = Node((), (failed, 1 - failed))
    return list(names.values())


def _check_additions(scope: Scope, built: BuiltNetwork, tree_nodes: list[str]) -> None:
    """A misspelt replacement would otherwise leave the tree as it was."""
    used = {each for parents in built.parents.values() for each in parents}
    used |= {*tree_nodes, scope.get("top"), *scope.get("observed", ()), *scope.get("query", ())}
    for name in scope.get("nodes", ()):
        if name not in used and built.top not in ancestors(built.network, [name]):
            message = (
                f"{name} is no node of {scope['tree']}, and has no effect on it."
                f"{suggest_or_list(name, tree_nodes)} If it is meant to be new, name it in 'query'."
            )
            scope.refuse(general.UNRESOLVED, message, f"nodes.{name}")


def _solved(built: BuiltNetwork, names: list[str], observed: dict[str, int]) -> dict[str, Any]:
    def named(found: dict[str, Any]) -> dict[str, dict[str, float]]:
        return {x: dict(zip(built.states[x], found[x].tolist(), strict=True)) for x in names}

    latest = posteriors(built.network, names)
    results: dict[str, Any] = {"prior": named(latest.of)}
    if observed:
        latest = posteriors(built.network, names, observed)
        results |= {"posterior": named(latest.of), "observed-probability": latest.probability}
    if built.top:
        causes = set(ancestors(built.network, [built.top])) - {built.top}
        ranked = importance(
            built.network, built.top, 0, filter(causes.__contains__, names), observed
        )
        results["probability"] = float(latest.of[built.top][0])
        results["importance"] = {
            name: {key.replace("_", "-"): value for key, value in asdict(each).items()}
            for name, each in ranked.items()
        }
    return results


KIND = BayesianNetwork()
