"""The method ``risk-score``."""

from __future__ import annotations

from itertools import pairwise

from railcase.analysis.risk.risk_score import BASE_RATES, CLASSES, scored_rate, severity_class
from railcase.analysis.sil import required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import one_of
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk import _common, _tables
from railcase.kinds.risk._common import AMOUNT, EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._tables import Rows
from railcase.kinds.risk._thr import ACHIEVED, REQUIRED_SIL, judge_rate
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT, POSITIVE_RATE
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Field, Group, MapOf
from railcase.report.blocks import Block, Table
from railcase.report.parts import cell, given_cell, shown

_BARRIER = Group(
    (
        LABEL,
        Field(
            "type",
            Choice("human", "technical", "environment", "demand"),
            "What acts.",
            required=True,
        ),
        Field("score", COUNT, "Its points, each worth half a decade.", required=True),
        JUSTIFICATION,
        EVIDENCE,
    )
)
_CALIBRATION = Group(
    tuple(Field(x, POSITIVE_RATE, f"For class {x}.", required=True) for x in BASE_RATES)
)
_NO_REQUIREMENT = "Class A harms nobody, and has no THR."
#: The scores that the matrix shows at least.
_SCORES = 7


class RiskScore(Model):
    """A THR from a severity class and the scores of the barriers."""

    name = "risk-score"
    fields = (
        Field("severity", Choice(*CLASSES), "The class of the typical bad outcome."),
        Field("harm", AMOUNT, "Instead: its fatalities and weighted injuries (FWI)."),
        Field("barriers", MapOf(_BARRIER), "What stands between the failure and the accident."),
        Field("deduction", COUNT, "Points lost to dependence. Needed with two barriers or more."),
        Field("base-rates", _CALIBRATION, "The THR with no barrier, in place of the example."),
        ACHIEVED,
    )
    results = (
        Result("severity-class", "", "From A, no harm, to E, several deaths."),
        Result("score", "", "The barriers' points less the deduction.", formula="s"),
        Result("thr", units.RATE, "At most 1e-5 /h.", Rounding.DOWN, r"\text{THR}_0\cdot 10^{s/2}"),
        REQUIRED_SIL,
    )
    method = "The Risk Score Matrix (Braband and Griebel, Advances in risk analysis, 3.2)."
    assumptions = (
        "The item is one technical function, at the level of a point lock or a train stop.",
        "Each credited barrier is an assumption, which the application must uphold.",
    )
    shown = ("barriers", "base-rates")

    def evaluate(self, scope: Scope) -> Outcome:
        stated = one_of(scope, "severity", "harm") == "severity"
        severity = scope["severity"] if stated else severity_class(scope["harm"])
        scores = {name: int(x["score"]) for name, x in scope.get("barriers", {}).items()}
        credited = [name for name, score in scores.items() if score]
        for name in credited:
            _common.need_justification(scope, f"barriers.{name}", f"The barrier {name}")
        if len(credited) > 1:
            scope.need("deduction", because="0 states that the barriers are independent.")
        base = {name: float(x) for name, x in scope.get("base-rates", BASE_RATES).items()}
        if any(base[milder] < base[worse] for milder, worse in pairwise(BASE_RATES)):
            message = "A worse class has a higher base rate than a milder one. Correct it."
            scope.refuse(general.BAD_VALUE, message, "base-rates")
        score = max(0, sum(scores.values()) - int(scope.get("deduction", 0)))
        results = {"severity-class": severity, "score": score, "sil": 0}
        if severity not in base:
            scope.forbid("rate", because="in class A, which has no THR")
            return Outcome(results, base, {"thr": _NO_REQUIREMENT})
        thr = scored_rate(base[severity], score)
        return Outcome(results | {"thr": thr, "sil": required_sil(thr)}, base)

    def judge(self, scope: Scope) -> None:
        judge_rate(scope)

    def report(self, item: Item, case: Case) -> list[Block]:
        rows: Rows = []
        for name, barrier in item.inputs.get("barriers", {}).items():
            path = f"barriers.{name}"
            score, why = given_cell(item, case, f"{path}.score"), _tables.basis(item, case, path)
            rows.append([_tables.named(name, barrier), barrier["type"], score, why])
        columns = ["Barrier", "Type", "Score", "Justification"]
        blocks: list[Block] = [Table(columns, rows, "Barriers")] if rows else []
        blocks.append(_matrix(item, case))
        if "base-rates" not in item.fields:
            origin = "Braband, On the Justification of a Risk Matrix for Technical Systems, 2010"
            blocks.append(_tables.example_notice(origin, "Give the project's in 'base-rates'."))
        return blocks


def _matrix(item: Item, case: Case) -> Table:
    place = item.results["score"], item.results["severity-class"]
    rows: Rows = []
    for score in sorted({*range(_SCORES), place[0]}):
        rows.append([cell(score)])
        for name in BASE_RATES:
            rate = shown(Quantity(scored_rate(item.detail[name], score), units.RATE, Rounding.DOWN))
            if not score and "base-rates" in item.fields:
                rate = given_cell(item, case, f"base-rates.{name}").content
            here = (score, name) == place
            rows[-1].append(_tables.marked(rate) if here else rate)
    return Table(
        ["Score", *(f"Class {x}" for x in BASE_RATES)], rows, "Risk Score Matrix", grid=True
    )


METHOD = RiskScore()
