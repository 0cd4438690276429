"""The mathematics of risk analysis, against enumeration, other solvers and simulation."""

import itertools
import math
import random

import numpy as np
import pytest
from pytest import approx

from railcase.analysis.fault_tree import Constant, Gate, Initiator, Repaired, Tested
from railcase.analysis.risk import cost_benefit, random_walk, sil_combination, split_test
from railcase.analysis.risk.human_error import BEHAVIOURS, ENVIRONMENTS, STRESSES, error_probability
from railcase.analysis.risk.level_crossing import remaining_share
from railcase.analysis.risk.linked_trees import LinkedTrees
from railcase.analysis.risk.on_demand import OnDemand, periodic_pfd, pfd_sil
from railcase.analysis.risk.pareto import fit_pareto
from railcase.analysis.risk.risk_score import BASE_RATES, scored_rate

LAWS = {
    "D": Initiator(0.01),
    "A": Tested(2e-3, 100),
    "B": Tested(4e-3, 100),
    "C": Repaired(3e-3, 50),
    "E": Constant(0.2),
}


def holds(name, gates, state):
    if name not in gates:
        return state[name]
    values = [holds(each, gates, state) for each in gates[name].inputs]
    return all(values) if gates[name].operator == "and" else any(values)


def by_enumeration(gates, wanted):
    """The path's mean probability and frequency, from every state and every step out of it."""
    nodes, weights = np.polynomial.legendre.leggauss(20)
    times = (nodes + 1) * 50
    q = {
        "D": 0 * times,
        "A": 1 - np.exp(-2e-3 * times),
        "B": 1 - np.exp(-4e-3 * times),
        "C": 3 / 23 * (1 - np.exp(-0.023 * times)),
        "E": 0.2 + 0 * times,
    }
    probability = frequency = 0
    for values in itertools.product((False, True), repeat=len(q)):
        state = dict(zip(q, values, strict=True))
        chance = math.prod(q[x] if state[x] else 1 - q[x] for x in q) @ weights / 2
        probability += chance * all(holds(top, gates, state) == true for top, true in wanted)
        for name, rate in {"D": 0.01, "A": 2e-3, "B": 4e-3, "C": 3e-3}.items():
            after = state | {name: True}
            if holds("START", gates, after) and not holds("START", gates, state):
                on_path = all(holds(top, gates, after) == true for top, true in wanted)
                frequency += chance * rate * on_path
    return probability, frequency


@pytest.mark.parametrize("seed", range(12))
def test_linked_trees_agree_with_enumeration(seed):
    chance, gates = random.Random(seed), {}
    for name in ("G1", "G2", "START", "ONE", "TWO"):
        inputs = chance.sample([*LAWS, *list(gates)[:2]], chance.randint(2, 3))
        gates[name] = Gate(chance.choice(("and", "or", "or")), tuple(inputs))
    linked, total = LinkedTrees(gates, LAWS, 100.0), 0
    for values in itertools.product((False, True), repeat=2):
        wanted = list(zip(("ONE", "TWO"), values, strict=True))
        frequency = linked.frequency("START", wanted)[0]
        expected = by_enumeration(gates, wanted)
        assert (linked.probability(wanted), frequency) == approx(expected, rel=1e-7, abs=1e-15)
        total += frequency
    assert total == approx(linked.frequency("START", [])[0])


@pytest.mark.parametrize("rates", [(1e-4, 1e-6, 0.1), (1, 0.5, 0.2), (1e-3, 1e-3, 1e-3)])
@pytest.mark.parametrize("time", [1e-6, 3, 5000])
def test_on_demand_agrees_with_the_chains(rates, time):
    from scipy.linalg import expm

    demand, failure, discovery = rates
    model = OnDemand(*rates)
    three = np.array([[-failure, failure, 0], [discovery, -discovery - demand, demand], [0, 0, 0]])
    assert model.probability_by(time) == approx(expm(three * time)[0, 2], rel=1e-6, abs=0)
    assert 1 / model.exact_rate == approx(np.linalg.solve(-three[:2, :2], [1, 1])[0])
    four = np.array(
        [[0, failure, 0, demand], [discovery, 0, demand, 0], [0.01, 0, 0, 0], [10, 0, 0, 0]]
    )
    balance = (four - np.diag(four.sum(axis=1))).T
    balance[0] = 1
    assert model.unsafe_share(0.01, 10) == approx(np.linalg.solve(balance, [1, 0, 0, 0])[2])


def test_pfd_bands_include_their_lower_edge():
    values = (0.1, 0.099, 1e-2, 1e-3, 1e-4, 1e-6 / 0.1, 9.9e-6)
    assert [pfd_sil(each) for each in values] == [0, 1, 1, 2, 3, 4, "beyond-4"]
    assert periodic_pfd(1e-12, 1) == approx(5e-13, rel=1e-9, abs=0)


