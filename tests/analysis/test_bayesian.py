"""Networks, decisions and block networks against enumeration."""

import math
from itertools import product

import numpy as np
import pytest

from railcase.analysis.bayesian import Node, inference, logic_nodes, posteriors
from railcase.analysis.bayesian.decisions import Decision, best_policies
from railcase.analysis.block_diagram import BlockDiagram, Unit, network
from railcase.analysis.errors import TooLargeError
from railcase.analysis.fault_tree import Diagram, Gate, Tree


def random_network(seed):
    random, nodes = np.random.default_rng(seed), {}
    for name in "ABCDEFG":
        parents = tuple(random.permutation(list(nodes))[: random.integers(4)].tolist())
        shape = [nodes[each].size for each in parents]
        nodes[name] = Node(parents, random.dirichlet([0.3] * random.integers(2, 4), shape))
    return nodes


@pytest.mark.parametrize("seed", range(12))
def test_posteriors_match_enumeration(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(inference, "_COMFORTABLE", 10)
    nodes, observed = random_network(seed), {"G": 1, "C": 0} if seed % 3 else {}
    expected = {name: np.zeros(node.size) for name, node in nodes.items()}
    for states in product(*(range(node.size) for node in nodes.values())):
        world = dict(zip(nodes, states, strict=True))
        if observed.items() <= world.items():
            rows = (node.table[tuple(world[x] for x in (*node.parents, name))] for name, node in nodes.items())  # fmt: skip
            chance = math.prod(rows)
            for name, state in world.items():
                expected[name][state] += chance
    found, total = posteriors(nodes, nodes, observed), expected["A"].sum()
    assert found.probability == pytest.approx(total, rel=1e-12)
    for name in nodes:
        assert found.of[name] == pytest.approx(expected[name] / total, rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("operator", "count", "minimum"),
    [("or", 1, 0), ("or", 60, 0), ("and", 40, 0), ("atleast", 30, 7), ("xor", 2, 0), ("not", 1, 0)],
)
def test_logic_nodes_match_the_fault_tree(operator, count, minimum):
    chances = {f"E{n}": 1e-3 * (n + 1) for n in range(count)}
    gate = Gate(operator, tuple(chances), minimum)
    nodes = {name: Node((), (p, 1 - p)) for name, p in chances.items()} | logic_nodes("T", gate)
    tree = Tree("T", {"T": gate})
    expected = Diagram(tree).probability([chances[name] for name in tree.events])[0]
    assert posteriors(nodes, ["T"]).of["T"][0] == pytest.approx(expected, rel=1e-11, abs=0)


def test_many_unlikely_observations_are_not_impossible():
    nodes = {f"S{n}": Node(("A",), [[1e-9, 1 - 1e-9]] * 2) for n in range(60)}
    found = posteriors(nodes | {"A": Node((), (0.25, 0.75))}, ["A"], dict.fromkeys(nodes, 0))
    assert found.of["A"] == pytest.approx([0.25, 0.75])


def test_a_dense_network_is_refused():
    roots = {f"R{n}": Node((), (0.5, 0.5)) for n in range(30)}
    pairs = {a + b: Node((a, b), np.full((2, 2, 2), 0.5)) for a in roots for b in roots if a < b}
    with pytest.raises(TooLargeError):
        posteriors(roots | pairs, ["R0"], dict.fromkeys(pairs, 0))


def test_the_value_of_a_test():
    finding = np.array([[[0.9, 0.1], [0.05, 0.95]], [[0, 1], [0, 1]]])
    chance = {"CRACK": Node((), (0.05, 0.95)), "FINDING": Node(("TEST", "CRACK"), finding)}
    costs = [(("TEST",), np.array([-2.0, 0])), (("RENEW", "CRACK"), np.array([[-30.0, -30], [-400, 0]]))]  # fmt: skip
    decisions = {"TEST": Decision(2), "RENEW": Decision(2, ("FINDING",))}
    best, policies = best_policies(chance, decisions, costs)
    assert best == pytest.approx(-2 - 30 * (0.05 * 0.9 + 0.95 * 0.05) - 400 * 0.05 * 0.1)
    assert policies["TEST"].utilities == pytest.approx((best, -20))
    assert policies["RENEW"].choices == {(0, 0): 0, (0, 1): 1}


@pytest.mark.parametrize("seed", range(10))
def test_block_networks_with_loops_match_enumeration(seed):
    random, names = np.random.default_rng(seed), list("ABCDEF")
    links = [("in", "E"), ("in", "F"), ("F", "C"), ("C", "A"), ("A", "out"), ("B", "out")]
    links += [tuple(random.permutation(names)[:2].tolist()) for _ in range(7)]
    failing, expected = dict(zip(names, random.uniform(0, 0.5, 6), strict=True)), 0
    for states in product((True, False), repeat=6):
        works, reached = dict(zip(names, states, strict=True)), {"in"}
        for _ in range(7):
            reached |= {b for a, b in links if a in reached and works.get(b, True)}
        if "out" in reached:
            expected += math.prod(1 - failing[x] if works[x] else failing[x] for x in names)
    diagram = BlockDiagram(Tree("T", network("T", links)))
    units = {name: Unit(probability=p) for name, p in failing.items()}
    assert diagram.steady_state(units).availability == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("count", "failed"), [(2, 2), (40, 20), (120, 120)])
def test_mttf_of_a_voting_group(count, failed):
    units = {f"U{n}": Unit(1e-5) for n in range(count)}
    diagram = BlockDiagram(Tree("T", {"T": Gate("atleast", tuple(units), failed)}))
    expected = sum(1e5 / (count - n) for n in range(failed))
    assert diagram.mttf(units) == pytest.approx(expected, rel=1e-11)
