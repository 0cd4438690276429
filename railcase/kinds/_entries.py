"""Tables of a field that maps names to groups of fields."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from railcase.model import paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Cell, Inline, Table, plain
from railcase.report.parts import cell, given_cell, givens

#: A heading, and the content under it for each name.
Column = tuple[str, Mapping[str, Cell | Inline]]


def input_column(item: Item, case: Case, field: str, *names: str, heading: str = "") -> Column:
    """The inputs *names* of each entry of *field*. Several are labelled, one to a line."""
    entries = item.inputs.get(field, {})
    if len(names) > 1:
        return heading, {key: givens(item, case, f"{field}.{key}", names) for key in entries}
    cells = {key: given_cell(item, case, f"{field}.{key}.{names[0]}") for key in entries}
    return heading or label_of(names[0]), cells


def result_column(item: Item, result: str, name: str, heading: str = "") -> Column:
    """The result *name* of each entry of *result*."""
    entries = item.results.get(result, {})
    return heading or label_of(name), {
        key: cell(paths.find(entry, name)) for key, entry in entries.items()
    }


def entry_table(caption: str, heading: str, names: Sequence[str], *columns: Column) -> list[Block]:
    """A row for each of *names*, without the columns that are empty; nothing if there are none."""
    filled = [(top, cells) for top, cells in columns if any(map(plain, cells.values()))]
    rows: list[list[Cell | Inline]] = [
        [name, *(cells.get(name, "") for _, cells in filled)] for name in names
    ]
    return [Table([heading, *(top for top, _ in filled)], rows, caption)] if rows else []
