"""Handbook of RAMS, chapters 10 and 18, as recomputed independently."""

import math

import pytest

from railcase.analysis.demonstration.availability import unavailability_bound
from railcase.analysis.demonstration.confidence_bound import mtbf_bounds
from railcase.analysis.demonstration.fixed_duration import Plan, design_plan, resolvable_ratio


def close(expected):
    return pytest.approx(expected, rel=5e-6, abs=0)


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


def test_multipliers_of_table_18_1():
    def multipliers(failures, confidence):
        bounds = mtbf_bounds(
            failures, failures, confidence, two_sided=True, failure_terminated=True
        )
        return bounds.lower, bounds.upper

    assert multipliers(7, 0.8) == close((0.664637, 1.79728))
    assert [7 / each for each in multipliers(7, 0.8)] == close([10.5321, 3.89477])
    # The two misprinted cells, which are one-sided at 70 % and 80 %.
    assert (multipliers(1, 0.4)[0], multipliers(9, 0.6)[0]) == close((0.830584, 0.790877))


def test_the_two_rules_on_the_fleet():
    assert mtbf_bounds(450000, 11, 0.6, two_sided=True).upper == close(55167.2)
    shown = [k for k in range(9) if mtbf_bounds(450000, k, 0.8, two_sided=True).lower > 50000]
    assert shown == [0, 1, 2, 3, 4]
    assert Plan(450000, 4).rejection(50000) == close(0.945036)


def test_what_a_count_can_resolve():
    assert [resolvable_ratio(x) for x in (4, 9, 25)] == close([2.25, 1.77778, 1.44])
    # Equation 18.11: the limit of 13 lies 1.3 deviations from each expected count.
    expected = ((math.sqrt(1.3**2 + 4 * 13) - 1.3) / 2) ** 2
    assert expected * resolvable_ratio(expected, 1.3) == close(18.6078)


def test_the_availability_bound_lies_between_the_exact_one_and_the_short_form():
    rate, repair, period = 1e-3, 0.5, 1e5
    both = rate + repair
    # A two-state process has the covariance U(1 - U) exp(-(λ + μ)t); this is its double integral.
    variance = (
        2 * rate * repair / both**3 / period * (1 + math.expm1(-both * period) / (both * period))
    )
    exact = rate / both + math.sqrt(variance / 0.1)
    short = rate / repair + math.sqrt(2 * rate / (period * repair**2 * 0.1))
    assert 1 - short == pytest.approx(0.997106, abs=5e-7)
    assert exact < unavailability_bound((1000, 1000), (2, 2), period, 0.9) < short
