"""The specialist mathematics against closed forms and independent computations."""

import math
from itertools import product

import numpy as np
import pytest
from scipy import integrate, special

from railcase.analysis.distributions import Gumbel, Lognormal, Normal, Uniform, Weibull
from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.fuzzy.inference import RuleBase, beliefs
from railcase.analysis.fuzzy.trapezoid import Trapezoid, pooled
from railcase.analysis.fuzzy.weights import SCALE, ahp_weights
from railcase.analysis.life.residual_life import mean_residual_life
from railcase.analysis.maintenance import detection, life_cycle_cost
from railcase.analysis.performance_level import level_of_rate
from railcase.analysis.security_levels import LEVELS, REQUIREMENTS, level_vector
from railcase.analysis.software.failure_record import FailureRecord
from railcase.analysis.software.growth import MODELS, attempt, fit_growth
from railcase.analysis.structures.index import converted_index, discount_factor
from railcase.analysis.structures.limit_state import LimitState, Variable, reliability
from railcase.kinds.judgement._example_terms import EXAMPLE_TERMS

GROWING = FailureRecord.of_gaps([100 / (40 - found) for found in range(32)])


def test_jelinski_moranda_recovers_the_model_behind_its_mean_gaps():
    fit = fit_growth("jelinski-moranda", GROWING)
    assert fit.parameters == pytest.approx({"n": 40, "phi": 0.01}, rel=1e-5)
    assert fit.time_to_rate(0.055) == pytest.approx(100 / 8 + 100 / 7 + 100 / 6, rel=1e-4)


def test_geometric_recovers_the_model_behind_its_mean_gaps():
    fit = fit_growth("geometric", FailureRecord.of_gaps([0.9**-i / 2 for i in range(1, 31)]))
    assert fit.parameters == pytest.approx({"phi": 2, "p": 0.9}, rel=1e-5)
    assert fit.time_to_rate(2 * 0.9**32.5) == pytest.approx((0.9**-31 + 0.9**-32) / 2, rel=1e-4)


def test_inflexion_s_recovers_the_curve_behind_its_counts():
    def mean(t):
        return 1e6 * -math.expm1(-0.4 * t) / (1 + 12 * math.exp(-0.4 * t))

    counts = [round(mean(t + 1) - mean(t)) for t in range(15)]
    fit = fit_growth("inflexion-s", FailureRecord.of_counts(range(1, 16), counts))
    assert fit.parameters == pytest.approx({"a": 1e6, "b": 0.4, "psi": 12}, rel=1e-3)


def test_goel_okumoto_needs_the_closed_form_time_to_a_rate():
    fit = fit_growth("goel-okumoto", GROWING)
    assert fit.time_to_rate(fit.rate / 10) == pytest.approx(math.log(10) / fit.parameters["b"])


@pytest.mark.parametrize("model", ["jelinski-moranda", "geometric", "goel-okumoto"])
def test_quiet_time_after_the_last_failure_lowers_the_rate(model):
    longer = FailureRecord(GROWING.times, GROWING.end + 10)
    assert fit_growth(model, longer).rate < fit_growth(model, GROWING).rate


@pytest.mark.parametrize(
    "gaps", [[10] * 30, range(30, 0, -1), [1, 2, 4, 8], [5, 0, 0, 0, 0, 0], [900, 1, 1, 1, 1, 1, 1]]
)
def test_no_model_predicts_from_a_record_without_growth(gaps):
    record = FailureRecord.of_gaps(list(gaps))
    assert all(attempt(model, record).objection for model in MODELS)


def index_of(resistance, *loads):
    return reliability(LimitState((Variable(resistance),), (), tuple(map(Variable, loads)))).index


def test_normal_and_lognormal_limit_states_meet_their_closed_forms():
    assert index_of(Normal(10, 1), Normal(3, 2), Normal(1, 2)) == pytest.approx(2)
    assert index_of(Normal(3, 3), Normal(8, 4)) == pytest.approx(-1)
    assert index_of(Lognormal(5, 0.3), Lognormal(1, 0.4)) == pytest.approx(math.log(5) / 0.5)
    assert index_of(Normal(10, 1), 4.0) == pytest.approx(6)


@pytest.mark.parametrize("resistance", [6.0, 12.0, 20.0])
def test_two_loads_that_can_each_cause_the_failure_are_both_counted(resistance):
    load = Gumbel(1, 0.5)
    # The sum of two standard Gumbel variables stays under s with the chance z K1(z).
    z = 2 * math.exp(-(resistance - 2) / 0.5 / 2)
    exact = special.ndtri(z * special.k1(z))
    assert index_of(resistance, load, load) == pytest.approx(exact, abs=5e-4)


def test_a_weibull_resistance_meets_a_direct_integral():
    strength, load = Weibull(12, 10), Gumbel(3, 0.4)
    exact, _ = integrate.quad(lambda p: float(strength.cdf(load.quantile(p))), 0, 1, epsabs=1e-13)
    assert index_of(strength, load) == pytest.approx(-special.ndtri(exact), abs=1e-4)


