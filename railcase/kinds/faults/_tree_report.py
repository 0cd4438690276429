"""The picture and the tables of a fault tree."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.fault_tree import Quantification, Tree
from railcase.analysis.fault_tree.quantification import CANDIDATES
from railcase.kinds.faults._assembly import Assembly
from railcase.kinds.faults._common_causes import MODELS
from railcase.kinds.faults._gates import inputs_of
from railcase.kinds.faults._uncertainty import Uncertainty
from railcase.kinds.faults._uncertainty_report import uncertainty_report
from railcase.kinds.faults.event import law_fields, model_of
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
from railcase.report.plot import Guide, Plot, Series

_SYMBOLS = {
    "probability": "p",
    "frequency": "f",
    "rate": "λ",
    "repair-time": "MTTR",
    "test-interval": "τ",
    "first-test": "θ",
    "test-coverage": "c",
    "initial-probability": "q(0)",
    "scale": "η",
    "shape": "β",
    "failure-free-time": "t0",
}
_INSPECTED = (
    "For an inspected event, c is the test coverage, a the time since the last test, and r the "
    "probability that this test started a repair."
)


@dataclass(frozen=True)
class Solved:
    """A tree with all that it transfers in, and its solution."""

    tree: Tree
    assembly: Assembly
    solution: Quantification
    uncertainty: Uncertainty | None = None


def tree_report(item: Item, case: Case, measures: tuple[tuple[str, str], ...]) -> list[Block]:
    """The diagram, the cut sets, the events and their importance."""
    solved: Solved = item.detail
    caption = f"Fault tree {item.id}. Q is the probability at the end of the mission."
    return [
        Figure(_picture(item, case, solved), caption),
        *_cut_sets(item),
        *_events(item, case, solved),
        *_common_causes(item, case, solved),
        *_timeline(item, solved.solution),
        *uncertainty_report(item, solved.uncertainty),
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
            nodes.append(_event_node(item, case, solved, name))
            continue
        value = paths.find(item.results, f"gates.{name}.probability")
        if value is paths.MISSING and name in solution.gates:
            value = Quantity(solution.gates[name], "", Rounding.UP)
        values = [] if value is paths.MISSING else [f"Q = {value}"]
        if name == tree.top and "frequency" in item.results:
            values.append(f"w = {item.results['frequency']}")
        if not path:
            nodes.append(TreeNode(name, "transfer", label, tuple(values), ref=link))
            continue
        gate = tree.gates[name]
        order = {written: position for position, written in enumerate(inputs_of(fields))}
        totals = solved.assembly.totals
        inputs = tuple(sorted(gate.inputs, key=lambda each: order.get(totals.get(each) or each, 0)))
        vote = f"{gate.minimum}/{len(inputs)}" if gate.minimum else ""
        nodes.append(TreeNode(name, gate.operator, label, tuple(values), inputs, vote))
    return FaultTreePicture(tree.top, tuple(nodes))


def _event_node(item: Item, case: Case, solved: Solved, name: str) -> TreeNode:
    owner, path, fields = _source(case, solved, name)
    label, part = _label(owner, path, fields), solved.assembly.parts.get(name)
    values = [f"{_SYMBOLS[x]} = {fields[x]}" for x in law_fields(fields) if x in _SYMBOLS]
    symbol = "undeveloped" if fields.get("undeveloped") else "basic"
    if "house" in fields:
        symbol, values = "house", ["holds" if fields["house"] else "does not hold"]
    if part or not model_of(fields):
        values = [f"q = {Quantity(solved.solution.events[name], '', Rounding.UP)}"]
    if part:
        common = label or f"Common cause of {', '.join(part.members)}"
        label = common if len(part.members) > 1 else "Alone"
    flag = ("warn", "single point") if name in (solved.solution.single_points or ()) else None
    link = _cited(item, case, path) if path else ref(owner)
    return TreeNode(name, symbol, label, tuple(values), ref=link, flag=flag)


def _cited(item: Item, case: Case, path: str) -> Any:
    """A link to where the event's first number comes from."""
    written = paths.find(item.fields, path)
    first = next((written[name] for name in law_fields(written) if name != "house"), None)
    split = paths.split_longest(first.text.split()[0], case.items) if first else None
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
        model, part = model_of(fields), solved.assembly.parts.get(name)
        if part and len(part.members) > 1:
            continue
        if model:
            used[model.name] = model.formula
        q = item.results["events"].get(name, {}).get("unavailability", "not counted")
        rows.append(
            [
                name if owner is item else ref(owner, name),
                _label(owner, path, fields),
                (model.name if model else "fixed") + ", undeveloped" * fields.get("undeveloped", 0),
                givens(owner, case, path, (*law_fields(fields), "uncertainty")),
                cell(q),
            ]
        )
    formulas = Facts([(model.capitalize(), Math(latex)) for model, latex in sorted(used.items())])
    return [
        Table(["Event", "Label", "Model", "Inputs", "q at the end"], rows, "Basic events"),
        formulas,
        *[Paragraph(_INSPECTED)] * ("inspected" in used),
    ]


