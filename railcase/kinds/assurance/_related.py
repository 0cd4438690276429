"""An issue of a related case: its values, its conditions and its report."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from railcase.evaluation.kind import Result
from railcase.evaluation.results import declared_results
from railcase.evidence.loading import Evidence
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import SIGNIFICANT
from railcase.model.quantity import Quantity
from railcase.model.verdict import Verdict
from railcase.model.wording import natural_key
from railcase.report.blocks import Badge, Block, Cell, Facts, Inline, Lines, Section, Table
from railcase.report.parts import given, ref, verdict_cell


@dataclass(frozen=True)
class Issue:
    """The content of the related case's file."""

    evidence: Evidence

    def values(self, name: str, declared: tuple[Result, ...]) -> dict[str, Any]:
        """The inputs and results of one item. *declared* says which way the results round."""
        entry = self.evidence["items"][name]
        results = _typed(entry["results"])
        rounding: dict[str, Quantity] = {}
        # A result that this release does not know is printed in full.
        with suppress(TypeError):
            typed = paths.leaves(declared_results(results, declared))
            rounding = {path: x for path, x in typed if isinstance(x, Quantity)}
        values: dict[str, Any] = _merged(_typed(entry["inputs"]), results)
        return dict(_finished(values, rounding, entry.get("at-hazard-rate", {})))


def _finished(
    tree: Any, rounding: dict[str, Quantity], twins: dict[str, Any], path: str = ""
) -> Any:
    if isinstance(tree, dict):
        return {k: _finished(x, rounding, twins, paths.join(path, k)) for k, x in tree.items()}
    if isinstance(tree, list):
        return [_finished(x, rounding, twins, paths.join(path, n)) for n, x in enumerate(tree, 1)]
    if path in twins and isinstance(tree, int):
        tree = Quantity(tree)
    if not isinstance(tree, Quantity):
        return tree
    twin = float(_typed(twins[path])) if path in twins else None
    if path in rounding:
        like = rounding[path]
        return Quantity(tree, tree.unit, like.rounding, twin=twin, yearly=like.yearly)
    return Quantity(tree, tree.unit, digits=SIGNIFICANT, twin=twin)


def _typed(value: Any) -> Any:
    """JSON data with its numbers as quantities."""
    if isinstance(value, dict):
        if value.keys() == {"value", "unit"} and isinstance(value["unit"], str):
            number = value["value"]
            if type(number) in (int, float) or number in ("inf", "-inf"):
                return Quantity(float(number), value["unit"])
        return {key: _typed(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, list):
        return ["not evaluated" if entry is None else _typed(entry) for entry in value]
    return Quantity(float(value)) if type(value) is float or value in ("inf", "-inf") else value


def _merged(inputs: Any, results: Any) -> Any:
    if isinstance(inputs, list) and isinstance(results, list) and len(inputs) == len(results):
        return list(map(_merged, inputs, results))
    if not (isinstance(inputs, dict) and isinstance(results, dict)):
        return results
    return inputs | {key: _merged(inputs.get(key), entry) for key, entry in results.items()}


def conditions_of(evidence: Evidence) -> dict[str, Any]:
    """The SRACs that a case leaves to its user."""
    return {
        name: entry
        for name, entry in evidence["items"].items()
        if entry["kind"] == "srac"
        and entry["inputs"].get("disposition") not in ("fulfilled", "not-applicable")
    }


def dispositions_of(condition: Item, case: Case) -> list[Item]:
    """The SRACs of this case that answer a related case's *condition*."""
    return [each for each in case.existing(condition.sources("origin")) if each.kind == "srac"]


def related_report(item: Item, case: Case) -> list[Block]:
    """The issue, what became of its conditions, and the items that can be cited."""
    results = item.results
    facts: list[tuple[str, Inline]] = [
        ("Issue", f"{results['case-title']}, release {results['release']}"),
        ("Its stage", results["stage"]),
        ("Its verdict", Badge(Verdict(results["case-verdict"]))),
    ]
    blocks: list[Block] = [Facts(facts)]
    names = [f"{item.id}.{name}" for name in conditions_of(item.detail.evidence)]
    if rows := [_condition_row(each, case) for each in case.existing(names)]:
        columns = ["Condition", "Text", "Addressee", "Disposition here"]
        blocks.append(Table(columns, rows, "Its application conditions"))
    taken = sorted(case.existing(item.children), key=lambda each: natural_key(each.id))
    rows = [
        [
            Cell(each.id, defines=each.id),
            each.fields["original-kind"],
            each.title,
            verdict_cell(Verdict(each.fields["original-verdict"])),
        ]
        for each in taken
    ]
    table = Table(["ID", "Kind", "Title", "Verdict there"], rows)
    return [*blocks, Section("Its items", [table], folded=True)] if rows else blocks


def _condition_row(condition: Item, case: Case) -> list[Cell | Inline]:
    answers = [
        (ref(each, marked=True), " ", given(each, case, "disposition"))
        for each in dispositions_of(condition, case)
    ]
    return [
        ref(condition),
        Lines([text for text in (condition.title, case.prose(condition)) if text]),
        str(condition.results.get("addressee", "")),
        Lines(answers) if answers else Cell("none", "open"),
    ]
