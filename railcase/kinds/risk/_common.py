"""Fields, checks and table pieces that the kinds of risk analysis share."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any

from railcase.kinds import Scope
from railcase.kinds._support import cites_judged
from railcase.model import paths, units
from railcase.model.case import Case
from railcase.model.codes import general, risk
from railcase.model.finding import Code
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Link, Text
from railcase.model.verdict import Carry
from railcase.report.blocks import Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import given

YEAR = units.HOURS_PER_YEAR
JUSTIFICATION = Field("justification", Text(), "Why the credit may be taken.")
EVIDENCE = Field("evidence", Link(carry=Carry.PART, back="Evidence for"), "What backs it.")
AMOUNT = Number(at_least=0)
SIL = Number(at_least=0, at_most=4, whole=True, noun="a SIL from 0 to 4")
LIMITS = ("tolerable", "acceptable")
Rows = list[list[Cell | Inline]]


def entries(scope: Scope, field: str) -> dict[str, Any]:
    """The named entries of *field*, of which there must be one. Their numbers are not read."""
    found: dict[str, Any] = paths.find(scope.item.fields, field)
    if not found:
        scope.refuse(general.MISSING_FIELD, f"'{field}' is empty. Add an entry.", field)
    return found


def all_or_none(scope: Scope, field: str, name: str, because: str) -> bool:
    """Whether the entries of *field* give *name*. If one does, all must."""
    wanted = [f"{field}.{each}.{name}" for each in scope.item.fields[field]]
    if used := any(path in scope for path in wanted):
        scope.need(*wanted, because=because)
    return used


def need_justification(scope: Scope, path: str, what: str, at: str = "") -> None:
    """Refuse the item if the credit under *path* has neither justification nor evidence."""
    if not any(scope.get(paths.join(path, each.name)) for each in (JUSTIFICATION, EVIDENCE)):
        message = f"{what} lowers the risk, but nothing justifies it. Add 'justification'."
        scope.refuse(risk.UNJUSTIFIED_CREDIT, message, at or path)


def ask_for_evidence(
    scope: Scope, path: str, message: str, code: Code = risk.ALARP_UNSHOWN
) -> None:
    """Leave the item open unless the link at *path* names an item that has a verdict."""
    if not cites_judged(scope, path):
        scope.report(code, message, path)


def region(limits: Container[str], exceeded: Container[str]) -> str:
    """Where a risk lies, from those of ``LIMITS`` that are given and those that it exceeds."""
    if "tolerable" in exceeded:
        return "intolerable"
    if "acceptable" not in limits:
        return "tolerable"
    return "alarp" if "acceptable" in exceeded else "acceptable"


def worst_reading(value: float) -> float:
    """*value*, or the hazard rate that stands beside it."""
    return max(float(value), getattr(value, "twin", None) or 0)


def twinned(work: Callable[[Callable[[float], float]], float]) -> Quantity:
    """The result of *work*, which reads each rate through the function that it is handed.

    Its twin is the same result from the hazard rates of the fault trees behind those rates.
    """
    value, twin = work(float), work(worst_reading)
    return Quantity(value, twin=twin if twin != value else None)


def scaled(rate: float, factor: float) -> Quantity:
    """*rate* times *factor*, with its twin."""
    return twinned(lambda read: read(rate) * factor)


def total(values: Iterable[float]) -> Quantity:
    """The sum of *values*, with its twin."""
    values = list(values)
    return twinned(lambda read: math.fsum(map(read, values)))


def per_year(rate: float, rounding: Rounding = Rounding.UP) -> Quantity:
    """A rate that prints per year."""
    twin = getattr(rate, "twin", None)
    return Quantity(rate, units.RATE, rounding, twin=twin, yearly=True)


def as_written(result: Quantity, source: Quantity) -> Quantity:
    """*result* in the unit of *source*, and printed per year if that is."""
    yearly = source.yearly or bool(re.search(r"(/|per )\s*(a|y|yr|years?)$", source.written))
    return Quantity(result, source.unit, twin=result.twin, yearly=yearly)


def named(name: str, entry: Mapping[str, Any]) -> Inline:
    """An entry's name, and its label."""
    return (Styled("strong", name), f" {entry['label']}" if "label" in entry else "")


def basis(item: Item, case: Case, path: str) -> Inline:
    """The justification and the evidence under *path*."""
    both = (given(item, case, paths.join(path, each.name)) for each in (JUSTIFICATION, EVIDENCE))
    return Lines([each for each in both if each])


def table(columns: list[str], rows: Rows, caption: str = "") -> Table:
    """A table without the columns that are blank throughout."""

    def blank(content: Cell | Inline) -> bool:
        content = content.content if isinstance(content, Cell) else content
        return not (content.lines if isinstance(content, Lines) else content)

    kept = [n for n in range(len(columns)) if not all(blank(row[n]) for row in rows)]
    return Table([columns[n] for n in kept], [[row[n] for n in kept] for row in rows], caption)


def example_notice(origin: str, remedy: str) -> Paragraph:
    """Says that shipped figures stand in for the project's own."""
    return Paragraph(f"This uses an example calibration ({origin}). {remedy}", "open")


def marked(content: Inline) -> Cell:
    """The cell of a look-up table that applies."""
    return Cell(Styled("strong", ("► ", content)), "accent")
