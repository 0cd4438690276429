"""Bayesian networks and decisions, solved exactly.

>>> network = {"A": Node((), [0.5, 0.5]), "B": Node(("A",), [[1.0, 0.0], [0.25, 0.75]])}
>>> posteriors(network, ["A"], {"B": 0}).of["A"].round(6).tolist()
[0.8, 0.2]
"""

from railcase.analysis.bayesian.inference import ImpossibleError, Posteriors, posteriors
from railcase.analysis.bayesian.network import Network, Node, ancestors, logic_nodes

__all__ = [
    "ImpossibleError",
    "Network",
    "Node",
    "Posteriors",
    "ancestors",
    "logic_nodes",
    "posteriors",
]
