"""What both tests of a trend share: the two records, their picture and the conclusion."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from railcase.kinds import Model, Result, Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.risk._rates import YEAR
from railcase.kinds.risk._tables import Rows, table
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, POSITIVE, Number
from railcase.model.precision import Rounding, holds
from railcase.model.schema import Choice, Field, Group, ListOf
from railcase.report.blocks import Block, Figure, Paragraph, Section
from railcase.report.parts import cell, given_cell
from railcase.report.plot import Plot, Series

RECORDS = ("before", "after")
Records = dict[str, list[tuple[float, float]]]
_ACCIDENT = Group(
    (
        Field("record", Choice(*RECORDS), "Which record holds it.", required=True),
        Field("time", Number(units.TIME, at_least=0), "Since that record began.", required=True),
        Field("harm", POSITIVE, "For instance in FWI.", required=True, synonyms=("severity",)),
        LABEL,
    )
)
FIELDS = (
    Field("time", DURATION, "The length of each record.", required=True),
    Field("significance", LEVEL, "The accepted chance of a false alarm.", required=True),
    Field("accidents", ListOf(_ACCIDENT, ordered=False), "Those of both records.", required=True),
)
RESULTS = (
    Result("p-value", "", "The chance of such a difference, if none exists.", Rounding.NEAREST),
    Result("change", "", "worse, better or different if the test rejects; else not-shown."),
    Result("records.*.accident-count", "", "The accidents of a record."),
    Result("records.*.harm", "", "The sum of their harms."),
)


def read_records(scope: Scope) -> Records:
    """The accidents of each record, in order of time."""
    records: Records = {name: [] for name in RECORDS}
    for position, each in enumerate(scope["accidents"], 1):
        if holds(each["time"], ">", scope["time"]):
            message = f"An accident at {each['time']} lies beyond the record. Correct its time."
            scope.refuse(general.BAD_VALUE, message, f"accidents.{position}.time")
        records[each["record"]].append((float(each["time"]), float(each["harm"])))
    if sum(map(len, records.values())) < len(RECORDS):
        scope.refuse(
            general.BAD_MODEL, "A test needs two accidents or more. Add them.", "accidents"
        )
    return {name: sorted(each) for name, each in records.items()}


def conclusion(scope: Scope, records: Records, p_value: float, change: str) -> dict[str, Any]:
    """The results that both tests have. *change* is what a rejection would mean."""
    return {
        "p-value": p_value,
        "change": change if holds(p_value, "<", scope["significance"]) else "not-shown",
        "records": {
            name: {"accident-count": len(each), "harm": float(sum(x for _, x in each))}
            for name, each in records.items()
        },
    }


class TrendTest(Model):
    """Its ``detail`` is the two records."""

    table = "accidents"
    shown = ("accidents",)
    assumptions = (
        "Both records cover the same exposure, and follow the same rules of reporting.",
        "Accidents occur independently, at a constant rate within each record.",
    )

    def report(self, item: Item, case: Case) -> list[Block]:
        end, series = item.inputs["time"] / YEAR, []
        for name, record in item.detail.items():
            totals = tuple(accumulate((harm for _, harm in record), initial=0.0))
            times = (0.0, *(time / YEAR for time, _ in record), end)
            series.append(Series(name.title(), times, (*totals, totals[-1]), "steps"))
        plot = Plot("Years since the start of the record", "Cumulative harm", tuple(series))
        rows: Rows = [
            [cell(n), *(given_cell(item, case, f"accidents.{n}.{x}") for x in _ACCIDENT.by_name)]
            for n in range(1, len(item.inputs["accidents"]) + 1)
        ]
        listed = table(["No.", *map(str.title, _ACCIDENT.by_name)], rows)
        blocks: list[Block] = [Figure(plot, f"The two records of {item.id}.")]
        if item.results["change"] == "not-shown":
            caution = "The test shows no change. That does not show that the records are alike."
            blocks.insert(0, Paragraph(caution, "open"))
        return [*blocks, Section("Accidents", [listed], folded=True)]