def test_limit_states_without_an_index_are_refused():
    with pytest.raises(ModelError, match="does not converge"):
        index_of(Uniform(5, 6), Uniform(1, 2))
    with pytest.raises(ModelError, match="Nothing in the limit state varies"):
        index_of(5.0, 1.0)
    with pytest.raises(TooLargeError):
        index_of(Normal(30, 1), *[Normal(1, 1)] * 8)


def test_conversion_keeps_its_digits_far_out_and_the_discount_factor_holds():
    assert converted_index(9, 100) == pytest.approx(-special.ndtri(100 * special.ndtr(-9)))
    assert discount_factor(1e-5, 0.03, 100) == pytest.approx(32.5378, rel=5e-6)
    assert discount_factor(0, 0, 100) == 100


def test_scheduled_tasks_are_whole_events_in_their_year():
    assert life_cycle_cost.scheduled_events(250, 100, 6) == (0, 0, 0, 1, 0, 1, 0)
    assert life_cycle_cost.scheduled_events(0.1, 0.3, 2) == (0, 3, 3)


def test_break_even_is_the_year_after_the_last_dearer_one():
    assert life_cycle_cost.break_even_year((5, 0, 9, 0), (0, 6, 0, 9), 0) == 3
    assert life_cycle_cost.break_even_year((5, 0, 9), (0, 6, 0), 0) is None


def test_area_under_the_roc_is_the_share_of_pairs_in_order():
    faulty, healthy = np.random.default_rng(1).integers(0, 8, (2, 30)) + np.array([[2], [0]])
    pairs = [(x > y) + (x == y) / 2 for x, y in product(faulty, healthy)]
    area = detection.area_under(detection.roc_curve(list(faulty), list(healthy)))
    assert area == pytest.approx(np.mean(pairs))


@pytest.mark.parametrize("age", [0, 50, 1e6])
def test_an_exponential_life_does_not_age(age):
    assert mean_residual_life(1, 100, age) == pytest.approx(100)


def test_bands_of_the_performance_levels_include_their_lower_edge():
    rates = (1e-4, 1e-5, 3e-6, 1e-6, 3e-7 / 3, 1e-8, 0)
    assert [level_of_rate(rate) for rate in rates] == ["none", *"abcdee"]


def test_security_vectors():
    assert len(LEVELS) ** len(REQUIREMENTS) == 78125
    assert list(level_vector([4]).values()) == [4, 4, 4, 1, 4, 4, 1]
    assert set(level_vector([0]).values()) == {0}


def test_overlap_is_the_highest_common_membership():
    grid = np.linspace(0, 10, 20001)
    for corners in np.sort(np.random.default_rng(2).uniform(0, 10, (40, 2, 4))):
        left, right = (np.interp(grid, each, [0, 1, 1, 0]) for each in corners)
        overlap = Trapezoid(*corners[0]).overlap(Trapezoid(*corners[1]))
        assert overlap == pytest.approx(np.minimum(left, right).max(), abs=5e-3)


@pytest.mark.parametrize(("points", "score"), [(11, 0.5), (101, 0.751613), (20001, 0.7777)])
def test_the_centroid_depends_on_the_grid(points, score):
    base = RuleBase(
        [{"any": Trapezoid(0, 0, 1, 1)}], EXAMPLE_TERMS["risk"], {("any",): "low"}, points
    )
    assert base.score(base.fire([Trapezoid.of([0.5])])) == pytest.approx(score, rel=2e-4)


def test_strengths_beliefs_and_pooling_of_the_handbook():
    rare, infrequent = (EXAMPLE_TERMS["frequency"][name] for name in ("rare", "infrequent"))
    assert [x.membership(0.0333 / 8760) for x in (rare, infrequent)] == pytest.approx(
        [0.268, 0.732]
    )
    expected = {"possible": 0.53, "substantial": 0.47}
    assert beliefs(EXAMPLE_TERMS["risk"], 4.47) == pytest.approx(expected)
    words = [SCALE[word] for word in ("BWS", "BWS", "WI", "BWS", "BEW")]
    assert pooled(words, [21, 24, 21, 18, 16]) == pytest.approx((2.47, 3.47, 3.47, 4.47))


def test_ahp_matrix_of_the_handbook():
    chain = [(2.94, 4, 5), (2.38, 3.18, 3.99), (1, 1, 2), (2.47, 3.47, 4.47), (3.03, 4.03, 5.03)]
    comparisons = [(a, b, Trapezoid.of(x)) for a, b, x in zip("12345", "23456", chain, strict=True)]
    found = ahp_weights("1234567", [*comparisons, ("7", "6", Trapezoid.of((4.55, 5.56, 6.67)))])
    assert found.largest == pytest.approx(897.116, rel=5e-6)
    assert found.row_means["1"] == pytest.approx((1.89429, 2.39369, 2.39369, 3.25377), rel=5e-6)


def test_crisp_comparisons_give_their_ratios_as_weights():
    comparisons = [("a", "b", Trapezoid.of([2])), ("a", "c", Trapezoid.of([4]))]
    assert ahp_weights("abc", comparisons).weights == pytest.approx(
        {"a": 4 / 7, "b": 2 / 7, "c": 1 / 7}
    )
