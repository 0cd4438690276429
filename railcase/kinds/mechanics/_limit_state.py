"""The fields of a limit state and of its cost, and their report."""

from __future__ import annotations

from dataclasses import dataclass

from railcase.analysis.structures.limit_state import LimitState, Reliability, Variable, reliability
from railcase.analysis.structures.optimum import Costs, Optimum, cost_optimum
from railcase.kinds import Scope
from railcase.kinds._distributions import DISTRIBUTION, distribution_of
from railcase.kinds._entries import entry_table
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, POSITIVE, PROBABILITY, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Either, Field, Group, MapOf
from railcase.model.wording import label_of
from railcase.report.blocks import Block
from railcase.report.parts import cell, given

YEAR = units.HOURS_PER_YEAR
_VARIABLE = Either(Number(None, above=0, noun="a fixed value"), DISTRIBUTION)
_PERIOD = Field("period", DURATION, "The time whose maximum it describes.", required=True)
_MONEY = Number(None, at_least=0, noun="a cost")
_COSTS = Group(
    (
        Field("fixed", _MONEY, "The cost of building that no resistance changes.", required=True),
        Field("per-ratio", _MONEY, "The cost of the resistance as it is stated.", required=True),
        Field("failure", _MONEY, "The cost of a failure.", required=True),
        Field("discount-rate", PROBABILITY, "Per year.", required=True),
        Field("lower-ratio", POSITIVE, "The least multiple of the resistance.", required=True),
        Field("upper-ratio", POSITIVE, "The greatest multiple.", required=True),
    )
)
_MAPS = ("resistance-factors", "load-factors", "permanent-loads", "variable-loads")
FIELDS = (
    Field("resistance", _VARIABLE, "The resistance, in the unit of the loads."),
    Field("resistance-factors", MapOf(_VARIABLE), "They multiply the resistance."),
    Field("load-factors", MapOf(_VARIABLE), "They multiply the sum of the loads."),
    Field("permanent-loads", MapOf(_VARIABLE), "Load effects that stay as they are."),
    Field(
        "variable-loads",
        MapOf(Group((*DISTRIBUTION.fields, _PERIOD))),
        "Load effects that take a new maximum in each period.",
    ),
    Field("costs", _COSTS, "For the cost optimum over the reference period, in one currency."),
)
NAMES = ("resistance", *_MAPS)


@dataclass(frozen=True)
class Structure:
    """The variables of a limit state by their paths, in the order of :data:`NAMES`."""

    variables: dict[str, Variable]
    #: The period of each variable load.
    periods: dict[str, float]

    def over(self, time: float) -> LimitState:
        """The limit state with the greatest loads of this *time*."""

        def of(*fields: str) -> tuple[Variable, ...]:
            return tuple(
                Variable(each.law, time / self.periods.get(path, time))
                for path, each in self.variables.items()
                if path.partition(".")[0] in fields
            )

        return LimitState(of(*NAMES[:2]), of(NAMES[2]), of(*NAMES[3:]))

    def reliability(self, time: float) -> Reliability:
        """Over this *time*."""
        return cached(reliability, self.over(float(time)))


def structure_of(scope: Scope) -> Structure:
    """The limit state that the item's fields describe."""
    if not scope.get("permanent-loads") and not scope.get("variable-loads"):
        message = "The limit state has no load. Add 'permanent-loads' or 'variable-loads'."
        scope.refuse(general.MISSING_FIELD, message, "resistance")
    variables, found = {}, {}
    for path in ["resistance", *(f"{x}.{name}" for x in _MAPS for name in scope.get(x, {}))]:
        if isinstance(value := scope[path], Quantity):
            variables[path], found[path] = Variable(float(value)), value.unit
        else:
            uncertain = distribution_of(scope, path)
            variables[path], found[path] = Variable(uncertain.distribution), uncertain.unit
        is_factor = path.partition(".")[0].endswith("factors")
        if found[path] != (units.NUMBER if is_factor else found["resistance"]):
            remedy = "Remove its unit" if is_factor else "Give it the unit of the resistance"
            scope.refuse(general.BAD_UNIT, f"'{path}' is in the wrong unit. {remedy}.", path)
        if variables[path].mean <= 0:
            scope.refuse(general.BAD_VALUE, f"The mean of '{path}' must be above 0.", path)
    loads = scope.get("variable-loads", {})
    periods = {f"variable-loads.{name}": float(each["period"]) for name, each in loads.items()}
    return Structure(variables, periods)


def optimum_of(scope: Scope, structure: Structure) -> Optimum:
    """The cost optimum that the field ``costs`` asks for."""
    costs = scope["costs"]
    amounts = [costs[name] for name in ("fixed", "per-ratio", "failure")]
    if len({each.unit for each in amounts}) > 1:
        scope.refuse(general.BAD_UNIT, "The costs differ in unit. Use one currency.", "costs")
    lowest, highest = float(costs["lower-ratio"]), float(costs["upper-ratio"])
    if lowest >= highest:
        message = "'upper-ratio' is not above 'lower-ratio'. Correct the range."
        scope.refuse(general.BAD_VALUE, message, "costs.upper-ratio")
    years = scope["reference-period"] / YEAR
    model = Costs(*map(float, (*amounts, costs["discount-rate"], years)))
    return cached(cost_optimum, structure.over(YEAR), model, lowest, highest)


def variable_table(item: Item, case: Case, structure: Structure, at: Reliability) -> list[Block]:
    """Each variable with its design value."""
    names = {
        path: label_of(path.partition(".")[0]).removesuffix("s") + " " + path.partition(".")[2]
        for path in structure.variables
    }
    rows = [name.strip() for name in names.values()]
    return entry_table(
        "The variables at the design point, over the reference period",
        "Variable",
        rows,
        ("Model", dict(zip(rows, (given(item, case, path) for path in names), strict=True))),
        ("Design value", dict(zip(rows, map(cell, at.design_values), strict=True))),
        (
            "Sensitivity",
            {x: cell(round(y, 3)) for x, y in zip(rows, at.sensitivities, strict=True)},
        ),
    )
