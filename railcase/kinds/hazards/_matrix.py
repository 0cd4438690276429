"""A risk matrix as data, the shipped example, and its table."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from railcase.evaluation.hazard_log import RETIRED as RETIRED
from railcase.model import units
from railcase.model.item import Item
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import choose
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import joined, muted, ref, shown

#: What a category means for acceptance, mildest first, and its colour.
ACCEPTANCE = {
    "acceptable": "pass",
    "needs-agreement": "open",
    "needs-justification": "warn",
    "unacceptable": "fail",
}
EXAMPLE_NOTICE = (
    "The project declares no risk matrix, so this is the shipped example (Mahboob and Zio, "
    "Handbook of RAMS, Table A.14). It is not a calibration: declare the duty holder's own."
)


@dataclass(frozen=True)
class Band:
    """A frequency band from its lower *edge*, with its category for each severity."""

    name: str
    edge: Quantity
    inclusive: bool
    risks: tuple[str, ...]


@dataclass(frozen=True)
class Matrix:
    """*severities* and *categories* run from mildest to worst, *bands* from most frequent."""

    severities: tuple[str, ...]
    categories: Mapping[str, str]
    bands: tuple[Band, ...]
    #: Empty for the shipped example.
    id: str = ""

    @property
    def unit(self) -> str:
        """Of its frequencies."""
        return self.bands[0].edge.unit

    def band_of(self, rate: float) -> Band:
        """The band that holds *rate*."""
        inside = (x for x in self.bands if holds(rate, ">=" if x.inclusive else ">", x.edge))
        return next(inside, self.bands[-1])

    def band(self, name: str) -> Band:
        """The band of that name."""
        return next(band for band in self.bands if band.name == name)

    def risk(self, band: str, severity: str) -> str:
        """The category of a cell."""
        return self.band(band).risks[self.severities.index(severity)]

    def rank(self, category: str) -> tuple[int, int]:
        """Larger for a worse category."""
        meaning = self.categories[category]
        return list(ACCEPTANCE).index(meaning), list(self.categories).index(category)

    def tone(self, category: str) -> str:
        """The colour of a category."""
        return ACCEPTANCE[self.categories[category]]

    def severity(self, hazard: Item, state: str) -> str:
        """A hazard's ``initial`` or ``residual`` severity, in this matrix's spelling."""
        written = hazard.fields.get(f"{state}-severity") or hazard.fields.get("severity")
        return choose(written, self.severities) if written else ""

    def profile(self, hazards: Iterable[Item]) -> list[Block]:
        """The matrix, with those of *hazards* that use it placed on it."""
        placed: dict[tuple[str, str], list[Inline]] = {}
        unplaced = []
        for hazard in hazards:
            if hazard.fields.get("status") in RETIRED or hazard.detail not in (self, None):
                continue
            cells = [
                (hazard.results[f"{state}-band"], self.severity(hazard, state))
                for state in ("residual", "initial")
                if f"{state}-band" in hazard.results
            ]
            for earlier, cell in enumerate(dict.fromkeys(cells)):
                mark = ("(", ref(hazard), ")") if earlier else Styled("strong", ref(hazard))
                placed.setdefault(cell, []).append(mark)
            if not cells:
                unplaced.append(ref(hazard))
        blocks: list[Block] = [self._table(placed)]
        if placed:
            key = "Bold: a hazard's residual risk, or its initial risk until that is assessed. "
            blocks.append(Paragraph(muted(key + "In brackets: where it started.")))
        if unplaced:
            blocks.append(Paragraph(("Not assessed: ", joined(unplaced)), "open"))
        return blocks if self.id else [*blocks, Paragraph(EXAMPLE_NOTICE, "open")]

    def _table(self, placed: Mapping[tuple[str, str], list[Inline]]) -> Table:
        rows = []
        for band in self.bands:
            edge = muted(("≥ " if band.inclusive else "> ", shown(band.edge)))
            row: list[Cell | Inline] = [Lines([band.name, edge])]
            for severity, risk in zip(self.severities, band.risks, strict=True):
                here = placed.get((band.name, severity))
                content = Lines([risk, joined(here)]) if here else risk
                row.append(Cell(content, self.tone(risk)))
            rows.append(row)
        return Table(["Frequency", *self.severities], rows, grid=True)


def _example() -> Matrix:
    names = ("negligible", "tolerable", "undesirable", "intolerable")
    year = units.HOURS_PER_YEAR
    rows = (
        ("frequent", 1 / (6 * 168), "2333"),
        ("probable", 1 / year, "1233"),
        ("occasional", 1 / (10 * year), "1223"),
        ("rare", 1 / (1000 * year), "0122"),
        ("improbable", 1 / (100_000 * year), "0012"),
        ("highly-improbable", 0, "0001"),
    )
    bands = tuple(
        Band(
            name, Quantity(edge, units.RATE, Rounding.DOWN), True, tuple(names[int(x)] for x in row)
        )
        for name, edge, row in rows
    )
    severities = ("insignificant", "marginal", "critical", "catastrophic")
    return Matrix(severities, dict(zip(names, ACCEPTANCE, strict=True)), bands)


EXAMPLE = _example()
