"""Reference cases from Mahboob's thesis and the Handbook of RAMS; enumeration; quadrature."""

import itertools
import math
import random

import mpmath
import numpy as np
import pytest
from scipy.linalg import expm

from railcase.analysis.distributions import Lognormal
from railcase.analysis.errors import TooLargeError
from railcase.analysis.fault_tree import (
    Constant,
    CutSets,
    Diagram,
    Gate,
    Initiator,
    Inspected,
    Repaired,
    Tested,
    Tree,
    Unrepaired,
    Weibull,
    nodes,
    quantify,
)
from railcase.analysis.fault_tree.formula import Formula
from railcase.analysis.fault_tree.uncertainty import Sampling, propagate


def close(expected, rel=5e-6):
    return pytest.approx(expected, rel=rel, abs=0)


def tree(**gates):
    parsed = {name: text.split() for name, text in gates.items()}
    return Tree(next(iter(gates)), {name: Gate(x[0], tuple(x[1:])) for name, x in parsed.items()})


DERAILMENT = tree(T="and E1 A B", A="or E2 C", C="and E3 E4", B="or E7 D", D="and E5 E6")
IMPORTANCE = {
    "E1": (5.675e-3, 20, math.inf, 1, 1, 5.675e-3, 2.8375e-4),
    "E2": (5.675e-3, 20, 5e6, 1, 1, 5.675e-3, 2.8375e-4),
    "E3": (2.89141e-4, 1.019, 1, 1.019e-5, 1.9e-7, 5.39125e-6, 5.39125e-11),
    "E4": (2.83804e-4, 1.00019, 1, 1.00019e-3, 1.9e-7, 5.39125e-8, 5.39125e-11),
    "E5": (4.75e-4, 1.67401, 1.135, 0.251101, 0.118943, 2.25e-4, 3.375e-5),
    "E6": (5.875e-4, 2.07048, 1.135, 0.207048, 0.118943, 3.375e-4, 3.375e-5),
    "E7": (2.5e-3, 8.81057, 7.56667, 0.881057, 0.867841, 2.4625e-3, 2.4625e-4),
}


def test_derailment():
    probabilities = (0.05, 0.05, 1e-5, 1e-3, 0.15, 0.1, 0.1)
    solved = quantify(DERAILMENT, {f"E{n}": Constant(p) for n, p in enumerate(probabilities, 1)})
    assert solved.probability == close(2.83750054e-4, 1e-8)
    assert ["".join(x.events).replace("E", "") for x in solved.cut_sets] == [
        "127",
        "1256",
        "1347",
        "13456",
    ]
    for name, expected in IMPORTANCE.items():
        m = solved.importance[name]
        found = (m.conditional_probability, m.risk_achievement_worth, m.risk_reduction_worth)
        found += (m.diagnostic, m.fussell_vesely, m.birnbaum, m.improvement_potential)
        assert found == close(expected), name
        assert m.criticality == close(expected[4])


def test_etcs():
    singles = {"DMI": 0.5, "BTM": 0.2, "ANTENNA": 0.07}
    pairs = {"TIU": 2.1, "BUS": 0.6, "RTM": 1.8, "RADIO": 1.2, "EVC": 1.49, "ODO": 0.003}
    logic = tree(T="or " + " ".join(singles | pairs), **{x: f"and {x}1 {x}2" for x in pairs})
    rates = singles | {name + unit: rate for name, rate in pairs.items() for unit in "12"}
    solved = quantify(logic, {name: Unrepaired(x * 1e-5) for name, x in rates.items()}, 1e4)
    assert solved.probability == close(0.161939)
    assert solved.importance["DMI"].diagnostic == close(0.301166)
    assert solved.single_points == ["ANTENNA", "BTM", "DMI"]
    # Unrepaired: the tree fails at most once, so both means follow from the end probability.
    assert solved.frequency == close(solved.probability / 1e4, 1e-10)
    assert solved.hazard_rate == close(-math.log(1 - solved.probability) / 1e4, 1e-10)


