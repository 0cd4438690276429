"""The kind ``markov``."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from railcase.analysis.markov import Chain
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_connected, check_names, check_sum, one_of
from railcase.kinds.ram._chain import (
    CHAIN_RESULTS,
    METHOD,
    chain_curves,
    solve_chain,
    warn_of_dilution,
)
from railcase.kinds.ram._pictures import graph
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Either, Field, Group, ListOf, MapOf, Name, Text
from railcase.report.blocks import Block, Cell, Inline, Table
from railcase.report.graph_picture import Edge, Node
from railcase.report.parts import cell

_TRANSITION = Group(
    (
        Field("from", Name(), "The state that is left.", required=True),
        Field("to", Name(), "The state that is entered.", required=True),
        Field("rate", RATE, "In a continuous chain."),
        Field("probability", PROBABILITY, "Per step, in a discrete chain. The remainder stays."),
        Field("label", Text(), "What happens."),
    )
)
_COLUMNS = {"steady-probability": "In the long run", "probability": "At the end of the mission"}


class Markov(Model):
    """States and the constant rates, or probabilities per step, that lead between them."""

    name = "markov"
    fields = (
        Field("states", MapOf(Text()), "Each state, with what it means.", required=True),
        Field(
            "initial",
            Either(Name(), MapOf(PROBABILITY)),
            "The state at time 0, or the probability of each.",
            required=True,
        ),
        Field("down", ListOf(Name(), False), "The states that count as failed.", required=True),
        Field("transitions", ListOf(_TRANSITION, False), "What can happen.", required=True),
        Field("mission-time", DURATION, "How long a continuous chain is followed."),
        Field("steps", Number(at_least=1, at_most=1e12, whole=True), "The same, if discrete."),
    )
    results = (
        *CHAIN_RESULTS,
        Result("mean-steps", "", "To the first down state of a discrete chain.", Rounding.DOWN),
        Result("states.*.steady-probability", "", "A state's share of the long run."),
        Result("states.*.probability", "", "Its probability at the end of the mission."),
    )
    method = METHOD
    assumptions = ("What happens next depends only on the present state, and rates are constant.",)
    shown = ("states", "down")
    table = "transitions"

    def evaluate(self, scope: Scope) -> Outcome:
        names = list(scope["states"])
        solved = solve_chain(scope, _chain(scope, names), names.__getitem__)
        states = {
            name: {
                "steady-probability": solved.steady and solved.steady.probabilities[number],
                "probability": solved.course and solved.course.probabilities[-1][number],
            }
            for number, name in enumerate(names)
        }
        return Outcome(solved.results | {"states": states}, solved, solved.withheld)

    def judge(self, scope: Scope) -> None:
        warn_of_dilution(scope, scope.detail)

    def report(self, item: Item, case: Case) -> list[Block]:
        states, down, found = item.inputs["states"], item.inputs["down"], item.results["states"]
        columns = [name for name in _COLUMNS if name in next(iter(found.values()))]
        rows: list[list[Cell | Inline]] = [
            [name, label, Cell("down", "fail") if name in down else "up"]
            + [cell(found[name][column]) for column in columns]
            for name, label in states.items()
        ]
        nodes = [Node(x, "rounded", (y,), "fail" if x in down else "") for x, y in states.items()]
        edges = [
            Edge(each["from"], each["to"], str(each.get("rate", each.get("probability"))))
            for each in item.inputs["transitions"]
        ]
        return [
            Table(["State", "Meaning", "Counts as", *map(_COLUMNS.__getitem__, columns)], rows),
            graph(case, nodes, edges, f"States of {item.id}. Down states are shaded."),
            *chain_curves(item, item.detail),
        ]


def _chain(scope: Scope, names: list[str]) -> Chain:
    number = {name: position for position, name in enumerate(names)}
    transitions, initial = scope["transitions"], scope["initial"]
    initial = {initial: 1.0} if isinstance(initial, str) else initial
    for field, named in (("initial", initial), ("down", scope["down"])):
        check_names(scope, named, number, "state", field)
    check_sum(scope, initial.values(), "The initial probabilities", "initial")
    if not transitions or len(scope["down"]) in (0, len(names)):
        message = "A chain needs a transition, an up state and a down state. Add what is missing."
        scope.refuse(general.BAD_MODEL, message, "down" if transitions else "transitions")
    measure = one_of(scope, "rate", "probability", path="transitions.1")
    discrete = measure == "probability"
    scope.forbid("mission-time" if discrete else "steps", because=f"with a {measure} on each arc")
    leaving = _leaving(scope, transitions, measure, number)
    check_connected(scope, initial, leaving, "states")
    return Chain.of(
        len(names),
        ((number[each["from"]], number[each["to"]], each[measure]) for each in transitions),
        {number[name]: share for name, share in initial.items()},
        (number[name] for name in scope["down"]),
        discrete,
    )


def _leaving(
    scope: Scope, transitions: list[dict[str, Any]], measure: str, states: dict[str, int]
) -> dict[str, dict[str, float]]:
    leaving: dict[str, dict[str, float]] = defaultdict(dict)
    last: dict[str, str] = {}
    seen = set()
    for position, each in enumerate(transitions, 1):
        source, target, path = each["from"], each["to"], f"transitions.{position}"
        for name in (source, target):
            check_names(scope, [name], states, "state", path)
        if each.keys() & {"rate", "probability"} != {measure}:
            message = f"The first transition has a {measure}. Give this one a {measure} only."
            scope.refuse(general.BAD_MODEL, message, path)
        if source == target and measure == "rate":
            message = f"A rate from {source} to itself has no effect. Correct or remove it."
            scope.refuse(general.BAD_MODEL, message, path)
        if (arc := (source, target, each[measure], each.get("label"))) in seen:
            message = (
                f"This transition from {source} to {target} stands twice, and would count twice. "
                "Remove one, or give each its own label."
            )
            scope.refuse(general.DUPLICATE_KEY, message, path)
        seen.add(arc)
        leaving[source][target] = leaving[source].get(target, 0) + each[measure]
        last[source] = path
    for source, row in leaving.items():
        if measure == "probability" and (source in row or sum(row.values()) > 1):
            check_sum(scope, row.values(), f"The probabilities out of {source}", last[source])
    return leaving


KIND = Markov()
