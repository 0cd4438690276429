"""Handbook of RAMS, Table 10.5 and chapter 18, as recomputed independently."""

import math

import pytest

from railcase.analysis.demonstration.confidence_bound import mtbf_bounds
from railcase.analysis.demonstration.fixed_duration import Plan, design_plan

PLANS = [
    (1.5, 54.1, 66, 4.95900, 4.84412),
    (2, 15.71, 22, 4.97365, 4.99093),
    (3, 4.76, 8, 5.35468, 5.40288),
    (5, 1.88, 4, 4.24750, 4.28778),
    (1.5, 32.14, 39, 10.0035, 10.1951),
    (2, 9.47, 13, 10.0023, 10.0691),
    (3, 3.1, 5, 9.43338, 9.86498),
    (5, 1.08, 2, 9.55892, 9.47579),
    (1.5, 14.3, 17, 19.4858, 19.9379),
    (2, 3.93, 5, 20.4027, 20.4400),
    (3, 1.47, 2, 18.3661, 18.3957),
    (1.5, 5.41, 6, 29.9885, 29.9531),
    (2, 1.85, 2, 28.2802, 28.5433),
]


def close(expected):
    return pytest.approx(expected, rel=5e-6, abs=0)


@pytest.mark.parametrize(("ratio", "time", "allowed", "producer", "consumer"), PLANS)
def test_true_risks_of_the_tabulated_plans(ratio, time, allowed, producer, consumer):
    plan = Plan(time, allowed)
    assert (100 * plan.rejection(1), 100 * plan.acceptance(1 / ratio)) == close(
        (producer, consumer)
    )


@pytest.mark.parametrize(
    ("risk", "ratio", "allowed", "time"),
    [(0.1, 2, 14, 10.0640), (0.1, 3, 5, 3.09156), (0.2, 1.5, 17, 14.2929)],
)
def test_strict_design(risk, ratio, allowed, time):
    plan = design_plan(1, 1 / ratio, risk, risk)
    assert (plan.allowed_failures, plan.test_time) == (allowed, close(time))


def test_bounds_of_the_fleet():
    ended_by_failure = mtbf_bounds(450000, 9, 0.8, two_sided=True, failure_terminated=True)
    assert (ended_by_failure.lower, ended_by_failure.upper) == close((34629.5, 82835.3))
    assert mtbf_bounds(450000, 9, 0.8, two_sided=True).lower == close(31676.8)
    assert mtbf_bounds(450000, 14, 0.8, two_sided=True).upper == close(47520.4)


def test_no_failure():
    bounds = mtbf_bounds(1000, 0, 0.95)
    assert (bounds.estimate, bounds.lower, bounds.upper) == (
        None,
        close(1000 / math.log(20)),
        math.inf,
    )
