"""The method ``random-walk``."""

from __future__ import annotations

from railcase.analysis.risk.random_walk import random_walk
from railcase.kinds import Outcome, Result, Scope
from railcase.kinds.risk._trend._records import FIELDS, RESULTS, TrendTest, conclusion, read_records
from railcase.model.codes import general
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field

#: The limit law needs this many accidents, and none with this share of the variance.
_ENOUGH, _DOMINANT = 30, 0.5


class RandomWalkTest(TrendTest):
    """Compares the cumulative harms, and assumes no distribution."""

    name = "random-walk"
    fields = (
        Field(
            "direction",
            Choice("worse", "better", "either"),
            "The change to look for. Choose it before seeing the data.",
            required=True,
        ),
        *FIELDS,
    )
    results = (
        Result("gap", "", "The largest between the two curves.", Rounding.NEAREST),
        Result(
            "critical-gap",
            "",
            "From the n pooled harms with mean m and variance v.",
            Rounding.NEAREST,
            r"\zeta\sqrt{n\,(m^2+v)}",
        ),
        *RESULTS,
    )
    method = "The random-walk test of Mahboob and Zio, Handbook of RAMS, 8.3."

    def evaluate(self, scope: Scope) -> Outcome:
        records, direction = read_records(scope), scope["direction"]
        walk = random_walk(records["before"], records["after"], scope["significance"], direction)
        change = "different" if direction == "either" else direction
        results = conclusion(scope, records, walk.p_value, change)
        return Outcome(results | {"gap": walk.gap, "critical-gap": walk.critical_gap}, records)

    def judge(self, scope: Scope) -> None:
        squares = [each["harm"] ** 2 for each in scope["accidents"]]
        if len(squares) < _ENOUGH or max(squares) > _DOMINANT * sum(squares):
            message = (
                f"The test needs {_ENOUGH} accidents or more, of which none dominates; otherwise "
                "it hardly ever shows a change. Use longer records, or the method split."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "accidents")


METHOD = RandomWalkTest()
