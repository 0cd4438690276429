"""What the rule sets share that work on a tree of AND and OR gates."""

from __future__ import annotations

from typing import Any

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import Gate, Tree
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults import _gates
from railcase.kinds.faults._gates import LABEL
from railcase.kinds.hazards.function import SIL
from railcase.kinds.risk import _common, _tables
from railcase.kinds.risk._combination import NECESSARY, TARGET, judge_sil
from railcase.kinds.risk._common import EVIDENCE
from railcase.kinds.risk._tables import Rows
from railcase.model.case import Case
from railcase.model.codes import general, risk
from railcase.model.item import Item
from railcase.model.schema import Field, Group, Link, MapOf
from railcase.model.verdict import Carry
from railcase.model.wording import label_of
from railcase.report.blocks import Block, Figure
from railcase.report.fault_tree_picture import FaultTreePicture, TreeNode
from railcase.report.parts import cell, given

ANALYSIS = Field(
    "analysis",
    Link(carry=Carry.PART, back="Analysis for"),
    "AND: the further analysis of common causes that allows a larger step.",
)
_ELEMENT = Group((LABEL, Field("sil", SIL, "What it is capable of.", required=True), EVIDENCE))


class GateRules(Model):
    """A subclass gives the rule of an AND gate, and the fields that this rule reads."""

    results = (
        Result("sil", "", "The highest that the architecture supports."),
        Result("sil-after-analysis", "", "If each AND gate had its further analysis."),
        Result("gates.*.sil", "", "The highest that a gate supports."),
    )
    assumptions = (
        NECESSARY,
        "An OR gate has the lowest SIL of its inputs. An AND gate counts its two best inputs, and "
        "is no better than an element that several of them share.",
    )
    shown = ("top", "gates", "elements")

    def __init__(self, *and_fields: Field) -> None:
        self._and_fields = (_gates.INDEPENDENCE, *and_fields)
        gate = (
            Field("or", _gates.INPUTS, "In series: any of these fails the function."),
            Field("and", _gates.INPUTS, "In parallel: only all of these together do."),
            LABEL,
            *self._and_fields,
        )
        self.fields = (
            TARGET,
            _gates.TOP,
            Field("gates", MapOf(Group(gate)), "The architecture.", required=True),
            Field("elements", MapOf(_ELEMENT), "Its hardware and software.", required=True),
        )

    def parallel(self, scope: Scope, path: str, levels: list[int], analysed: bool) -> int:
        """The SIL of the AND gate at *path*, whose inputs have these *levels*."""
        raise NotImplementedError

    def evaluate(self, scope: Scope) -> Outcome:
        tree = self._tree(scope)
        levels, hoped = (self._levels(scope, tree, assume) for assume in (False, True))
        results = {
            "sil": levels[tree.top],
            "sil-after-analysis": hoped[tree.top] if hoped[tree.top] > levels[tree.top] else None,
            "gates": {name: {"sil": levels[name]} for name in tree.order if name in tree.gates},
        }
        return Outcome(results, tree)

    def _tree(self, scope: Scope) -> Tree:
        if not _gates.check_gates(scope, ("or", "and"), scope["elements"], "element"):
            scope.abandon()
        gates = {}
        for name, gate in scope["gates"].items():
            path = f"gates.{name}"
            if name in scope["elements"]:
                message = f"{name} is both a gate and an element. Rename one."
                scope.refuse(general.DUPLICATE_KEY, message, path)
            if "and" in gate:
                scope.need(f"{path}.independence", because="only independent branches combine.")
            else:
                fields = (f"{path}.{each.name}" for each in self._and_fields)
                scope.forbid(*fields, because="at an OR gate")
            gates[name] = Gate("and" if "and" in gate else "or", tuple(_gates.inputs_of(gate)))
        tree = Tree(scope["top"], gates)
        try:
            tree.order  # noqa: B018
        except ModelError as error:
            scope.refuse(general.CYCLE, str(error), "gates")
        return tree

    def _levels(self, scope: Scope, tree: Tree, assume_analysis: bool) -> dict[str, int]:
        levels = {name: int(scope[f"elements.{name}.sil"]) for name in tree.events}
        below = {name: {name} for name in tree.events}
        for name in (each for each in tree.order if each in tree.gates):
            gate, path = tree.gates[name], f"gates.{name}"
            inputs, parts = [levels[x] for x in gate.inputs], [below[x] for x in gate.inputs]
            below[name] = set().union(*parts)
            if gate.operator == "or":
                levels[name] = min(inputs)
                continue
            analysed = assume_analysis or bool(scope.get(f"{path}.analysis"))
            shared = [levels[x] for x in below[name] if sum(x in part for part in parts) > 1]
            levels[name] = min([self.parallel(scope, path, inputs, analysed), *shared])
        return levels

    def judge(self, scope: Scope) -> None:
        _gates.report_unused(scope, scope.detail.order, "gates", "elements")
        hoped, target = scope.results.get("sil-after-analysis", 0), scope.get("target-sil", 0)
        if scope.results["sil"] < target <= hoped:
            message = (
                f"The rules give SIL {scope.results['sil']}. SIL {target} needs a systematic "
                "analysis of common causes: name it in the AND gate's 'analysis'."
            )
            scope.report(risk.ANALYSIS_NEEDED, message, "target-sil")
        else:
            judge_sil(scope)

    def conclude(self, scope: Scope) -> None:
        for name in scope.results["gates"]:
            for field in ("independence", "analysis"):
                if (path := f"gates.{name}.{field}") in scope:
                    message = f"The {field} at {name} has no verdict. Cite accepted evidence."
                    _common.ask_for_evidence(scope, path, message, risk.ANALYSIS_NEEDED)

    def report(self, item: Item, case: Case) -> list[Block]:
        tree: Tree = item.detail
        fields = [each.name for each in self._and_fields]
        nodes, rows = [], Rows()
        for name in reversed(tree.order):
            gate = tree.gates.get(name)
            entry: dict[str, Any] = item.inputs["gates" if gate else "elements"][name]
            level = int(item.results["gates"][name]["sil"] if gate else entry["sil"])
            symbol, inputs = (gate.operator, gate.inputs) if gate else ("basic", ())
            nodes.append(TreeNode(name, symbol, entry.get("label", ""), (f"SIL {level}",), inputs))
        for group in ("gates", "elements"):
            for name, entry in item.inputs[group].items():
                path, inputs = f"{group}.{name}", tuple(_gates.inputs_of(entry))
                logic = f"{'AND' if 'and' in entry else 'OR'} ({', '.join(inputs)})"
                found = cell(item.results["gates"].get(name, {}).get("sil", "not counted"))
                sil = found if inputs else given(item, case, f"{path}.sil")
                stated = (given(item, case, f"{path}.{each}") for each in (*fields, "evidence"))
                rows.append([_tables.named(name, entry), logic if inputs else "", sil, *stated])
        columns = ["Gate or element", "Logic", "SIL", *map(label_of, fields), "Evidence"]
        figure = Figure(FaultTreePicture(tree.top, tuple(nodes)), f"The SILs in {item.id}.")
        return [figure, _tables.table(columns, rows)]
