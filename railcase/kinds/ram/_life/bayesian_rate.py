"""The method ``bayesian-rate``."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from railcase.analysis.distributions import Gamma
from railcase.analysis.life.updating import at_least, updated_rates
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import blaming, check_sum, one_of
from railcase.kinds.ram._estimates import check_bounds
from railcase.kinds.ram._exposure import common_unit, shared_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.kinds.ram._life import CONFIDENCE
from railcase.kinds.ram._pictures import curve, sampled
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT, POSITIVE, PROBABILITY, Number
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, Group, ListOf
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot, Series

_CANDIDATE = Group(
    (
        Field("rate", Number(None, at_least=0, noun="a rate"), "A possible rate.", required=True),
        Field("probability", PROBABILITY, "The belief in it before the record.", required=True),
    )
)
_CONFLICT = 0.01


class BayesianRate(Model):
    """Updates a generic or judged failure rate with a field record."""

    name = "bayesian-rate"
    fields = (
        Field("prior", ListOf(_CANDIDATE), "The possible rates, each with its probability."),
        Field("prior-rate", Number(None, above=0, noun="a rate"), "Or the mean of a gamma prior."),
        Field("prior-shape", POSITIVE, "Its shape: the failures that the prior is worth."),
        Field("time", EXPOSURE, "The accumulated time of the record.", required=True),
        Field("failures", COUNT, "The failures in it.", required=True),
        CONFIDENCE,
    )
    results = (
        Result("rate", None, "The posterior mean."),
        Result("upper-rate", None, "The rate is at most this, with the confidence as probability."),
        Result("observed-probability", "", "Of just this record, under a listed prior."),
        Result(
            "posterior.*",
            "",
            "Of each listed rate.",
            formula=r"\propto p\,\lambda^k e^{-\lambda T}",
        ),
    )
    method = (
        "Bayes' rule for Poisson counts (Mahboob, A Bayesian Network Methodology, 2014, 2.9.1)."
    )
    assumptions = ("The rate is constant, and the prior does not rest on the same record.",)

    def evaluate(self, scope: Scope) -> Outcome:
        unit = units.inverse(common_unit(scope, "time"))
        form = one_of(scope, "prior", "prior-rate")
        rates = [f"prior.{n + 1}.rate" for n in range(len(scope.get("prior", ())))]
        if shared_unit(scope, "prior-rate", *rates) != unit:
            message = f"The prior needs rates that suit 'time'. Give them in {unit}."
            scope.refuse(general.BAD_UNIT, message, form)
        results, series = _listed(scope) if form == "prior" else _gamma(scope)
        for name in results.keys() & {"rate", "upper-rate"}:
            results[name] = Quantity(results[name], unit)
        return Outcome(results, series)

    def judge(self, scope: Scope) -> None:
        failures, time = int(scope["failures"]), scope["time"]
        if "prior" in scope:
            tail = sum(
                x["probability"] * at_least(failures, x["rate"] * time) for x in scope["prior"]
            )
        else:
            tail = at_least(failures, scope["prior-rate"] * time, scope["prior-shape"])
        if tail < _CONFLICT:
            message = (
                f"The prior gives so many failures a probability of only {Quantity(tail)}, so it "
                "is optimistic and holds the result down. Widen it, or use the record alone."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "failures")

    def conclude(self, scope: Scope) -> None:
        check_bounds(scope, "rate")

    def report(self, item: Item, case: Case) -> list[Block]:
        axis = f"Rate ({units.suffix(item.results['rate'].unit)})"
        plot = Plot(axis, "Probability of at most this rate", item.detail)
        return [Figure(plot, f"{item.id} before and after the record.")]


def _listed(scope: Scope) -> tuple[dict[str, Any], tuple[Series, ...]]:
    scope.forbid("prior-shape", because="beside a listed prior")
    rates, prior = ([float(x[key]) for x in scope["prior"]] for key in ("rate", "probability"))
    check_sum(scope, prior, "The prior probabilities", "prior")
    with blaming(scope, "prior"):
        posterior, seen = updated_rates(rates, prior, int(scope["failures"]), scope["time"])
    ordered, before, after = zip(*sorted(zip(rates, prior, posterior, strict=True)), strict=True)
    results = {
        "rate": sum(rate * share for rate, share in zip(rates, posterior, strict=True)),
        "observed-probability": seen,
        "posterior": posterior,
    }
    if level := scope.get("confidence"):
        steps = zip(ordered, accumulate(after), strict=True)
        results["upper-rate"] = next((x for x, y in steps if holds(y, ">=", level)), ordered[-1])
    series = tuple(
        curve(label, (0, *ordered), (0, *accumulate(shares)), "steps")
        for label, shares in (("Posterior", after), ("Prior", before))
    )
    return results, series


def _gamma(scope: Scope) -> tuple[dict[str, Any], tuple[Series, ...]]:
    scope.need("prior-shape", because="it says how much the prior counts.")
    shape = float(scope["prior-shape"])
    prior = Gamma(shape, scope["prior-rate"] / shape)
    posterior = Gamma(shape + scope["failures"], 1 / (1 / prior.scale + scope["time"]))
    results = {"rate": posterior.moments()[0]}
    if level := scope.get("confidence"):
        results["upper-rate"] = float(posterior.quantile(level))
    end = float(max(prior.quantile(0.9), posterior.quantile(0.999)))
    return results, (
        sampled("Posterior", lambda x: float(posterior.cdf(x)), 0, end),
        sampled("Prior", lambda x: float(prior.cdf(x)), 0, end),
    )


METHOD = BayesianRate()
