"""The method ``pareto-fit``."""

from __future__ import annotations

from railcase.analysis.risk.fn_curve import exceedance
from railcase.analysis.risk.pareto import ParetoFit, fit_pareto
from railcase.kinds import Outcome, Result, Scope
from railcase.kinds.risk import _societal
from railcase.kinds.risk._societal import _lines
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, LEVEL, POSITIVE
from railcase.model.precision import Rounding, format_number, holds
from railcase.model.schema import Field, ListOf
from railcase.report.blocks import Block

_DOWN = Rounding.DOWN
_INFINITE = "With a slope of 1 or less, the largest accidents dominate and the mean is infinite."


class FromRecord(_lines.AgainstLines):
    """Fits a Pareto law to the harms of an accident record."""

    name = "pareto-fit"
    fields = (
        Field(
            "harms",
            ListOf(POSITIVE, ordered=False),
            "The FWI of each accident.",
            required=True,
        ),
        Field("threshold", POSITIVE, "The least harm that is recorded.", required=True),
        Field("time", DURATION, "The length of the record.", required=True),
        Field("confidence", LEVEL, "Of the two-sided bounds and the test of fit.", required=True),
        *_lines.FIELDS,
        _lines.LARGEST,
    )
    results = (
        Result("slope", "", "The estimate.", _DOWN, r"\hat a=n/\sum_i\ln(s_i/s_0)"),
        Result("lower-slope", "", "Its lower bound.", _DOWN, r"\hat a\,\chi^2_q(2n)/2n"),
        Result("upper-slope", "", "Its upper bound."),
        Result(
            "frequency", units.RATE, "Of 1 FWI or more.", formula=r"n s_0^{\hat a}/T", yearly=True
        ),
        Result("collective-risk", units.RATE, "In FWI, under the fitted law.", yearly=True),
        Result("observed-risk", units.RATE, "In FWI, as recorded.", yearly=True),
        Result("p-value", "", "Of Pearson's test of the fit, with 15 accidents or more.", _DOWN),
        _lines.REGION,
    )
    method = "Maximum likelihood (Mahboob and Zio, Handbook of RAMS, 8.4, corrected)."
    assumptions = (
        "Accidents are independent, and the record is complete from the threshold on.",
        "A line is set against the upper curve: the accidents' rate at its upper bound, with "
        "the lower slope.",
    )

    def evaluate(self, scope: Scope) -> Outcome:
        harms, threshold = [float(x) for x in scope["harms"]], float(scope["threshold"])
        for position, harm in enumerate(harms, 1):
            if holds(harm, "<", threshold):
                message = f"The harm {harm:g} lies under the threshold. Leave it out."
                scope.refuse(general.BAD_VALUE, message, f"harms.{position}")
        fit = fit_pareto(harms, threshold, scope["time"], scope["confidence"])
        results = {
            "slope": fit.law.slope,
            "lower-slope": fit.lower_slope,
            "upper-slope": fit.upper_slope,
            "frequency": fit.law.frequency,
            "collective-risk": fit.law.mean_loss(threshold) if fit.law.slope > 1 else None,
            "observed-risk": sum(harms) / scope["time"],
            "p-value": fit.p_value,
            "region": _lines.region(scope, _upper_curve(scope, fit)),
        }
        few = "The record is too short to test the fit."
        return Outcome(results, fit, {"collective-risk": _INFINITE, "p-value": few})

    def curve(self, scope: Scope) -> _lines.Curve:
        return _upper_curve(scope, scope.detail)

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        fit: ParetoFit = scope.detail
        doubts = []
        if fit.lower_slope <= 1:
            doubts.append(f"The slope may be 1 or less. {_INFINITE} Use a longer record.")
        if fit.p_value is not None and fit.p_value < 1 - scope["confidence"]:
            p_value = format_number(fit.p_value, 2)
            doubts.append(f"The record rejects a Pareto law (p = {p_value}). Use scenarios.")
        for message in doubts:
            scope.report(general.OUTSIDE_VALIDITY, message, "harms")

    def report(self, item: Item, case: Case) -> list[Block]:
        first, rate = float(item.inputs["threshold"]), 1 / item.inputs["time"]
        # In multiples of the threshold, so that no size is read as a probability.
        relative = exceedance((each / first, rate) for each in item.inputs["harms"])
        curve = [(size * first, frequency) for size, frequency in relative]
        last = max(2 * curve[-1][0], float(item.inputs.get("largest-size", 0)))
        series = [
            _societal.steps("Record", curve, first),
            _societal.line("Fitted law", item.detail.law, first, last),
        ]
        if lines := _lines.series(item, last):
            series += [_societal.line("Upper curve", item.detail.upper_law, first, last, "muted")]
        return [_societal.fn_figure(item, "FWI", series + lines)]


def _upper_curve(scope: Scope, fit: ParetoFit) -> _lines.Curve:
    return [(n, fit.upper_law.at(n)) for n in _lines.ends(scope, float(scope["threshold"]))]


METHOD = FromRecord()