def test_tables_of_iec_61508_and_of_the_yellow_book():
    table = [
        "".join(str(sil_combination.architectural_limit(x, sff, n)) for x in "AB" for n in range(3))
        for sff in (0.59, 0.6, 0.9, 0.99)
    ]
    assert table == ["123012", "234123", "344234", "344344"]
    rows = {(4, 2, 4): 4, (3, 3, 4): 4, (3, 1, 3): 3, (2, 2, 3): 3, (1, 1, 2): 2, (3, 2, 4): 3}
    assert {row: sil_combination.yellow_book(row[:2], row[2]) for row in rows} == rows


def test_systematic_limit_gains_one_level_from_equal_channels_only():
    cases = [([3, 3], 1), ([3, 0], 1), ([2, 2, 2], 2), ([0, 0], 1), ([4, 2], 0), ([4, 2, 1], 1)]
    assert [sil_combination.systematic_limit(*each) for each in cases] == [4, 3, 3, 0, 2, 2]


def test_a_risk_score_is_monotone_and_moves_in_small_steps():
    grid = np.array([[scored_rate(x, score) for x in BASE_RATES.values()] for score in range(12)])
    steps = grid[1:] / grid[:-1]
    assert (np.diff(grid, axis=1) <= 0).all()
    assert (steps >= 1).all() and (steps <= math.sqrt(10) + 1e-9).all()


def test_every_cell_of_the_human_error_table():
    found = [error_probability(*x) for x in itertools.product(BEHAVIOURS, ENVIRONMENTS, STRESSES)]
    thousandths = [2, 1, 2, 10, 5, 10, 20, 10, 20, 100, 50, 100, 200, 100, 500, 1000, 500, 1000]
    assert found == approx([each / 1000 for each in thousandths])


def test_trend_cases_of_the_handbook():
    """Its section 8.3 gives only these summaries, and no records."""
    one, both = (random_walk.critical_value(0.1, two_sided) for two_sided in (False, True))
    first, second = random_walk.spread(91, 1.05, 0.79), random_walk.spread(83, 2.4, 5.94)
    assert [one * first, both * first, one * second] == approx([21.5857, 25.7209, 51.2577], 5e-6)
    assert random_walk.p_value(22.9 / first, False) < 0.1 < random_walk.p_value(22.9 / first, True)
    limits = [random_walk.critical_value(x, True) * math.sqrt(50) for x in (0.1, 0.05, 0.01)]
    assert limits == approx([13.859, 15.8491, 19.8487], 5e-6)
    severities = [36.2 / 36] * 36, [59.1 / 55] * 55
    assert split_test.exponential_p_value(*severities) == approx(0.769537, 5e-6)


@pytest.mark.parametrize(
    ("test", "draw"),
    [(split_test.exponential_p_value, "exponential"), (split_test.normal_p_value, "normal")],
)
def test_split_tests_hold_their_level(test, draw):
    sample = getattr(np.random.default_rng(1), draw)
    rejected = [test(sample(size=6).tolist(), sample(size=11).tolist()) < 0.2 for _ in range(1000)]
    assert np.mean(rejected) == approx(0.2, abs=0.04)


def test_the_random_walk_nets_simultaneous_accidents_and_knows_its_direction():
    before, after = [(1, 5), (2, 3)], [(1, 5), (3, 4)]
    walks = (random_walk.random_walk(before, after, 0.1, x) for x in ("worse", "better", "either"))
    assert [each.gap for each in walks] == [1, 3, 3]


def test_the_pareto_fit_accepts_its_own_law_and_rejects_clusters():
    quantiles = [0.1 * (1 - (n + 0.5) / 60) ** (-1 / 1.8) for n in range(60)]
    fit = fit_pareto(quantiles, 0.1, 1, 0.95)
    assert fit.lower_slope < 1.8 < fit.upper_slope and fit.p_value > 0.9
    assert fit_pareto([0.1, 0.1, 0.2, 1] * 15, 0.1, 1, 0.95).p_value < 1e-6


@pytest.mark.parametrize("seed", range(5))
def test_the_frontier_holds_just_the_options_that_are_ever_best(seed):
    chance = random.Random(seed)
    options = {str(n): cost_benefit.Option(chance.random(), chance.random()) for n in range(7)}
    winners = (cost_benefit.best(options, value) for value in np.geomspace(1e-4, 1e4, 400))
    assert list(dict.fromkeys(winners)) == cost_benefit.frontier(options)


def test_measures_at_a_crossing_overlap():
    assert remaining_share([(0.3, 0.8), (0.3, 0.7)]) == approx(0.7 + 0.3 * 0.2 * 0.3)
    assert remaining_share([(0.5, 1), (0.2, 1)]) == approx(0.5)
