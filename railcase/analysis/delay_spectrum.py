"""Service availability from delays. Mahboob and Zio, Handbook of RAMS, 18.5.3 and 18.5.4."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from railcase.model.precision import holds

HOURS_A_DAY = 24


@dataclass(frozen=True)
class Incidents:
    """So many incidents, each of which causes this *fraction* of the full loss."""

    count: float
    fraction: float = 1.0


@dataclass(frozen=True)
class Loss:
    """Of one category in one mode. *incidents* is ``None`` if only their time is known."""

    incidents: float | None
    departures: float


@dataclass(frozen=True)
class Trial:
    """A period of a field test: how long it has run, and its *incidents* by category."""

    time: float
    incidents: Mapping[str, float]

    def breaks(self, limits: Mapping[str, float]) -> bool:
        """Whether a category has more incidents than it may."""
        return any(holds(self.incidents[name], ">", limit) for name, limit in limits.items())

    def lasts(self, period: float) -> bool:
        """Whether it has run its course."""
        return holds(self.time, ">=", period)


def nominal_departures(platforms: float, headway: float, daily_time: float, period: float) -> float:
    """Of one mode of operation in *period*."""
    return platforms * daily_time / headway * (period / HOURS_A_DAY)


def predicted_incidents(quantity: float, operating_time: float, mtbf: float, share: float) -> float:
    """The *share* of the failures of so many units."""
    return quantity * operating_time / mtbf * share


def loss_per_incident(loss: float, incidents: Iterable[Incidents]) -> Loss:
    """If a full incident costs *loss* departures."""
    listed = list(incidents)
    return Loss(sum(x.count for x in listed), loss * sum(x.count * x.fraction for x in listed))


def loss_per_hour(
    loss: float, incidents: Iterable[Incidents], hours: float, duration: float | None
) -> Loss:
    """If an hour costs *loss* departures. *incidents* last *duration*; others last *hours* in all.

    With no *duration*, only the *hours* can be counted.
    """
    if duration is None:
        return Loss(None if hours else 0.0, hours * loss)
    return loss_per_incident(loss * duration, [*incidents, Incidents(hours / duration)])


def total(losses: Iterable[Loss]) -> Loss:
    """Of several modes or categories."""
    listed = list(losses)
    counts = [each.incidents for each in listed if each.incidents is not None]
    known = len(counts) == len(listed)
    return Loss(sum(counts) if known else None, sum(each.departures for each in listed))


def passed_in_a_row(trials: Iterable[Trial], limits: Mapping[str, float], period: float) -> int:
    """The full periods since a limit was last broken."""
    passed = 0
    for trial in trials:
        passed = 0 if trial.breaks(limits) else passed + trial.lasts(period)
    return passed
