"""The kind ``failure-mode``."""

from __future__ import annotations

from typing import Any

from railcase.analysis.failure_modes import mode_rates, risk_priority_number
from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.model import units
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.schema import Field, Link, Text
from railcase.model.verdict import Carry

_SCORE = Number(at_least=1, at_most=10, whole=True, noun="a score from 1 to 10")
SCORES = ("occurrence-score", "severity-score", "detection-score")


class FailureMode(Kind):
    """One row of an FMECA. It may be qualitative, scored, or have a rate."""

    name = "failure-mode"
    fields = (
        Field("fmeca", Link(("fmeca",), back="Failure modes", many=False), "Its worksheet."),
        Field("item", Text(), "The part or unit that fails."),
        Field("function", Text(), "What the item is for."),
        Field("cause", Text(), "Why it fails in this way."),
        Field("local-effect", Text(), "The effect on the item."),
        Field("effect", Text(), "The effect on the system."),
        Field("detection", Text(), "How the failure shows."),
        Field("action", Text(), "What is done about it."),
        Field("severity", Text(), "The severity of the effect."),
        Field("item-rate", RATE, "The failure rate of one item, in all its modes."),
        Field("quantity", Number(above=0, whole=True), "How many items there are.", default="1"),
        Field("alpha", PROBABILITY, "This mode's share of the item's rate.", default="1"),
        Field("beta", PROBABILITY, "The probability that the mode has the effect.", default="1"),
        Field("coverage", PROBABILITY, "The share that diagnostics detect.", default="0"),
        Field("operating-time", DURATION, "For the criticality; if not given, the worksheet's."),
        Field("occurrence-score", _SCORE, "Higher is more frequent."),
        Field("severity-score", _SCORE, "Higher is more severe."),
        Field("detection-score", _SCORE, "Higher is harder to detect."),
        Field("hazards", Link(("hazard",), back="Failure modes"), "The hazards it can lead to."),
        Field(
            "mitigations",
            Link(("mitigation",), Carry.SUPPORT, "Mitigates"),
            "The measures that control it.",
        ),
    )
    results = (
        Result("rate", units.RATE, "The mode's rate.", formula=r"\lambda=\lambda_p\,n\,\alpha"),
        Result("detected-rate", units.RATE, "The part detected.", formula=r"\lambda\,c"),
        Result("undetected-rate", units.RATE, "The part missed.", formula=r"\lambda\,(1-c)"),
        Result(
            "criticality",
            units.NUMBER,
            "The expected number of effects in the operating time.",
            formula=r"\lambda\,\beta\,t",
        ),
        Result("rpn", units.NUMBER, "The risk priority number.", formula=r"O\cdot S\cdot D"),
    )
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        results: dict[str, Any] = {}
        withheld = {}
        if any(score in scope for score in SCORES if score != "severity-score"):
            scope.need(*SCORES, because="a risk priority number takes all three scores.")
            results["rpn"] = risk_priority_number(*(int(scope[score]) for score in SCORES))
        if "item-rate" not in scope:
            reason = "The failure mode has no item-rate. Add one."
            names = ("rate", "detected-rate", "undetected-rate", "criticality")
            return Outcome(results, withheld=dict.fromkeys(names, reason))
        rates = mode_rates(*(scope[x] for x in ("item-rate", "quantity", "alpha", "coverage")))
        results["rate"], results["detected-rate"] = rates.rate, rates.detected_rate
        results["undetected-rate"] = rates.undetected_rate
        if time := _operating_time(scope):
            results["criticality"] = rates.criticality(scope["beta"], time)
        else:
            withheld["criticality"] = "Give the failure mode or its FMECA an operating-time."
        return Outcome(results, withheld=withheld)


def _operating_time(scope: Scope) -> float | None:
    if "operating-time" in scope:
        return float(scope["operating-time"])
    worksheet = scope.item.parent or scope.get("fmeca")
    return scope.input_of(worksheet, "operating-time") if worksheet else None


KIND = FailureMode()
