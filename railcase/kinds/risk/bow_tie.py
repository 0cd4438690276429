"""The kind ``bow-tie``."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from railcase.analysis.fault_tree import Gate, Law, Tree, quantify
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_name
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._bow_tie_picture import Barrier, BowTiePicture, Line
from railcase.kinds.risk._dependence import check_starts, is_demand
from railcase.kinds.risk._tables import Rows, named
from railcase.kinds.risk.event_tree import is_harmful
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general, models, risk
from railcase.model.item import Item
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, Link, ListOf, MapOf, Name, Text
from railcase.model.verdict import Carry, worst
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Figure
from railcase.report.parts import cell, given, ref

_NAMES = ListOf(Name())
_BARRIERS = Field("barriers", _NAMES, "Its barriers, in the order in which they act.")
_CAUSE = Group((LABEL, _BARRIERS, Field("gate", Name(), "Its gate or event in the fault tree.")))
_CONSEQUENCE = Group(
    (LABEL, _BARRIERS, Field("outcomes", _NAMES, "Its outcomes in the event tree."))
)
_BARRIER = Group(
    (
        LABEL,
        Field("mitigations", Link(("mitigation",), Carry.PART, "Barrier in"), "What provides it."),
        Field("owner", Text(), "Who keeps it effective."),
        Field("escalation-factors", _NAMES, "What can defeat it."),
    )
)
_LINES = ("causes", "consequences", "escalation-factors")
_MEASURES = ("frequency", "probability")


class BowTie(Model):
    """One hazardous event, with its causes, its consequences and the barriers between."""

    name = "bow-tie"
    fields = (
        Field("hazard", Link(("hazard",), back="Bow-tie", many=False), "Its entry in the log."),
        Field(
            "fault-tree",
            Link(("fault-tree",), Carry.VALUE, "Used in", many=False),
            "Of its causes.",
        ),
        Field(
            "event-tree",
            Link(("event-tree",), Carry.VALUE, "Used in", many=False),
            "Of its effects.",
        ),
        Field("causes", MapOf(_CAUSE), "What can lead to the event.", required=True),
        Field("consequences", MapOf(_CONSEQUENCE), "What it can lead to.", required=True),
        Field("barriers", MapOf(_BARRIER), "What prevents or mitigates."),
        Field("escalation-factors", MapOf(Group((LABEL, _BARRIERS))), "What defeats a barrier."),
    )
    results = (
        Result("frequency", units.RATE, "Of the event, from its trees."),
        Result("probability", "", "Its mean, if the trees give no frequency."),
        Result("unguarded-count", "", "The lines with no barrier."),
        Result("causes.*.frequency", units.RATE, "Of the cause's gate."),
        Result("causes.*.probability", "", "Its mean, if the gate has no frequency."),
        Result("consequences.*.frequency", units.RATE, "Of the consequence's outcomes."),
        Result("consequences.*.probability", "", "If the event has no frequency."),
    )
    method = "Mahboob and Zio, Handbook of RAMS, 2.6."
    assumptions = (
        "The picture shows no combination of causes, and its barriers earn no credit of their own: "
        "every number comes from the trees.",
    )
    shown = (*_LINES, "barriers")

    def evaluate(self, scope: Scope) -> Outcome:
        _check_names(scope)
        results: dict[str, Any] = {"unguarded-count": len(_unguarded(scope))}
        event, by_outcome = _numbers(scope)
        causes, consequences = {}, {}
        for name, cause in scope["causes"].items():
            if "gate" in cause:
                causes[name] = _cause(scope, f"causes.{name}.gate")
        for name, consequence in scope["consequences"].items():
            if outcomes := dict.fromkeys(consequence.get("outcomes", ())):
                scope.need("event-tree", because=f"{name} names outcomes.")
                for each in outcomes:
                    path = f"consequences.{name}.outcomes"
                    check_name(scope, each, by_outcome, "outcome of the event tree", path)
                parts = [by_outcome[each] for each in outcomes]
                amount = _rates.total(parts)
                amount = _rates.as_written(amount, parts[0])
                consequences[name] = dict.fromkeys(event or ("probability",), amount)
        return Outcome(results | event | {"causes": causes, "consequences": consequences})

    def judge(self, scope: Scope) -> None:
        for field, name in _unguarded(scope):
            message = f"Nothing stands on the line of {name}. Add a barrier, or waive this."
            scope.report(risk.UNGUARDED_LINE, message, f"{field}.{name}")
        lines = (line for field in _LINES for line in scope.get(field, {}).values())
        used = {
            "barriers": {name for line in lines for name in line.get("barriers", ())},
            "escalation-factors": {
                name
                for barrier in scope.get("barriers", {}).values()
                for name in barrier.get("escalation-factors", ())
            },
        }
        for field, names in used.items():
            for name in (each for each in scope.get(field, {}) if each not in names):
                message = f"Nothing names {name}, so it is not drawn. Put it on a line."
                scope.report(models.UNUSED_NODE, message, f"{field}.{name}")
        if "event-tree" in scope:
            tree = scope.use(scope["event-tree"]).item
            check_starts(scope, set(scope.item.targets("fault-tree")), tree, "event-tree")
            drawn = {x for each in scope["consequences"].values() for x in each.get("outcomes", ())}
            for name, outcome in scope.use(scope["event-tree"])["outcomes"].items():
                if is_harmful(outcome) and name not in drawn:
                    message = f"No consequence holds the outcome {name}. Add it to 'outcomes'."
                    scope.report(risk.OUTCOME_UNSHOWN, message, "consequences")

    def report(self, item: Item, case: Case) -> list[Block]:
        hazard = case.items.get(item.inputs.get("hazard", ""))
        sides = (
            tuple(_line(item, case, field, name) for name in item.inputs[field])
            for field in _LINES[:2]
        )
        texts = ((hazard or item).title, _amount(item.results))
        picture = BowTiePicture((hazard or item).id, texts, ref(hazard or item), *sides)
        caption = f"Bow-tie {item.id}. Under a barrier stands what can defeat it."
        tables = (_table(item, case, x) for x in (*_LINES, "barriers") if item.inputs.get(x))
        return [Figure(picture, caption), *tables]


def _check_names(scope: Scope) -> None:
    for field in _LINES[:2]:
        _common.entries(scope, field)
    pairs = [(field, "barriers", "barrier") for field in _LINES]
    for field, key, what in (*pairs, ("barriers", "escalation-factors", "escalation factor")):
        for name, entry in scope.get(field, {}).items():
            for each in entry.get(key, ()):
                check_name(scope, each, scope.get(key, {}), what, f"{field}.{name}.{key}")


def _unguarded(scope: Scope) -> list[tuple[str, str]]:
    lines = ((field, name) for field in _LINES for name in scope.get(field, {}))
    return [(field, name) for field, name in lines if not scope.get(f"{field}.{name}.barriers")]


def _mean_probability(
    scope: Scope, path: str, tree: Tree, laws: Mapping[str, Law], probability: float
) -> dict[str, float]:
    """The measure of a tree that has no frequency, unless it would leave out a demand."""
    if demands := [name for name in tree.events if is_demand(laws[name])]:
        message = (
            f"{scope[path]} has no frequency, and its probability counts the event {demands[0]} "
            "as zero. Give each of its cut sets a rate or an initiator, and use no negation."
        )
        scope.refuse(models.UNSAFE_TREE, message, path)
    return {"probability": probability}


def _numbers(scope: Scope) -> tuple[dict[str, float], dict[str, Quantity]]:
    """The event's frequency or probability under that name, and that of each outcome."""
    event: dict[str, float] = {}
    if "fault-tree" in scope:
        owner = scope.use(scope["fault-tree"])
        if "frequency" in owner.results:
            event = {"frequency": owner.results["frequency"]}
        else:
            logic, laws = owner.detail.tree, owner.detail.assembly.laws
            mean = owner.results["mean-probability"]
            event = _mean_probability(scope, "fault-tree", logic, laws, mean)
    if "event-tree" not in scope:
        return event, {}
    tree = scope.use(scope["event-tree"])
    outcomes, start = tree.results["outcomes"], tree.detail.start
    has_start = any(name.startswith("initiator") for name in tree.item.fields)
    if event and tree.get("initiator") != scope["fault-tree"]:
        if has_start or any("fault-tree" in each for each in tree["barriers"].values()):
            message = (
                f"{tree.item.id} does not start from {scope['fault-tree']}, so the two halves "
                "would not agree. Name that fault tree as its 'initiator'."
            )
            scope.refuse(general.BAD_MODEL, message, "event-tree")
        (amount,) = event.values()
        shares = {name: each["conditional-probability"] for name, each in outcomes.items()}
        return event, {name: _rates.scaled(amount, share) for name, share in shares.items()}
    measure = "frequency" if start.unit else "probability"
    return {measure: start} if has_start else {}, {x: outcomes[x][measure] for x in outcomes}


