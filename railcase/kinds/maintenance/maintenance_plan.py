"""The kind ``maintenance-plan``."""

from __future__ import annotations

from typing import Any

from railcase.evaluation.intervals import AssumedInterval, assumed_intervals
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._claims import expect_evidence
from railcase.kinds._entries import Column, entry_table
from railcase.kinds.maintenance._assumed import ACTIVITIES, Duty, IntervalPicture, duties, keeps
from railcase.kinds.ram._exposure import common_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.schema import Choice, Field, Flag, Group, Link, ListOf, Name, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import label_of, listing, suggest
from railcase.report.blocks import Block, Cell, Figure, Inline, Lines, Table
from railcase.report.parts import cell, given, givens, ref

_SCHEDULED = (*ACTIVITIES, "servicing")
_CONSEQUENCES = ("safety", "environmental", "operational", "economic")
_TASK = Group(
    (
        Field("id", Name(), "The task's name in the plan.", required=True, synonyms=("task",)),
        Field("label", Text(), "What is done.", synonyms=("description", "title")),
        Field("type", Choice(*_SCHEDULED, "run-to-failure", "redesign"), "The decision.", True),
        Field(
            "failure-modes", Link(("failure-mode",), back="Maintained by"), "What it deals with."
        ),
        Field("consequence", Choice(*_CONSEQUENCES), "The worst of the failure.", required=True),
        Field("hidden", Flag(), "Whether the failure stays unnoticed in normal operation."),
        Field("interval", EXPOSURE, "The longest between two, with any tolerance."),
        Field("warning-time", EXPOSURE, "On condition: from a detectable defect to failure."),
        Field(
            "covers",
            ListOf(Name(), ordered=False),
            "The assumed intervals that it keeps: parameters, analyses or references.",
        ),
        Field("fallback", Text(), "What is done if the task is not possible or not enough."),
        Field("justification", Text(), "Why the decision is right, and worth its cost."),
        Field("owner", Text(), "Who answers for it."),
        Field("evidence", Link(carry=Carry.SUPPORT, back="Evidence for"), "Such as a redesign."),
    )
)
_MOST_BARS = 25
Task = dict[str, Any]


class MaintenancePlan(Model):
    """Reliability-centred tasks, traced to failure modes and to the intervals that are assumed."""

    name = "maintenance-plan"
    fields = (
        Field(
            "fmecas",
            Link(("fmeca",), Carry.CONTEXT, "Maintenance plans"),
            "Each of their failure modes needs a decision.",
        ),
        Field(
            "analyses",
            Link(carry=Carry.CONTEXT, back="Maintenance plans"),
            "Each interval that they assume needs a task; if not given, those of the whole case.",
        ),
        Field("tasks", ListOf(_TASK, ordered=False), "The decisions.", required=True),
    )
    results = (
        Result("task-count", units.NUMBER, "The decisions."),
        Result("scheduled-count", units.NUMBER, "Those with an interval."),
        Result("mode-count", units.NUMBER, "The failure modes that they deal with."),
    )
    method = "Reliability-centred maintenance (Mahboob and Zio, Handbook of RAMS, chapter 21)."
    assumptions = ("Each task is done on time, and finds or removes every fault that it is for.",)
    shown = ("tasks",)
    table = "tasks"

    def evaluate(self, scope: Scope) -> Outcome:
        tasks: list[Task] = scope["tasks"]
        if not tasks:
            scope.refuse(general.BAD_VALUE, "The plan has no tasks. Add them.", "tasks")
        seen = set()
        for place, task in enumerate(tasks, 1):
            if task["id"] in seen:
                message = f"There are two tasks '{task['id']}'. Rename one of them."
                scope.refuse(general.DUPLICATE_KEY, message, f"tasks.{place}.id")
            seen.add(task["id"])
            _check_fields(scope, f"tasks.{place}", task)
        results = {
            "task-count": len(tasks),
            "scheduled-count": sum("interval" in task for task in tasks),
            "mode-count": len(_modes(tasks)),
        }
        return Outcome(results, tasks)

    def judge(self, scope: Scope) -> None:
        assumed = assumed_intervals(scope.case)
        for place, task in enumerate(scope.detail, 1):
            _judge_decision(scope, f"tasks.{place}", task)
            _judge_interval(scope, f"tasks.{place}", task, assumed)
        for duty in duties(scope.item, scope.case):
            for plan, _ in duty.tasks:
                scope.use(plan.id, Carry.PART)
            if not duty.tasks:
                each = duty.assumed
                message = (
                    f"{each.reference} assumes a {each.activity} every {each.interval} "
                    f"({each.subject}), which no task keeps. Name it in the 'covers' of one."
                )
                scope.report(specialist.INTERVAL_UNPLANNED, message)
        _judge_worksheets(scope)
        if "fmecas" in scope:
            scope.settle(Verdict.PASS)

    def conclude(self, scope: Scope) -> None:
        for place, task in enumerate(scope.detail, 1):
            if task["type"] == "redesign":
                expect_evidence(scope, f"the redesign {task['id']}", f"tasks.{place}.evidence")

    def report(self, item: Item, case: Case) -> list[Block]:
        blocks = _task_table(item, case)
        if found := duties(item, case):
            columns = ["Assumed in", "Subject", "Activity", "Interval", "Kept by"]
            blocks.append(Table(columns, [_duty_row(item, x, case) for x in found], "Assumptions"))
        if shares := _shares(item, found):
            caption = "The tasks that come closest to what is assumed"
            blocks.append(Figure(IntervalPicture(tuple(shares[:_MOST_BARS])), caption))
        return blocks


