"""The pictures and tables of a block diagram."""

from __future__ import annotations

from collections import Counter
from typing import Any

from railcase.analysis.block_diagram import SINK, SOURCE
from railcase.kinds.ram._blocks import links, members, needed
from railcase.kinds.ram._pictures import graph
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.wording import label_of
from railcase.report.block_picture import BlockPicture, Part
from railcase.report.blocks import Block, Cell, Figure, Inline, Lines, Table
from railcase.report.graph_picture import Edge, Node
from railcase.report.parts import cell, given, given_cell, ref

_VALUES = {"rate": "", "mttf": "MTTF ", "reliability": "R = ", "probability": "F = "}
#: A group is drawn in place only so often; after that it is drawn once, on its own.
_MOST_PARTS = 60


class _Drawing:
    def __init__(self, item: Item, case: Case) -> None:
        self.groups: dict[str, Any] = item.inputs["groups"]
        self.apart = [item.inputs["top"]]
        self._blocks, self._case = item.inputs.get("blocks", {}), case
        self._uses = Counter(name for group in self.groups.values() for name in members(group))

    def leaf(self, name: str) -> Part:
        """A block or, as one box, a group."""
        if name in self.groups:
            if name not in self.apart:
                self.apart.append(name)
            return Part(name, (*self._label(self.groups[name]), "see its diagram"), folded=True)
        repeated = ("stands more than once",) * (self._uses[name] > 1)
        if name not in self._blocks:
            shared = self._case.items[name]
            return Part(name, (shared.title, *repeated), ref=ref(shared))
        block = self._blocks[name]
        values = (f"{start}{block[key]}" for key, start in _VALUES.items() if key in block)
        return Part(name, (*self._label(block), *values, *repeated))

    @staticmethod
    def _label(entry: dict[str, Any]) -> tuple[str, ...]:
        return (entry["label"],) if "label" in entry else ()

    def opened(self, name: str) -> Part:
        """A group with its members."""
        group = self.groups[name]
        copies = int(group.get("copies", 1))
        parts = [self._member(each, copies) for each in members(group)]
        copied = tuple(part for part in parts for _ in range(copies))
        return Part(name, self._label(group), copied, 0 if "series" in group else needed(group))

    def _member(self, name: str, copies: int) -> Part:
        if name not in self.groups or "network" in self.groups[name] or self._uses[name] > 1:
            return self.leaf(name)
        part = self.opened(name)
        return part if copies * _count(part) <= _MOST_PARTS else self.leaf(name)


def _count(part: Part) -> int:
    return sum(map(_count, part.parts)) or 1


def block_pictures(item: Item, case: Case) -> list[Block]:
    """The top group, then each group that could not be drawn in its place."""
    drawing, figures = _Drawing(item, case), list[Block]()
    for name in drawing.apart:
        group, caption = drawing.groups[name], f"Block diagram of {name} in {item.id}."
        if "network" in group:
            leaves = [drawing.leaf(each) for each in members(group)]
            nodes = [Node(each.name, lines=each.lines, ref=each.ref) for each in leaves]
            ends = [Node(SOURCE, "dot"), Node(SINK, "dot")]
            figures.append(graph(case, ends + nodes, (Edge(*x) for x in links(group)), caption))
        else:
            figures.append(Figure(BlockPicture(drawing.opened(name)), caption))
    return figures


def _logic(group: dict[str, Any]) -> Inline:
    if "network" in group:
        return Lines([" → ".join(chain) for chain in group["network"]])
    times = f"{int(group['copies'])} × " if "copies" in group else ""
    how = "all" if "series" in group else f"at least {needed(group)}"
    return f"{how} of {', '.join(times + name for name in members(group))}"


def block_tables(item: Item, case: Case) -> list[Block]:
    """Each group with its logic, and each block with its inputs and results."""
    groups, blocks = item.inputs["groups"], item.inputs.get("blocks", {})
    found, instances = item.results.get("blocks", {}), item.detail.structure.instances
    extra, inputs, results = (
        list(dict.fromkeys(key for entry in entries.values() for key in entry))
        for entries in (groups, blocks, found)
    )
    extra = [key for key in extra if key in ("label", "independence")]
    logic: list[list[Cell | Inline]] = [
        [name, _logic(group), *(given(item, case, f"groups.{name}.{key}") for key in extra)]
        for name, group in groups.items()
    ]
    rows: list[list[Cell | Inline]] = [
        [
            name,
            cell(len(instances[name])),
            *(given_cell(item, case, f"blocks.{name}.{key}") for key in inputs),
            *(cell(found[name][key]) if key in found[name] else "" for key in results),
        ]
        for name in {**blocks, **instances}
    ]
    return [
        Table(["Group", "Works with", *map(label_of, extra)], logic, "Groups"),
        Table(["Block", "Copies", *map(label_of, inputs + results)], rows, "Blocks"),
    ]