def random_tree(rng, coherent):
    names, gates = [f"e{n}" for n in range(rng.randint(2, 8))], {}
    for number in range(rng.randint(1, 8)):
        operator = rng.choice(["and", "or", "atleast"] + ([] if coherent else ["not", "xor"]))
        count = {"not": 1, "xor": 2}.get(operator) or rng.randint(2, min(4, len(names)))
        minimum = rng.randint(1, count) if operator == "atleast" else 0
        gates[f"g{number}"] = Gate(operator, tuple(rng.sample(names, count)), minimum)
        names.append(f"g{number}")
    return Tree(names[-1], gates)


def occurs(logic, name, failed):
    if name not in logic.gates:
        return name in failed
    gate = logic.gates[name]
    count = sum(occurs(logic, each, failed) for each in gate.inputs)
    needed = {"and": len(gate.inputs), "or": 1, "atleast": gate.minimum}
    return (
        count >= needed[gate.operator]
        if gate.operator in needed
        else count == (gate.operator == "xor")
    )


@pytest.mark.parametrize("seed", range(150))
def test_against_the_truth_table(seed):
    rng = random.Random(seed)
    logic = random_tree(rng, coherent=seed % 3)
    q = {name: 10 ** rng.uniform(-4, -0.05) for name in logic.events}
    subsets = (itertools.combinations(q, size) for size in range(len(q) + 1))
    failing = [set(x) for x in itertools.chain(*subsets) if occurs(logic, logic.top, x)]

    def probability(p):
        return math.fsum(math.prod(p[x] if x in s else 1 - p[x] for x in p) for s in failing)

    solved = quantify(logic, {name: Constant(p) for name, p in q.items()}, listed=200)
    assert solved.probability == close(probability(q), 1e-12)
    for name, measures in solved.importance.items():
        with_it, without = probability(q | {name: 1}), probability(q | {name: 0})
        assert measures.birnbaum == pytest.approx(with_it - without, rel=1e-9, abs=1e-15)
        assert measures.conditional_probability == close(with_it, 1e-9)
    assert solved.cut_set_count is not None or not logic.coherent
    if solved.cut_set_count is not None:
        minimal = [each for each in failing if not any(other < each for other in failing)]
        assert solved.cut_set_count == len(minimal)
        assert {x.events for x in solved.cut_sets} == {tuple(sorted(x)) for x in minimal}
        assert solved.single_points == sorted(x for each in minimal if len(each) == 1 for x in each)
    else:
        assert solved.frequency is None


def test_voting_gate_with_overlapping_inputs():
    gates = dict(tree(X="or a b c", Y="or a b d Z", Z="and e f").gates)
    logic = Tree("T", gates | {"T": Gate("atleast", ("X", "Y", "c"), 2)})
    solved = quantify(logic, dict.fromkeys("abcdef", Constant(0.1)))
    assert sorted(each.events for each in solved.cut_sets) == [("a",), ("b",), ("c",)]


@pytest.mark.parametrize(("interval", "mission"), [(24, 8760), (1 / 3600, 30 * 8760)])
def test_channels_tested_together_average_a_third(interval, mission):
    rate = 1e-6 / interval
    solved = quantify(tree(T="and A B"), dict.fromkeys("AB", Tested(rate, interval)), mission)
    assert solved.mean_probability == close(1e-12 / 3)
    assert solved.probability == close(1e-12)
    assert solved.frequency == close(rate**2 * interval)


