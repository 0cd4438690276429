"""The kind ``iff-meca``."""

from __future__ import annotations

from typing import Any

from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.hazards._matrix import EXAMPLE_NOTICE, Matrix
from railcase.kinds.hazards.risk_matrix import MATRIX
from railcase.kinds.risk import _common, _rates, _tables
from railcase.kinds.risk._acceptance import first_refused, hourly_matrix, severity_at
from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._dependence import check_factors
from railcase.kinds.risk._dot_plot import Marks, dot_figure
from railcase.kinds.risk._tables import Rows
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import PROBABILITY, RATE, Number
from railcase.model.precision import holds
from railcase.model.schema import Field, Group, Link, ListOf, Name, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Formula, Paragraph
from railcase.report.parts import cell, given, given_cell

_DESCRIPTION = (
    Field("primary-functions", Text(), "What the contract asks of it."),
    Field("secondary-functions", Text(), "What supports those."),
    Field("interfaces", Text(), "Its external interfaces and events."),
    Field("components", Text(), "What it consists of."),
    Field("failure-modes", Text(), "How its functions fail."),
    Field("hazards", Link(("hazard",), back="Analysed in"), "The hazards that it can cause."),
    Field("functions", Link(("function",), Carry.NOTHING, "Listed in"), "Its safety functions."),
)
_FACTORS = (
    Field("rate", RATE, "The functional failure rate, from a fault tree.", required=True),
    Field("wrong-side-share", PROBABILITY, "w: its dangerous share.", default="1"),
    Field(
        "situation-count",
        Number(at_least=1, whole=True),
        "N: the hazardous situations.",
        required=True,
    ),
    Field("exposure", PROBABILITY, "P: that someone is there, as in 8 h/year.", default="1"),
)
_ROW = Group(
    (
        Field("id", Name(), "The subsystem's name in the results.", required=True),
        LABEL,
        *_DESCRIPTION,
        *_FACTORS,
        Field("severity", Text(), "A level of the risk matrix.", required=True),
        JUSTIFICATION,
        Field("evidence", EVIDENCE.type, "What backs it, and accepts a risk that needs that."),
    )
)


