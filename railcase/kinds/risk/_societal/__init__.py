"""The sources of an F-N curve. Each module defines one as ``METHOD``."""

from __future__ import annotations

from railcase.analysis.risk.fn_curve import PowerLaw
from railcase.kinds import Result, Scope
from railcase.kinds.risk import _rates
from railcase.model import units
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import Number
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.report.blocks import Figure
from railcase.report.plot import Plot, Series

_EXPOSURE = Number(None, above=0, noun="an exposure, such as 250 h/year")
EXPOSURES = (
    Field("individual-exposure", _EXPOSURE, "That of one person."),
    Field("group-exposure", _EXPOSURE, "That of all people together, in the same kind of unit."),
)
BY_EXPOSURE = (
    Result("exposure-risk", None, "Deaths for each hour or km of exposure.", formula="K/E"),
    Result("individual-risk", units.RATE, "Of death.", formula=r"K\,E_1/E", yearly=True),
)
NO_EXPOSURE = {each.name: "It needs the exposures." for each in BY_EXPOSURE}


def by_exposure(scope: Scope, deaths: float) -> dict[str, float]:
    """The rate of *deaths* for each unit of exposure and for one person, as far as known."""
    own, group = (scope.get(each.name) for each in EXPOSURES)
    if own is not None:
        scope.need("group-exposure", because="the individual risk follows from the ratio of both.")
    if group is None:
        return {}
    if group.unit and not group.unit.endswith("/h"):
        message = f"'group-exposure' is {group}. Give it for a span of time, as in 2e6 h/year."
        scope.refuse(general.BAD_UNIT, message, "group-exposure")
    each = _rates.scaled(deaths, 1 / group)
    unit = units.combine(units.RATE, group.unit, -1)
    results: dict[str, float] = {"exposure-risk": Quantity(each, unit, twin=each.twin)}
    if own is None:
        return results
    if own.unit != group.unit:
        message = f"The exposures are {own} and {group}. Give both the same kind of unit."
        scope.refuse(general.BAD_UNIT, message, "group-exposure")
    if holds(own, ">", group):
        message = "One person is more exposed than the whole group. Exchange the two."
        scope.refuse(general.BAD_VALUE, message, "individual-exposure")
    return results | {"individual-risk": _rates.scaled(each, own)}


def line(label: str, law: PowerLaw, first: float, last: float, colour: str = "") -> Series:
    """*law* between two sizes, per year. One with a *colour* is a limit, and is dashed."""
    ends = tuple(law.at(size) * _rates.YEAR for size in (first, last))
    return Series(label, (first, last), ends, "dashed" if colour else "line", colour)


def steps(label: str, curve: list[tuple[float, float]], first: float) -> Series:
    """The staircase of *curve*, per year, from the size *first*."""
    sizes = (min(first, curve[0][0]), *(size for size, _ in curve))
    heights = [frequency * _rates.YEAR for _, frequency in curve]
    # The last step falls a decade, so that a curve of one point can be seen.
    return Series(label, sizes, (*heights, heights[-1] / 10), "steps")


def fn_figure(item: Item, measure: str, series: list[Series]) -> Figure:
    """The F-N diagram."""
    axes = f"N ({measure})", "Accidents of N or more (/year)"
    return Figure(Plot(*axes, tuple(series), log_x=True, log_y=True), f"F-N curve of {item.id}.")