@pytest.mark.parametrize(("short", "long"), [(7, 24), (1, 730), (24, 730), (0.5, 1000)])
def test_mixed_laws_against_simpsons_rule(short, long):
    laws = {"A": Tested(2e-2, short), "B": Tested(4e-3, long), "C": Repaired(1e-3, 5)}
    solved = quantify(tree(T="and A B C D"), laws | {"D": Unrepaired(1e-3)}, 2000.25)
    # Every test falls on an edge of these quarter-hour panels.
    starts, offsets = np.arange(8001)[:, None] / 4, np.linspace(0, 0.25, 9)
    weights = np.array([1, 4, 2, 4, 2, 4, 2, 4, 1]) / 24
    t = starts + offsets
    q = [
        1 - np.exp(-2e-2 * (starts % short + offsets)),
        1 - np.exp(-4e-3 * (starts % long + offsets)),
        1e-3 / 0.201 * (1 - np.exp(-0.201 * t)),
        1 - np.exp(-1e-3 * t),
    ]
    rates = (2e-2, 4e-3, 1e-3, 1e-3)
    w = sum(rates[n] * (1 - q[n]) * math.prod(q[:n] + q[n + 1 :]) for n in range(4))
    assert solved.mean_probability == close((math.prod(q) @ weights).mean(), 1e-8)
    assert solved.frequency == close((w @ weights).mean(), 1e-8)


def test_hazard_rate_of_a_system_that_has_surely_failed():
    solved = quantify(tree(T="and A B"), dict.fromkeys("AB", Unrepaired(1e-2)), 8760)
    survival = 2 * mpmath.exp(-87.6) - mpmath.exp(-175.2)
    assert solved.frequency == close(1 / 8760, 1e-8)
    assert solved.hazard_rate == close(float(-mpmath.log(survival)) / 8760, 1e-8)


def test_initiator_and_enabler():
    solved = quantify(tree(T="and D P"), {"D": Initiator(0.5), "P": Constant(1e-4)})
    assert (solved.probability, solved.frequency) == (0, close(5e-5))


def test_no_frequency_if_a_cut_set_never_occurs():
    solved = quantify(tree(T="or A P"), {"A": Unrepaired(1e-9), "P": Constant(0.5)}, 100)
    assert solved.frequency is None
    assert "{P}" in solved.why_no_frequency


def truth_table(logic):
    """Every state of the events as a column, and the top event in each."""
    count = len(logic.events)
    columns = (np.arange(2**count) >> np.arange(count)[:, None]) & 1
    state = dict(zip(logic.events, columns, strict=True))
    for name in (each for each in logic.order if each in logic.gates):
        gate = logic.gates[name]
        total = sum(state[each] for each in gate.inputs)
        least = {"and": len(gate.inputs), "or": 1, "atleast": gate.minimum}.get(gate.operator)
        state[name] = 1 * (total >= least if least else total == (gate.operator == "xor"))
    return columns, state


@pytest.mark.parametrize("seed", range(120))
def test_rewriting_keeps_the_truth_table_of_tangled_trees(seed, monkeypatch):
    monkeypatch.setattr(nodes, "_FEW", 400 * (seed % 2))
    rng = random.Random(seed)
    names, gates = [f"e{n}" for n in range(10)], {}
    for number in range(25):
        operator = rng.choice(["and", "or"] * 3 + ["atleast"] + ["not", "xor"] * (seed % 3 == 0))
        count = {"not": 1, "xor": 2, "atleast": 3}.get(operator) or rng.randint(2, 3)
        gates[f"g{number}"] = Gate(
            operator, tuple(rng.sample(names[-16:], count)), 2 * (operator == "atleast")
        )
        names.append(f"g{number}")
    logic = Tree("g24", gates)
    columns, state = truth_table(logic)
    diagram = Diagram(logic)
    assert (diagram.probability(columns) == state["g24"]).all()
    for name, row in diagram.gate_probabilities(columns).items():
        assert (row == state[name]).all()
    if logic.coherent:
        top, index = state["g24"], np.arange(columns.shape[1])
        smaller = sum(columns[n] & top[index & ~(1 << n)] for n in range(len(columns)))
        assert CutSets(diagram).count == (top & (smaller == 0)).sum()


def test_cut_sets_are_counted_exactly_beyond_the_digits_of_a_float():
    groups = {f"G{n}": f"or a{n} b{n} c{n}" for n in range(50)}
    assert CutSets(Diagram(tree(T="and " + " ".join(groups), **groups))).count == 3**50