def _cause(scope: Scope, path: str) -> dict[str, float]:
    scope.need("fault-tree", because="a cause names a gate.")
    owner = scope.use(scope["fault-tree"])
    tree, assembly = owner.detail.tree, owner.detail.assembly
    check_name(scope, scope[path], tree.order, f"gate or event of {owner.item.id}", path)
    # A member of a common-cause group counts with its failures from any cause.
    node = next((x for x, member in assembly.totals.items() if member == scope[path]), scope[path])
    top = "the cause"
    part = Tree(top, {**tree.gates, top: Gate("or", (node,))})
    life = float(owner.get("mission-time", 0)) or None
    solved = cached(quantify, part, assembly.laws, life, budget=scope.case.settings.node_budget)
    if solved.frequency is None:
        return _mean_probability(scope, path, part, assembly.laws, solved.mean_probability)
    return {"frequency": Quantity(solved.frequency, twin=solved.hazard_rate)}


def _amount(results: dict[str, Any]) -> str:
    return next((str(results[name]) for name in _MEASURES if name in results), "")


def _line(item: Item, case: Case, field: str, name: str) -> Line:
    def escalation(key: str) -> tuple[str, str]:
        factor = item.inputs["escalation-factors"][key]
        guards = ", ".join(factor.get("barriers", ())) or "no barrier"
        return key, f"{factor.get('label', '')} ({guards})"

    def barrier(key: str) -> Barrier:
        entry = item.inputs["barriers"][key]
        measures = case.existing(entry.get("mitigations", []))
        label = entry.get("label", measures[0].title if measures else "")
        verdict, link = worst(x.verdict for x in measures), ref(measures[0]) if measures else None
        factors = tuple(map(escalation, entry.get("escalation-factors", ())))
        return Barrier(key, label, verdict, link, factors)

    line, value = item.inputs[field][name], _amount(item.results.get(field, {}).get(name, {}))
    return Line(name, line.get("label", ""), value, tuple(map(barrier, line.get("barriers", ()))))


def _table(item: Item, case: Case, field: str) -> Block:
    keys = ("barriers", "gate", "outcomes", "mitigations", "owner", "escalation-factors")
    rows: Rows = []
    for name, entry in item.inputs[field].items():
        amounts = item.results.get(field, {}).get(name, {})
        stated = (given(item, case, f"{field}.{name}.{key}") for key in keys)
        rows.append([named(name, entry), *stated, *(cell(amounts.get(x)) for x in _MEASURES)])
    return _tables.table(["Name", *map(label_of, keys + _MEASURES)], rows, label_of(field))


KIND = BowTie()
