"""Share a tolerable hazard rate among functions, and recombine rates bottom-up.

Mahboob and Zio, Handbook of RAMS, section 30.4. Its square root of a rate at an AND gate is
dimensionally wrong. Here n independent inputs with detection times T coincide at the rate
``prod(rate * T) * sum(1 / T)``, which is an upper bound.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree.structure import Gate, Tree


@dataclass(frozen=True)
class AnyOf:
    """An OR gate. Its rate is shared in proportion to *weights*, or equally."""

    inputs: tuple[str, ...]
    weights: tuple[float, ...] | None = None

    def split(self, rate: float) -> list[float]:
        """The rate that each input may have."""
        weights = self.weights or (1.0,) * len(self.inputs)
        return [rate * weight / math.fsum(weights) for weight in weights]

    def combine(self, rates: list[float]) -> float:
        """The gate's rate."""
        return math.fsum(rates)


@dataclass(frozen=True)
class AllOf:
    """An AND gate, with the time to detect and negate a failure of each input."""

    inputs: tuple[str, ...]
    detection_times: tuple[float, ...]

    def split(self, rate: float) -> list[float]:
        """The rate that each input may have: the same for all."""
        count = len(self.inputs)
        return [math.pow(rate / self.combine([1.0] * count), 1 / count)] * count

    def combine(self, rates: list[float]) -> float:
        """The gate's rate."""
        times = self.detection_times
        down = math.prod(rate * time for rate, time in zip(rates, times, strict=True))
        return down * math.fsum(1 / time for time in times)


Gates = Mapping[str, AnyOf | AllOf]


@dataclass(frozen=True)
class Apportionment:
    """Tolerable rates: of each gate and function, and of one unit of each function."""

    shares: dict[str, float]
    tffr: dict[str, float]
    recombined_rate: float


def logic(top: str, gates: Gates) -> Tree:
    """The structure, whose basic events are the functions."""
    operators = {AnyOf: "or", AllOf: "and"}
    return Tree(top, {name: Gate(operators[type(x)], x.inputs) for name, x in gates.items()})


def apportion(
    thr: float, top: str, gates: Gates, units: Mapping[str, int] | None = None
) -> Apportionment:
    """Share *thr* down the gates. What stands in several places gets its smallest share."""
    tree = logic(top, gates)
    _refuse_shared_causes(tree, gates)
    shares = {top: thr}
    for name in reversed(tree.order):
        if gate := gates.get(name):
            for each, share in zip(gate.inputs, gate.split(shares[name]), strict=True):
                shares[each] = min(share, shares.get(each, math.inf))
    tffr = {name: shares[name] / (units or {}).get(name, 1) for name in tree.events}
    return Apportionment(shares, tffr, recombine(top, gates, tffr, units)[top])


def recombine(
    top: str, gates: Gates, rates: Mapping[str, float], units: Mapping[str, int] | None = None
) -> dict[str, float]:
    """The rate of every gate and function, given the rate of one unit of each function."""
    combined: dict[str, float] = {}
    for name in logic(top, gates).order:
        if gate := gates.get(name):
            combined[name] = gate.combine([combined[each] for each in gate.inputs])
        else:
            combined[name] = rates[name] * (units or {}).get(name, 1)
    return combined


def _refuse_shared_causes(tree: Tree, gates: Gates) -> None:
    below: dict[str, set[str]] = {}
    for name in tree.order:
        gate = gates.get(name)
        below[name] = set() if gate else {name}
        for each in gate.inputs if gate else ():
            if isinstance(gate, AllOf) and (shared := below[name] & below[each]):
                raise ModelError(
                    f"{min(shared)} lies under two inputs of the AND gate {name}, so they are "
                    "not independent. Move it to an OR gate above."
                )
            below[name] |= below[each]