def _modes(tasks: list[Task]) -> set[str]:
    return {name for task in tasks for name in task.get("failure-modes", ())}


def _check_fields(scope: Scope, path: str, task: Task) -> None:
    because = f"on a task of type {task['type']}"
    if task["type"] in _SCHEDULED:
        scope.need(f"{path}.interval", because="the task is scheduled.")
        common_unit(scope, f"{path}.interval")
    else:
        scope.forbid(f"{path}.interval", because=because)
    if task["type"] != "on-condition":
        scope.forbid(f"{path}.warning-time", because=because)
    if task["type"] not in ACTIVITIES:
        scope.forbid(f"{path}.covers", because=because)


def _judge_decision(scope: Scope, path: str, task: Task) -> None:
    name, modes = task["id"], scope.case.existing(task.get("failure-modes", []))
    if not modes and not task.get("covers") and "justification" not in task:
        message = f"{name} traces to nothing. Give its 'failure-modes', or a 'justification'."
        scope.report(specialist.MODE_UNPLANNED, message, path)
    if task["type"] != "run-to-failure":
        return
    if task["consequence"] in _CONSEQUENCES[:2]:
        message = (
            f"{name} lets a failure with {task['consequence']} consequences happen. Schedule a "
            "task, or redesign."
        )
        scope.report(specialist.TASK_UNSUITABLE, message, f"{path}.type")
    elif "justification" not in task and (
        task.get("hidden") or any(mode.targets("hazards") for mode in modes)
    ):
        what = "is hidden" if task.get("hidden") else "can lead to a hazard"
        message = f"{name} lets a failure happen that {what}. Schedule a task, or justify that."
        scope.report(specialist.TASK_UNSUITABLE, message, f"{path}.type")


