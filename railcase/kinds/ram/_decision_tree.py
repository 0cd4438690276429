"""The form of an influence diagram that is written as a decision tree."""

from __future__ import annotations

from railcase.analysis.bayesian.decisions import Branch, roll_back
from railcase.kinds import Outcome, Scope
from railcase.kinds._checks import check_connected, check_names, check_sum, in_order
from railcase.kinds.ram._exposure import shared_unit
from railcase.kinds.ram._pictures import graph
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER, PROBABILITY
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, Name
from railcase.report.blocks import Block, Cell, Inline, Table
from railcase.report.graph_picture import Edge, Node
from railcase.report.parts import cell, given

BRANCH = Group(
    (
        Field("probability", PROBABILITY, "At a chance node. With none, the node is a decision."),
        Field("utility", ANY_NUMBER, "Gained on this branch; a cost is negative."),
        Field("then", Name(), "The node that follows, if any."),
    )
)


def solve_tree(scope: Scope) -> Outcome:
    """Its detail is the branch that is chosen at each decision."""
    scope.need("top", because="a decision tree starts there.")
    written, top = scope["branches"], scope["top"]
    check_names(scope, [top], written, "node", "top")
    tree: dict[str, dict[str, Branch]] = {}
    for name, node in written.items():
        path = f"branches.{name}"
        chances = [each["probability"] for each in node.values() if "probability" in each]
        if len(node) < 2 or len(chances) not in (0, len(node)):
            message = f"Give {name} two or more branches, with a probability on all or on none."
            scope.refuse(general.BAD_MODEL, message, path)
        if chances:
            check_sum(scope, chances, f"The probabilities at {name}", path)
        check_names(
            scope, {x["then"]: 0 for x in node.values() if "then" in x}, written, "node", path
        )
        tree[name] = {key: Branch(**each) for key, each in node.items()}
    following = {name: [x.then for x in node.values() if x.then] for name, node in tree.items()}
    in_order(scope, following, "branches")
    check_connected(scope, [top], following, "branches")
    paths = (f"branches.{name}.{key}.utility" for name, node in tree.items() for key in node)
    unit = shared_unit(scope, *paths)
    nodes, branches = roll_back(tree)
    choices = {
        name: max(values, key=values.__getitem__)
        for name, values in branches.items()
        if all(each.probability is None for each in tree[name].values())
    }
    options = {
        x: {key: Quantity(y, unit) for key, y in each.items()} for x, each in branches.items()
    }
    best = {"expected-utility": Quantity(nodes[top], unit), "decision": choices.get(top)}
    return Outcome(best | {"options": options}, choices)


def tree_report(item: Item, case: Case) -> list[Block]:
    """The tree with its best choices, and the value of each branch."""
    nodes, edges = [], []
    rows: list[list[Cell | Inline]] = []
    for name, node in item.inputs["branches"].items():
        chosen = item.detail.get(name)
        nodes.append(Node(name, "box" if chosen else "ellipse", tone="accent" if chosen else ""))
        for key, branch in node.items():
            path, value = f"branches.{name}.{key}", item.results["options"][name][key]
            if "then" not in branch:
                nodes.append(Node(f"{name} {key}", "dot"))
            label = f"{key} ({branch['probability']}): " if not chosen else f"{key}: "
            target = branch.get("then", f"{name} {key}")
            edges.append(Edge(name, target, f"{label}{value}", dashed=chosen not in (None, key)))
            facts = (given(item, case, f"{path}.{x}") for x in ("probability", "utility", "then"))
            rows.append([name, key + " (best)" * (key == chosen), *facts, cell(value)])
    caption = f"The decision tree of {item.id}, with expected utilities. Worse choices are dashed."
    columns = ["Node", "Branch", "Probability", "Utility", "Then", "Expected utility"]
    return [graph(case, nodes, edges, caption), Table(columns, rows)]
