"""The kind ``human-error``."""

from __future__ import annotations

from itertools import product

from railcase.analysis.fault_tree import Constant
from railcase.analysis.risk.human_error import (
    BEHAVIOURS,
    ENVIRONMENTS,
    STRESSES,
    error_probability,
)
from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds.risk import _rates, _tables
from railcase.kinds.risk._common import EVIDENCE
from railcase.kinds.risk._tables import Rows
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import RATE
from railcase.model.precision import format_number
from railcase.model.schema import Choice, Field, Text
from railcase.report.blocks import Block, Table

_FACTORS = ("behaviour", "environment", "stress")


class HumanError(Kind):
    """The probability that one action goes wrong. A fault tree takes it as a basic event."""

    name = "human-error"
    fields = (
        Field("behaviour", Choice(*BEHAVIOURS), "What the action rests on.", required=True),
        Field("environment", Choice(*ENVIRONMENTS), "Where it is done.", required=True),
        Field("stress", Choice(*STRESSES), "The person's workload.", required=True),
        Field("demand-rate", RATE, "How often the action is done."),
        Field("justification", Text(), "Why these levels apply."),
        EVIDENCE,
    )
    results = (
        Result("probability", "", "Of an error in one action: a generic estimate.", formula="p"),
        Result("frequency", units.RATE, "Of errors, at the demand rate.", formula=r"p\,f"),
    )
    method = "Hinzen's table (Mahboob and Zio, Handbook of RAMS, 7.6.2)."
    assumptions = ("Errors are independent, also those of one person.",)
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        probability = error_probability(*(scope[name] for name in _FACTORS))
        demands = scope.get("demand-rate")
        frequency = None if demands is None else _rates.scaled(demands, probability)
        results = {"probability": probability, "frequency": frequency}
        return Outcome(results, Constant(probability), {"frequency": "It needs 'demand-rate'."})

    def judge(self, scope: Scope) -> None:
        if scope.results["probability"] == 1:
            message = "Under these conditions the action always fails. Take no credit for it."
            scope.report(general.OUTSIDE_VALIDITY, message, "stress")

    def report(self, item: Item, case: Case) -> list[Block]:
        chosen = tuple(item.inputs[name] for name in _FACTORS)
        rows: Rows = []
        for behaviour, environment in product(BEHAVIOURS, ENVIRONMENTS):
            rows.append([f"{behaviour}, {environment}"])
            for stress in STRESSES:
                text = format_number(error_probability(behaviour, environment, stress))
                here = (behaviour, environment, stress) == chosen
                rows[-1].append(_tables.marked(text) if here else text)
        origin = "Hinzen, from US nuclear plants of the 1960s and 1970s"
        notice = _tables.example_notice(origin, "Check that it carries over to this railway.")
        return [Table(["Behaviour, environment", *STRESSES], rows, grid=True), notice]


KIND = HumanError()
