"""The kind ``hazop``."""

from __future__ import annotations

from typing import Any

from railcase.evaluation.hazard_log import RETIRED, live_hazards
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.hazards._hazop_model import ELEMENT, check_model
from railcase.model.case import Case
from railcase.model.codes import assurance, general
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.schema import Date, Field, Group, Link, ListOf, MapOf, Text, choose
from railcase.model.verdict import Verdict
from railcase.model.wording import listing
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Table
from railcase.report.parts import joined, links, muted, ref

#: For each element and guide word that is judged, its deviations.
Judged = dict[tuple[str, str], list[dict[str, Any]]]

_GUIDE_WORDS = "no, more, less, as-well-as, part-of, reverse, other-than, early, late"
_DEVIATION = Group(
    (
        Field("element", Text(), "The element that deviates.", required=True),
        Field(
            "guide-words",
            ListOf(Text(), ordered=False),
            "How it deviates.",
            required=True,
            synonyms=("guide word",),
        ),
        Field("condition", Text(), "The state that the system starts in."),
        Field("description", Text(), "The deviation.", synonyms=("deviation",)),
        Field("cause", Text(), "What leads to it."),
        Field("effect", Text(), "What follows.", synonyms=("consequence",)),
        Field("hazards", Link(("hazard",), back="Found by"), "The hazards that it is."),
        Field("no-hazard", Text(), "Or else: why it is not credible, or harmless."),
    )
)


class Hazop(Model):
    """A study of each element against each guide word. It is open until every pair is judged."""

    name = "hazop"
    fields = (
        Field("date", Date(), "When it was held."),
        Field("team", ListOf(Text(), ordered=False), "The disciplines that took part."),
        Field("guide-words", ListOf(Text()), "The guide words.", default=_GUIDE_WORDS),
        Field("elements", MapOf(ELEMENT), "What is studied, by name.", required=True),
        Field("deviations", ListOf(_DEVIATION, ordered=False), "The judgements."),
    )
    results = (
        Result("pair-count", "", "Elements times guide words."),
        Result("judged-count", "", "The pairs that are judged.", Rounding.DOWN),
        Result("coverage", "", "Their share.", Rounding.DOWN),
        Result("hazard-count", "", "The hazards that it found."),
    )
    table = "deviations"
    shown = ("guide-words",)

    def evaluate(self, scope: Scope) -> Outcome:
        words, elements = scope["guide-words"], scope["elements"]
        if not words or len({word.casefold() for word in words}) < len(words):
            scope.refuse(general.BAD_MODEL, "Name each guide word once.", "guide-words")
        if not elements:
            scope.refuse(general.BAD_MODEL, "There is no element. Add one.", "elements")
        judged: Judged = {}
        for position, row in enumerate(scope.get("deviations", []), 1):
            for pair in _pairs(scope, row, f"deviations.{position}"):
                judged.setdefault(pair, []).append(row)
        found = {
            name for rows in judged.values() for row in rows for name in row.get("hazards", ())
        }
        pairs = len(words) * len(elements)
        results = {"pair-count": pairs, "judged-count": len(judged), "hazard-count": len(found)}
        return Outcome({**results, "coverage": len(judged) / pairs}, judged)

    def judge(self, scope: Scope) -> None:
        check_model(scope)
        unjudged = [
            f"{element} × {word}"
            for element in scope["elements"]
            for word in scope["guide-words"]
            if (element, word) not in scope.detail
        ]
        if unjudged:
            message = f"Not judged: {listing(unjudged, 6)}. Add a deviation for each."
            scope.report(assurance.HAZOP_INCOMPLETE, message, "elements")
        for position, row in enumerate(scope.get("deviations", []), 1):
            hazards = scope.case.existing(row.get("hazards", []))
            if hazards and all(each.fields.get("status") in RETIRED for each in hazards):
                message = f"{hazards[0].id} is no longer in the log. Judge the deviation again."
                scope.report(assurance.HAZOP_INCOMPLETE, message, f"deviations.{position}")
        if not unjudged:
            scope.settle(Verdict.PASS)

    def report(self, item: Item, case: Case) -> list[Block]:
        words = item.inputs["guide-words"]
        rows: list[list[Cell | Inline]] = [
            [name, *(_cell(item.detail.get((name, word)), case) for word in words)]
            for name in item.inputs["elements"]
        ]
        key = "A dash: judged, and no hazard. A question mark: not judged."
        blocks: list[Block] = [
            Table(["Element", *words], rows, "Coverage", grid=True),
            Paragraph(muted(key)),
        ]
        traced = {name for study in case.of_kind(self.name) for name in study.targets()}
        if orphans := [ref(each) for each in live_hazards(case) if each.id not in traced]:
            blocks.append(Paragraph(("Hazards that no HAZOP traces: ", joined(orphans), ".")))
        return blocks


def _pairs(scope: Scope, row: dict[str, Any], path: str) -> list[tuple[str, str]]:
    if bool(row.get("hazards")) == ("no-hazard" in row):
        message = "Give the deviation either 'hazards' or 'no-hazard' with the reason."
        scope.refuse(general.BAD_MODEL, message, path)
    try:
        element = choose(row["element"], scope["elements"])
        return [(element, choose(word, scope["guide-words"])) for word in row["guide-words"]]
    except ValueError as error:
        scope.refuse(general.UNRESOLVED, f"'{path}': {error}", path)


def _cell(rows: list[dict[str, Any]] | None, case: Case) -> Cell:
    if rows is None:
        return Cell("?", "open")
    names = dict.fromkeys(name for row in rows for name in row.get("hazards", ()))
    found = [links(case, [name], marked=False) for name in names]
    return Cell(Lines(found), "warn") if found else Cell("–")


KIND = Hazop()
