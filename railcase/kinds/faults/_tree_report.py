"""The picture and the tables of a fault tree."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.fault_tree import Quantification, Tree
from railcase.analysis.fault_tree.quantification import CANDIDATES
from railcase.kinds.faults._assembly import Assembly
from railcase.kinds.faults._gates import inputs_of
from railcase.kinds.faults.event import LAWS, law_fields
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.wording import label_of
from railcase.report.blocks import (
    Block,
    Cell,
    Facts,
    Figure,
    Inline,
    Lines,
    Math,
    Paragraph,
    Section,
    Table,
)
from railcase.report.fault_tree_picture import FaultTreePicture, TreeNode
from railcase.report.parts import cell, given, givens, ref

_SYMBOLS = {"probability": "p", "frequency": "f", "rate": "λ", "repair-time": "MTTR"}


@dataclass(frozen=True)
class Solved:
    """A tree with all that it transfers in, and its solution."""

    tree: Tree
    assembly: Assembly
    solution: Quantification


def tree_report(item: Item, case: Case, measures: tuple[tuple[str, str], ...]) -> list[Block]:
    """The diagram, the cut sets, the events and their importance."""
    solved: Solved = item.detail
    caption = f"Fault tree {item.id}. Q is the probability at the end of the mission."
    return [
        Figure(_picture(item, case, solved), caption),
        *_cut_sets(item),
        *_events(item, case, solved),
        Section("Gates", [_gates(item, case)], folded=True),
        Section("Importance measures", _importance(item, measures), folded=True),
    ]


def _source(case: Case, solved: Solved, name: str) -> tuple[Item, str, dict[str, Any]]:
    owner, path = solved.assembly.origins[name]
    return case.items[owner], path, paths.find(case.items[owner].inputs, path)


def _label(owner: Item, path: str, fields: dict[str, Any]) -> str:
    return str(fields.get("label", "")) if path else owner.title


def _picture(item: Item, case: Case, solved: Solved) -> FaultTreePicture:
    tree, solution = solved.tree, solved.solution
    nodes = []
    for name in tree.order:
        owner, path, fields = _source(case, solved, name)
        if path and owner is not item:
            continue
        label, link = _label(owner, path, fields), None if path else ref(owner)
        if name not in tree.gates:
            values = [f"{_SYMBOLS.get(x, 'τ')} = {fields[x]}" for x in law_fields(fields)]
            alone = name in (solution.single_points or ())
            flag = ("warn", "single point") if alone else None
            link = link or _cited(item, case, path)
            nodes.append(TreeNode(name, "basic", label, tuple(values), ref=link, flag=flag))
            continue
        value = paths.find(item.results, f"gates.{name}.probability") if path else None
        values = [f"Q = {value or Quantity(solution.gates[name], '', Rounding.UP)}"]
        if name == tree.top and "frequency" in item.results:
            values.append(f"w = {item.results['frequency']}")
        if not path:
            nodes.append(TreeNode(name, "transfer", label, tuple(values), ref=link))
            continue
        gate = tree.gates[name]
        order = {written: position for position, written in enumerate(inputs_of(fields))}
        inputs = tuple(sorted(gate.inputs, key=lambda each: order.get(each, 0)))
        vote = f"{gate.minimum}/{len(inputs)}" if gate.minimum else ""
        nodes.append(TreeNode(name, gate.operator, label, tuple(values), inputs, vote))
    return FaultTreePicture(tree.top, tuple(nodes))


def _cited(item: Item, case: Case, path: str) -> Any:
    """A link to where the event's first number comes from."""
    written = paths.find(item.fields, path)
    split = paths.split_longest(written[law_fields(written)[0]].text.split()[0], case.items)
    return ref(case.items[split[0]]) if split else None


def _cut_sets(item: Item) -> list[Block]:
    listed, count = item.results.get("cut-sets"), item.results.get("cut-set-count", 0)
    if not listed:
        return []
    measures = [name for name in ("probability", "frequency") if name in listed[0]]
    rows: list[list[Cell | Inline]] = [
        [" · ".join(each["events"]), cell(len(each["events"])), *(cell(each[x]) for x in measures)]
        for each in listed
    ]
    caption = "Minimal cut sets"
    if count > len(listed):
        caption = f"The {len(listed)} leading minimal cut sets of {count}"
    if count > CANDIDATES:
        caption += f", chosen among the {CANDIDATES} most probable"
    return [Table(["Cut set", "Order", *map(label_of, measures)], rows, caption)]


def _events(item: Item, case: Case, solved: Solved) -> list[Block]:
    rows: list[list[Cell | Inline]] = []
    used = {}
    own = item.fields.get("events", {})
    for name in dict.fromkeys([*own, *sorted(solved.tree.events)]):
        owner, path, fields = _source(case, solved, name)
        names = law_fields(fields)
        _, model, used[model] = LAWS[names]
        rows.append(
            [
                name if owner is item else ref(owner, name),
                _label(owner, path, fields),
                model,
                givens(owner, case, path, names),
                cell(item.results["events"].get(name, {}).get("unavailability", "not counted")),
            ]
        )
    formulas = Facts([(model.title(), Math(latex)) for model, latex in sorted(used.items())])
    return [
        Table(["Event", "Label", "Model", "Inputs", "q at the end"], rows, "Basic events"),
        formulas,
    ]


def _gates(item: Item, case: Case) -> Table:
    rows: list[list[Cell | Inline]] = []
    for name, gate in item.inputs["gates"].items():
        logic = item.detail.tree.gates[name]
        operator = f"{logic.minimum} of" if logic.minimum else logic.operator.upper()
        rows.append(
            [
                name,
                gate.get("label", ""),
                f"{operator} ({', '.join(inputs_of(gate))})",
                given(item, case, f"gates.{name}.independence"),
                gate.get("common-cause", ""),
                cell(item.results["gates"].get(name, {}).get("probability", "not counted")),
            ]
        )
    return Table(["Gate", "Label", "Logic", "Independence", "Common cause", "Q at the end"], rows)


def _importance(item: Item, measures: tuple[tuple[str, str], ...]) -> list[Block]:
    events = item.results["events"]
    ranked = sorted(events, key=lambda name: (-events[name]["improvement-potential"], name))
    rows: list[list[Cell | Inline]] = [
        [name, *(cell(events[name].get(measure)) for measure, _ in measures)] for name in ranked
    ]
    headings = [
        Lines([label_of(name).replace("l vesely", "l-Vesely"), Math(latex)])
        for name, latex in measures
    ]
    note = (
        "At the end of the mission. Q₁ and Q₀ are the top event's probability with and without "
        "the event. Fussell-Vesely is defined by Q₀, not by cut sets. An initiator has no "
        "probability, so only its Birnbaum measure tells anything."
    )
    return [Table(["Event", *headings], rows), Paragraph(note)]
