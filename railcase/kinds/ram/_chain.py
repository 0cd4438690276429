"""The results and curves of a Markov chain, whether it is written out or comes from a net."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from railcase.analysis.markov import Chain, LongRun, Transient, long_run, transient
from railcase.analysis.markov import mean_time_to_failure as first_passage
from railcase.kinds import Result, Scope
from railcase.kinds._checks import blaming
from railcase.kinds.ram._pictures import curve
from railcase.kinds.ram._repairable import RELIABILITY, STEADY_RESULTS, steady_results
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.codes import general, ram
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.wording import listing
from railcase.report.blocks import Block, Figure
from railcase.report.plot import Plot

_MISSION_RESULTS = (
    Result("probability", "", "Of being down at the end of the mission.", formula="U(T)"),
    Result("mean-probability", "", "Of being down, over the mission."),
    *RELIABILITY,
    Result(
        "mean-hazard-rate",
        units.RATE,
        "Of the first failure, over the mission.",
        formula=r"-\ln R(T)/T",
    ),
)
CHAIN_RESULTS = (
    *STEADY_RESULTS,
    Result("mttf", units.TIME, "The mean time to the first down state.", Rounding.DOWN),
    *_MISSION_RESULTS,
)
METHOD = (
    "The steady state and the MTTF by state reduction (Grassmann, Taksar and Heyman, 1985); the "
    "course over time by uniformisation and squaring (Mahboob and Zio, Handbook of RAMS, 3.2)."
)
#: Beyond this probability, states that cannot fail dilute the means over a mission.
_DILUTING = 0.1


@dataclass
class SolvedChain:
    """*course* follows the chain as it is, and *first* only until its first failure."""

    chain: Chain
    steady: LongRun | None = None
    course: Transient | None = None
    first: Transient | None = None
    results: dict[str, Any] = field(default_factory=dict)
    withheld: dict[str, str] = field(default_factory=dict)


def solve_chain(scope: Scope, chain: Chain, name_of: Callable[[int], str]) -> SolvedChain:
    """All that can be said of *chain*, and why the rest cannot."""
    solved = SolvedChain(chain)
    horizon = "steps" if chain.discrete else "mission-time"
    ends = listing((name_of(int(members[0])) for members in chain.closed_classes), 4)
    if len(chain.closed_classes) > 1 and horizon not in scope:
        message = (
            f"The chain has no unique steady state: it may end up in any of {ends}, with no way "
            f"between them. Add the missing repairs, or give '{horizon}'."
        )
        scope.refuse(ram.NO_STEADY_STATE, message, "transitions")
    with blaming(scope, "transitions"):
        _add_steady_state(solved, ends)
        mean = cached(first_passage, chain)
    name = "mean-steps" if chain.discrete else "mttf"
    solved.results[name] = mean if math.isfinite(mean) else None
    solved.withheld[name] = "The chain may never reach a down state. Cite unreliability."
    if horizon in scope:
        with blaming(scope, horizon):
            _add_mission(solved, float(scope[horizon]))
    return solved


def _add_steady_state(solved: SolvedChain, ends: str) -> None:
    chain, members = solved.chain, solved.chain.closed_classes[0]
    lasting, reachable = chain.down[members].sum(), (chain.down & chain.reachable).sum()
    if len(chain.closed_classes) > 1:
        reason = f"The chain has no unique steady state: it may end up in any of {ends}."
    elif lasting in (0, len(members)) or lasting < reachable:
        reason = (
            f"The chain ends up in {ends}, from where it does not both fail in every way and "
            "recover. Cite a result over the mission, or add the repairs."
        )
    else:
        solved.steady = steady = cached(long_run, chain)
        frequency = None if chain.discrete else steady.frequency
        solved.results |= steady_results(steady.availability, steady.unavailability, frequency)
        return
    solved.withheld |= dict.fromkeys((each.name for each in STEADY_RESULTS), reason)


def _add_mission(solved: SolvedChain, horizon: float) -> None:
    chain, stopped = solved.chain, solved.chain.until_failure
    solved.course = solved.first = cached(transient, chain, horizon)
    if stopped.rates.nnz < chain.rates.nnz:
        solved.first = cached(transient, stopped, horizon)
    at_end = solved.first.probabilities[-1]
    failed, sound = float(at_end[chain.down].sum()), float(at_end[~chain.down].sum())
    exposure = -math.log1p(-failed) if failed < 0.5 else -math.log(sound) if sound else math.inf
    solved.results |= {
        "probability": float(solved.course.probabilities[-1][chain.down].sum()),
        "mean-probability": solved.course.mean_down,
        "reliability": sound,
        "unreliability": failed,
        "mean-hazard-rate": None if chain.discrete else exposure / horizon,
    }


def warn_of_dilution(scope: Scope, solved: SolvedChain) -> None:
    """A safe state with no way back ends the exposure, though the real system is restored."""
    if not solved.course:
        return
    resting = float(solved.course.probabilities[-1][~solved.chain.can_fail].sum())
    if resting > _DILUTING:
        message = (
            f"With probability {Quantity(resting)} the mission ends where no failure is possible "
            "any more, which lowers the results over it. If the system is restored or replaced "
            "from there, add that transition."
        )
        scope.report(general.OUTSIDE_VALIDITY, message, "transitions")


def chain_curves(item: Item, solved: SolvedChain) -> list[Block]:
    """The probabilities of being down and of having failed, over the mission."""
    courses = {"Down": solved.course}
    if solved.first is not solved.course:
        courses["Has failed at least once"] = solved.first
    series = tuple(
        curve(label, each.times[1:], each.probabilities[1:] @ solved.chain.down)
        for label, each in courses.items()
        if each
    )
    if not series:
        return []
    logarithmic = len(series) > 1 and all(min(each.y) > 0 for each in series)
    axis = "Step" if solved.chain.discrete else "Time (h)"
    plot = Plot(axis, "Probability", series, log_y=logarithmic)
    return [Figure(plot, f"{item.id} over its mission.")]
