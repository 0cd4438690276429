"""The kind ``delay-spectrum``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis import delay_spectrum as delays
from railcase.analysis.delay_spectrum import Incidents, Loss, Trial
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_names, check_sum
from railcase.kinds.faults._gates import LABEL
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.item import Item
from railcase.model.numeric import COUNT, DURATION, LEVEL, PROBABILITY, Number
from railcase.model.precision import Rounding, holds
from railcase.model.schema import Field, Group, ListOf, MapOf
from railcase.model.verdict import Verdict
from railcase.report.blocks import Block, Figure, Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.plot import draw_axes

_AMOUNT = Number(None, at_least=0)
_WHOLE = Number(at_least=1, whole=True)
_CATEGORY = Group(
    (
        LABEL,
        Field("duration", DURATION, "Of one incident, on average, where the loss is per hour."),
        Field("allowed-incidents", Number(at_least=0), "In one period, over all modes."),
    )
)
_MODE = Group(
    (
        Field("platforms", _WHOLE, "The platforms from which trains depart.", required=True),
        Field("headway", DURATION, "The time between two trains.", required=True),
        Field("daily-time", DURATION, "How long the mode lasts each day.", required=True),
        Field("losses", MapOf(_AMOUNT), "Lost departures per incident, or per hour.", True),
        Field("incidents", MapOf(_AMOUNT), "In one period: their number, or their total time."),
    )
)
_ROW = Group(
    (
        LABEL,
        Field("quantity", _WHOLE, "So many units alike.", default="1"),
        Field("mtbf", DURATION, "Of one.", required=True),
        Field("operating-time", DURATION, "Of one in a period, if not all of it."),
        Field("categories", MapOf(PROBABILITY), "The share of its failures in each.", True),
        Field("modes", MapOf(PROBABILITY), "The same for the modes.", required=True),
        Field("share", Number(above=0, at_most=1), "Of the full loss.", default="1"),
    )
)
_TRIAL = Group(
    (
        LABEL,
        Field("time", DURATION, "How long it has run.", required=True),
        Field("incidents", MapOf(COUNT), "In each category that has a limit.", required=True),
    )
)


@dataclass(frozen=True)
class SpectrumPicture(Picture):
    """For each mode, the lost departures in each of *categories*."""

    categories: tuple[str, ...]
    modes: tuple[tuple[str, tuple[float, ...]], ...]

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint, height=110 + 34 * len(self.categories))]

    def _paint(self, axes: Any) -> None:
        start, colours = [0.0] * len(self.categories), ("accent", "second", "pass", "third")
        for number, (mode, losses) in enumerate(self.modes):
            look = {"color": PALETTE[colours[number % 4]], "hatch": ("", "//", "..")[number % 3]}
            axes.barh(self.categories, losses, left=start, label=mode, edgecolor="white", **look)
            start = [a + b for a, b in zip(start, losses, strict=True)]
        axes.set(xlabel="Lost departures in one period", xlim=(0, 1.05 * max(start) or 1))
        axes.invert_yaxis()
        axes.figure.legend(loc="outside lower center", ncols=4, frameon=False)


class DelaySpectrum(Model):
    """The share of departures that are kept, from incidents in categories of delay."""

    name = "delay-spectrum"
    fields = (
        Field("period", DURATION, "The time to which all counts refer.", required=True),
        Field("categories", MapOf(_CATEGORY, ordered=True), "The classes of delay.", True),
        Field("modes", MapOf(_MODE), "The modes of operation, such as peak.", required=True),
        Field("rows", ListOf(_ROW, False), "Equipment whose predicted incidents are added."),
        Field("target-availability", LEVEL, "The service availability to be met."),
        Field("trials", ListOf(_TRIAL), "The periods of a field test so far, in order."),
        Field("required-trials", _WHOLE, "So many full periods in a row must keep the limits."),
    )
    results = (
        Result("availability", "", "The share of departures that are kept.", Rounding.DOWN, "1-U"),
        Result("unavailability", "", "The share that is lost.", formula=r"U=\sum n\,l/N"),
        Result("departures", "", "Nominal, in one period.", Rounding.DOWN, "N"),
        Result("lost-departures", "", "In one period."),
        Result("passed-trials", "", "The latest full periods in a row within all limits."),
        Result("by-mode.*.departures", "", "Nominal.", Rounding.DOWN),
        Result("by-mode.*.lost-departures", "", "In one period."),
        Result("by-mode.*.unavailability", "", "The share that is lost."),
        Result("by-category.*.incidents", "", "In one period, if their number is known."),
        Result("by-category.*.lost-departures", "", "In one period."),
    )
    method = "Delay spectrum (Mahboob and Zio, Handbook of RAMS, 18.5.3 and 18.5.4)."
    assumptions = ("The loss per incident is an input, and incidents do not overlap.",)

    def evaluate(self, scope: Scope) -> Outcome:
        departures, spectrum = _departures(scope), _spectrum(scope)
        by_mode, by_category = {}, {}
        for mode, nominal in departures.items():
            lost = delays.total(spectrum[mode, name] for name in scope["categories"]).departures
            if lost > nominal:
                message = f"{mode} loses more departures than it has. Check its losses."
                scope.refuse(general.BAD_MODEL, message, f"modes.{mode}")
            by_mode[mode] = {
                "departures": nominal,
                "lost-departures": lost,
                "unavailability": lost / nominal,
            }
        for name in scope["categories"]:
            loss = delays.total(spectrum[mode, name] for mode in departures)
            by_category[name] = {"incidents": loss.incidents, "lost-departures": loss.departures}
        lost, nominal = delays.total(spectrum.values()).departures, sum(departures.values())
        results = {
            "availability": 1 - lost / nominal,
            "unavailability": lost / nominal,
            "departures": nominal,
            "lost-departures": lost,
            "passed-trials": _passed_trials(scope),
            "by-mode": by_mode,
            "by-category": by_category,
        }
        return Outcome(results, spectrum)

    def judge(self, scope: Scope) -> None:
        results = scope.results
        if (target := "target-availability") in scope:
            text = f"availability >= {target}"
            scope.criterion(text, results["availability"], ">=", scope[target], target)
        for name, limit in _limits(scope).items():
            path = f"categories.{name}"
            if "incidents" not in results["by-category"][name]:
                scope.need(f"{path}.duration", because="it turns hours into incidents.")
            count = results["by-category"][name]["incidents"]
            scope.criterion(f"incidents of {name} <= allowed-incidents", count, "<=", limit, path)
        if needed := scope.get("required-trials"):
            if (passed := results["passed-trials"]) < needed:
                reason = f"The field test has passed {passed} of {needed} periods in a row."
                scope.settle(Verdict.OPEN, reason)
            else:
                text = "passed-trials >= required-trials"
                scope.criterion(text, passed, ">=", needed, "trials", has_margin=False)

    def report(self, item: Item, case: Case) -> list[Block]:
        categories = tuple(item.inputs["categories"])
        modes = tuple(
            (mode, tuple(item.detail[mode, name].departures for name in categories))
            for mode in item.inputs["modes"]
        )
        return [Figure(SpectrumPicture(categories, modes), f"The delay spectrum of {item.id}.")]


def _departures(scope: Scope) -> dict[str, float]:
    modes = scope["modes"]
    if not modes or not scope["categories"]:
        scope.refuse(general.BAD_MODEL, "Give at least one mode and one category.", "modes")
    if holds(sum(each["daily-time"] for each in modes.values()), ">", delays.HOURS_A_DAY):
        message = "The modes together last more than 24 h a day. Correct daily-time."
        scope.refuse(general.BAD_VALUE, message, "modes")
    return {
        name: delays.nominal_departures(
            each["platforms"], each["headway"], each["daily-time"], scope["period"]
        )
        for name, each in modes.items()
    }


def _spectrum(scope: Scope) -> dict[tuple[str, str], Loss]:
    """For each mode and category."""
    categories, modes, rows = scope["categories"], scope["modes"], scope.get("rows", [])
    for position, row in enumerate(rows, 1):
        for key, what in (("categories", "category"), ("modes", "mode")):
            path = f"rows.{position}.{key}"
            check_names(scope, row[key], scope[key], what, path)
            check_sum(scope, row[key].values(), f"The shares of the {key}", path)
    spectrum, period = {}, scope["period"]
    for mode, written in modes.items():
        path = f"modes.{mode}"
        for key in ("losses", "incidents"):
            check_names(scope, written.get(key, ()), categories, "category", f"{path}.{key}")
        for name in categories:
            scope.need(f"{path}.losses.{name}", because="each category has a loss in each mode.")
            if not rows:
                scope.need(f"{path}.incidents.{name}", because="write 0 if there are none.")
            predicted = [_predicted(row, period, mode, name) for row in rows]
            spectrum[mode, name] = _loss(scope, path, name, predicted)
    for name in categories:
        if not any(each["losses"][name].unit for each in modes.values()):
            scope.forbid(f"categories.{name}.duration", because="while no loss is per hour")
    return spectrum


def _predicted(row: dict[str, Any], period: float, mode: str, category: str) -> Incidents:
    share = row["modes"].get(mode, 0) * row["categories"].get(category, 0)
    time = row.get("operating-time", period)
    count = delays.predicted_incidents(row["quantity"], time, row["mtbf"], share)
    return Incidents(count, row["share"])


def _loss(scope: Scope, path: str, name: str, predicted: list[Incidents]) -> Loss:
    loss, given = scope[f"{path}.losses.{name}"], scope.get(f"{path}.incidents.{name}", 0.0)
    unit = getattr(given, "unit", "")
    if (loss.unit, unit) not in (("", ""), (units.RATE, ""), (units.RATE, units.TIME)):
        message = (
            f"For {name}, give a plain loss with a count, or a loss in /h with a count or time."
        )
        scope.refuse(general.BAD_UNIT, message, f"{path}.losses")
    count, hours = (0.0, float(given)) if unit else (float(given), 0.0)
    incidents, duration = [Incidents(count), *predicted], f"categories.{name}.duration"
    if not loss.unit:
        return delays.loss_per_incident(loss, incidents)
    if any(each.count for each in incidents):
        scope.need(duration, because="its loss is per hour.")
    return delays.loss_per_hour(loss, incidents, hours, scope.get(duration))


def _limits(scope: Scope) -> dict[str, float]:
    key = "allowed-incidents"
    return {name: each[key] for name, each in scope["categories"].items() if key in each}


def _passed_trials(scope: Scope) -> int | None:
    if "required-trials" not in scope:
        scope.forbid("trials", because="without required-trials")
        return None
    limits, period = _limits(scope), scope["period"]
    trials = [Trial(each["time"], each["incidents"]) for each in scope.get("trials", [])]
    if not limits:
        scope.forbid("required-trials", because="while no category has allowed-incidents")
    for position, trial in enumerate(trials, 1):
        path = f"trials.{position}"
        check_names(scope, trial.incidents, limits, "category with a limit", path)
        scope.need(*(f"{path}.incidents.{x}" for x in limits), because="write 0 for none.")
        if position < len(trials) and not (trial.breaks(limits) or trial.lasts(period)):
            message = "This period ended early, but broke no limit. Correct its time or counts."
            scope.refuse(general.BAD_MODEL, message, path)
    return delays.passed_in_a_row(trials, limits, period)


KIND = DelaySpectrum()
