"""The kind ``fracas``."""

from __future__ import annotations

import statistics
from typing import Any

from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_names
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.ram._estimates import warn_of_bare_rule
from railcase.kinds.ram._exposure import rows_unit
from railcase.kinds.ram._history import EXPOSURE
from railcase.kinds.ram._pictures import curve
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, ram
from railcase.model.item import Item
from railcase.model.numeric import DURATION, Number
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import Choice, Date, Field, Group, ListOf, Name, Text
from railcase.model.wording import label_of, listing
from railcase.report.blocks import Block, Cell, Figure, Inline, Lines, Styled, Table
from railcase.report.parts import given, given_cell
from railcase.report.plot import Plot

_FLEET = Group(
    (
        LABEL,
        Field("quantity", Number(at_least=1, whole=True), "So many units alike.", default="1"),
        Field("operating-time", EXPOSURE, "What each has been in service for.", required=True),
        Field(
            "working-share", Number(above=0, at_most=1), "The share in which it ran.", default="1"
        ),
    )
)
_RECORD = Group(
    (
        Field("id", Text(), "The number of the report.", True, synonyms=("no", "report", "number")),
        Field("date", Date(), "The day of the failure."),
        Field(
            "time", EXPOSURE, "The fleet's accumulated time then.", synonyms=("accumulated-time",)
        ),
        Field("location", Text(), "The site or train.", synonyms=("site", "train")),
        Field("item", Text(), "The part that failed.", synonyms=("part", "component")),
        Field("description", Text(), "What was seen.", synonyms=("symptom", "symptoms")),
        Field("cause", Text(), "The root cause.", synonyms=("root-cause",)),
        Field("action", Text(), "The corrective action.", synonyms=("corrective-action",)),
        Field(
            "status",
            Choice("reported", "investigated", "corrected", "closed"),
            "Closed once the action has proved effective.",
        ),
        Field(
            "ruling",
            Choice("chargeable", "excluded", "undecided"),
            "Of the failure review board.",
            default="undecided",
        ),
        Field("reason", Text(), "For the ruling. An exclusion needs one."),
        Field("repair-time", DURATION, "The active repair time."),
        Field("category", Name(), "One of the categories, such as a class of delay."),
    )
)
_TITLES = {
    "undecided": "Undecided records",
    "chargeable": "Chargeable failures",
    "excluded": "Excluded records, with the reasons",
}
_NUMBERS = ("date", "time", "repair-time", "category")
_ANSWER = ("reason", "cause", "action", "status")


