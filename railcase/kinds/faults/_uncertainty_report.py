"""The percentiles, the histogram and the tornado plot of a fault tree."""

from __future__ import annotations

from railcase.kinds.faults._uncertainty import Uncertainty
from railcase.model.item import Item
from railcase.model.quantity import Quantity
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Figure, Inline, Paragraph, Table
from railcase.report.parts import cell
from railcase.report.spread_plots import Histogram, Tornado

_BARS = 12


def uncertainty_report(item: Item, found: Uncertainty | None) -> list[Block]:
    """Nothing if the tree has no uncertain input, or its sampling is withheld."""
    if not (found and found.propagation and found.sampling):
        return []
    results, sampling = item.results["uncertainty"], found.sampling
    name = "frequency" if "frequency" in results else "probability"
    spread, axis = (
        found.propagation.spreads[name],
        label_of(name) + " (1/h)" * (name == "frequency"),
    )
    note = (
        f"Estimates from {sampling.samples} samples with seed {sampling.seed}. An upper percentile "
        "bounds the true one with 95 % confidence. Events that cite one input move together."
    )
    for field, count in found.propagation.clipped.items():
        note += f" {count} samples of {field} lay outside its range, and were moved to its bound."
    blocks: list[Block] = [_inputs(found), _percentiles(item), Paragraph(note)]
    if spread.percentiles[95] > 0:
        marks = [("Point value", spread.point), ("Mean", spread.mean)]
        marks.append(("95th percentile", spread.percentiles[95]))
        blocks.append(
            Figure(Histogram(axis, spread.bins, tuple(marks)), f"The {name} of {item.id}.")
        )
    swings = sorted(spread.swings.items(), key=lambda x: (-abs(x[1][1] - x[1][0]), x[0]))
    bars = tuple((key.removeprefix(f"{item.id}."), *ends) for key, ends in swings[:_BARS])
    caption = (
        "Each input from its 5th to its 95th percentile, with the others at their point values"
    )
    caption += f": the {_BARS} widest of {len(swings)}." if len(swings) > _BARS else "."
    return [*blocks, Figure(Tornado(axis, spread.point, bars), caption)]


def _inputs(found: Uncertainty) -> Table:
    rows: list[list[Cell | Inline]] = []
    for name, (distribution, point) in sorted(found.inputs.items()):
        values = (point, distribution.moments()[0], *distribution.quantile([0.05, 0.95]).tolist())
        numbers = (cell(Quantity(value, found.units[name])) for value in values)
        rows.append([name, type(distribution).__name__, *numbers])
    headings = ["Input", "Distribution", "Point value", "Mean", "5 %", "95 %"]
    return Table(headings, rows, "Uncertain inputs")


def _percentiles(item: Item) -> Table:
    tables = {x: each for x, each in item.results["uncertainty"].items() if isinstance(each, dict)}
    rows: list[list[Cell | Inline]] = [["Point value", *(cell(item.results[x]) for x in tables)]]
    for key in tables["probability"]:
        rows.append([label_of(key), *(cell(table[key]) for table in tables.values())])
    return Table(["", *map(label_of, tables)], rows, "Uncertainty of the results")
