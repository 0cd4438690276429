"""The kind ``fault-tree``."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import Any

from railcase.analysis.fault_tree import Law, Quantification, quantify
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._distributions import DISTRIBUTION_FIELDS, point_and_spread
from railcase.kinds.faults._assembly import assemble, check_structure
from railcase.kinds.faults._common_causes import COMMON_CAUSES
from railcase.kinds.faults._gates import INDEPENDENCE, INPUTS, LABEL, TOP, report_unused
from railcase.kinds.faults._redundancy import check_redundancy
from railcase.kinds.faults._tree_report import Solved, tree_report
from railcase.kinds.faults._uncertainty import (
    SAMPLING_FIELDS,
    SAMPLING_RESULTS,
    sampled_results,
    uncertainty_in,
)
from railcase.kinds.faults.event import EVENT_FIELDS
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import models
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER, DURATION, Number
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, MapOf, Name
from railcase.model.wording import listing
from railcase.report.blocks import Block

_GATE = Group(
    (
        Field("or", INPUTS, "Any of these inputs."),
        Field("and", INPUTS, "All of these inputs."),
        Field("atleast", Number(at_least=1, whole=True), "This many of the inputs under 'of'."),
        Field("of", INPUTS, "The inputs of a voting gate."),
        Field("not", INPUTS, "The absence of this input."),
        Field("xor", INPUTS, "Exactly one of these two inputs."),
        LABEL,
        INDEPENDENCE,
        Field("common-cause", Name(), "The event or gate that models the inputs' common cause."),
    )
)
_PARAMETER = Group(
    (LABEL, Field("value", ANY_NUMBER, "The number.", required=True), *DISTRIBUTION_FIELDS)
)
_NO_PEAK = (
    "With negation, repair after a test, or tests in no short pattern, the peak may lie "
    "between the points examined. See the plot."
)
_MEAN = r"\frac{1}{T}\int_0^T "
_MEASURES = (
    ("birnbaum", "Q_1-Q_0"),
    ("fussell-vesely", r"(Q-Q_0)/Q"),
    ("criticality", r"q\,(Q_1-Q_0)/Q"),
    ("diagnostic", r"q\,Q_1/Q"),
    ("risk-achievement-worth", "Q_1/Q"),
    ("risk-reduction-worth", "Q/Q_0"),
    ("conditional-probability", "Q_1"),
    ("improvement-potential", r"q\,(Q_1-Q_0)"),
)


class FaultTree(Model):
    """The causes of one top event, solved exactly."""

    name = "fault-tree"
    fields = (
        Field("mission-time", DURATION, "Needed if an event has a rate. Unrepaired: its life."),
        TOP,
        Field("gates", MapOf(_GATE), "The gates, by name.", required=True),
        Field("events", MapOf(Group((LABEL, *EVENT_FIELDS))), "The tree's own basic events."),
        COMMON_CAUSES,
        Field("parameters", MapOf(_PARAMETER), "Its own, cited as ID.parameters.NAME.value."),
        *SAMPLING_FIELDS,
    )
    results = (
        Result("probability", "", "At the end of the mission, before any test.", formula="Q(T)"),
        Result("mean-probability", "", "Over the mission.", formula=_MEAN + r"Q(t)\,dt"),
        Result("peak-probability", "", "The greatest in the mission.", formula=r"\max_t Q(t)"),
        Result(
            "frequency",
            units.RATE,
            "The mean rate of occurrence w.",
            formula=_MEAN + r"\sum_i B_i\,\lambda_i\,(1-q_i)\,dt",
        ),
        Result(
            "hazard-rate",
            units.RATE,
            "The mean rate while not yet failed.",
            formula=_MEAN + r"\frac{w}{1-Q}\,dt",
        ),
        Result("cut-set-count", "", "The number of minimal cut sets."),
        Result("single-point-count", "", "The number of cut sets of one event."),
        Result("single-points", "", "The events that cause the top event alone."),
        Result("cut-sets.*.events", "", "The events of a leading cut set."),
        Result("cut-sets.*.probability", "", "Its probability at the end of the mission."),
        Result("cut-sets.*.frequency", units.RATE, "Its mean frequency."),
        Result("gates.*.probability", "", "A gate's probability at the end of the mission."),
        Result("events.*.unavailability", "", "An event's probability then.", formula="q"),
        *(
            Result(f"events.*.{name}", "", "An importance measure then.", formula=formula)
            for name, formula in _MEASURES
        ),
        *SAMPLING_RESULTS,
    )
    method = (
        "Exact, by binary decision diagram (Rauzy, New algorithms for fault trees analysis, 1993). "
        "The top event is averaged over time by Gauss quadrature."
    )
    assumptions = (
        "Basic events are independent but for their common-cause groups. Unless their model says "
        "otherwise, they have constant rates and have not occurred at time 0.",
        "Unless an event says otherwise, a periodic test finds every fault and mends it at once, "
        "and tests fall due together.",
    )
    shown = (
        *("top", "gates", "events", "common-causes"),
        *("cut-sets", "single-point-count", "uncertainty"),
    )

    def validate(self, scope: Scope) -> None:
        check_structure(scope)

    def evaluate(self, scope: Scope) -> Outcome:
        tree, assembly = assemble(scope)
        if timed := [name for name in tree.events if assembly.laws[name].timed]:
            scope.need("mission-time", because=f"the event {timed[0]} depends on time.")
        for name in scope.get("parameters", {}):
            point_and_spread(scope, f"parameters.{name}")
        time, budget = float(scope.get("mission-time", 0)) or None, scope.case.settings.node_budget
        solution = cached(quantify, tree, assembly.laws, time, budget=budget)
        own_gates = [name for name in scope["gates"] if name in solution.gates]
        results, withheld = _results(solution, own_gates), _withheld(solution)
        if any(name not in solution.gates for name in tree.order if name in tree.gates):
            withheld["gates"] = "The tree is too large to solve every gate. Only the top is."
        if uncertainty := uncertainty_in(scope, tree, assembly):
            results["uncertainty"] = sampled_results(uncertainty, not solution.why_no_frequency)
            if uncertainty.why_withheld:
                withheld["uncertainty"] = uncertainty.why_withheld
        return Outcome(results, Solved(tree, assembly, solution, uncertainty), withheld)

    def judge(self, scope: Scope) -> None:
        solved: Solved = scope.detail
        report_unused(scope, solved.tree.order, "gates", "events")
        check_redundancy(scope, solved.tree, solved.assembly)
        _check_transferred_lives(scope, solved)
        if solved.solution.constant is not None:
            message = (
                f"The top event {'always' if solved.solution.constant else 'never'} occurs, "
                "whatever fails. Check the house events and negations."
            )
            scope.report(models.CONSTANT_TOP, message, "top")
        if solved.uncertainty and solved.uncertainty.why_withheld:
            scope.report(models.UNCERTAINTY_WITHHELD, solved.uncertainty.why_withheld)
        if points := solved.solution.single_points:
            message = f"Single points of failure: {listing(points)}. Check that each is justified."
            scope.report(models.SINGLE_POINT, message)

    def report(self, item: Item, case: Case) -> list[Block]:
        return tree_report(item, case, _MEASURES)


def _withheld(solution: Quantification) -> dict[str, str]:
    reasons = dict.fromkeys(("frequency", "hazard-rate"), solution.why_no_frequency)
    reasons |= dict.fromkeys(("cut-set-count", "single-point-count"), solution.why_no_cut_sets)
    reasons["peak-probability"] = _NO_PEAK if solution.peak_probability is None else ""
    return {name: reason for name, reason in reasons.items() if reason}


def _results(solution: Quantification, own_gates: list[str]) -> dict[str, Any]:
    frequency, points = solution.frequency, solution.single_points
    measures = {name: asdict(each) for name, each in solution.importance.items()}
    return {
        "probability": solution.probability,
        "mean-probability": solution.mean_probability,
        "peak-probability": solution.peak_probability,
        "frequency": None if frequency is None else Quantity(frequency, twin=solution.hazard_rate),
        "hazard-rate": solution.hazard_rate,
        "cut-set-count": solution.cut_set_count,
        "single-point-count": None if points is None else len(points),
        "single-points": points,
        "cut-sets": None if points is None else [asdict(each) for each in solution.cut_sets],
        "gates": {name: {"probability": solution.gates[name]} for name in own_gates},
        "events": {
            name: {"unavailability": q}
            | {key.replace("_", "-"): value for key, value in measures.get(name, {}).items()}
            for name, q in solution.events.items()
        },
    }


def _never_mended(law: Law) -> bool:
    law = getattr(law, "whole", law)
    if law.period:
        return law.drift > 0
    return law.timed and getattr(law, "repair_time", math.inf) == math.inf


def _check_transferred_lives(scope: Scope, solved: Solved) -> None:
    for name in solved.tree.events:
        owner = scope.case.items[solved.assembly.origins[name][0]]
        life = owner.inputs.get("mission-time")
        unrepaired = _never_mended(solved.assembly.laws[name])
        if unrepaired and isinstance(life, float) and holds(scope["mission-time"], "<", life):
            message = (
                f"{owner.id} has unrepaired events with a service life of {life}, which this "
                f"tree cuts to {scope['mission-time']}. Lengthen mission-time."
            )
            scope.report(models.SHORT_MISSION, message, "mission-time")


KIND = FaultTree()
