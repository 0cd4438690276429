"""The method ``availability-bound``."""

from __future__ import annotations

from railcase.analysis.demonstration.availability import unavailability_bound
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.model import units
from railcase.model.codes import general
from railcase.model.numeric import DURATION, LEVEL, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Field

_DEVIATION = Number(units.TIME, at_least=0)
_FEWEST_CYCLES = 10


class AvailabilityBound(Model):
    """Bounds the availability over a period, whatever the distributions of the times."""

    name = "availability-bound"
    fields = (
        Field("mttf", DURATION, "The mean up time.", required=True),
        Field("mttr", DURATION, "The mean down time.", required=True),
        Field("up-deviation", _DEVIATION, "Of up times; the mean, if exponential.", required=True),
        Field("repair-deviation", _DEVIATION, "The standard deviation of down times.", True),
        Field("operating-time", DURATION, "The period T.", required=True),
        Field("confidence", LEVEL, "With which the period keeps the bound.", required=True),
        Field("target-availability", LEVEL, "The availability to be shown."),
    )
    results = (
        Result("availability", "", "In the long run.", Rounding.DOWN, "A=m/(m+r)"),
        Result(
            "lower-availability",
            "",
            "The bound over the period.",
            Rounding.DOWN,
            r"A-\sqrt{\frac{r^2 s_m^2+m^2 s_r^2}{T\,(m+r)^3\,(1-\gamma)}}",
        ),
        Result("upper-unavailability", "", "Its complement."),
    )
    method = "Chebyshev's inequality (Mahboob and Zio, Handbook of RAMS, 10.4.2)."
    assumptions = (
        "Up and down times alternate independently, and the period holds many of them.",
        "The means and deviations are taken as true: their own uncertainty is not covered.",
    )

    def evaluate(self, scope: Scope) -> Outcome:
        up, down = (
            (scope["mttf"], scope["up-deviation"]),
            (scope["mttr"], scope["repair-deviation"]),
        )
        bound = unavailability_bound(up, down, scope["operating-time"], scope["confidence"])
        mean = up[0] / (up[0] + down[0])
        return Outcome(
            {"availability": mean, "lower-availability": 1 - bound, "upper-unavailability": bound}
        )

    def judge(self, scope: Scope) -> None:
        if scope["operating-time"] < _FEWEST_CYCLES * (scope["mttf"] + scope["mttr"]):
            message = (
                f"The period holds fewer than {_FEWEST_CYCLES} failures on average, so the "
                "variance is only approximate. Lengthen operating-time."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "operating-time")
        if (target := "target-availability") in scope:
            bound = scope.results["lower-availability"]
            scope.criterion(f"lower-availability >= {target}", bound, ">=", scope[target], target)


METHOD = AvailabilityBound()