class IffMeca(Model):
    """A worksheet of subsystems, from functions and interfaces to a level of risk."""

    name = "iff-meca"
    fields = (MATRIX, Field("rows", ListOf(_ROW), "One for each subsystem.", required=True))
    results = (
        Result("accident-rate", units.RATE, "The sum over all rows, whatever their severity."),
        Result("subsystems.*.frequency", units.RATE, "On the wrong side.", formula=r"F=w\,\lambda"),
        Result("subsystems.*.accident-rate", units.RATE, "Of an accident.", formula=r"R=F\,N\,P"),
        Result("subsystems.*.band", "", "The frequency band that holds R."),
        Result("subsystems.*.risk", "", "Its category in the matrix."),
        Result("subsystems.*.acceptance", "", "What that means for acceptance."),
    )
    method = "Interface and function FMECA (Mahboob and Zio, Handbook of RAMS, 27.2 to 27.4)."
    assumptions = ("An accident has one victim. The matrix is entered with R, not with F.",)
    shown = ("rows", "subsystems")
    table = "rows"

    def evaluate(self, scope: Scope) -> Outcome:
        _common.entries(scope, "rows")
        matrix, found, severities = hourly_matrix(scope), dict[str, dict[str, Any]](), []
        for position, row in enumerate(scope["rows"], 1):
            path = f"rows.{position}"
            if row["id"] in found:
                message = f"Two rows are called {row['id']}. Rename one."
                scope.refuse(general.DUPLICATE_KEY, message, f"{path}.id")
            if holds(row["wrong-side-share"] * row["exposure"], "<", 1):
                _common.need_justification(scope, path, f"The share or exposure of {row['id']}")
            severities.append(severity_at(scope, f"{path}.severity", matrix))
            frequency = _rates.scaled(row["rate"], row["wrong-side-share"])
            risk = _rates.scaled(frequency, row["situation-count"] * row["exposure"])
            band = matrix.band_of(_rates.worst_reading(risk)).name
            category = matrix.risk(band, severities[-1])
            found[row["id"]] = {"frequency": frequency, "accident-rate": risk, "band": band}
            found[row["id"]] |= {"risk": category, "acceptance": matrix.categories[category]}
        whole = _rates.total(each["accident-rate"] for each in found.values())
        return Outcome({"accident-rate": whole, "subsystems": found}, (matrix, severities))

    def judge(self, scope: Scope) -> None:
        matrix, severities = scope.detail
        scope.settle(Verdict.PASS)
        for position, (name, found) in enumerate(scope.results["subsystems"].items(), 1):
            path, severity = f"rows.{position}", severities[position - 1]
            for factor in ("wrong-side-share", "exposure"):
                check_factors(scope, f"{path}.rate", f"{path}.{factor}")
            if severity.casefold() == "catastrophic":
                message = (
                    f"The method takes one victim for each accident, but {name} is {severity}. "
                    "Judge the group's risk with a societal-risk as well, and waive this."
                )
                scope.report(general.OUTSIDE_VALIDITY, message, f"{path}.severity")
            if band := first_refused(matrix, severity, "needs-justification"):
                sides = found["accident-rate"], "<" if band.inclusive else "<=", band.edge
                text = f"accident-rate of {name} {sides[1]} edge of {band.name} (unacceptable)"
                scope.criterion(text, *sides, path)

    def conclude(self, scope: Scope) -> None:
        for position, (name, found) in enumerate(scope.results["subsystems"].items(), 1):
            if found["acceptance"].startswith("needs-"):
                message = (
                    f"The risk of {name} is {found['risk']}, which "
                    f"{found['acceptance'].replace('-', ' ')}. Name that in the row's 'evidence'."
                )
                _common.ask_for_evidence(scope, f"rows.{position}.evidence", message)

    def report(self, item: Item, case: Case) -> list[Block]:
        matrix: Matrix = item.detail[0]
        described: Rows = []
        rated: Rows = []
        for position, row in enumerate(item.inputs["rows"], 1):
            path, found = f"rows.{position}", item.results["subsystems"][row["id"]]
            texts = (given(item, case, f"{path}.{each.name}") for each in _DESCRIPTION)
            described.append(
                [_tables.named(row["id"], row), *texts, _tables.basis(item, case, path)]
            )
            rate, share, *rest = (given_cell(item, case, f"{path}.{x.name}") for x in _FACTORS)
            level = Cell(found["risk"], matrix.tone(found["risk"]))
            factors = [rate, share, cell(found["frequency"]), *rest, cell(found["accident-rate"])]
            rated.append([row["id"], *factors, item.detail[1][position - 1], level])
        headings = ["Subsystem", *(label_of(each.name) for each in _DESCRIPTION), "Justification"]
        columns = ["Subsystem", "Rate λ", "w", "F", "N", "P", "R", "Severity", "Risk"]
        blocks: list[Block] = [
            _tables.table(headings, described, "Functions and interfaces"),
            Formula(r"F=w\,\lambda,\quad R=F\,N\,P"),
            _tables.table(columns, rated, "Risks"),
            *_plot(item),
        ]
        return blocks if matrix.id else [*blocks, Paragraph(EXAMPLE_NOTICE, "open")]


def _plot(item: Item) -> list[Block]:
    (matrix, severities), found = item.detail, item.results["subsystems"]
    marks = [
        Marks(
            "Accident rate R", tuple((name, float(x["accident-rate"])) for name, x in found.items())
        )
    ]
    limits = (("Acceptable", "acceptable", "pass"), ("Unacceptable", "needs-justification", "fail"))
    for label, acceptance, colour in limits:
        bands = (first_refused(matrix, severity, acceptance) for severity in severities)
        edges = tuple((x, float(band.edge)) for x, band in zip(found, bands, strict=True) if band)
        marks.append(Marks(f"{label} limit", edges, "|", colour))
    return dot_figure("Accident rate (/h)", list(found), marks, f"The risks in {item.id}.")


KIND = IffMeca()
