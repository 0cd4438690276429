"""Branches that the reference cases do not reach, against closed forms."""

import math
from statistics import NormalDist

import pytest
from scipy.integrate import quad

from railcase.analysis.block_diagram import BlockDiagram, Unit
from railcase.analysis.demonstration.standard_plans import STANDARD_PLANS
from railcase.analysis.distributions import Lognormal
from railcase.analysis.fault_tree import Gate, Repaired, Tested, Tree, Unrepaired, quantify
from railcase.analysis.fault_tree.laws import FailedAtStart, Share
from railcase.analysis.fault_tree.lengthy_tests import LengthyTests
from railcase.analysis.life.residual_life import mean_residual_life
from railcase.analysis.life.weibull import Life
from railcase.analysis.monte_carlo import probability_bounds
from railcase.analysis.risk.risk_score import severity_class
from railcase.analysis.structures.limit_state import Variable
from railcase.analysis.threshold import Search, Trial

BOTH = Tree("T", {"T": Gate("and", ("A", "B"))})


def test_residual_life_far_beyond_the_scale():
    expected = quad(lambda t: math.exp(10**3 - ((1000 + t) / 100) ** 3), 0, 20)[0]
    assert Life(3, 100).residual_life(1000) == pytest.approx(expected, rel=1e-8)
    assert mean_residual_life(3, 100, 1000) == pytest.approx(expected, rel=1e-8)


def test_a_cut_sets_frequency_counts_either_order_of_failure():
    solved = quantify(BOTH, {"A": Unrepaired(1e-4), "B": Unrepaired(3e-4)}, 1000)
    expected = math.expm1(-0.1) * math.expm1(-0.3) / 1000
    assert solved.cut_sets[0].frequency == pytest.approx(expected, rel=1e-8)


def test_tests_too_frequent_to_draw_are_taken_as_just_due():
    curve = quantify(BOTH, {"A": Tested(1e-3, 1), "B": Tested(1e-5, 8760)}, 8760).curve
    assert curve.is_envelope
    assert curve.probabilities[-1] == pytest.approx(math.expm1(-1e-3) * math.expm1(-0.0876))


def test_a_component_under_repair_is_unavailable():
    never_mended = LengthyTests(1e-3, 1e-3, 0, 100, 100, 0, 2, 1, 1, 0)
    assert never_mended.unavailability(350) == pytest.approx(-math.expm1(-0.35))


def test_a_threshold_is_the_last_round_value_that_meets_the_condition():
    def judge(value):
        return Trial(value, value**2 <= 2, value**2 - 2)

    found = Search(judge).threshold(judge(1), judge(9))
    assert 1.41 <= found.value < math.sqrt(2)


def test_the_mean_resolves_a_quick_repair():
    solved = quantify(Tree("T", {"T": Gate("or", ("A",))}), {"A": Repaired(1e-3, 0.01)}, 10)
    expected = 1e-3 / 100.001 * (1 - 1 / 1000.01)
    assert solved.mean_probability == pytest.approx(expected, rel=1e-7, abs=0)


def test_a_share_of_a_law_and_its_complement_add_up():
    laws = dict.fromkeys("AB", Share(Unrepaired(1e-3), 0.2))
    solved = quantify(Tree("T", {"T": Gate("or", ("A", "B"))}), laws, 1000)
    assert solved.probability == pytest.approx(1 - (1 + 0.2 * math.expm1(-1)) ** 2)


def test_each_severity_class_starts_at_its_edge():
    edges = (0.01, 0.02, 0.2, 2)
    assert "".join(severity_class(x) for x in edges) == "BCDE"
    assert "".join(severity_class(x * 0.999) for x in edges) == "ABCD"


def test_a_fault_that_is_there_from_the_start():
    solved = quantify(Tree("T", {"T": Gate("or", ("A",))}), {"A": FailedAtStart(1e-3, 0.2)}, 100)
    assert solved.probability == pytest.approx(1 - 0.8 * math.exp(-0.1), rel=1e-12)


def test_the_error_factor_is_the_95th_percentile_over_the_median():
    assert Lognormal.by_median(2, 3).sigma == pytest.approx(math.log(3) / 1.6448536, rel=1e-7)


def test_exact_binomial_bounds():
    assert probability_bounds(100, 100_000, 0.95) == pytest.approx(
        (8.13712e-4, 1.21614e-3), rel=5e-6
    )


@pytest.mark.parametrize("repeats", [1, 2, 50])
def test_the_median_of_the_largest_of_several_loads(repeats):
    expected = math.exp(NormalDist().inv_cdf(0.5 ** (1 / repeats)))
    assert Variable(Lognormal(1, 1), repeats).at(0.0) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", STANDARD_PLANS)
def test_a_standard_plan_comes_near_its_nominal_risk(name):
    plan = STANDARD_PLANS[name]
    mean = plan.duration * plan.discrimination_ratio
    terms = (mean**k / math.factorial(k) for k in range(plan.allowed_failures + 1))
    assert math.exp(-mean) * sum(terms) == pytest.approx(plan.risk, rel=0.15)


def test_mttf_of_a_parallel_pair_keeps_its_digits():
    mttf = BlockDiagram(BOTH).mttf({"A": Unit(1e-3), "B": Unit(2e-3)})
    assert mttf == pytest.approx(1000 + 500 - 1000 / 3, rel=1e-12)
