"""The method ``bayesian-mean``."""

from __future__ import annotations

import math

from railcase.analysis.distributions import Normal
from railcase.analysis.life.updating import updated_mean
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.ram._estimates import check_bounds
from railcase.kinds.ram._exposure import shared_unit
from railcase.kinds.ram._life import CONFIDENCE
from railcase.kinds.ram._pictures import sampled
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import ANY_NUMBER, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Field
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot

_SPREAD = Number(None, above=0)
_VALUES = ("prior-mean", "prior-deviation", "sample-mean", "standard-deviation")


class BayesianMean(Model):
    """Updates the mean of a normal quantity, such as a strength, with measurements."""

    name = "bayesian-mean"
    fields = (
        Field("prior-mean", ANY_NUMBER, "The mean expected beforehand.", required=True),
        Field("prior-deviation", _SPREAD, "The standard deviation of that belief.", required=True),
        Field("sample-mean", ANY_NUMBER, "The mean of the measurements.", required=True),
        Field("standard-deviation", _SPREAD, "Of one measurement; known.", required=True),
        Field("samples", Number(at_least=1, whole=True), "How many there are.", required=True),
        CONFIDENCE,
    )
    results = (
        Result(
            "mean",
            None,
            "The posterior mean.",
            Rounding.NEAREST,
            r"(s_0^2\bar{x}+v\,m_0)/(s_0^2+v),\;v=\sigma^2/n",
        ),
        Result("mean-deviation", None, "Of that mean.", formula=r"\sqrt{s_0^2v/(s_0^2+v)}"),
        Result("predicted-deviation", None, "Of one further unit."),
        Result("lower-mean", None, "The mean is above this, with the confidence.", Rounding.DOWN),
        Result("upper-mean", None, "The same, below."),
    )
    method = "Bayes' rule for a normal mean (Mahboob, A Bayesian Network Methodology, 2014, 2.9.1)."
    assumptions = ("Measurements are independent and normal, with a known standard deviation.",)

    def evaluate(self, scope: Scope) -> Outcome:
        unit = shared_unit(scope, *_VALUES)
        mean, spread, measured, deviation = (float(scope[name]) for name in _VALUES)
        prior = Normal(mean, spread)
        posterior = updated_mean(prior, measured, deviation, int(scope["samples"]))
        results = {
            "mean": posterior.mean,
            "mean-deviation": posterior.standard_deviation,
            "predicted-deviation": math.hypot(posterior.standard_deviation, deviation),
        }
        if level := scope.get("confidence"):
            results["lower-mean"], results["upper-mean"] = posterior.quantile([1 - level, level])
        return Outcome({x: Quantity(y, unit) for x, y in results.items()}, (prior, posterior))

    def conclude(self, scope: Scope) -> None:
        check_bounds(scope, "mean")

    def report(self, item: Item, case: Case) -> list[Block]:
        prior, posterior = item.detail
        ends = [float(each.quantile(p)) for each in item.detail for p in (0.001, 0.999)]
        series = (
            sampled("Posterior", posterior.cdf, min(ends), max(ends)),
            sampled("Prior", prior.cdf, min(ends), max(ends)),
        )
        unit = item.results["mean"].unit
        plot = Plot(
            f"Mean ({unit})" if unit else "Mean", "Probability of at most this mean", series
        )
        return [Figure(plot, f"{item.id} before and after the measurements.")]


METHOD = BayesianMean()
