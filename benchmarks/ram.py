"""CPU seconds for large Markov chains and Bayesian networks: python benchmarks/ram.py"""

import itertools
import os
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

from railcase.analysis.bayesian import Node, posteriors
from railcase.analysis.markov import Chain, long_run


def stores(count, size):
    """*count* independent queues of *size* states. Gives the chain and its exact solution."""
    strides = [size**axis for axis in range(count)]
    failing = [1e-2 * (axis + 1) for axis in range(count)]
    arcs, exact = [], np.ones(size**count)
    for state, (stride, rate) in itertools.product(
        range(size**count), zip(strides, failing, strict=True)
    ):
        level = state // stride % size
        exact[state] *= (rate / 0.5) ** level
        if level:
            arcs += [(state - stride, state, rate), (state, state - stride, 0.5)]
    return Chain.of(size**count, arcs, {0: 1.0}, [size**count - 1]), exact / exact.sum()


def network(size, window):
    """Each node has up to three parents among the *window* nodes before it."""
    random, nodes = np.random.default_rng(1), {}
    for number in range(size):
        earlier = list(nodes)[-window:]
        parents = tuple(random.permutation(earlier)[: random.integers(1, 4)].tolist())
        nodes[f"N{number}"] = Node(parents, random.dirichlet([1, 1], [2] * len(parents)))
    return nodes


def main():
    for count, size in ((1, 10_000), (2, 100), (4, 10), (13, 2)):
        chain, exact = stores(count, size)
        start = time.process_time()
        found = long_run(chain).probabilities
        spent, kept = time.process_time() - start, exact > 1e-290
        error = np.abs(found[kept] / exact[kept] - 1).max()
        print(f"{chain.size} states, {count} dimensions: {spent:.2f} s, relative error {error:.0e}")
    for window in (10, 20, 30):
        nodes = network(300, window)
        start = time.process_time()
        posteriors(nodes, list(nodes)[15::30], {"N299": 0, "N200": 1, "N100": 0})
        print(f"Ten posteriors of 300 nodes, window {window}: {time.process_time() - start:.2f} s")


if __name__ == "__main__":
    main()
