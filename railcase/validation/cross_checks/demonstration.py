"""Demonstration tests, without the special functions that the first methods rest on."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count as counting
from statistics import NormalDist
from typing import Any

import numpy as np

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.validation.cross_checks._quadrature import SEED
from railcase.validation.cross_checks._recomputed import LimitError, Recomputed
from railcase.validation.cross_checks._sequential import Test
from railcase.validation.cross_checks._tails import (
    DIGITS,
    binomial,
    binomial_odds,
    fewest,
    poisson,
    poisson_mean,
)

_Values = dict[str, Any]
_Found = Iterator[Recomputed]
MAX_DESIGNED_FAILURES, SIMULATED_TESTS = 400, 40_000
_SUMS, _FORMULA = f"sums at {DIGITS} digits and bisection", "the formula, written again"
#: A risk that is found as the complement of a float is no more precise than this.
_RISK_NOISE = 1e-12


def recompute(item: Item, case: Case) -> _Found:
    """By the second method for the item's own."""
    given = dict(item.inputs)
    if "fracas" in given:
        source = case.items[given["fracas"]]
        given |= {"time": source.results.get("time")}
        given |= dict.fromkeys(("failure-times", "repair-times"), source.detail)
    if method := _METHODS.get(given["method"]):
        yield from method(given, item.results)


def _by_sums(values: _Values) -> _Found:
    risks = {name: value for name, value in values.items() if name.endswith("-risk")}
    yield Recomputed(_SUMS, {name: x for name, x in values.items() if name not in risks})
    yield Recomputed(_SUMS, risks, absolute=_RISK_NOISE)


def _column(rows: list[Any], name: str) -> list[float]:
    return [float(row[name] if isinstance(row, dict) else row) for row in rows]


def _odds(reliability: float) -> float:
    return (1 - reliability) / reliability


def _allowed_failures(given: _Values, claimed: int) -> int:
    """Of the shortest fixed-duration plan that keeps both risks."""
    ratio = given["minimum-mtbf"] / given["design-mtbf"]

    def producer_risk(allowed: int) -> float:
        return poisson(allowed, ratio * poisson_mean(allowed, given["consumer-risk"]))[1]

    return fewest(producer_risk, given["producer-risk"], 0, claimed)


def _fixed_duration(given: _Values, claimed: _Values) -> _Found:
    good, values = given["design-mtbf"], {}
    if "plan" in given:
        # A standard plan is looked up, so only its risks can be recomputed.
        time, allowed = claimed["test-time"], claimed["allowed-failures"]
        bad = good / claimed["discrimination-ratio"]
    else:
        bad = given["minimum-mtbf"]
        if "planned-failures" in given:
            time, allowed = given["planned-time"], int(given["planned-failures"])
        elif "planned-time" in given:
            time, risk = given["planned-time"], given["producer-risk"]
            allowed = fewest(
                lambda count: poisson(count, time / good)[1], risk, 0, claimed["allowed-failures"]
            )
        else:
            allowed = _allowed_failures(given, claimed["allowed-failures"])
            time = bad * poisson_mean(allowed, given["consumer-risk"])
        values = {"test-time": time, "allowed-failures": allowed}
        values["discrimination-ratio"] = good / bad
    values["true-producer-risk"] = poisson(allowed, time / good)[1]
    values["true-consumer-risk"] = poisson(allowed, time / bad)[0]
    return _by_sums(values)


def _confidence_bound(given: _Values, claimed: _Values) -> _Found:
    time, failures = given["time"], int(given["failures"])
    tail = (1 - given["confidence"]) / (2 if given["bounds"] == "two-sided" else 1)
    most = poisson_mean(failures - (given["termination"] == "failure"), tail)
    values = {"lower-mtbf": time / most, "upper-rate": most / time, "upper-mtbf": math.inf}
    if failures:
        values["mtbf"] = time / failures
        values["upper-mtbf"] = time / poisson_mean(failures - 1, 1 - tail)
    return _by_sums(values)


def _fewest_trials(allowed: int, odds: float, risk: float, claimed: int) -> int:
    return fewest(lambda trials: binomial(allowed, trials, odds)[0], risk, allowed + 1, claimed)


