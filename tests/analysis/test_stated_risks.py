"""Simulation confirms the risks and the coverage that each method states."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

from railcase.analysis.demonstration import maintainability
from railcase.analysis.demonstration.availability import (
    AvailabilityPlan,
    design_availability,
    unavailability_bound,
)
from railcase.analysis.demonstration.binomial import BinomialPlan, design_binomial
from railcase.analysis.demonstration.fixed_duration import Plan, design_plan
from railcase.analysis.demonstration.sequential import design_sequential
from railcase.analysis.demonstration.standard_plans import STANDARD_PLANS
from railcase.analysis.life.growth import fit_growth
from railcase.analysis.life.weibull import Fit, Life, Observation
from railcase.analysis.monte_carlo import probability_bounds

RUNS = 20_000


@pytest.fixture
def random():
    return np.random.default_rng(9)


def confirms(outcomes, stated):
    return abs(np.mean(outcomes) - stated) < 4 * math.sqrt(stated * (1 - stated) / len(outcomes))


def test_fixed_plans(random):
    plans = [(design_plan(1, 0.5, 0.1, 0.1), 2)]
    plans += [(Plan(x.duration, x.allowed_failures), x.discrimination_ratio) for x in STANDARD_PLANS.values()]  # fmt: skip
    for plan, ratio in plans:
        fatal = random.exponential(size=(RUNS, plan.allowed_failures + 1)).sum(axis=1)
        assert confirms(fatal <= plan.test_time, plan.rejection(1))
        assert confirms(fatal / ratio > plan.test_time, plan.acceptance(1 / ratio))


@pytest.mark.parametrize(("risk", "ratio", "corrected"), [(0.2, 2, False), (0.1, 3, True)])
def test_sequential_plans(random, risk, ratio, corrected):
    plan = design_sequential(1, 1 / ratio, risk, risk, corrected=corrected)
    for mtbf in (1, 1 / ratio):
        histories = random.exponential(mtbf, (RUNS, plan.truncation_failures)).cumsum(axis=1)
        replays = [plan.replay(each, math.inf) for each in histories.tolist()]
        accepted, duration = plan.performance(mtbf)
        assert confirms([each.decision == "accept" for each in replays], accepted)
        assert np.mean([each.time for each in replays]) == pytest.approx(duration, rel=0.02)


def test_binomial_and_weibull_plans(random):
    plan = design_binomial(0.05, 0.15, 0.1, 0.1)
    for failing in (0.05, 0.15):
        failures = (random.random((RUNS, plan.trials)) < failing).sum(axis=1)
        assert confirms(failures <= plan.allowed_failures, plan.acceptance(failing))
    time = Life(1.5, 83.0799).life(BinomialPlan(5, 1).failing_at(0.05))
    assert confirms((83.0799 * random.weibull(1.5, (RUNS, 5)) < time).sum(axis=1) <= 1, 0.05)


def test_maintainability_plan(random):
    stated = maintainability.simulated_risks(1.75, 2.25, 0.2, 0.5, 30, seed=1)
    for mean, acceptance in ((1.75, 1 - stated[0]), (2.25, stated[1])):
        times = random.lognormal(math.log(mean) - 0.25, math.sqrt(0.5), (RUNS // 4, 30))
        limits = np.minimum(1.75 + 0.841621 * times.std(axis=1, ddof=1) / math.sqrt(30), 2.25)
        assert confirms(times.mean(axis=1) <= limits, acceptance)
    assert max(stated) < 0.22


@pytest.mark.parametrize("shapes", [(1, 1), (3, 1), (1, 4)])
def test_availability_plans(random, shapes):
    plan = design_availability(0.01, 0.04, 0.1, 0.1, *shapes)
    up, down = (random.gamma(x, 1 / x, (RUNS, plan.cycles)).sum(axis=1) for x in shapes)
    assert confirms(down / up * 0.01 / 0.99 >= plan.limit, 0.1)
    assert confirms(down / up * 0.04 / 0.96 < plan.limit, plan.acceptance(0.04))
    assert plan.acceptance(0.04) <= 0.1


def test_availability_bound_holds(random):
    up, down = random.exponential(100, (2000, 400)), random.gamma(0.25, 8, (2000, 400))
    share = (down * ((up + down).cumsum(axis=1) - down < 2e4)).sum(axis=1) / 2e4
    bound = unavailability_bound((100, 100), (2, 4), 2e4, 0.9)
    assert np.mean(share > bound) < 0.1
    assert (bound - 2 / 102) * math.sqrt(0.1) == pytest.approx(share.std(), rel=0.1)


@pytest.mark.parametrize("at_failure", [False, True])
def test_growth_bounds_cover(random, at_failure):
    fits = []
    for _ in range(3000):
        times = np.sort(random.random(8)) ** (1 / 0.6)
        end = times[-1] if at_failure else 1
        fits.append(fit_growth(times.tolist(), end, 0.9, failure_terminated=at_failure))
    assert confirms([each.upper_shape < 0.6 for each in fits], 0.05)
    assert confirms([each.lower_shape > 0.6 for each in fits], 0.05)


def censored(random, count):
    lives = 100 * random.weibull(2, count)
    return [Observation(min(x, 90), x < 90) for x in lives.tolist()]


def test_weibull_fit_matches_scipy(random):
    lives = censored(random, 40)
    data = stats.CensoredData.right_censored([x.age for x in lives], [not x.failed for x in lives])
    shape, _, scale = stats.weibull_min.fit(data, floc=0)
    life = Fit(lives, 0.9).life
    assert (life.shape, life.scale) == pytest.approx((shape, scale), rel=1e-4)


def test_weibull_bound_covers(random):
    true = Life(2, 100).average_rate(40)
    fits = (Fit(censored(random, 60), 0.9) for _ in range(300))
    assert confirms([fit.worst(lambda life: life.average_rate(40)) < true for fit in fits], 0.1)


@pytest.mark.parametrize("age", [50, 2300])
def test_residual_life(age):
    left = integrate.quad(lambda t: math.exp((age**2 - t**2) / 1e4), age, age + 600)[0]
    assert Life(2, 100).residual_life(age) == pytest.approx(left, rel=1e-7)
    assert Life(2, 100).unreliability(age, 1) == pytest.approx(-math.expm1(-(2 * age + 1) / 1e4))


def test_exact_bounds_of_a_sampled_probability():
    assert probability_bounds(100, 10**5, 0.95) == pytest.approx((8.13712e-4, 1.21614e-3), rel=5e-6)
    assert probability_bounds(0, 10**5, 0.9) == pytest.approx((0, 2.99569e-5), rel=5e-6)


def test_published_values_that_no_document_reaches():
    assert AvailabilityPlan(5, 1.81949 / 99, 3, 1).acceptance(0.01) == pytest.approx(0.9, rel=1e-5)
    # The Handbook gives the estimate from its 158 failures, but not their times.
    growth = fit_growth([math.exp(-1 / 0.4957)] * 158, 1, 0.9, failure_terminated=False)
    assert (growth.lower_shape, growth.upper_shape) == pytest.approx((0.432666, 0.5623), rel=5e-6)
    year = replace(growth, time=0.00319 * 158 ** (1 / 0.4957))
    assert year.rate(365, year.shape) == pytest.approx(0.436944, rel=5e-6)
