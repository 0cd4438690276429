"""The kind ``event-tree``."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Any

from railcase.analysis.risk.event_tree import Branch, Path
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._common import AMOUNT, EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._event_tree_model import Solved, check_cited_trees, solve
from railcase.kinds.risk._event_tree_picture import EventTreePicture, Route, Step
from railcase.kinds.risk._tables import Rows, named, table
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, models
from railcase.model.item import Item
from railcase.model.numeric import PROBABILITY, RATE
from railcase.model.precision import Rounding, format_number
from railcase.model.schema import Field, Group, Link, MapOf, Name, Text
from railcase.model.verdict import Carry
from railcase.report.blocks import Block, Cell, Figure, Inline, Lines, Paragraph, Section
from railcase.report.parts import cell, given, given_cell

_TREE = Link(("fault-tree",), Carry.VALUE, "Used in", many=False)
_BRANCH = Group(
    (
        Field("probability", PROBABILITY, "Given the path so far.", required=True),
        Field("then", Name(), "The barrier or outcome that follows.", required=True),
    )
)
_BARRIER = Group(
    (
        LABEL,
        Field("probability", PROBABILITY, "That it fails, given the path so far."),
        Field("fault-tree", _TREE, "Instead: the tree whose top event is its failure."),
        Field("if-works", Name(), "The barrier or outcome that follows its success."),
        Field("if-fails", Name(), "The barrier or outcome that follows its failure."),
        Field(
            "branches",
            MapOf(_BRANCH, ordered=True),
            "Instead of all four: named ways that add up to 1.",
        ),
        JUSTIFICATION,
        EVIDENCE,
    )
)
_OUTCOME = Group(
    (
        LABEL,
        Field("severity", Text(), "A class, by which the outcomes are summed."),
        Field("harm", AMOUNT, "Its fatalities and weighted injuries (FWI)."),
        Field("fatality-probability", PROBABILITY, "That the one exposed person dies in it."),
    )
)
_SUMS = (
    ("conditional-probability", "", "Given the initiator."),
    ("probability", "", "Including the initiator, unless that has a frequency."),
    ("frequency", units.RATE, "If the initiator has a frequency."),
)


class EventTree(Model):
    """What follows from one initiator, barrier by barrier, and how often."""

    name = "event-tree"
    fields = (
        Field("initiator", _TREE, "The fault tree whose top event starts it."),
        Field("initiator-frequency", RATE, "Instead: how often it starts."),
        Field("initiator-probability", PROBABILITY, "Instead: how likely. With none, it is 1."),
        Field(
            "barriers",
            MapOf(_BARRIER, ordered=True),
            "In the order in which they act.",
            required=True,
        ),
        Field("outcomes", MapOf(_OUTCOME), "Where the paths end.", required=True),
    )
    results = (
        Result("harm", "", "The mean FWI of one initiator.", formula=r"\sum_k C_k H_k"),
        Result("collective-risk", units.RATE, "In FWI.", formula=r"\sum_k f_k H_k", yearly=True),
        Result(
            "fatality-probability",
            "",
            "That a person who meets the initiator dies.",
            formula=r"\sum_k C_k F_k",
        ),
        Result("averaging-time", units.TIME, "The longest mission of its fault trees."),
        Result("outcomes.*.leading-path", "", "The number of the likeliest path to it."),
        Result("paths.*.outcome", "", "Where a path ends."),
        *(
            Result(f"{group}.*.{name}", unit, meaning)
            for group in ("outcomes", "by-severity", "paths")
            for name, unit, meaning in _SUMS
        ),
    )
    method = (
        "Each path is the product of its branches (Mahboob and Zio, Handbook of RAMS, 2.5). The "
        "fault trees on a path form one decision diagram, which is averaged over time as a whole."
    )
    assumptions = (
        "Each stated probability holds given the path so far, and does not depend on time.",
        "The fault trees start together, and their tests fall due together.",
    )
    shown = ("barriers", "outcomes", "paths")
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        solved, outcomes = solve(scope), scope["outcomes"]
        _check_severities(scope)
        by_outcome: dict[str, list[int]] = {name: [] for name in outcomes}
        for index, path in enumerate(solved.paths):
            by_outcome[path.outcome].append(index)
        sums = {name: _sum(solved, indices) for name, indices in by_outcome.items() if indices}
        classes: dict[str, list[int]] = {}
        for name in sums:
            leading = max(by_outcome[name], key=solved.conditional.__getitem__)
            sums[name]["leading-path"] = leading + 1
            if "severity" in outcomes[name]:
                classes.setdefault(outcomes[name]["severity"], []).extend(by_outcome[name])
        results = {
            "averaging-time": solved.mission_time,
            "outcomes": sums,
            "by-severity": {name: _sum(solved, each) for name, each in classes.items()} or None,
            "paths": [
                {"outcome": path.outcome} | _sum(solved, [index])
                for index, path in enumerate(solved.paths)
            ],
        }
        withheld = {}
        for name in ("harm", "fatality-probability"):
            if _common.all_or_none(scope, "outcomes", name, "a blank is not read as 0."):
                terms = (sums[x]["conditional-probability"] * outcomes[x][name] for x in sums)
                results[name] = math.fsum(terms)
            else:
                withheld[name] = f"The outcomes have no '{name}'. Add it to each."
        if "harm" in results and solved.start.unit:
            risks = (_rates.scaled(sums[x]["frequency"], outcomes[x]["harm"]) for x in sums)
            results["collective-risk"] = _rates.total(risks)
        withheld["collective-risk"] = "It needs the initiator's frequency and each outcome's harm."
        return Outcome(results, solved, withheld)

    def judge(self, scope: Scope) -> None:
        solved: Solved = scope.detail
        reached = {x for path in solved.paths for b in path.branches for x in (b.barrier, b.then)}
        for field in ("barriers", "outcomes"):
            for name in (each for each in scope[field] if each not in reached):
                message = f"No branch leads to {name}, so it is not counted. Connect it."
                scope.report(models.UNUSED_NODE, message, f"{field}.{name}")
        check_cited_trees(scope, solved)

    def report(self, item: Item, case: Case) -> list[Block]:
        picture = _picture(item)
        first: Block = Paragraph("The tree is too large to draw legibly. Its paths are listed.")
        if picture.is_legible:
            first = Figure(picture, f"Event tree {item.id}.")
        paths = Section("Paths", [_path_table(item)], folded=picture.is_legible)
        return [first, _outcome_table(item, case), _barrier_table(item, case), paths]


def _check_severities(scope: Scope) -> None:
    """Refuse classes whose sums would leave out an outcome."""
    outcomes, spellings = scope["outcomes"], dict[str, str]()
    for name, outcome in outcomes.items():
        if (severity := outcome.get("severity")) is None:
            continue
        if (first := spellings.setdefault(severity.casefold(), severity)) != severity:
            message = f"'{severity}' and '{first}' would be summed apart. Spell them alike."
            scope.refuse(general.BAD_VALUE, message, f"outcomes.{name}.severity")
    if spellings:
        harmful = (f"outcomes.{name}.severity" for name, x in outcomes.items() if is_harmful(x))
        scope.need(*harmful, because="the sums by severity would leave out a harmful outcome.")


def _sum(solved: Solved, indices: list[int]) -> dict[str, Any]:
    amount = _rates.total(solved.absolute[each] for each in indices)
    return {
        "conditional-probability": math.fsum(solved.conditional[each] for each in indices),
        _measure(solved): _rates.as_written(amount, solved.start),
    }


def _measure(solved: Solved) -> str:
    return "frequency" if solved.start.unit else "probability"


def is_harmful(outcome: dict[str, Any]) -> bool:
    """Whether the author gave the outcome any harm."""
    return bool(outcome.get("harm") or outcome.get("fatality-probability"))


def _picture(item: Item) -> EventTreePicture:
    solved: Solved = item.detail
    columns = {name: index for index, name in enumerate(solved.barriers, 1)}

    reached: defaultdict[tuple[Branch, ...], float] = defaultdict(float)
    for path, probability in zip(solved.paths, solved.conditional, strict=True):
        for depth in range(len(path.branches) + 1):
            reached[path.branches[:depth]] += probability

    def step(route: tuple[Branch, ...]) -> Step:
        branch, before = route[-1], reached[route[:-1]]
        value = branch.probability
        if branch.top:
            # A fault tree's probability depends on the path so far.
            value = reached[route] / before if before else 0
        rounding = Rounding.UP if branch.failed else Rounding.NEAREST
        return Step(columns[branch.barrier], branch.name, format_number(value, rounding=rounding))

    def route(number: int, path: Path) -> Route:
        value = str(item.results["paths"][number - 1][_measure(solved)])
        tone = "warn" if is_harmful(item.inputs["outcomes"][path.outcome]) else ""
        steps = tuple(step(path.branches[:n]) for n in range(1, len(path.branches) + 1))
        return Route(steps, f"{number}  {path.outcome}", value, tone)

    headings = [
        (name, each.get("label", each.get("fault-tree", "")))
        for name, each in item.inputs["barriers"].items()
    ]
    routes = tuple(route(number, path) for number, path in enumerate(solved.paths, 1))
    start = ("Initiator", item.inputs.get("initiator", ""))
    return EventTreePicture((start, *headings), str(solved.start), routes)


def _amounts(item: Item, sums: dict[str, Any]) -> list[Cell]:
    """The cells under "Given the initiator", "Probability" and "Frequency"."""
    certain = not any(name.startswith("initiator") for name in item.fields)
    values = [sums.get(name) for name, _, _ in _SUMS]
    return [cell(values[0]), cell(None if certain else values[1]), cell(values[2])]


_AMOUNTS = ["Given the initiator", "Probability", "Frequency"]


def _outcome_table(item: Item, case: Case) -> Block:
    rows: Rows = []
    for name, outcome in item.inputs["outcomes"].items():
        sums, fields = item.results["outcomes"].get(name, {}), _OUTCOME.fields[1:]
        stated = (given_cell(item, case, f"outcomes.{name}.{each.name}") for each in fields)
        leading = cell(sums.get("leading-path", "none"))
        rows.append([named(name, outcome), *stated, *_amounts(item, sums), leading])
    columns = ["Outcome", "Severity", "Harm (FWI)", "Fatality probability", *_AMOUNTS]
    return table([*columns, "Leading path"], rows, "Outcomes")


def _barrier_table(item: Item, case: Case) -> Block:
    rows: Rows = []
    for name, barrier in item.inputs["barriers"].items():
        path = f"barriers.{name}"
        lines: list[Inline] = []
        for branch in item.detail.barriers[name]:
            value: Inline = ""
            if "branches" in barrier:
                value = (" ", given(item, case, f"{path}.branches.{branch.name}.probability"))
            elif branch.failed:
                field = "fault-tree" if branch.top else "probability"
                value = (" ", given(item, case, f"{path}.{field}"))
            lines.append((branch.name, value, f" → {branch.then}"))
        rows.append([named(name, barrier), Lines(lines), _tables.basis(item, case, path)])
    return table(["Barrier", "Branches", "Justification"], rows, "Barriers")


def _path_table(item: Item) -> Block:
    rows: Rows = []
    for number, (path, sums) in enumerate(
        zip(item.detail.paths, item.results["paths"], strict=True), 1
    ):
        steps = ", ".join(f"{each.barrier} {each.name}" for each in path.branches)
        rows.append([cell(number), steps, path.outcome, *_amounts(item, sums)])
    return table(["No.", "Branches", "Outcome", *_AMOUNTS], rows)


KIND = EventTree()
