"""The kind ``performance-level``."""

from __future__ import annotations

from itertools import product
from typing import Any

from railcase.analysis.performance_level import (
    COMPARABLE_SIL,
    UPPER_EDGES,
    level_of_rate,
    rank,
    wear,
)
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._claims import evidence_field, expect_evidence, highest_sil
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, models, specialist
from railcase.model.item import Item
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, Link, MapOf, Text
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block, Cell, Inline, Paragraph, Styled, Table

_LEVEL = Choice(*UPPER_EDGES)
_RISK = ("severity", "exposure", "avoidance")
_PATHS = ["".join(each) for each in product(("S1", "S2"), ("F1", "F2"), ("P1", "P2"))]
_EXAMPLE_GRAPH = dict(zip(_PATHS, "abbccdde", strict=True))
_EXAMPLE_NOTICE = (
    "This risk graph is an example that has not been checked against ISO 13849-1. Give the "
    "project's own in 'risk-graph'."
)


class PerformanceLevel(Model):
    """The required and the achieved performance level of a function that is not electronic."""

    name = "performance-level"
    fields = (
        Field("functions", Link(("function",), back="Performance level"), "What it rates."),
        Field(
            "hazards", Link(("hazard",), back="Performance levels"), "Whose risk sets the level."
        ),
        Field("severity", Choice("S1", "S2"), "The injury is slight; or irreversible or fatal."),
        Field("exposure", Choice("F1", "F2"), "It is rare or short; or frequent or long."),
        Field("avoidance", Choice("P1", "P2"), "The harm can be avoided; or hardly."),
        Field(
            "risk-graph",
            Group(tuple(Field(x, _LEVEL, "The level required.", required=True) for x in _PATHS)),
            "The project's risk graph; if not given, an example that is labelled as one.",
        ),
        Field("target-level", _LEVEL, "The level required, if it comes from another analysis."),
        Field("claimed-level", _LEVEL, "The level that the design is shown to reach."),
        Field("rate", RATE, "The rate of dangerous failures, which caps the level."),
        Field("category", Choice("B", "1", "2", "3", "4"), "The architecture behind the claim."),
        Field("coverage", PROBABILITY, "The diagnostic coverage behind the claim."),
        Field("fault-exclusions", MapOf(Text()), "Each fault that is excluded, with the reason."),
        evidence_field("What shows the claim, with common cause, systematic failure and misuse."),
        Field("b10d", Number("cycle", above=0), "The cycles by which 10 % fail dangerously."),
        Field("cycle-rate", Number("cycle/h", above=0), "Its use, such as 200 cycles/day."),
        Field("renewal-interval", DURATION, "The age at which the wearing part is replaced."),
        Field("mission-time", DURATION, "The service life, if the part is never replaced."),
    )
    results = (
        Result("required-level", units.NUMBER, "From the risk graph or target-level."),
        Result("rate-level", units.NUMBER, "The band of the rate: the most that can be claimed."),
        Result("achieved-level", units.NUMBER, "The claim, capped by the band of the rate."),
        Result("comparable-sil", units.NUMBER, "For comparison only: no SIL is claimed."),
        Result(
            "t10d",
            units.TIME,
            "The time by which 10 % fail dangerously.",
            Rounding.DOWN,
            "B_{10d}/n",
        ),
        Result("mttfd", units.TIME, "Valid up to the age t10d.", Rounding.DOWN, "B_{10d}/(0.1n)"),
    )
    method = (
        "Performance levels, with the bands of Mahboob and Zio, Handbook of RAMS, Table 15.2. The "
        "formulas for B10d are common practice, and have not been checked against ISO 13849-1."
    )
    assumptions = (
        "A rate alone shows no level. The evidence must derive the claim from category, coverage "
        "and the measures against common cause.",
    )
    shown = ("risk-graph",)
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        results: dict[str, Any] = {"required-level": _required(scope)}
        if "rate" in scope:
            results["rate-level"] = level_of_rate(scope["rate"])
        if "claimed-level" in scope:
            cap = results.get("rate-level", "e")
            results["achieved-level"] = level = min(scope["claimed-level"], cap, key=rank)
            results["comparable-sil"] = COMPARABLE_SIL.get(level, 0)
        if "b10d" in scope or "cycle-rate" in scope:
            scope.need("b10d", "cycle-rate", because="the two give the time to wear out.")
            worn = wear(scope["b10d"], scope["cycle-rate"])
            results |= {"t10d": worn.t10d, "mttfd": worn.mttfd}
        withheld = dict.fromkeys(("achieved-level", "comparable-sil"), "Give a claimed-level.")
        withheld |= dict.fromkeys(("t10d", "mttfd"), "Give b10d and cycle-rate.")
        return Outcome(results, withheld=withheld | {"rate-level": "Give a rate."})

    def judge(self, scope: Scope) -> None:
        results = scope.results
        required = results["required-level"]
        if "achieved-level" in results:
            text = "achieved-level >= required-level (a is 1, e is 5)"
            ranks = rank(results["achieved-level"]), rank(required)
            scope.criterion(text, ranks[0], ">=", ranks[1], "claimed-level", has_margin=False)
        else:
            scope.settle(Verdict.OPEN, "No level is claimed yet.")
        if "rate" in scope:
            level = max(required, scope.get("claimed-level", required), key=rank)
            edge = Quantity(UPPER_EDGES[level], units.RATE)
            text = "rate < upper edge of the level that is claimed or required"
            scope.criterion(text, scope["rate"], "<", edge, "rate")
        if sil := highest_sil(scope):
            message = (
                f"One of the functions claims SIL {sil}, but a performance level rates a function "
                "that is not electronic, and so has no SIL. Remove its 'sil', or part it in two."
            )
            scope.report(models.SIL_NOT_APPLICABLE, message, "functions")
        if "t10d" in results:
            age = "renewal-interval" if "renewal-interval" in scope else "mission-time"
            if age in scope:
                scope.criterion(f"{age} <= t10d", scope[age], "<=", results["t10d"], age)
            else:
                message = "The part wears out. Give its 'renewal-interval' or 'mission-time'."
                scope.report(specialist.CLAIM_UNSHOWN, message, "b10d")

    def conclude(self, scope: Scope) -> None:
        if not scope.get("hazards"):
            message = "The required level traces to no risk analysis. Name its 'hazards'."
            scope.report(specialist.CLAIM_UNSHOWN, message)
        if "claimed-level" in scope:
            expect_evidence(scope, "the claimed level", "evidence")
            if "category" not in scope:
                message = "A level rests on an architecture. Give its 'category'."
                scope.report(specialist.CLAIM_UNSHOWN, message, "claimed-level")

    def report(self, item: Item, case: Case) -> list[Block]:
        blocks: list[Block] = []
        if "severity" in item.inputs:
            graph = item.inputs.get("risk-graph", _EXAMPLE_GRAPH)
            taken = "".join(item.inputs[name] for name in _RISK)
            levels = [_marked(graph[path], path == taken, "applies") for path in _PATHS]
            caption = "The project's risk graph" if "risk-graph" in item.inputs else "Example graph"
            blocks.append(Table(["Path", *_PATHS], [["Level", *levels]], caption, grid=True))
            if "risk-graph" not in item.inputs:
                blocks.append(Paragraph(_EXAMPLE_NOTICE, "warn"))
        return [*blocks, _bands(item)]