def _binomial(given: _Values, claimed: _Values) -> _Found:
    bad, good = _odds(given["minimum-reliability"]), _odds(given.get("design-reliability", 1))
    for allowed in counting(int(given.get("planned-failures", 0))):
        trials = int(given.get("planned-trials", 0)) or _fewest_trials(
            allowed, bad, given["consumer-risk"], claimed["trial-count"]
        )
        rejected = binomial(allowed, trials, good)[1]
        if "planned-failures" in given or not good:
            break
        tied = math.isclose(rejected, given["producer-risk"], rel_tol=1e-10)
        if allowed == claimed["allowed-failures"] if tied else rejected < given["producer-risk"]:
            break
        if allowed >= MAX_DESIGNED_FAILURES:
            raise LimitError(f"a designed plan with more than {MAX_DESIGNED_FAILURES} failures")
    values: _Values = {"trial-count": trials, "allowed-failures": allowed}
    values["true-producer-risk"] = rejected
    values["true-consumer-risk"] = binomial(allowed, trials, bad)[0]
    return _by_sums(values)


def _weibull(given: _Values, claimed: _Values) -> _Found:
    shape, risk, allowed = given["shape"], 1 - given["confidence"], int(given["planned-failures"])
    if "target-mttf" in given:
        scale = given["target-mttf"] * shape * math.exp(-math.lgamma(1 / shape))
    else:
        hazard = math.log1p(_odds(given["target-reliability"]))
        scale = given["mission-time"] * hazard ** (-1 / shape)
    units = int(given.get("planned-units", 0))
    if time := given.get("planned-time"):
        hazard = (time / scale) ** shape
        odds = math.expm1(hazard) if hazard < 700 else math.inf
        units = units or _fewest_trials(allowed, odds, risk, claimed["unit-count"])
    else:
        odds = binomial_odds(allowed, units, risk)
        time = scale * math.log1p(odds) ** (1 / shape)
    values = {"scale": scale, "unit-count": units, "test-time": time, "allowed-failures": allowed}
    yield from _by_sums(values | {"true-consumer-risk": binomial(allowed, units, odds)[0]})
    yield Recomputed(_FORMULA, {"test-reliability": 1 / (1 + odds)}, absolute=_RISK_NOISE)


def _proven_in_use(given: _Values, claimed: _Values) -> _Found:
    rows, risk = given.get("installations", [given]), 1 - given["confidence"]
    failures = int(sum(_column(rows, "failures")))
    if "demands" in given:
        odds = binomial_odds(failures, int(given["demands"]), risk)
        return _by_sums({"upper-probability": odds / (1 + odds)})
    time = math.fsum(_column(rows, "time"))
    rate = poisson_mean(failures, risk) / time
    limit = given.get("target-rate") or {1: 1e-5, 2: 1e-6, 3: 1e-7, 4: 1e-8}[given["target-sil"]]
    room = min(limit - given["hardware-rate"], limit * given.get("software-share", 1))
    values = {"service-time": time, "upper-rate": rate, "total-rate": rate + given["hardware-rate"]}
    values["required-time"] = poisson_mean(0, risk) / room if room > 0 else math.inf
    return _by_sums(values)


def _sequential(given: _Values, claimed: _Values) -> _Found:
    good, bad = given["design-mtbf"], given["minimum-mtbf"]
    alpha, beta = given["producer-risk"], given["consumer-risk"]
    allowed = _allowed_failures(given, claimed["truncation-failures"] - 1)
    low, high = math.log(beta) - math.log1p(-alpha), math.log1p(-beta) - math.log(alpha)
    if given["reject-line"] == "corrected":
        high += math.log((1 + bad / good) / 2)
    test = Test(good, bad, low, high, allowed + 1, good * poisson_mean(allowed, 1 - alpha))
    accepted, duration = test.performance(good)
    values: _Values = {
        "slope": test.drift / test.jump,
        "accept-intercept": low / test.jump,
        "reject-intercept": high / test.jump,
        "earliest-acceptance": test.reaches(low, 0),
        "truncation-failures": test.most_failures,
        "truncation-time": test.most_time,
        "expected-time": duration,
    }
    if "failure-times" in given:
        times = _column(given["failure-times"], "time")
        values["decision"], values["decision-time"] = test.decision(times, given["time"])
    yield Recomputed("the likelihood ratio and Wald's identity", values)
    wrongly = -math.expm1(given["attempts"] * math.log1p(-test.performance(bad)[0]))
    risks = {"true-producer-risk": 1 - accepted, "true-consumer-risk": wrongly}
    yield Recomputed("summing over all courses of the test", risks, absolute=_RISK_NOISE)


