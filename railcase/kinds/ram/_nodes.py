"""The chance nodes that Bayesian networks and influence diagrams share."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from railcase.analysis.bayesian import Node, logic_nodes
from railcase.analysis.bayesian.network import Floats
from railcase.analysis.fault_tree import Gate
from railcase.kinds import Scope
from railcase.kinds._checks import blaming, check_names, check_sum, one_of
from railcase.kinds.faults._gates import INPUTS, LABEL, inputs_of
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import PROBABILITY, Number
from railcase.model.schema import Field, Group, ListOf, MapOf, Name
from railcase.report.blocks import Block, Cell, Inline, Section, Table
from railcase.report.parts import given

BINARY = ("yes", "no")
MAX_ROWS = 2**16
_ANY = "any"
_OPERATORS = ("or", "and", "atleast", "not", "xor")
_DISTRIBUTION = ListOf(PROBABILITY)
PARENTS = Field("parents", ListOf(Name()), "The nodes that it depends on.")
NODE = Group(
    (
        LABEL,
        Field("states", ListOf(Name()), "Its states, if not yes and no."),
        Field("probability", _DISTRIBUTION, "Of each state; with two states, of the first alone."),
        PARENTS,
        Field(
            "table",
            MapOf(_DISTRIBUTION),
            "The same for each row, such as 'yes, no', of its parents' states. 'any' is all.",
        ),
        Field("or", INPUTS, "It is yes if any of these is."),
        Field("and", INPUTS, "The same, if all are."),
        Field("atleast", Number(at_least=1, whole=True), "The same, if so many under 'of' are."),
        Field("of", INPUTS, "The inputs of a voting node."),
        Field("not", INPUTS, "The same, if this one is not."),
        Field("xor", INPUTS, "The same, if just one of these two is."),
    )
)
States = Mapping[str, Sequence[str]]


def parents_of(node: dict[str, Any]) -> list[str]:
    """Of a node as written."""
    return [*node.get("parents", ()), *inputs_of(node)]


def states_of(scope: Scope, path: str, field: str = "states") -> list[str]:
    """Of the node at *path*."""
    states = list(scope.get(f"{path}.{field}", BINARY))
    if len(set(states)) < max(2, len(states)) or _ANY in states:
        message = f"Give at least two {field}, all different and none called '{_ANY}'."
        scope.refuse(general.BAD_MODEL, message, f"{path}.{field}")
    return states


def chance_nodes(scope: Scope, name: str, states: States) -> dict[str, Node]:
    """The node *name*, with any hidden ones that it needs."""
    path = f"nodes.{name}"
    node, form = scope[path], one_of(scope, "probability", "table", *_OPERATORS, path=path)
    check_names(scope, parents_of(node), states, "node", path)
    if form != "atleast":
        scope.forbid(f"{path}.of", because="without atleast")
    if form != "table":
        scope.forbid(f"{path}.parents", because="without a table")
    if form == "probability":
        return {name: Node((), _distribution(scope, f"{path}.{form}", node[form], states[name]))}
    if form == "table":
        table = np.zeros([*shape_of(scope, path, states), len(states[name])])
        for row, chosen, values in rows_of(scope, path, states):
            table[chosen] = _distribution(scope, row, values, states[name])
        return {name: Node(tuple(node["parents"]), table)}
    for each in (name, *inputs_of(node)):
        if tuple(states[each]) != BINARY:
            message = f"A logic node and its inputs have the states yes and no, but {each} has not."
            scope.refuse(general.BAD_MODEL, f"{message} Use a table.", path)
    with blaming(scope, path):
        gate = Gate(form, tuple(sorted(inputs_of(node))), int(node.get("atleast", 0)))
    return logic_nodes(name, gate)


def _distribution(scope: Scope, path: str, values: list[float], states: Sequence[str]) -> Floats:
    if len(values) == 1 and len(states) == 2:
        return np.array([values[0], 1 - values[0]])
    if len(values) != len(states):
        message = f"Give {len(states)} probabilities, one for each of: {', '.join(states)}."
        scope.refuse(general.BAD_MODEL, message, path)
    check_sum(scope, values, f"The probabilities of '{path}'", path)
    return np.array([value / math.fsum(values) for value in values])


def shape_of(scope: Scope, path: str, states: States) -> list[int]:
    """The number of states of each parent of the node at *path*."""
    scope.need(f"{path}.parents", because="the rows of a table are the states of its parents.")
    check_names(scope, scope[f"{path}.parents"], states, "node", path)
    shape = [len(states[each]) for each in scope[f"{path}.parents"]]
    if math.prod(shape) > MAX_ROWS:
        message = f"The table has more than {MAX_ROWS} rows. Put nodes between it and its parents."
        scope.refuse(general.TOO_LARGE, message, path)
    return shape


def rows_of(scope: Scope, path: str, states: States) -> Iterator[tuple[str, tuple[Any, ...], Any]]:
    """The path, the index and the value of each row. Each combination must have just one."""
    node, filled = scope[path], np.zeros(shape_of(scope, path, states), bool)
    parents = node["parents"]
    for key, value in node["table"].items():
        row, words = f"{path}.table.{key}", [word.strip() for word in key.split(",")]
        if len(words) != len(parents):
            message = (
                f"The row '{key}' must name a state of each of {', '.join(parents)}, with commas "
                "between. Inside {...}, put it in quotes."
            )
            scope.refuse(general.BAD_MODEL, message, row)
        chosen: list[Any] = []
        for word, parent in zip(words, parents, strict=True):
            check_names(scope, [word], [*states[parent], _ANY], f"state of {parent}", row)
            chosen.append(slice(None) if word == _ANY else states[parent].index(word))
        if filled[tuple(chosen)].any():
            message = f"The row '{key}' overlaps an earlier one. Give each combination once."
            scope.refuse(general.DUPLICATE_KEY, message, row)
        filled[tuple(chosen)] = True
        yield row, tuple(chosen), value
    if not filled.all():
        gap = zip(parents, np.argwhere(~filled)[0], strict=True)
        message = f"The table has no row '{', '.join(states[x][n] for x, n in gap)}'. Add it."
        scope.refuse(general.MISSING_FIELD, message, f"{path}.table")


def definitions(item: Item, case: Case, states: States) -> list[Block]:
    """Each node as written, and each table."""
    rows: list[list[Cell | Inline]] = []
    tables: list[Block] = []
    for name, node in item.inputs.get("nodes", {}).items():
        path = f"nodes.{name}"
        if "table" in node:
            text: Inline = f"by its table, from {', '.join(node['parents'])}"
            tables.append(table_of(item, case, path, f"{name}: {', '.join(states[name])}"))
        elif "probability" in node:
            text = given(item, case, f"{path}.probability")
        else:
            operator = next(each for each in _OPERATORS if each in node)
            word = f"at least {node[operator]} of" if operator == "atleast" else operator.upper()
            text = f"{word} ({', '.join(inputs_of(node))})"
        rows.append([name, node.get("label", ""), ", ".join(states[name]), text])
    blocks: list[Block] = [Table(["Node", "Meaning", "States", "Probability"], rows)] * bool(rows)
    return [*blocks, Section("Probability tables", tables, folded=True)] if tables else blocks


def table_of(item: Item, case: Case, path: str, heading: str) -> Table:
    """The rows of the table of the node at *path*."""
    field, _, name = path.partition(".")
    node = item.inputs[field][name]
    rows = [[*key.split(","), given(item, case, f"{path}.table.{key}")] for key in node["table"]]
    return Table([*node["parents"], heading], rows)
