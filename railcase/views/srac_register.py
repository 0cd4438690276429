"""The view ``srac-register``."""

from __future__ import annotations

from railcase.evaluation.intervals import AssumedInterval, assumed_intervals
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Choice, Field
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Styled, Table
from railcase.report.parts import cell, given, link, links, muted, ref, verdict_cell
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View


class SracRegister(View):
    """The conditions to hand to the operator, and the intervals that the analyses assume."""

    fields = (
        FILTER,
        Field("intervals", Choice("yes", "no"), "Whether to list the intervals.", default="yes"),
    )

    def blocks(self, request: Request) -> list[Block]:
        case = request.case
        tables = _condition_tables(filtered(request, ["srac"]), case)
        if request.options["intervals"] == "yes":
            tables += _interval_tables(case)
        return [*tables] or [Paragraph("The case states no such condition.")]


def register_tables(case: Case) -> list[Table]:
    """The whole register."""
    return _condition_tables(case.of_kind("srac"), case) + _interval_tables(case)


def _condition_tables(conditions: list[Item], case: Case) -> list[Table]:
    settled = ("fulfilled", "not-applicable")
    met = [each for each in conditions if each.fields.get("disposition") in settled]
    handed = [each for each in conditions if each not in met]
    tables = []
    for caption, items, fields in (
        ("Conditions to be met by others", handed, ("addressee", "acknowledged-by")),
        ("Conditions settled in this case", met, ("evidence", "justification")),
    ):
        rows: list[list[Cell | Inline]] = [
            [
                ref(each),
                _wording(each, case),
                links(case, each.targets("origin"), marked=False),
                given(each, case, "disposition"),
                *(given(each, case, name) for name in fields),
                verdict_cell(each.verdict),
            ]
            for each in items
        ]
        headings = [name.replace("-", " ").capitalize() for name in fields]
        columns = ["ID", "Condition", "Origin", "Disposition", *headings, "Verdict"]
        tables += [Table(columns, rows, caption)] if rows else []
    return tables


def _wording(condition: Item, case: Case) -> Inline:
    lines: list[Inline] = [Styled("strong", condition.title)]
    lines += [case.prose(condition)] if condition.text else []
    for name, words in (("interval", "At least every "), ("expires", "Temporary, until ")):
        if name in condition.fields:
            lines.append((words, cell(condition.inputs.get(name)).content, "."))
    return Lines(lines)


def _interval_tables(case: Case) -> list[Table]:
    grouped: dict[tuple[float, str, tuple[str, ...]], list[AssumedInterval]] = {}
    for each in assumed_intervals(case):
        grouped.setdefault((each.interval, each.activity, each.taken_from), []).append(each)
    stated = [x for x in case.of_kind("srac") if isinstance(x.fields.get("covers"), list)]
    rows: list[list[Cell | Inline]] = []
    for (interval, activity, sources), group in sorted(grouped.items()):
        subjects: dict[str, dict[str, None]] = {}
        for each in group:
            subjects.setdefault(each.item, {})[each.subject] = None
        keeping = [
            condition.id
            for condition in stated
            if any(x.is_named_by(str(name)) for name in condition.fields["covers"] for x in group)
        ]
        rows.append(
            [
                activity.title(),
                cell(interval),
                Lines(
                    [(link(case, x, marked=False), ": ", "; ".join(y)) for x, y in subjects.items()]
                ),
                links(case, sources, marked=False),
                links(case, keeping) or muted("this register"),
            ]
        )
    columns = ["Activity", "At least every", "Assumed for", "Taken from", "Prescribed by"]
    return [Table(columns, rows, "Intervals that the analyses assume")] if rows else []


VIEW = SracRegister()
