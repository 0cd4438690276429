"""The view ``trace-matrix``."""

from __future__ import annotations

from collections import deque

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Choice, Field, Flag, ListOf, Name, Text
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Inline, Lines, Paragraph, Table
from railcase.report.parts import joined, links, muted, ref, titled
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View

#: The items between a row and a column, by their IDs.
Traces = dict[str, dict[str, list[str]]]
_MOST_COLUMNS, _SMALL, _SPARSE = 12, 60, 0.1
_GAP = Cell("gap", "fail")


class TraceMatrix(View):
    """Which items of one kind are linked to which of another, directly or through a chain."""

    fields = (
        Field("rows", ListOf(Name()), "The kind of the rows.", required=True),
        Field("columns", ListOf(Name()), "The kind of the columns.", required=True),
        Field("via", ListOf(Name()), "The kinds that a chain may pass; if not given, any."),
        Field("direct", Flag(), "Count no chains."),
        FILTER,
        Field("column-filter", Text(), "The same for the columns."),
        Field(
            "form",
            Choice("auto", "grid", "list"),
            "With auto, a list when the grid would be sparse or large.",
            default="auto",
        ),
        Field("caption", Text(), "A heading."),
    )

    def blocks(self, request: Request) -> list[Block]:
        options, case = request.options, request.case
        for option in ("rows", "columns", "via"):
            request.of_kind(options.get(option, []), option)
        rows = filtered(request, options["rows"])
        columns = filtered(request, options["columns"], "column-filter")
        traces = _traces(case, rows, columns, [] if options.get("direct") else options.get("via"))
        row_name, column_name = (" or ".join(options[side]) for side in ("rows", "columns"))
        caption = options.get("caption", f"{label_of(row_name)} to {column_name.replace('-', ' ')}")
        cells, filled = len(rows) * len(columns), sum(map(len, traces.values()))
        fits = len(columns) <= _MOST_COLUMNS and (cells <= _SMALL or filled >= _SPARSE * cells)
        draw = _grid if options["form"] == "grid" or (options["form"] == "auto" and fits) else _list
        blocks = draw(
            case, rows, columns, traces, (label_of(row_name), label_of(column_name), caption)
        )
        reached = {name for found in traces.values() for name in found}
        for kind, other, loose in (
            (row_name, column_name, [item.id for item in rows if not traces[item.id]]),
            (column_name, row_name, [item.id for item in columns if item.id not in reached]),
        ):
            if loose:
                start = f"Gaps: {kind} with no {other}: "
                blocks.append(Paragraph((start, links(case, loose, marked=False)), "open"))
        return blocks


def _traces(case: Case, rows: list[Item], columns: list[Item], via: list[str] | None) -> Traces:
    """A chain runs in one direction throughout: from the row, or from the column."""
    row_ids, column_ids = {item.id for item in rows}, {item.id for item in columns}
    traces = {row.id: _reach(case, row, column_ids, via) for row in rows}
    if row_ids != column_ids:
        for column in columns:
            for name, between in _reach(case, column, row_ids, via).items():
                if len(between) < len(traces[name].get(column.id, [*between, ""])):
                    traces[name][column.id] = between[::-1]
    return traces


def _reach(case: Case, start: Item, ends: set[str], via: list[str] | None) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    seen = {start.id}
    queue: deque[tuple[Item, list[str]]] = deque([(start, [])])
    while queue:
        item, between = queue.popleft()
        # A cited value counts as a last step only: beyond it lie unrelated users of that value.
        for name in (*item.targets(), *sorted(item.rests_on)):
            if name in ends and name != start.id:
                found.setdefault(name, between)
        for target in case.existing(item.targets()):
            if target.id not in seen and (via is None or target.kind in via):
                seen.add(target.id)
                queue.append((target, [*between, target.id]))
    return found


def _grid(
    case: Case, rows: list[Item], columns: list[Item], traces: Traces, names: tuple[str, str, str]
) -> list[Block]:
    def mark(between: list[str] | None) -> Cell:
        return Cell("") if between is None else Cell("◐" if between else "●", "accent")

    table: list[list[Cell | Inline]] = [
        [
            titled(row),
            *(mark(traces[row.id].get(column.id)) for column in columns),
            str(len(traces[row.id])) if traces[row.id] else _GAP,
        ]
        for row in rows
    ]
    headings: list[Inline] = [names[0], *(ref(column, marked=True) for column in columns), "Links"]
    key = Paragraph(muted("● linked directly, ◐ through a chain of links."))
    return [Table(headings, table, names[2], grid=True), key]


def _list(
    case: Case, rows: list[Item], columns: list[Item], traces: Traces, names: tuple[str, str, str]
) -> list[Block]:
    def entry(name: str, between: list[str]) -> Inline:
        route = joined((ref(item) for item in case.existing(between)), " → ")
        target = case.items[name]
        return (
            ref(target, marked=True),
            " ",
            target.title,
            muted((" via ", route)) if between else "",
        )

    position = {column.id: number for number, column in enumerate(columns)}
    table: list[list[Cell | Inline]] = []
    for row in rows:
        found = sorted(traces[row.id], key=position.__getitem__)
        table.append(
            [titled(row), Lines([entry(x, traces[row.id][x]) for x in found]) if found else _GAP]
        )
    return [Table(names[:2], table, names[2])]


VIEW = TraceMatrix()
