"""The methods of ``life-data``, one a module, and the records that they share."""

from __future__ import annotations

from collections.abc import Callable

from railcase.analysis.life.weibull import Observation, plotting_positions
from railcase.kinds import Scope
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram._history import EXPOSURE
from railcase.kinds.ram._pictures import curve, sampled
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.schema import Choice, Field, Group, ListOf
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot

_RECORD = Group(
    (
        LABEL,
        Field(
            "time", EXPOSURE, "The age at failure, or when last seen working.", True, None, ("age",)
        ),
        Field("status", Choice("failed", "survived"), "Which of the two.", required=True),
        Field("quantity", Number(at_least=1, whole=True), "So many units alike.", default="1"),
    )
)
RECORDS = Field("records", ListOf(_RECORD, ordered=False), "The lives, with those not yet ended.")
CONFIDENCE = Field("confidence", Number(above=0.5, below=1), "Of each bound, one-sided.")


def observations_of(scope: Scope) -> list[Observation]:
    """The records, in an order that does not depend on how they were written."""
    scope.need("records", "confidence", because="the estimate and its bounds follow from it.")
    if not scope["records"]:
        scope.refuse(general.BAD_MODEL, "There is no record. Add one for each unit.", "records")
    rows = (
        (float(x["time"]), x["status"] == "failed", int(x["quantity"])) for x in scope["records"]
    )
    return [Observation(*row) for row in sorted(rows)]


def life_plot(
    item: Item,
    observations: list[Observation],
    failed: Callable[[float], float],
    end: float,
    unit: str,
) -> Block:
    """The share *failed* by each age, with that of the records."""
    series = [sampled("Model", failed, 0, end)]
    if points := plotting_positions(observations):
        series.append(curve("Records", (x for x, _ in points), (y for _, y in points), "points"))
    return Figure(Plot(f"Age ({unit})", "Share failed", tuple(series)), f"The lives of {item.id}.")