def _required(scope: Scope) -> str:
    if "target-level" in scope:
        scope.forbid(*_RISK, "risk-graph", because="beside 'target-level'")
        return str(scope["target-level"])
    scope.need(*_RISK, because="the required level comes from the risk graph, or 'target-level'.")
    graph: dict[str, str] = scope.get("risk-graph", _EXAMPLE_GRAPH)
    for path, digit in product(_PATHS, (1, 3, 5)):
        worse = f"{path[:digit]}2{path[digit + 1 :]}"
        if rank(graph[worse]) < rank(graph[path]):
            message = f"{worse} is worse than {path}, but requires a lower level. Correct it."
            scope.refuse(general.BAD_MODEL, message, f"risk-graph.{worse}")
    return graph["".join(scope[name] for name in _RISK)]


def _marked(text: str, applies: bool, word: str) -> Cell:
    return Cell(Styled("strong", f"{text} ({word})"), "accent") if applies else Cell(text)


def _bands(item: Item) -> Table:
    rows: list[list[Cell | Inline]] = []
    for level, edge in UPPER_EDGES.items():
        words = [x for x in ("required", "achieved") if item.results.get(f"{x}-level") == level]
        rate = Styled("number", f"< {Quantity(edge, units.RATE)}")
        sil = str(COMPARABLE_SIL[level] or "none")
        rows.append([_marked(level, bool(words), ", ".join(words)), rate, sil])
    return Table(["Level", "Dangerous failures", "Comparable SIL"], rows, "Performance levels")


KIND = PerformanceLevel()
