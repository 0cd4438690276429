"""The view ``table``."""

from __future__ import annotations

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Field, ListOf, Name, Text
from railcase.model.wording import label_of, natural_key
from railcase.report.blocks import Block, Cell, Paragraph, Table, plain
from railcase.report.parts import cell, links, ref, verdict_cell
from railcase.views._columns import check_name, value_of
from railcase.views._filter import FILTER, filtered
from railcase.views._view import Request, View


class ItemTable(View):
    """Items of any kinds, with the fields and results that you choose."""

    argument = "The kinds, if the option 'kind' does not give them."
    fields = (
        Field("kind", ListOf(Name()), "The kinds of item to list."),
        Field("columns", ListOf(Name()), "Fields or results.", default="id, title, verdict"),
        FILTER,
        Field("sort", Text(), "The column to sort by; with a leading minus, falling."),
        Field("caption", Text(), "A heading."),
    )

    def blocks(self, request: Request) -> list[Block]:
        options, case = request.options, request.case
        kinds = request.argument.replace(",", " ").split() + options.get("kind", [])
        kinds = kinds or list({item.kind: None for item in case.items.values()})
        items = filtered(request, kinds)
        for name in options["columns"]:
            check_name(request, kinds, name, "columns")
        if order := options.get("sort"):
            check_name(request, kinds, order.lstrip("-"), "sort")
            keys = {item: column_cell(item, case, order.lstrip("-")) for item in items}
            items = sorted(items, key=lambda item: _key(keys[item]), reverse=order.startswith("-"))
        if not items:
            return [Paragraph(f"There is no such {' or '.join(kinds) or 'item'}.")]
        rows = [[column_cell(item, case, name) for name in options["columns"]] for item in items]
        return [Table([label_of(x) for x in options["columns"]], rows, options.get("caption", ""))]


def _key(content: Cell) -> tuple[bool, float, list[tuple[str, int]]]:
    return content.order is not None, content.order or 0, natural_key(plain(content).casefold())


def column_cell(item: Item, case: Case, name: str) -> Cell:
    """What a table shows of *item* in the column *name*."""
    if name == "id":
        return Cell(ref(item))
    if name == "verdict":
        return verdict_cell(item.verdict)
    if name == "text":
        return Cell(case.prose(item))
    if name == "linked-from":
        return Cell(links(case, value_of(item, name)))
    if targets := item.targets(name):
        return Cell(links(case, targets))
    return cell(value_of(item, name))


VIEW = ItemTable()