def _judge_interval(scope: Scope, path: str, task: Task, assumed: list[AssumedInterval]) -> None:
    is_monitored = False
    for name in task.get("covers", ()):
        kept = [each for each in assumed if keeps(task, name, each)]
        if not kept:
            scope.report(general.UNRESOLVED, _nothing_kept(task, name, assumed), f"{path}.covers")
            continue
        for each in kept:
            is_monitor = scope.case.items[each.item].kind == "condition-monitoring"
            scope.use(each.item, Carry.PART if is_monitor else Carry.CONTEXT)
            scope.input_of(each.item, each.path)
            is_monitored |= is_monitor
        for unit in dict.fromkeys(each.interval.unit for each in kept):
            least = min((x for x in kept if x.interval.unit == unit), key=lambda x: x.interval)
            text = f"interval of {task['id']} <= {least.reference}"
            scope.criterion(text, task["interval"], "<=", least.interval, f"{path}.interval")
    if "warning-time" in task:
        text = f"interval of {task['id']} < its warning-time"
        scope.criterion(text, task["interval"], "<", task["warning-time"], f"{path}.interval")
    elif task["type"] == "on-condition" and not is_monitored:
        message = (
            f"Nothing shows that {task['id']} comes in time. Give its 'warning-time', or name a "
            "condition-monitoring in 'covers'."
        )
        scope.report(specialist.CLAIM_UNSHOWN, message, path)


def _nothing_kept(task: Task, name: str, assumed: list[AssumedInterval]) -> str:
    if other := next((each for each in assumed if each.is_named_by(name)), None):
        return (
            f"'{name}' assumes a {other.activity}, which a task of type {task['type']} is not. "
            "Name it in another task."
        )
    known = {name for each in assumed for name in (each.item, each.reference, *each.taken_from)}
    hint = suggest(name, known) or " Name an analysis, or the parameter that it cites."
    return f"No evaluated analysis assumes an interval under '{name}'.{hint}"


def _judge_worksheets(scope: Scope) -> None:
    decided = _modes(scope.detail)
    for sheet in scope.case.existing(scope.get("fmecas", [])):
        rows = dict.fromkeys([*sheet.children, *sheet.sources("fmeca")])
        if left := [name for name in rows if name not in decided]:
            message = (
                f"{sheet.id} has failure modes with no decision: {listing(left, 40)}. Name each in "
                "a task, if need be of type run-to-failure."
            )
            scope.report(specialist.MODE_UNPLANNED, message, "fmecas")


def _task_table(item: Item, case: Case) -> list[Block]:
    tasks: list[Task] = item.detail
    paths = {task["id"]: f"tasks.{place}" for place, task in enumerate(tasks, 1)}

    def column(heading: str, first: str, *others: str) -> Column:
        cells: dict[str, Inline] = {}
        for name, path in paths.items():
            rest = [x for x in others if x in tasks[int(path.partition(".")[2]) - 1]]
            lines = [given(item, case, f"{path}.{first}")]
            cells[name] = Lines([*lines, givens(item, case, path, rest)]) if rest else lines[0]
        return heading or label_of(first), cells

    ranked = sorted(tasks, key=lambda task: _CONSEQUENCES.index(task["consequence"]))
    return entry_table(
        "Tasks, by consequence",
        "Task",
        [task["id"] for task in ranked],
        column("What is done", "label", "fallback", "owner"),
        column("", "type"),
        column("", "interval", "warning-time", "covers"),
        column("", "failure-modes"),
        column("", "consequence", "hidden"),
        column("", "justification", "evidence"),
    )


def _duty_row(item: Item, duty: Duty, case: Case) -> list[Cell | Inline]:
    assumed = duty.assumed
    keepers: list[Inline] = [
        task["id"] if plan is item else (task["id"], " of ", ref(plan, marked=True))
        for plan, task in duty.tasks
    ]
    kept = Cell(Lines(keepers)) if keepers else Cell("no task", "open")
    source = ref(case.items[assumed.item], assumed.reference)
    return [source, assumed.subject, assumed.activity, cell(assumed.interval), kept]


def _shares(item: Item, found: list[Duty]) -> list[tuple[str, float]]:
    """Each task's interval over the shortest that is assumed of it, greatest first."""
    shares: dict[str, float] = {}
    for duty in found:
        limit = duty.assumed.interval
        for plan, task in duty.tasks:
            if plan is item and limit and limit.unit == task["interval"].unit:
                shares[task["id"]] = max(shares.get(task["id"], 0), task["interval"] / limit)
    return sorted(shares.items(), key=lambda pair: -pair[1])


KIND = MaintenancePlan()