def test_a_tree_past_the_node_budget_is_an_error():
    vote = Tree("T", {"T": Gate("atleast", tuple(f"e{n}" for n in range(60)), 30)})
    with pytest.raises(TooLargeError, match="more than 500 "):
        Diagram(vote, 500)
    assert CutSets(Diagram(vote, 5000)).count == math.comb(60, 30)


@pytest.mark.parametrize(
    ("rate", "repair", "first"), [(4e-3, 8, 30), (1e-3, 300, 250), (0.02, 50, 100)]
)
def test_tests_with_repair_against_a_markov_chain(rate, repair, first):
    # States: working, failed unseen, under repair. Steps of half an hour.
    found = 0.8 * rate
    step = expm(np.array([[-found, found, 0], [0, 0, 0], [1 / repair, 0, -1 / repair]]) / 4)
    state, total = np.array([1.0, 0, 0]), 0
    for half in range(2 * 6000):
        if half >= 2 * first and (half - 2 * first) % 200 == 0:
            state = np.array([state[0], 0, state[1] + state[2]])
        points = [state, state @ step, state := state @ step @ step]
        q = [1 - x[0] * math.exp(-0.2 * rate * (half / 2 + n / 4)) for n, x in enumerate(points)]
        total += (q[0] + 4 * q[1] + q[2]) / 6
    solved = quantify(tree(T="or A"), {"A": Inspected(rate, 100, first, repair, 0.8)}, 6000)
    assert solved.probability == close(q[2], 1e-9)
    assert solved.mean_probability == close(total / 12000, 1e-7)


@pytest.mark.parametrize("shape", [0.5, 1, 2.5, 12])
def test_weibull_means(shape):
    solved = quantify(tree(T="or A"), {"A": Weibull(900, shape)}, 1000)
    assert solved.frequency == close(solved.probability / 1000, 1e-7)
    assert solved.hazard_rate == close((1000 / 900) ** shape / 1000, 1e-7)


def test_the_peak_is_found_before_the_end():
    solved = quantify(tree(T="and A B"), {"A": Tested(1e-4, 100), "B": Unrepaired(1e-5)}, 1010)
    assert solved.peak_probability == close(math.expm1(-1e-2) ** 2, 1e-12)
    assert max(solved.curve.probabilities) == close(solved.peak_probability, 1e-12)


def test_samples_agree_with_solving_each_alone():
    logic, spread = tree(T="and A B C"), Lognormal(1e-5, 1.5)

    def laws(rate):
        return {"A": Tested(rate, 730), "B": Tested(rate * 3, 24), "C": Repaired(rate, 8)}

    sampling = Sampling({"R": (spread, 1e-5)}, 1000, 7)
    found = propagate(logic, laws(Formula("input", ("R",))), 87600, sampling).spreads
    rates = np.sort(spread.sample(7, "R", 1000))
    for level in (5, 50, 95):
        alone = quantify(logic, laws(rates[level * 10]), 87600)
        assert found["frequency"].percentiles[level] == close(alone.frequency, 3e-4)
        assert found["probability"].percentiles[level] == close(alone.probability, 1e-12)


@pytest.mark.parametrize("shape", [0.1, 0.165, 0.34, 0.9, 3])
@pytest.mark.parametrize("delay", [0, 12.2, 900.1])
def test_no_early_failure_is_lost_after_a_failure_free_time(shape, delay):
    solved = quantify(tree(T="or A"), {"A": Weibull(3550, shape, delay)}, 1000)
    hazard = ((1000 - delay) / 3550) ** shape
    assert solved.hazard_rate == close(hazard / 1000, 1e-6)
    assert solved.frequency == close(-math.expm1(-hazard) / 1000, 1e-6)


def test_a_gate_that_negates_a_near_certainty_keeps_its_digits():
    laws = {"A": Unrepaired(1), "B": Constant(0.5)}
    assert quantify(tree(T="or N B", N="not A"), laws, 100).gates["N"] == close(math.exp(-100))
