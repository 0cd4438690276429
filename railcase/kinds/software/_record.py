"""How the failures of a software test are written."""

from __future__ import annotations

from itertools import pairwise

from railcase.analysis.software.failure_record import FailureRecord
from railcase.kinds import Scope
from railcase.kinds._checks import one_of
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.numeric import COUNT, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, ListOf, Text
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Facts, Table
from railcase.report.parts import given, given_cell

_GAPS, _GAP, _MOMENT = "times-between-failures", "time-between-failures", "failure-time"
_TIME = Number(None, at_least=0, noun="a time, distance or number of cycles")
_ROW = Group(
    (
        Field(_GAP, _TIME, "One failure: the time since the one before.", synonyms=(_GAPS, "tbf")),
        Field(_MOMENT, _TIME, "Or one failure: the time since the start of the test."),
        Field("time", _TIME, "Or a period: its end, from the start of the test."),
        Field("failures", COUNT, "The failures within that period."),
        Field("label", Text(), "What happened.", synonyms=("description",)),
    )
)
FIELDS = (
    Field("time-unit", EXPOSURE, "What a plain 1 in the record means, such as 1 h.", required=True),
    Field("record", ListOf(_ROW), "A row for each failure or each period, in order."),
    Field(_GAPS, ListOf(_TIME), "In place of 'record': these times alone, in order."),
    Field("time", EXPOSURE, "The whole test, if it ran on after the last failure."),
)
NAMES = ("record", _GAPS)
#: So many times at a constant rate fall into rising order once in 720.
_SUSPECT = 6


def record_of(scope: Scope) -> FailureRecord:
    """The item's record, in time units."""
    common_unit(scope, "time-unit", "time")
    end = scope["time"] / scope["time-unit"] if "time" in scope else None
    if one_of(scope, *NAMES) == _GAPS:
        gaps = [_in_units(scope, f"{_GAPS}.{n}", x) for n, x in enumerate(scope[_GAPS], 1)]
        return _of_gaps(scope, _GAPS, gaps, end)
    rows, column = scope["record"], _time_column(scope)
    times = [_in_units(scope, f"record.{n}.{column}", x[column]) for n, x in enumerate(rows, 1)]
    if column == _GAP:
        return _of_gaps(scope, "record", times, end)
    for place, (earlier, later) in enumerate(pairwise(times), 2):
        if later < earlier:
            message = f"'{column}' falls in row {place}. It counts from the start: sort the rows."
            scope.refuse(general.BAD_VALUE, message, f"record.{place}.{column}")
    if column == _MOMENT:
        return FailureRecord.of_gaps([y - x for x, y in pairwise((0, *times))], end)
    scope.forbid("time", because="beside periods, whose last one ends the test")
    return FailureRecord.of_counts(times, [int(row["failures"]) for row in rows])


def _of_gaps(scope: Scope, path: str, gaps: list[float], end: float | None) -> FailureRecord:
    if len(gaps) >= _SUSPECT and gaps == sorted(gaps) and gaps[0] < gaps[-1]:
        message = (
            "No time between failures is shorter than the one before. If they were sorted, or "
            f"count from the start, the growth is false: restore the order, or use '{_MOMENT}'."
        )
        scope.report(specialist.RECORD_SORTED, message, path)
    return FailureRecord.of_gaps(gaps, end)


def _time_column(scope: Scope) -> str:
    """A bare 'time' is refused: taking gaps for moments, or the reverse, can look like growth."""
    forms = {_GAP: {_GAP}, _MOMENT: {_MOMENT}, "time": {"time", "failures"}}
    rows = [row.keys() & set().union(*forms.values()) for row in scope["record"]]
    if not rows:
        scope.refuse(general.BAD_VALUE, "The record is empty. Add its rows.", "record")
    column = next((name for name, form in forms.items() if form == rows[0]), "")
    for place, row in enumerate(rows, 1):
        if row != forms.get(column):
            message = (
                f"Row {place} does not fit. Give all rows the same one of: '{_GAP}'; "
                f"'{_MOMENT}'; or the 'time' at which a period ends, with its 'failures'."
            )
            scope.refuse(general.BAD_MODEL, message, f"record.{place}")
    return column


def _in_units(scope: Scope, path: str, time: Quantity) -> float:
    if not time.unit:
        return float(time)
    unit = scope["time-unit"]
    if time.unit != unit.unit:
        message = f"'{path}' is {time}, but 'time-unit' is {unit}. Use that kind of unit."
        scope.refuse(general.BAD_UNIT, message, path)
    return float(time / unit)


def record_block(item: Item, case: Case) -> Block:
    """The record as it was written."""
    if _GAPS in item.inputs:
        return Facts([(label_of(_GAPS), given(item, case, _GAPS))])
    rows = item.inputs["record"]
    names = list(dict.fromkeys(name for row in rows for name in row))
    cells = [
        [given_cell(item, case, f"record.{place}.{name}") for name in names]
        for place in range(1, len(rows) + 1)
    ]
    return Table(["End of period" if x == "time" else label_of(x) for x in names], cells)
