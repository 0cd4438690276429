"""The kind ``petri-net``."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from railcase.analysis.petri_net import Marking, Reachability, Transition, meets, reachability
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, check_names, one_of
from railcase.kinds.ram._chain import (
    CHAIN_RESULTS,
    METHOD,
    SolvedChain,
    chain_curves,
    solve_chain,
    warn_of_dilution,
)
from railcase.kinds.ram._pictures import graph
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general, ram
from railcase.model.item import Item
from railcase.model.numeric import COUNT, DURATION, POSITIVE, RATE, Number
from railcase.model.schema import Field, Group, ListOf, MapOf, Name, Reading, Text
from railcase.model.source import Mapping, Node
from railcase.model.wording import counted
from railcase.report import graph_picture
from railcase.report.blocks import Block
from railcase.report.graph_picture import Edge

_COMPARISON = re.compile(r"(\w[\w.\-]*) ?(<=|>=|==|!=|<|>|=) ?([0-9]{1,9})")
_TIMINGS = ("rate", "rate-per-token", "weight")
_ARCS = ("from", "to", "tests", "inhibitors")


class _Arcs(MapOf):
    def describe(self) -> str:
        return "a list of places, or places each with a number of tokens"

    def read(self, node: Node, path: str, reading: Reading) -> Any:
        if isinstance(node, Mapping):
            return super().read(node, path, reading)
        return ListOf(Name()).read(node, path, reading)

    def authored(self, value: Any, path: str, defaults: frozenset[str]) -> Any:
        if isinstance(value, dict):
            return super().authored(value, path, defaults)
        return ListOf(Name(), ordered=False).authored(value, path, defaults)


class _Condition(Text):
    def describe(self) -> str:
        return "a condition such as UP == 0 and SPARE < 1"

    def from_text(self, text: str, reading: Reading) -> str:
        text = super().from_text(text, reading)
        if not all(_COMPARISON.fullmatch(part) for part in text.split(" and ")):
            raise ValueError(f"'{text}' is not {self.describe()}. Put alternatives in a list.")
        return text


_PLACES = _Arcs(Number(at_least=1, whole=True))
_TRANSITION = Group(
    (
        Field("label", Text(), "What happens."),
        Field("from", _PLACES, "The tokens that it takes."),
        Field("to", _PLACES, "The tokens that it gives."),
        Field("tests", _PLACES, "Tokens that it needs, but leaves."),
        Field("inhibitors", _PLACES, "So many tokens in one of these places block it."),
        Field("rate", RATE, "Its rate, however many tokens wait: one repair crew."),
        Field("rate-per-token", RATE, "Its rate for each token that waits: each unit may fail."),
        Field("weight", POSITIVE, "It fires at once. Weights share out a conflict."),
        Field("priority", COUNT, "Of immediate transitions, the highest fire first; else 0."),
    )
)


@dataclass(frozen=True)
class SolvedNet:
    """The markings of a net, and the solution of their chain."""

    graph: Reachability
    solved: SolvedChain


class PetriNet(Model):
    """A stochastic Petri net, solved through the Markov chain of its markings."""

    name = "petri-net"
    fields = (
        Field("places", MapOf(COUNT), "Each place, with its tokens at time 0.", required=True),
        Field("transitions", MapOf(_TRANSITION), "The transitions, by name.", required=True),
        Field("down", ListOf(_Condition(), False), "It is failed if any holds.", required=True),
        Field("mission-time", DURATION, "How long the net is followed."),
        Field(
            "state-limit",
            Number(at_least=1, at_most=200_000, whole=True),
            "The most markings to explore.",
            default="20000",
        ),
    )
    results = (
        *CHAIN_RESULTS,
        Result("state-count", "", "The markings in which time passes."),
        Result("places.*.mean-tokens", "", "In the long run."),
        Result("places.*.marked-probability", "", "Of holding a token, in the long run."),
        Result("transitions.*.frequency", units.RATE, "Of a timed transition, in the long run."),
    )
    method = f"The reachability graph is reduced to a Markov chain. {METHOD}"
    assumptions = (
        "Each delay is exponential or zero, and one transition fires at a time.",
        "A marking that is left at once never counts as down.",
    )

    def evaluate(self, scope: Scope) -> Outcome:
        places = {name: number for number, name in enumerate(scope["places"])}
        transitions = {name: _transition(scope, name, places) for name in scope["transitions"]}
        conditions = [_comparisons(scope, text, places) for text in scope["down"]]
        start, limit = tuple(map(int, scope["places"].values())), int(scope["state-limit"])
        with blaming(scope, "transitions"):
            found = cached(reachability, start, list(transitions.values()), conditions, limit)
        if found.chain.down.all() or not found.chain.down.any():
            extent = "every" if found.chain.down.all() else "no"
            message = f"'down' holds in {extent} marking that lasts. Correct it, or the net."
            scope.refuse(general.BAD_MODEL, message, "down")
        for text, condition in zip(scope["down"], conditions, strict=True):
            if not any(meets(marking, condition) for marking in found.markings):
                message = (
                    f"'{text}' holds in no marking that lasts, so it would not count. Correct or "
                    "remove it, or leave that marking by a timed transition."
                )
                scope.refuse(general.BAD_MODEL, message, "down")
        solved = solve_chain(scope, found.chain, lambda n: _spelt(found.markings[n], places))
        results = solved.results | {"state-count": len(found.markings)}
        if solved.steady:
            shares, tokens = solved.steady.probabilities, np.array(found.markings).T
            results["places"] = {
                name: {"mean-tokens": row @ shares, "marked-probability": (row > 0) @ shares}
                for name, row in zip(places, tokens, strict=True)
            }
            results["transitions"] = {
                name: {"frequency": shares @ [each.speed(marking) for marking in found.markings]}
                for name, each in transitions.items()
                if not each.immediate
            }
        return Outcome(results, SolvedNet(found, solved), solved.withheld)

    def judge(self, scope: Scope) -> None:
        warn_of_dilution(scope, scope.detail.solved)
        for number, name in enumerate(scope["transitions"]):
            if number not in scope.detail.graph.live:
                message = f"{name} can never fire, so it does not count. Check its arcs and rate."
                scope.report(ram.DEAD_TRANSITION, message, f"transitions.{name}")

    def report(self, item: Item, case: Case) -> list[Block]:
        nodes = [
            graph_picture.Node(name, "ellipse", (counted(int(count), "token"),) if count else ())
            for name, count in item.inputs["places"].items()
        ]
        edges = []
        for name, each in item.inputs["transitions"].items():
            timing = next(key for key in _TIMINGS if key in each)
            text = {"rate": "{}", "rate-per-token": "{} a token", "weight": "at once, weight {}"}
            tone = "" if timing == "weight" else "accent"
            nodes.append(
                graph_picture.Node(name, "box", (text[timing].format(each[timing]),), tone)
            )
            for arc in _ARCS:
                for place, count in _counts(each.get(arc, [])).items():
                    source, target = (name, place) if arc == "to" else (place, name)
                    head = "circle" if arc == "inhibitors" else "arrow"
                    label = f"×{count}" * (count > 1)
                    edges.append(Edge(source, target, label, arc == "tests", head))
        caption = f"The net of {item.id}. Test arcs are dashed; inhibitor arcs end in a ring."
        return [graph(case, nodes, edges, caption), *chain_curves(item, item.detail.solved)]


def _counts(arcs: list[str] | dict[str, float]) -> dict[str, int]:
    return {place: int(count) for place, count in Counter(arcs).items()}


def _spelt(marking: Marking, places: dict[str, int]) -> str:
    return "{" + ", ".join(f"{x}: {n}" for x, n in zip(places, marking, strict=True) if n) + "}"


def _comparisons(scope: Scope, text: str, places: dict[str, int]) -> list[tuple[int, str, int]]:
    found = []
    for place, operator, count in _COMPARISON.findall(text):
        check_names(scope, [place], places, "place", "down")
        found.append((places[place], "==" if operator == "=" else operator, int(count)))
    return found


def _transition(scope: Scope, name: str, places: dict[str, int]) -> Transition:
    path = f"transitions.{name}"
    written, timing = scope[path], one_of(scope, *_TIMINGS, path=path)
    if name in places:
        message = f"{name} is both a place and a transition. Rename one."
        scope.refuse(general.DUPLICATE_KEY, message, path)
    if timing != "weight":
        scope.forbid(f"{path}.priority", because="on a timed transition")
    if timing == "rate-per-token" and not written.get("from"):
        message = f"{name} has a rate per token, but takes none. Add 'from'."
        scope.refuse(general.MISSING_FIELD, message, path)
    arcs = []
    for arc in _ARCS:
        check_names(scope, written.get(arc, []), places, "place", f"{path}.{arc}")
        arcs.append({places[x]: count for x, count in _counts(written.get(arc, [])).items()})
    takes, gives, tests, inhibitors = arcs
    return Transition(
        float(written[timing]),
        takes,
        gives,
        tests,
        inhibitors,
        immediate=timing == "weight",
        per_token=timing == "rate-per-token",
        priority=int(written.get("priority", 0)),
    )


KIND = PetriNet()
