"""The method ``matrix``."""

from __future__ import annotations

from railcase.analysis.sil import required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.hazards._matrix import ACCEPTANCE, EXAMPLE_NOTICE, Matrix
from railcase.kinds.hazards.risk_matrix import MATRIX
from railcase.kinds.risk import _common
from railcase.kinds.risk._acceptance import first_refused, hourly_matrix, severity_at
from railcase.kinds.risk._common import EVIDENCE, JUSTIFICATION
from railcase.kinds.risk._tables import Rows
from railcase.kinds.risk._thr import ACHIEVED, REQUIRED_SIL, judge_rate
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field, Text
from railcase.report.blocks import Block, Cell, Inline, Paragraph, Table
from railcase.report.parts import link, shown

#: An edge that belongs to the band above is not tolerable itself, so the THR stays just below.
_JUST_BELOW = 1 - 1e-9


class FromMatrix(Model):
    """The highest accident rate that the risk matrix accepts, times a credit factor."""

    name = "matrix"
    fields = (
        MATRIX,
        Field("severity", Text(), "The accident's level in the matrix.", required=True),
        Field(
            "acceptance",
            Choice(*list(ACCEPTANCE)[:-1]),
            "The worst kind of category that is accepted.",
            default="acceptable",
        ),
        Field("credit", Number(at_least=1), "The hazards for each accident.", default="1"),
        JUSTIFICATION,
        EVIDENCE,
        ACHIEVED,
    )
    results = (
        Result("tolerable-accident-rate", units.RATE, "The highest accepted.", Rounding.DOWN, "f"),
        Result("thr", units.RATE, "With the credit k.", Rounding.DOWN, r"k\,f"),
        REQUIRED_SIL,
    )
    method = "From the risk matrix, after Mahboob and Zio, Handbook of RAMS, 30.4."
    assumptions = ("The matrix classifies one accident type of one installation.",)

    def evaluate(self, scope: Scope) -> Outcome:
        matrix = hourly_matrix(scope)
        severity = severity_at(scope, "severity", matrix)
        band = first_refused(matrix, severity, scope["acceptance"])
        if band is None or not band.edge:
            message = (
                f"The matrix accepts {'no' if band else 'every'} rate for '{severity}', so it "
                "gives no THR. Check 'severity' and 'acceptance'."
            )
            scope.refuse(general.BAD_MODEL, message, "severity")
        if scope["credit"] > 1:
            _common.need_justification(scope, "", "The credit factor", "credit")
        highest = band.edge * (_JUST_BELOW if band.inclusive else 1)
        thr = highest * scope["credit"]
        results = {"tolerable-accident-rate": highest, "thr": thr, "sil": required_sil(thr)}
        return Outcome(results, (matrix, severity, band.name))

    def judge(self, scope: Scope) -> None:
        judge_rate(scope)

    def report(self, item: Item, case: Case) -> list[Block]:
        matrix: Matrix = item.detail[0]
        severity, refused = item.detail[1:]
        rows: Rows = []
        for band in matrix.bands:
            category = matrix.risk(band.name, severity)
            edge = ("≥ " if band.inclusive else "> ", shown(band.edge))
            remark = "Its lower edge sets the THR" if band.name == refused else ""
            rows.append([band.name, edge, Cell(category, matrix.tone(category)), remark])
        corner: Inline = ("Matrix ", link(case, matrix.id)) if matrix.id else "Example matrix"
        column = Table([corner, "Accident rate", severity, "Remark"], rows, grid=True)
        return [column] if matrix.id else [column, Paragraph(EXAMPLE_NOTICE, "open")]


METHOD = FromMatrix()
