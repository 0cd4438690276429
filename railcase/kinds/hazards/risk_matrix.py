"""The kind ``risk-matrix``."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from railcase.kinds import Model, Outcome, Scope
from railcase.kinds.hazards._matrix import ACCEPTANCE, EXAMPLE, Band, Matrix
from railcase.model.case import Case
from railcase.model.codes import general, hazards
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import holds
from railcase.model.schema import Choice, Field, Group, Link, ListOf, MapOf, Text, choose
from railcase.model.verdict import Carry
from railcase.model.wording import listing
from railcase.report.blocks import Block, Facts

_EDGE = Number(None, at_least=0, noun="a rate")
_BAND = Group(
    (
        Field("from", _EDGE, "The band's lower edge, which belongs to it."),
        Field("above", _EDGE, "The band's lower edge, which belongs to the band below."),
        Field("risks", ListOf(Text()), "The category for each severity.", required=True),
    )
)
MATRIX = Field("matrix", Link(("risk-matrix",), many=False), "Needed if there are several.")


class RiskMatrix(Model):
    """The project's risk acceptance criteria. It must be complete and monotone."""

    name = "risk-matrix"
    fields = (
        Field("severities", ListOf(Text()), "The severity levels, mildest first.", required=True),
        Field(
            "categories",
            MapOf(Choice(*ACCEPTANCE), ordered=True),
            "The risk categories, each with what it means for acceptance.",
            required=True,
        ),
        Field("frequencies", MapOf(_BAND), "The frequency bands, down to 0.", required=True),
    )
    shown = ("severities", "categories", "frequencies")

    def evaluate(self, scope: Scope) -> Outcome:
        severities = scope["severities"]
        if not severities or len(set(severities)) < len(severities):
            scope.refuse(hazards.BAD_MATRIX, "Name each severity level once.", "severities")
        bands = [_band(scope, name, row) for name, row in scope["frequencies"].items()]
        bands.sort(key=lambda band: (band.edge, not band.inclusive), reverse=True)
        matrix = Matrix(tuple(severities), scope["categories"], tuple(bands), scope.item.id)
        _check_edges(scope, matrix)
        _check_monotone(scope, matrix)
        return Outcome(detail=matrix)

    def report(self, item: Item, case: Case) -> list[Block]:
        matrix: Matrix = item.detail
        meanings = [(name, text.replace("-", " ")) for name, text in matrix.categories.items()]
        return [*matrix.profile(case.of_kind("hazard")), Facts(meanings)]


def _band(scope: Scope, name: str, row: dict[str, Any]) -> Band:
    path, count = f"frequencies.{name}", len(scope["severities"])
    if ("from" in row) == ("above" in row):
        scope.refuse(hazards.BAD_MATRIX, f"Give the band '{name}' either 'from' or 'above'.", path)
    edge = row["from" if "from" in row else "above"]
    if not edge.unit.startswith("1/"):
        message = f"The edge of '{name}' is {edge}, not a rate. Write it as in 1e-7 /h."
        scope.refuse(general.BAD_UNIT, message, path)
    if len(row["risks"]) != count:
        message = (
            f"'{name}' has {len(row['risks'])} risks. Give one for each of {count} severities."
        )
        scope.refuse(hazards.BAD_MATRIX, message, path)
    try:
        risks = tuple(choose(risk, scope["categories"]) for risk in row["risks"])
    except ValueError as error:
        scope.refuse(hazards.BAD_MATRIX, f"'{path}.risks': {error}", path)
    return Band(name, edge, "from" in row, risks)


def _check_edges(scope: Scope, matrix: Matrix) -> None:
    if not matrix.bands or matrix.bands[-1].edge > 0:
        message = "The bands do not reach down to zero. Give the rarest one 'from: 0 /h'."
        scope.refuse(hazards.BAD_MATRIX, message, "frequencies")
    for upper, lower in pairwise(matrix.bands):
        path = f"frequencies.{lower.name}"
        if upper.edge.unit != lower.edge.unit:
            message = f"'{upper.name}' and '{lower.name}' differ in unit. Use one kind of rate."
            scope.refuse(general.BAD_UNIT, message, path)
        if holds(upper.edge, "==", lower.edge):
            message = f"'{upper.name}' and '{lower.name}' have the same edge. Correct one."
            scope.refuse(hazards.BAD_MATRIX, message, path)


def _check_monotone(scope: Scope, matrix: Matrix) -> None:
    rarest_first = [band.name for band in reversed(matrix.bands)]
    lines = [[(band, severity) for severity in matrix.severities] for band in rarest_first]
    for line in (*lines, *zip(*lines, strict=True)):
        for milder, worse in pairwise(line):
            if matrix.rank(matrix.risk(*worse)) < matrix.rank(matrix.risk(*milder)):
                message = (
                    f"The matrix is not monotone: {' × '.join(worse)} is {matrix.risk(*worse)}, "
                    f"but {' × '.join(milder)} is {matrix.risk(*milder)}. Correct the cell; "
                    "severities and categories run from mildest to worst."
                )
                scope.refuse(hazards.BAD_MATRIX, message, f"frequencies.{worse[0]}")


def matrix_for(scope: Scope) -> Matrix:
    """The matrix that the item's field ``matrix`` names, else the only one, else the example."""
    declared = [item.id for item in scope.case.of_kind(KIND.name)]
    if not declared and "matrix" not in scope:
        return EXAMPLE
    if len(declared) > 1:
        scope.need("matrix", because=f"the project has several ({listing(declared)}).")
    matrix: Matrix = scope.use(scope.get("matrix") or declared[0], Carry.VALUE).detail
    return matrix


KIND = RiskMatrix()