class Fracas(Model):
    """Failure records with the ruling on each, and the time over which they were gathered."""

    name = "fracas"
    label = "FRACAS"
    fields = (
        Field("fleet", ListOf(_FLEET, False), "The units under observation.", required=True),
        Field("records", ListOf(_RECORD, False), "Each reported failure.", required=True),
        Field("categories", ListOf(Name()), "The categories in which failures are counted."),
    )
    results = (
        Result("time", None, "Accumulated: units × time × working share.", Rounding.DOWN, "T"),
        Result("failures", "", "The chargeable failures.", formula="k"),
        Result("worst-case-failures", "", "The same, if each undecided record is charged."),
        Result("undecided-count", "", "The records that await a ruling."),
        Result("excluded-count", "", "The records that do not count."),
        Result("unclosed-count", "", "The chargeable failures that are not closed."),
        Result(
            "mtbf", None, "The point estimate. Judge it by a demonstration.", Rounding.DOWN, "T/k"
        ),
        Result("mttr", units.TIME, "The mean repair time, if each chargeable failure has one."),
        Result("by-category.*", "", "The chargeable failures in each category."),
    )
    method = "Failure reporting and corrective action (Mahboob and Zio, Handbook of RAMS, 10.2)."
    assumptions = ("Each failure in the accumulated time has been reported.",)
    shown = ("records",)
    table = "records"

    def evaluate(self, scope: Scope) -> Outcome:
        if not scope["fleet"]:
            scope.refuse(general.BAD_MODEL, "The fleet is empty. Add its units.", "fleet")
        unit = rows_unit(scope, "fleet", "operating-time")
        rows_unit(scope, "records", "time", "fleet.1.operating-time")
        time = sum(x["quantity"] * x["operating-time"] * x["working-share"] for x in scope["fleet"])
        _check_records(scope, Quantity(time, unit))
        records = scope["records"]
        ruled = {key: [each for each in records if each["ruling"] == key] for key in _TITLES}
        charged = ruled["chargeable"]
        repairs = [each["repair-time"] for each in charged if "repair-time" in each]
        found = [each.get("category") for each in charged]
        results = {
            "time": Quantity(time, unit),
            "failures": len(charged),
            "worst-case-failures": len(charged) + len(ruled["undecided"]),
            "undecided-count": len(ruled["undecided"]),
            "excluded-count": len(ruled["excluded"]),
            "unclosed-count": sum(each.get("status") != "closed" for each in charged),
            "mtbf": Quantity(time / len(charged), unit) if charged else None,
            "mttr": statistics.fmean(repairs) if repairs and len(repairs) == len(charged) else None,
            "by-category": {x: found.count(x) for x in scope.get("categories", ())} or None,
        }
        withheld = {
            "mtbf": "With no failure there is no point estimate.",
            "mttr": "It needs chargeable failures, each with a repair-time.",
        }
        return Outcome(results, charged, withheld)

    def judge(self, scope: Scope) -> None:
        records = enumerate(scope["records"], 1)
        if waiting := {x["id"]: n for n, x in records if x["ruling"] == "undecided"}:
            message = (
                f"The counts are provisional: no ruling yet on {listing(waiting)}. Set 'ruling' "
                "to chargeable, or to excluded with a reason."
            )
            scope.report(ram.UNDECIDED_RECORD, message, f"records.{min(waiting.values())}")

    def conclude(self, scope: Scope) -> None:
        warn_of_bare_rule(scope, "mtbf", scope.results["time"])

    def report(self, item: Item, case: Case) -> list[Block]:
        blocks: list[Block] = []
        for ruling, title in _TITLES.items():
            records = enumerate(item.inputs["records"], 1)
            if chosen := {f"records.{n}": x for n, x in records if x["ruling"] == ruling}:
                blocks.append(_table(item, case, chosen, title))
        if item.detail and all("time" in each for each in item.detail):
            end, count = item.results["time"], len(item.detail)
            times = (0, *sorted(each["time"] for each in item.detail), end)
            steps = curve("", times, (*range(count + 1), count), "steps")
            plot = Plot(f"Accumulated use ({end.unit})", "Chargeable failures", (steps,))
            blocks.append(Figure(plot, f"The chargeable failures of {item.id}."))
        return blocks


def _check_records(scope: Scope, time: Quantity) -> None:
    seen, problems = set(), []
    categories = scope.get("categories", ())
    check_names(scope, categories, categories, "category", "categories")
    for position, record in enumerate(scope["records"], 1):
        path, name = f"records.{position}", record["id"]
        if name in seen:
            problems.append((general.DUPLICATE_KEY, f"{name} stands twice. Remove one.", path))
        seen.add(name)
        if record["ruling"] == "excluded" and "reason" not in record:
            message = f"{name} is excluded with no reason. Add 'reason'."
            problems.append((general.MISSING_FIELD, message, path))
        if holds(record.get("time", 0), ">", time):
            message = f"{name} lies after the fleet's {time}. Bring 'fleet' up to date."
            problems.append((general.BAD_VALUE, message, path))
        if categories and "category" in record:
            check_names(scope, [record["category"]], categories, "category", path)
        elif categories and record["ruling"] == "chargeable":
            message = f"{name} has no category, so no category would count it. Add one."
            problems.append((general.MISSING_FIELD, message, path))
    for problem in problems:
        scope.report(*problem)
    if problems:
        scope.abandon()


def _table(item: Item, case: Case, records: dict[str, dict[str, Any]], title: str) -> Table:
    numbers = [name for name in _NUMBERS if any(name in each for each in records.values())]
    rows: list[list[Cell | Inline]] = []
    for path, record in records.items():
        place = ", ".join(record[key] for key in ("location", "item") if key in record)
        others = (f"{key}: {text}" for key, text in record.get("other-columns", {}).items())
        seen: list[Inline] = [Styled("strong", place)] if place else []
        seen += [given(item, case, f"{path}.description"), *others]
        answer = [(f"{label_of(key)}: ", record[key]) for key in _ANSWER if key in record]
        cells = (given_cell(item, case, f"{path}.{name}") for name in numbers)
        rows.append([record["id"], *cells, Lines(seen), Lines(answer)])
    return Table(["Report", *map(label_of, numbers), "Failure", "Findings"], rows, title)


KIND = Fracas()
