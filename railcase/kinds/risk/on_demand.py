"""The kind ``on-demand``."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from railcase.analysis.risk.on_demand import LEAST_RATIO, OnDemand, periodic_pfd, pfd_sil
from railcase.analysis.sil import required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.risk import _common, _rates
from railcase.kinds.risk._dependence import check_factors
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import DURATION, POSITIVE_RATE, Number
from railcase.model.precision import Rounding, format_number, holds
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Guide, Plot, Series

_DOWN = Rounding.DOWN
#: The mean time to discovery, as a share of the test interval.
_LATENCY = {"whole-interval": 1.0, "half-interval": 0.5}
_ACHIEVED = ("pfd", "pfd-sil", "hazard-rate", "sil", "exact-hazard-rate", "mttf", "periodic-pfd")


class OnDemandFunction(Model):
    """A function that is rarely called. Any two of rate, test interval and THR give the third."""

    name = "on-demand"
    fields = (
        Field("demand-rate", POSITIVE_RATE, "How often it is called.", required=True),
        Field("rate", POSITIVE_RATE, "Its rate of undetected wrong-side failures."),
        Field("test-interval", DURATION, "The time between the tests that find them."),
        Field("thr", POSITIVE_RATE, "The tolerable hazard rate."),
        Field(
            "latency",
            Choice(*_LATENCY),
            "How long a fault is taken to stay, which gives the discovery rate μ.",
            default="whole-interval",
        ),
        Field(
            "accident-probability",
            Number(above=0, at_most=1, noun="a probability"),
            "That an unmet demand leads to the accident, if 'thr' is that of the accident.",
            default="1",
        ),
        _common.JUSTIFICATION,
        _common.EVIDENCE,
        Field("mission-time", DURATION, "For the probability of an unmet demand."),
        Field("demand-duration", DURATION, "How long the reaction to a demand lasts."),
        Field("repair-time", DURATION, "How long the unsafe state lasts."),
    )
    results = (
        Result("pfd", "", "Of failure on demand, from above.", formula=r"\lambda/\mu"),
        Result(
            "periodic-pfd", "", "Its exact mean.", formula=r"1-(1-e^{-\lambda\tau})/\lambda\tau"
        ),
        Result("pfd-sil", "", "The band of IEC 61508 that holds pfd."),
        Result("hazard-rate", units.RATE, "From above.", formula=r"p\,\lambda_D\,\lambda/\mu"),
        Result("sil", "", "The band that holds hazard-rate. It is not the device's SIL."),
        Result(
            "exact-hazard-rate",
            units.RATE,
            "In the chain of three states.",
            formula=r"p\,\lambda_D\,\lambda/(\lambda_D+\lambda+\mu)",
        ),
        Result("mttf", units.TIME, "To the hazard: the inverse of exact-hazard-rate.", _DOWN),
        Result(
            "combined-hazard-rate", units.RATE, "With failures during a demand; periodic tests."
        ),
        Result("probability", "", "That a demand goes unmet within the mission."),
        Result("unsafe-share", "", "The steady share of time in the unsafe state."),
        Result("tolerable-pfd", "", "At the THR.", _DOWN, r"\text{THR}/(p\,\lambda_D)"),
        Result("required-pfd-sil", "", "The band of IEC 61508 that holds tolerable-pfd."),
        Result("tolerable-rate", units.RATE, "Of failures, at this test interval.", _DOWN),
        Result("required-sil", "", "The band that holds tolerable-rate."),
        Result("longest-test-interval", units.TIME, "At this failure rate.", _DOWN),
    )
    method = "Scholz, Matousek and Schuette, MODSafe D4.3, sections 5.4, 6.2, 6.3 and 8.2."
    assumptions = (
        "One element with a constant rate of random failures, independent of the demands.",
        "A test finds every fault, and a fault that has been found is safe.",
        "The test interval is a condition that the application must uphold.",
    )
    prints_withheld = False

    def evaluate(self, scope: Scope) -> Outcome:
        if "thr" not in scope:
            scope.need("rate", "test-interval", because="without 'thr', nothing else follows.")
        if scope["accident-probability"] < 1:
            _common.need_justification(
                scope, "", "The accident probability", "accident-probability"
            )
        results, withheld = _targets(scope) if "thr" in scope else {}, {}
        if "rate" in scope and "test-interval" in scope:
            results |= _achieved(scope)
        else:
            further = ("mission-time", "demand-duration", "repair-time")
            scope.forbid(*further, because="without both 'rate' and 'test-interval'")
            withheld = dict.fromkeys(_ACHIEVED, "It needs 'rate' and 'test-interval'.")
        return Outcome(results, withheld=withheld)

    def judge(self, scope: Scope) -> None:
        results = scope.results
        check_factors(scope, "demand-rate", "rate")
        for name in ("hazard-rate", "combined-hazard-rate"):
            if "thr" in scope and name in results:
                scope.criterion(f"{name} <= thr", results[name], "<=", scope["thr"], "thr")
        rate = scope.get("rate", results.get("tolerable-rate"))
        interval = scope.get("test-interval", results.get("longest-test-interval"))
        if rate is None:
            return
        ratio = 1 / (interval * _LATENCY[scope["latency"]] * max(rate, scope["demand-rate"]))
        if holds(ratio, "<", LEAST_RATIO):
            message = (
                f"Faults are found only {format_number(ratio, 3, _DOWN)} times as fast as demands "
                f"or failures occur; the method asks for {LEAST_RATIO}. Test more often, or treat "
                "the function as continuous, with its failure rate as the hazard rate."
            )
            scope.report(general.OUTSIDE_VALIDITY, message, "test-interval")

    def report(self, item: Item, case: Case) -> list[Block]:
        inputs, results = item.inputs, item.results
        rate = inputs.get("rate", results.get("tolerable-rate"))
        if rate is None:
            return []
        middle = float(inputs.get("test-interval") or results["longest-test-interval"])
        times = tuple(middle * 10 ** (step / 8) for step in range(-16, 17))
        share, demands = inputs["accident-probability"], inputs["demand-rate"]
        models = [OnDemand(demands, rate, 1 / (x * _LATENCY[inputs["latency"]])) for x in times]
        series = (
            Series("From above", times, tuple(share * demands * x.pfd for x in models)),
            Series("Exact", times, tuple(share * x.exact_rate for x in models)),
        )
        guides = [Guide("Test interval", x=middle)]
        guides += [Guide("THR", y=float(inputs["thr"]), colour="fail")] if "thr" in inputs else []
        axes = "Test interval (h)", "Hazard rate (/h)"
        plot = Plot(*axes, series, tuple(guides), log_x=True, log_y=True)
        return [Figure(plot, f"The hazard rate of {item.id} against its test interval.")]


def _targets(scope: Scope) -> dict[str, Any]:
    demands = _rates.worst_reading(scope["demand-rate"])
    pfd = min(1.0, scope["thr"] / (demands * scope["accident-probability"]))
    results: dict[str, Any] = {"tolerable-pfd": pfd, "required-pfd-sil": pfd_sil(pfd)}
    exposure = pfd / _LATENCY[scope["latency"]]
    if "test-interval" in scope:
        rate = exposure / scope["test-interval"]
        results |= {"tolerable-rate": rate, "required-sil": required_sil(rate)}
    if "rate" in scope:
        results["longest-test-interval"] = exposure / _rates.worst_reading(scope["rate"])
    return results


def _achieved(scope: Scope) -> dict[str, Any]:
    interval, share = scope["test-interval"], scope["accident-probability"]
    discovery = 1 / (interval * _LATENCY[scope["latency"]])
    measures: dict[str, Callable[[OnDemand], float]] = {
        "pfd": lambda x: x.pfd,
        "periodic-pfd": lambda x: periodic_pfd(x.failure, interval),
        "hazard-rate": lambda x: share * x.demand * x.pfd,
        "exact-hazard-rate": lambda x: share * x.exact_rate,
    }
    if "mission-time" in scope:
        measures["probability"] = lambda x: x.probability_by(scope["mission-time"])
    if "repair-time" in scope:
        scope.need("demand-duration", because="the steady state depends on both.")
        measures["unsafe-share"] = lambda x: x.unsafe_share(1 / scope["repair-time"], reaction)
    if "demand-duration" in scope:
        reaction = 1 / scope["demand-duration"]
        measures["combined-hazard-rate"] = lambda x: share * x.combined_rate(interval, reaction)

    def measured(name: str) -> float:
        return _rates.twinned(
            lambda read: measures[name](
                OnDemand(read(scope["demand-rate"]), read(scope["rate"]), discovery)
            )
        )

    results: dict[str, Any] = {name: measured(name) for name in measures}
    return results | {
        "mttf": 1 / _rates.worst_reading(results["exact-hazard-rate"]),
        "sil": required_sil(_rates.worst_reading(results["hazard-rate"])),
        "pfd-sil": pfd_sil(_rates.worst_reading(results["pfd"])),
    }


KIND = OnDemandFunction()