def _availability(given: _Values, claimed: _Values) -> _Found:
    """Down and up times race phase by phase, which makes the F distribution a binomial sum."""
    good, bad = _odds(given["design-availability"]), _odds(given["minimum-availability"])
    up, repair = int(given["up-shape"]), int(given["repair-shape"])

    def plan(cycles: int) -> tuple[float, float, float]:
        race = cycles * repair - 1, cycles * (up + repair) - 1
        odds = binomial_odds(*race, given["producer-risk"])
        risks = binomial(*race, odds)[0], binomial(*race, odds * good / bad)[1]
        return odds * up / repair * good, *risks

    count = fewest(lambda n: plan(n)[2], given["consumer-risk"], 1, claimed["cycle-count"])
    names = ("cycle-count", "limit", "true-producer-risk", "true-consumer-risk")
    values = dict(zip(names, (count, *plan(count)), strict=True))
    cycles = given.get("cycles", [])
    for name, rows in (("down-ratio", cycles[:count]), ("overall-down-ratio", cycles)):
        if rows:
            values[name] = sum(_column(rows, "repair-time")) / sum(_column(rows, "up-time"))
    return _by_sums(values)


def _availability_bound(given: _Values, claimed: _Values) -> _Found:
    up, down, period = (Fraction(given[x]) for x in ("mttf", "mttr", "operating-time"))
    share, cycles = down / (up + down), period / (up + down)
    variations = Fraction(given["up-deviation"]) / up, Fraction(given["repair-deviation"]) / down
    variance = (share * (1 - share)) ** 2 * sum(each**2 for each in variations) / cycles
    bound = min(1.0, share + math.sqrt(variance / (1 - Fraction(given["confidence"]))))
    values = {"availability": 1 - share, "lower-availability": 1 - bound}
    yield Recomputed("rational arithmetic", values | {"upper-unavailability": bound})


def _maintainability(given: _Values, claimed: _Values) -> _Found:
    good, bad = given["design-mttr"], given["maximum-mttr"]
    z_good, z_bad = (-NormalDist().inv_cdf(given[x]) for x in ("producer-risk", "consumer-risk"))
    relative = math.exp(given["log-variance"]) - 1
    tasks = max(30, math.ceil(relative * ((z_good * good + z_bad * bad) / (bad - good)) ** 2))
    values = {
        "task-count": tasks,
        "planned-limit": good + z_good * good * (relative / tasks) ** 0.5,
    }
    times = np.array(_column(given.get("repair-times", []), "repair-time"))
    if len(times) > 1:
        values["mttr"] = times.mean()
        values["limit"] = good + z_good * math.sqrt(times.var(ddof=1) / len(times))
    yield Recomputed(_FORMULA, values)
    weights = {name: x["rate"] * x["quantity"] for name, x in given.get("units", {}).items()}
    shares = {
        f"units.{x}.task-count": tasks * y / sum(weights.values()) for x, y in weights.items()
    }
    yield Recomputed("the unrounded shares", shares, 0, 1)
    accepted = _simulated_repairs(given, tasks, z_good)
    for name, risk in (("producer", 1 - accepted[0]), ("consumer", accepted[1])):
        # Both sides are estimates; the first from a quarter as many tests.
        error = math.sqrt(5 * max(risk * (1 - risk), 1e-3) / SIMULATED_TESTS)
        yield Recomputed(f"simulation (seed {SEED})", {f"true-{name}-risk": risk}, 0, 5 * error)


def _simulated_repairs(given: _Values, tasks: int, z_good: float) -> list[float]:
    """The share of tests that accept the design mean, and the maximum mean."""
    good, bad, variance = given["design-mttr"], given["maximum-mttr"], given["log-variance"]
    random, sums = np.random.default_rng(SEED), np.zeros((2, SIMULATED_TESTS))
    for _ in range(tasks):
        times = random.lognormal(-variance / 2, math.sqrt(variance), SIMULATED_TESTS)
        sums += (times, times**2)
    mean = sums[0] / tasks
    allowance = z_good * np.sqrt((sums[1] / tasks - mean**2) / (tasks - 1))
    return [
        float(np.mean((x * (mean - allowance) <= good) & (x * mean < bad))) for x in (good, bad)
    ]


_METHODS: dict[str, Callable[[_Values, _Values], _Found]] = {
    "availability": _availability,
    "availability-bound": _availability_bound,
    "binomial": _binomial,
    "confidence-bound": _confidence_bound,
    "fixed-duration": _fixed_duration,
    "maintainability": _maintainability,
    "proven-in-use": _proven_in_use,
    "sequential": _sequential,
    "weibull": _weibull,
}
