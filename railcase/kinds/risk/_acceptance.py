"""Read a risk matrix backwards: from a severity to the rates that it accepts."""

from __future__ import annotations

from railcase.kinds import Scope
from railcase.kinds.hazards._matrix import ACCEPTANCE, Band, Matrix
from railcase.kinds.hazards.risk_matrix import matrix_for
from railcase.model import units
from railcase.model.codes import general
from railcase.model.schema import choose


def hourly_matrix(scope: Scope) -> Matrix:
    """The item's matrix, which must count per unit of time."""
    matrix = matrix_for(scope)
    if matrix.unit != units.RATE:
        message = f"{matrix.id} counts in {matrix.unit}. Name a matrix with rates per hour."
        scope.refuse(general.BAD_UNIT, message, "matrix")
    return matrix


def severity_at(scope: Scope, path: str, matrix: Matrix) -> str:
    """The severity at *path*, in the matrix's spelling."""
    try:
        return choose(scope[path], matrix.severities)
    except ValueError as error:
        scope.refuse(general.BAD_VALUE, f"'{path}' takes a level of the risk matrix: {error}", path)


def first_refused(matrix: Matrix, severity: str, acceptance: str) -> Band | None:
    """The rarest band whose risk is worse than *acceptance*."""
    order = list(ACCEPTANCE)
    for band in reversed(matrix.bands):
        meaning = matrix.categories[matrix.risk(band.name, severity)]
        if order.index(meaning) > order.index(acceptance):
            return band
    return None
