"""The times of failures, which are listed or come from a ``fracas``."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.kinds import Scope
from railcase.kinds._checks import one_of
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram._exposure import common_unit
from railcase.model.codes import general
from railcase.model.numeric import Number
from railcase.model.precision import holds
from railcase.model.schema import Either, Field, Group, Link, ListOf
from railcase.model.verdict import Carry

EXPOSURE = Number(None, above=0, noun="a time, distance or number of cycles")
FRACAS = Field(
    "fracas",
    Link(("fracas",), Carry.VALUE, "Feeds", many=False),
    "The failure records to take the history from.",
)
_FAILURE = Group((Field("time", EXPOSURE, "The accumulated time at a failure.", True), LABEL))
FAILURE_TIMES = Field(
    "failure-times",
    ListOf(Either(EXPOSURE, _FAILURE), ordered=False),
    "The accumulated time at each failure, not the time between failures; [] for none.",
)


@dataclass(frozen=True)
class History:
    """The accumulated *time* so far, and what it was at each failure, in order."""

    failure_times: tuple[float, ...]
    time: float
    unit: str


def history_of(scope: Scope) -> History:
    """From ``fracas``, or from ``failure-times`` and ``time``."""
    if one_of(scope, "fracas", "failure-times") == "fracas":
        scope.forbid("time", because="beside fracas")
        source = scope.use(scope["fracas"])
        end = source.results["time"]
        times = charged_values(scope, "time")
        return History(tuple(sorted(times)), float(end), end.unit)
    scope.need("time", because="it says how long the record runs.")
    written = scope["failure-times"]
    paths = [f"failure-times.{n}" + ".time" * isinstance(x, dict) for n, x in enumerate(written, 1)]
    unit, end = common_unit(scope, "time", *paths), scope["time"]
    times = [each["time"] if isinstance(each, dict) else each for each in written]
    for path, time in zip(paths, times, strict=True):
        if holds(time, ">", end):
            message = f"A failure at {time} lies after the end, {end}. Correct it, or 'time'."
            scope.refuse(general.BAD_VALUE, message, path)
    return History(tuple(sorted(min(float(x), float(end)) for x in times)), float(end), unit)


def charged_values(scope: Scope, column: str) -> list[float]:
    """The *column* of each chargeable record of the linked ``fracas``. None may lack it."""
    source = scope.use(scope["fracas"])
    for record in source.detail:
        if column not in record:
            message = f"The record {record['id']} of {source.item.id} has no {column}. Add it."
            scope.refuse(general.MISSING_FIELD, message, "fracas")
    return [float(record[column]) for record in source.detail]
