"""The method ``proven-in-use``."""

from __future__ import annotations

import math

from railcase.analysis.demonstration.binomial import BinomialPlan
from railcase.analysis.demonstration.confidence_bound import mtbf_bounds
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, one_of
from railcase.kinds.faults._gates import LABEL
from railcase.model import units
from railcase.model.codes import general, ram
from railcase.model.numeric import COUNT, DURATION, LEVEL, POSITIVE_RATE, RATE, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, Link, ListOf, Text
from railcase.model.verdict import Carry

_PRECONDITIONS = {
    "definition": "The unit, its functions and its fault model are described.",
    "profile": "The observed inputs and environment stand for the intended use.",
    "unchanged": "Software, hardware and operating system have not changed.",
    "recording": "Each failure is detected, recorded and classed as safe or dangerous.",
    "service-time": "The service times can be proved.",
    "no-dangerous-failure": "No dangerous failure has occurred.",
    "constant-rate": "The unit does not age.",
}
_EVIDENCE = Link(("evidence",), Carry.PART, "Shows a precondition of")
_DANGEROUS = "The dangerous failures."
_INSTALLATION = Group(
    (
        LABEL,
        Field("version", Text(), "What ran there.", required=True),
        Field("environment", Text(), "Where and how it was used."),
        Field("time", DURATION, "In service, without outages.", required=True),
        Field("failures", COUNT, _DANGEROUS, required=True),
    )
)


class ProvenInUse(Model):
    """Bounds the dangerous failures of an unchanged product by its service history."""

    name = "proven-in-use"
    fields = (
        Field("target-sil", Number(at_least=1, at_most=4, whole=True), "The level to be shown."),
        Field("target-rate", POSITIVE_RATE, "Or the rate to stay below."),
        Field("target-probability", LEVEL, "Or, with demands, the probability on demand."),
        Field("confidence", Number(at_least=0.95, below=1), "At least 95 %.", default="95 %"),
        Field("hardware-rate", RATE, "The hardware's dangerous rate, which is added."),
        Field("software-share", LEVEL, "The part of the limit that the bound may take up."),
        Field("time", DURATION, "In service, over all installations."),
        Field("demands", Number(at_least=1, whole=True), "Or the demands that were served."),
        Field("failures", COUNT, _DANGEROUS),
        Field("installations", ListOf(_INSTALLATION, False), "Or the history, one by one."),
        Field(
            "preconditions",
            Group(tuple(Field(name, _EVIDENCE, text) for name, text in _PRECONDITIONS.items())),
            "The evidence for each. Until all have some, the argument is open.",
        ),
    )
    results = (
        Result("service-time", units.TIME, "The time t over all installations."),
        Result("upper-rate", units.RATE, "The bound.", formula=r"\chi^2_{C}(2k+2)/2t"),
        Result("total-rate", units.RATE, "With the hardware's rate."),
        Result("required-time", units.TIME, "Free of failures, to meet the limit."),
        Result("upper-probability", "", "The bound on demand.", formula="1-(1-C)^{1/n}"),
    )
    method = "Proven in use (Mahboob and Zio, Handbook of RAMS, chapter 19)."
    assumptions = tuple(_PRECONDITIONS.values())
    table = "installations"

    def evaluate(self, scope: Scope) -> Outcome:
        record, confidence = one_of(scope, "time", "installations", "demands"), scope["confidence"]
        if record == "installations":
            scope.forbid("failures", because="beside installations")
            time, failures = _pooled(scope)
        else:
            scope.need("failures", because="a history that is free of them says so with 0.")
            time, failures = scope[record], int(scope["failures"])
        if record == "demands":
            scope.forbid(
                "target-sil", "target-rate", "hardware-rate", "software-share", because="on demand"
            )
            scope.need("target-probability", because="demands bound a probability.")
            with blaming(scope, "failures"):
                bound = BinomialPlan(int(time), failures).failing_at(1 - confidence)
            return Outcome({"upper-probability": bound}, failures)
        scope.forbid("target-probability", because="without demands")
        scope.need("hardware-rate", because="it counts too. Write 0 /h if the history covers it.")
        rate, limit = 1 / mtbf_bounds(time, failures, confidence).lower, _limit(scope)
        room = min(limit - scope["hardware-rate"], limit * scope.get("software-share", 1))
        results = {
            "service-time": time,
            "upper-rate": rate,
            "total-rate": rate + scope["hardware-rate"],
            "required-time": -math.log1p(-confidence) / room if room > 0 else math.inf,
        }
        return Outcome(results, failures)

    def judge(self, scope: Scope) -> None:
        results = scope.results
        scope.criterion("failures == 0", scope.detail, "==", 0, "failures", has_margin=False)
        if "demands" in scope:
            text, target = "upper-probability < target-probability", scope["target-probability"]
            scope.criterion(text, results["upper-probability"], "<", target, "demands")
        else:
            limit = _limit(scope)
            name = (
                f"the limit of SIL {scope['target-sil']}"
                if "target-sil" in scope
                else "target-rate"
            )
            scope.criterion(f"total-rate < {name}", results["total-rate"], "<", limit, "time")
            if "software-share" in scope:
                share = Quantity(limit * scope["software-share"], units.RATE)
                text = f"upper-rate < software-share of {name}"
                scope.criterion(text, results["upper-rate"], "<", share, "software-share")
        shown = scope.get("preconditions", {})
        if missing := [name for name in _PRECONDITIONS if not shown.get(name)]:
            message = f"No evidence shows: {', '.join(missing)}. Name it under 'preconditions'."
            scope.report(ram.PRECONDITION_UNSHOWN, message, "preconditions")


def _limit(scope: Scope) -> Quantity:
    if one_of(scope, "target-sil", "target-rate") == "target-sil":
        return Quantity(float(f"1e-{4 + int(scope['target-sil'])}"), units.RATE)
    return Quantity(scope["target-rate"], units.RATE)


def _pooled(scope: Scope) -> tuple[float, int]:
    rows = scope["installations"]
    if not rows:
        scope.refuse(general.BAD_MODEL, "There is no installation. Add one.", "installations")
    for position, row in enumerate(rows, 1):
        if row["version"] != rows[0]["version"]:
            message = (
                f"Version {row['version']} is pooled with {rows[0]['version']}, but each change "
                "starts a new count. Keep only the version that is claimed."
            )
            scope.refuse(general.BAD_MODEL, message, f"installations.{position}")
    return sum(row["time"] for row in rows), int(sum(row["failures"] for row in rows))


METHOD = ProvenInUse()
