"""Follow a tree's numbers back to the uncertain inputs that they rest on, and sample those."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

from railcase.analysis.distributions import Distribution
from railcase.analysis.errors import ModelError
from railcase.analysis.failure_modes import mode_rates
from railcase.analysis.fault_tree import Law, Tree
from railcase.analysis.fault_tree.formula import OPERATIONS, Formula
from railcase.analysis.fault_tree.uncertainty import Propagation, Sampling, propagate
from railcase.kinds import Result, Scope
from railcase.kinds._distributions import DISTRIBUTION_FIELDS, point_and_spread
from railcase.kinds.faults._assembly import Assembly, law_in
from railcase.kinds.faults.event import LEADING_FIELDS, uncertainty_of
from railcase.model import paths, units
from railcase.model.cache import cached
from railcase.model.codes import general
from railcase.model.expression import Operation, Term
from railcase.model.item import Item
from railcase.model.numeric import COUNT, Input, Number
from railcase.model.quantity import Quantity
from railcase.model.schema import Field, ListOf
from railcase.model.verdict import Carry

SAMPLES, SEED = 10_000, 1
SAMPLING_FIELDS = (
    Field(
        "samples",
        Number(at_least=100, at_most=1e6, whole=True),
        f"How often uncertain inputs are drawn; {SAMPLES} times if not given.",
    ),
    Field("seed", COUNT, f"Fixes the random numbers; {SEED} if not given."),
    Field(
        "percentiles",
        ListOf(Number(above=0, below=100), ordered=False),
        "Percentiles to give besides 5, 50 and 95, such as 99.",
    ),
)
_SUMMARY = "From sampling: mean, standard-error, percentile-95, upper-percentile-95 and so on."
SAMPLING_RESULTS = (
    Result("uncertainty.probability.*", "", _SUMMARY),
    Result("uncertainty.mean-probability.*", "", "The same of the mean probability."),
    Result("uncertainty.frequency.*", units.RATE, "The same of the frequency."),
    Result("uncertainty.hazard-rate.*", units.RATE, "The same of the hazard rate."),
    Result("uncertainty.samples", "", "The number of samples."),
    Result("uncertainty.seed", "", "The seed that was used."),
)
_MODE_RATES = ("rate", "detected-rate", "undetected-rate")
_TIMES = ("test-interval", "first-test", "failure-free-time", "mission-time")
_MOST_STEPS = 60


@dataclass
class Uncertainty:
    """A tree's uncertain inputs, its laws as formulas of them, and what sampling gave."""

    inputs: dict[str, tuple[Distribution, float]] = field(default_factory=dict)
    #: The unit of each input.
    units: dict[str, str] = field(default_factory=dict)
    laws: dict[str, Law] = field(default_factory=dict)
    sampling: Sampling | None = None
    propagation: Propagation | None = None
    why_withheld: str = ""


def uncertainty_in(scope: Scope, tree: Tree, assembly: Assembly) -> Uncertainty | None:
    """``None`` if nothing in the tree is uncertain."""
    found = Uncertainty()
    read = _Tracer(found).read
    try:
        if "mission-time" in scope:
            read(scope, "mission-time")
        found.laws = {name: law_in(scope, assembly, name, read) for name in tree.events}
        if not found.inputs:
            scope.forbid(*(x.name for x in SAMPLING_FIELDS), because="with no uncertain input")
            return None
        levels = sorted({5.0, 50.0, 95.0, *map(float, scope.get("percentiles", []))})
        count, seed = int(scope.get("samples", SAMPLES)), int(scope.get("seed", SEED))
        _refuse_too_few(scope, count, levels[-1])
        found.sampling = Sampling(dict(sorted(found.inputs.items())), count, seed, tuple(levels))
        time = float(scope.get("mission-time", 0)) or None
        budget = scope.case.settings.node_budget
        found.propagation = cached(propagate, tree, found.laws, time, found.sampling, budget)
    except ModelError as error:
        found.why_withheld = str(error)
    return found


def _refuse_too_few(scope: Scope, count: int, level: float) -> None:
    # With fewer, even the greatest sample is not likely enough to reach the percentile.
    needed = math.ceil(math.log(0.05) / math.log(level / 100))
    if count < needed:
        message = f"{count} samples cannot show percentile {level:g}. Give {needed} or more."
        scope.refuse(general.BAD_MODEL, message, "percentiles")