def _common_causes(item: Item, case: Case, solved: Solved) -> list[Block]:
    rows: list[list[Cell | Inline]] = []
    for name, part in solved.assembly.parts.items():
        owner, path, fields = _source(case, solved, name)
        if len(part.members) > 1:
            q = item.results["events"].get(name, {}).get("unavailability", "not counted")
            factors = givens(owner, case, path, (*MODELS, "divides"))
            rows.append([name, fields.get("label", ""), ", ".join(part.members), factors, cell(q)])
    caption = "Common causes. A member's inputs are its total, and its own q is of failing alone."
    headings = ["Event", "Label", "Strikes", "Factors", "q at the end"]
    return [Table(headings, rows, caption)] if rows else []


def _timeline(item: Item, solution: Quantification) -> list[Block]:
    curve = solution.curve
    if curve is None or not max(curve.probabilities):
        return []
    highest = Quantity(max(curve.probabilities), "", Rounding.UP)
    peak, mean = item.results.get("peak-probability"), item.results["mean-probability"]
    top = (
        Guide(f"Peak {peak}", y=float(peak))
        if peak
        else Guide(f"Highest drawn {highest}", y=float(highest))
    )
    series = Series("Q(t)", curve.times, curve.probabilities)
    plot = Plot("Time (h)", "Probability", (series,), (top, Guide(f"Mean {mean}", y=float(mean))))
    span = "the last part of its mission" if curve.times[0] else "its mission"
    caption = f"The top event of {item.id} over {span}."
    if curve.is_envelope:
        caption += " Tests too frequent to draw are always taken as just due."
    return [Figure(plot, caption)]


def _gates(item: Item, case: Case) -> Table:
    rows: list[list[Cell | Inline]] = []
    for name, gate in item.inputs["gates"].items():
        logic, counted = item.detail.tree.gates[name], name in item.detail.tree.order
        operator = f"{logic.minimum} of" if logic.minimum else logic.operator.upper()
        rows.append(
            [
                name,
                gate.get("label", ""),
                f"{operator} ({', '.join(inputs_of(gate))})",
                given(item, case, f"gates.{name}.independence"),
                gate.get("common-cause", ""),
                cell(
                    item.results["gates"]
                    .get(name, {})
                    .get("probability", "" if counted else "not counted")
                ),
            ]
        )
    headings = ["Gate", "Label", "Logic", "Independence", "Common cause", "Q at the end"]
    written = {field for gate in item.inputs["gates"].values() for field in gate}
    empty = {label_of(field) for field in {"label", "independence", "common-cause"} - written}
    kept = [place for place, heading in enumerate(headings) if heading not in empty]
    return Table([headings[x] for x in kept], [[row[x] for x in kept] for row in rows])


def _importance(item: Item, measures: tuple[tuple[str, str], ...]) -> list[Block]:
    events = {name: each for name, each in item.results["events"].items() if "birnbaum" in each}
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
