"""Markov chains, solved without subtraction so that small probabilities keep their digits.

>>> chain = Chain.of(2, [(0, 1, 1.0), (1, 0, 3.0)], initial={0: 1.0}, down=[1])
>>> long_run(chain).unavailability
0.25
"""

from railcase.analysis.markov.chain import Chain
from railcase.analysis.markov.long_run import LongRun, long_run, mean_time_to_failure
from railcase.analysis.markov.transient import Transient, transient

__all__ = ["Chain", "LongRun", "Transient", "long_run", "mean_time_to_failure", "transient"]
