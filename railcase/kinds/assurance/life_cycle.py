"""The kind ``life-cycle``."""

from __future__ import annotations

from typing import Any

from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._support import cites_judged
from railcase.model.codes import assurance, general, hazards
from railcase.model.finding import STAGES
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Date, Field, Group, Link, ListOf, MapOf, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import listing

_PHASE = Group(
    (
        Field("label", Text(), "What the phase delivers."),
        Field("due", Choice(*STAGES), "The stage by which it must be passed. None, if later."),
        Field("status", Choice("planned", "running", "passed"), "Its state.", default="planned"),
        Field("evidence", Link(carry=Carry.PART, back="Delivered in"), "What it delivered."),
        Field(
            "verified-by",
            Link(carry=Carry.PART, back="Verifies a phase of"),
            "The record of its verification against the phase before.",
        ),
        Field("reviewers", ListOf(Text(), ordered=False), "The disciplines that reviewed it."),
        Field("approver", Text(), "Who approved its gate."),
        Field("date", Date(), "When that was."),
    )
)


class LifeCycle(Model):
    """The project's phases, each with the record of its gate."""

    name = "life-cycle"
    fields = (Field("phases", MapOf(_PHASE, ordered=True), "The phases, in order.", required=True),)
    results = (Result("passed-count", "", "The phases that have been passed.", Rounding.DOWN),)

    def evaluate(self, scope: Scope) -> Outcome:
        if not scope["phases"]:
            scope.refuse(general.BAD_MODEL, "There is no phase. Add one.", "phases")
        passed = [each for each in scope["phases"].values() if each["status"] == "passed"]
        return Outcome({"passed-count": len(passed)})

    def judge(self, scope: Scope) -> None:
        unpassed: list[str] = []
        last_date = ""
        for name, phase in scope["phases"].items():
            if phase["status"] != "passed":
                unpassed.append(name)
                continue
            if phase.get("date", last_date) < last_date:
                message = f"The gate of '{name}' is dated before the one above it. Correct a date."
                scope.report(hazards.DATES_OUT_OF_ORDER, message, f"phases.{name}.date")
            last_date = phase.get("date", last_date)
        needed = [name for name in unpassed if "due" in scope["phases"][name]]
        for name in needed:
            due = scope["phases"][name]["due"]
            if STAGES.index(due) <= STAGES.index(scope.case.stage):
                message = (
                    f"The phase '{name}' is due by stage {due}, and is not passed. Pass its "
                    "gate, or go back to an earlier stage."
                )
                scope.report(assurance.PHASE_OVERDUE, message, f"phases.{name}")
        if needed or not scope.results["passed-count"]:
            scope.settle(Verdict.OPEN, f"Phases still to pass: {listing(needed or unpassed, 14)}.")
        else:
            scope.settle(Verdict.PASS)

    def conclude(self, scope: Scope) -> None:
        unpassed: list[str] = []
        for name, phase in scope["phases"].items():
            if phase["status"] == "passed":
                _check_gate(scope, name, phase, unpassed)
            else:
                unpassed.append(name)


def _check_gate(scope: Scope, name: str, phase: dict[str, Any], unpassed: list[str]) -> None:
    lacks = [] if "approver" in phase else ["'approver' is missing"]
    if not cites_judged(scope, f"phases.{name}.verified-by"):
        lacks.append("'verified-by' names no record")
    if len({each.casefold() for each in phase.get("reviewers", ())}) < 2:
        lacks.append("'reviewers' names fewer than two disciplines")
    if unpassed:
        lacks.append(f"the earlier phase '{unpassed[-1]}' is not")
    if _accepts_the_system(scope, name):
        lacks += [
            f"its subsystem {each.id} is not yet accepted, in a final case that passes"
            for each in scope.case.of_kind("related-case")
            if each.results
            and (each.results["stage"], each.results["case-verdict"]) != (STAGES[-1], Verdict.PASS)
        ]
    if lacks:
        message = f"The phase '{name}' is passed, but {'; '.join(lacks)}. Finish that first."
        scope.report(hazards.CLOSURE_GUARD, message, f"phases.{name}")


def _accepts_the_system(scope: Scope, name: str) -> bool:
    """The last gate that a final case needs."""
    return [name] == [x for x, y in scope["phases"].items() if y.get("due") == STAGES[-1]][-1:]


KIND = LifeCycle()
