"""Chains against 60-digit arithmetic and closed forms."""

import math
from importlib import import_module

import mpmath
import numpy as np
import pytest

from railcase.analysis.errors import ModelError, TooLargeError
from railcase.analysis.markov import Chain, long_run, mean_time_to_failure, reduction, transient
from railcase.analysis.petri_net import Transition, reachability

STIFF = [(0, 1, 1e-10), (1, 0, 1e3), (1, 2, 1e-2), (2, 0, 1.0), (2, 3, 1e-3), (3, 0, 1e-4), (0, 4, 1e-3), (4, 0, 1e3)]  # fmt: skip


def stiff_arcs(seed):
    if not seed:
        return STIFF
    random = np.random.default_rng(seed)
    pairs = [(n, (n + 1) % 5) for n in range(5)] + [random.permutation(5)[:2] for _ in range(5)]
    return [(int(a), int(b), 10 ** random.uniform(-10, 3)) for a, b in pairs]


def generator(arcs):
    matrix = mpmath.zeros(5)
    for source, target, rate in arcs:
        matrix[source, target] += rate
        matrix[source, source] -= rate
    return matrix


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("seed", range(8))
def test_stiff_chains_keep_their_digits(seed):
    arcs = stiff_arcs(seed)
    chain = Chain.of(5, arcs, {0: 1.0}, [3])
    with mpmath.workdps(60):
        rates = generator(arcs)
        balance = rates.T
        balance[0, :] = mpmath.ones(1, 5)
        steady = [float(x) for x in mpmath.lu_solve(balance, [1, 0, 0, 0, 0])]
        up = mpmath.matrix([[-rates[a, b] for b in (0, 1, 2, 4)] for a in (0, 1, 2, 4)])
        mttf = float(mpmath.lu_solve(up, [1, 1, 1, 1])[0])
        # A sixth column gathers the time spent down.
        extended = mpmath.zeros(6)
        extended[:5, :5], extended[3, 5] = rates, 1
        courses = {t: [float(x) for x in mpmath.expm(extended * t)[0, :]] for t in (1e-3, 1e6)}
    assert seed or steady[2] == pytest.approx(1e-15, rel=0.01, abs=0)
    assert long_run(chain).probabilities.tolist() == close(steady)
    assert mean_time_to_failure(chain) == close(mttf)
    for time, expected in courses.items():
        course = transient(chain, time)
        assert [*course.probabilities[-1], course.mean_down * time] == close(expected)


def queue(size, failing, repair):
    arcs = [x for n in range(1, size) for x in ((n - 1, n, failing), (n, n - 1, repair))]
    return Chain.of(size, arcs, {0: 1.0}, [size - 1])


@pytest.mark.parametrize("ratio", [1e-13, 0.9, 1e13])
def test_a_long_queue_neither_overflows_nor_loses_digits(ratio):
    found = long_run(queue(500, ratio, 1.0)).probabilities
    found, ratio = (found[::-1], 1 / ratio) if ratio > 1 else (found, ratio)
    assert found[:20].tolist() == close([(1 - ratio) * ratio**n for n in range(20)])


def test_sparse_and_dense_courses_agree(monkeypatch):
    chain = queue(12, 1e-3, 0.1)
    dense = transient(chain, 300)
    monkeypatch.setattr(import_module("railcase.analysis.markov.transient"), "MAX_DENSE", 0)
    sparse = transient(chain, 300)
    assert sparse.probabilities[-1].tolist() == close(dense.probabilities[-1].tolist())
    assert sparse.mean_down == close(dense.mean_down)
    with pytest.raises(TooLargeError):
        transient(chain, 1e9)


def test_a_front_beyond_the_limit(monkeypatch):
    monkeypatch.setattr(reduction, "MAX_FRONT", 10)
    with pytest.raises(TooLargeError):
        long_run(queue(100, 1.0, 1.0))


def test_a_safe_end_makes_the_mttf_infinite():
    chain = Chain.of(3, [(0, 1, 1.0), (0, 2, 1.0)], {0: 1.0}, [2])
    assert mean_time_to_failure(chain) == math.inf
    with pytest.raises(ModelError, match="no unique"):
        long_run(chain)


def test_a_billion_steps():
    course = transient(Chain.of(2, [(0, 1, 1e-12)], {0: 1.0}, [1], discrete=True), 1e9)
    assert course.probabilities[-1][1] == close(-math.expm1(1e9 * math.log1p(-1e-12)))


def test_a_loop_of_immediate_transitions_is_summed():
    # From place 1 the token goes to 2 or 3; from 2 back to 1, or on to 4. So 3 has 2/3.
    def move(source, target, **options):
        return Transition(1.0, {source: 1}, {target: 1}, **options)

    net = [move(a, b, immediate=True) for a, b in ((1, 2), (1, 3), (2, 1), (2, 4))]
    net += [move(0, 1), move(3, 0), move(4, 0)]
    found = reachability((0, 1, 0, 0, 0), net, [[(3, "==", 1)]], 100)
    assert found.chain.initial @ found.chain.down == close(2 / 3)
    assert long_run(found.chain).unavailability == close(1 / 3)
