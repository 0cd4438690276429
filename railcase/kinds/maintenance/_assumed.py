"""The intervals that analyses assume, against the tasks of the maintenance plans."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.evaluation.intervals import AssumedInterval, assumed_intervals
from railcase.kinds._claims import drawn_on
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import holds
from railcase.model.verdict import Carry
from railcase.report.blocks import Picture, Sheet
from railcase.report.palette import PALETTE
from railcase.report.plot import draw_axes

#: What each type of task does for an analysis. A renewal is no test, and a test no renewal.
ACTIVITIES = {
    "on-condition": "test",
    "failure-finding": "test",
    "restoration": "renewal",
    "renewal": "renewal",
}


def keeps(task: dict[str, Any], name: str, assumed: AssumedInterval) -> bool:
    """Whether *task* keeps the interval by the entry *name* of its ``covers``."""
    return ACTIVITIES.get(task["type"]) == assumed.activity and assumed.is_named_by(name)


@dataclass(frozen=True)
class Duty:
    """An assumed interval, and the tasks that keep it, each with its plan."""

    assumed: AssumedInterval
    tasks: list[tuple[Item, dict[str, Any]]]


def duties(plan: Item, case: Case) -> list[Duty]:
    """The intervals that *plan* keeps, and those in its scope that no plan keeps."""
    # What an analysis draws on, such as a tree's shared events, is part of it.
    named = drawn_on(case, plan.targets("analyses"), set(Carry) - {Carry.NOTHING})
    in_scope = named or set(case.items)
    plans = [each for each in case.of_kind(plan.kind) if each.detail is not None]
    found = []
    for assumed in assumed_intervals(case):
        tasks = [
            (each, task)
            for each in plans
            for task in each.detail
            if any(keeps(task, name, assumed) for name in task.get("covers", ()))
        ]
        if assumed.item in in_scope or any(each is plan for each, _ in tasks):
            found.append(Duty(assumed, tasks))
    return found


@dataclass(frozen=True)
class IntervalPicture(Picture):
    """For each task, its interval as a share of the shortest that is assumed of it."""

    shares: tuple[tuple[str, float], ...]

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint, height=100 + 22 * len(self.shares))]

    def _paint(self, axes: Any) -> None:
        names, shares = zip(*self.shares, strict=True)
        colours = [PALETTE["accent" if holds(x, "<=", 1) else "fail"] for x in shares]
        axes.barh(range(len(names)), [100 * x for x in shares], height=0.6, color=colours)
        axes.set_yticks(range(len(names)), names)
        axes.axvline(100, color=PALETTE["ink"], linestyle="--", label="as assumed")
        axes.set(ylim=(len(names) - 0.4, -0.6), xlabel="Planned interval (% of the assumed)")
        axes.grid(visible=False, axis="y")
        axes.figure.legend(loc="outside lower center", frameon=False)