def sampled_results(found: Uncertainty, has_frequency: bool) -> dict[str, Any] | None:
    """The results under ``uncertainty``."""
    if not (found.propagation and found.sampling):
        return None
    tables: dict[str, Any] = {
        name: {"mean": spread.mean, "standard-error": spread.standard_error}
        | {f"percentile-{level:g}": x for level, x in spread.percentiles.items()}
        | {f"upper-percentile-{level:g}": x for level, x in spread.upper_percentiles.items()}
        for name, spread in found.propagation.spreads.items()
    }
    twins = tables["hazard-rate"] | {"standard-error": None}
    tables["frequency"] = {x: Quantity(w, twin=twins[x]) for x, w in tables["frequency"].items()}
    if not has_frequency:
        del tables["frequency"], tables["hazard-rate"]
    return tables | {"samples": found.sampling.samples, "seed": found.sampling.seed}


class _Tracer:
    """Reads a number as a :class:`Formula` if it is uncertain, else as a float."""

    def __init__(self, found: Uncertainty) -> None:
        self._found = found
        self._known: dict[tuple[str, str], Any] = {}
        self._depth = 0

    def read(self, scope: Scope, path: str) -> Any:
        key = (scope.item.id, path)
        if key not in self._known:
            self._known[key] = self._input(scope, path)
        return self._known[key]

    def _input(self, scope: Scope, path: str) -> Any:
        written, name = paths.find(scope.item.fields, path), f"{scope.item.id}.{path}"
        if not isinstance(written, Input):
            return self._result(scope, path) if written is paths.MISSING else float(written)
        value, self._depth = None, self._depth + 1
        if self._depth < _MOST_STEPS:
            value = self._term(scope, written.term)
        else:
            _refuse_if_uncertain(scope, path)
        self._depth -= 1
        if distribution := self._distribution(
            scope, path, cites_uncertain=isinstance(value, Formula)
        ):
            self._found.inputs[name] = (distribution, float(scope[path]))
            self._found.units[name] = scope[path].unit
            value = Formula("input", (name,))
        if not isinstance(value, Formula):
            return float(scope[path])
        if path.rpartition(".")[2] in _TIMES:
            raise ModelError(f"{name} is uncertain, but such a time must be known. Give a number.")
        kind = written.type
        least = kind.at_least if kind.above is None else kind.above + 1e-100
        most = kind.at_most if kind.below is None else kind.below
        bounds = (-math.inf if least is None else least, math.inf if most is None else most)
        return Formula("within", (value, *bounds, name))

    def _distribution(self, scope: Scope, path: str, cites_uncertain: bool) -> Distribution | None:
        group, _, last = path.rpartition(".")
        if last == "value" and paths.join(group, "distribution") in scope:
            spread = point_and_spread(scope, group)
        elif last in LEADING_FIELDS and paths.join(group, "uncertainty") in scope:
            spread, group = uncertainty_of(scope, group), paths.join(group, "uncertainty")
        else:
            return None
        parts = (paths.join(group, each.name) for each in DISTRIBUTION_FIELDS[1:])
        nested = (isinstance(self.read(scope, x), Formula) for x in parts if x in scope)
        if cites_uncertain or any(nested):
            raise ModelError(
                f"{scope.item.id}.{path} has a distribution, and also cites an uncertain value. "
                "Keep one of the two, or multiply two uncertain parameters."
            )
        return spread.distribution if spread else None

    def _term(self, scope: Scope, term: Term) -> Any:
        if isinstance(term, Operation):
            return OPERATIONS[term.operator](
                *(self._term(scope, x) for x in (term.left, term.right))
            )
        if isinstance(term, Quantity):
            return float(term)
        name, path = paths.split_longest(term, scope.case.items) or ("", "")
        return self.read(scope.use(name, Carry.NOTHING), path)

    def _result(self, scope: Scope, path: str) -> Any:
        if scope.item.kind == "failure-mode" and path in _MODE_RATES:
            rate = mode_rates(
                *(self.read(scope, x) for x in ("item-rate", "quantity", "alpha"))
            ).rate
            found = 1.0 if path == "rate" else self.read(scope, "coverage")
            return rate * (1 - found if path == "undetected-rate" else found)
        value = paths.find(scope.results, path)
        # A percentile is a plain number: its uncertainty has been dealt with.
        if not path.startswith("uncertainty."):
            _refuse_if_uncertain(scope, path)
        return float(value)


def _refuse_if_uncertain(scope: Scope, path: str) -> None:
    pending, seen = [scope.item], {scope.item.id}
    while pending:
        item = pending.pop()
        if _states_uncertainty(item):
            raise ModelError(
                f"{scope.item.id}.{path} rests on an uncertain input in {item.id}, and cannot pass "
                "that on. Cite the input itself; for a tree, use it as a gate's input."
            )
        carriers = {name for name, carry in item.rests_on.items() if Carry.VALUE in carry} - seen
        seen |= carriers
        pending += scope.case.existing(sorted(carriers))


def _states_uncertainty(item: Item) -> bool:
    stated = (path for path, _ in paths.leaves(item.fields) if path.endswith("distribution"))
    return item.kind in ("parameter", "fault-tree") and any(stated)
