"""The kind ``sil-allocation``."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from railcase.analysis.apportionment import AllOf, AnyOf, apportion, logic, recombine
from railcase.analysis.errors import ModelError
from railcase.analysis.sil import BEYOND_4, required_sil
from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds.faults import _gates
from railcase.kinds.hazards.function import ELECTRONIC
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, models
from railcase.model.item import Item
from railcase.model.numeric import DURATION, POSITIVE, POSITIVE_RATE, Number
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import Either, Field, Group, ListOf, MapOf, Name
from railcase.model.verdict import Carry, Verdict
from railcase.report.blocks import Block, Cell, Figure, Formula, Inline, Table
from railcase.report.fault_tree_picture import FaultTreePicture, TreeNode
from railcase.report.parts import cell, given, ref, titled

_GATE = Group(
    (
        Field("or", ListOf(Name()), "Any of these functions or gates causes the hazard."),
        Field("and", ListOf(Name()), "Only all of these together cause it."),
        Field("weights", ListOf(POSITIVE), "OR: the relative share of each input; else equal."),
        Field(
            "detection-times",
            Either(DURATION, ListOf(DURATION)),
            "AND: the time to detect and negate a failure, of each input or of all.",
        ),
        _gates.INDEPENDENCE,
        _gates.LABEL,
    )
)
#: Above this share of time spent failed, the AND formula is no longer close.
_SMALL = 0.1


@dataclass(frozen=True)
class _Shares:
    gates: dict[str, AnyOf | AllOf]
    units: dict[str, int]
    shares: dict[str, float]


class SilAllocation(Model):
    """Shares a THR among functions, and judges each against its TFFR and SIL."""

    name = "sil-allocation"
    fields = (
        Field("thr", POSITIVE_RATE, "The tolerable hazard rate.", required=True),
        _gates.TOP,
        Field("gates", MapOf(_GATE), "The gates, whose inputs are functions.", required=True),
        Field("units", MapOf(Number(above=0, whole=True)), "Units of a function, if not one."),
    )
    results = (
        Result(
            "recombined-rate", units.RATE, "If every function just meets its TFFR.", Rounding.DOWN
        ),
        Result("achieved-rate", units.RATE, "From the functions' achieved rates."),
        Result("functions.*.tffr", units.RATE, "The tolerable rate of one unit.", Rounding.DOWN),
        Result("functions.*.sil", "", "The required SIL: 0 to 4, or beyond-4."),
        Result("gates.*.tolerable-rate", units.RATE, "A gate's share.", Rounding.DOWN),
    )
    method = (
        "Apportionment after Mahboob and Zio, Handbook of RAMS, 30.4, with detection times at "
        "AND gates; SIL bands of EN 50129, each including its lower edge."
    )
    assumptions = (
        "Every unsafe failure of a function counts as the hazard, and its units add up.",
        "A rate alone shows no SIL: measures against systematic faults need their own evidence.",
    )
    shown = ("top", "gates", "units", "functions")

    def validate(self, scope: Scope) -> None:
        _check_structure(scope)

    def evaluate(self, scope: Scope) -> Outcome:
        if not _check_structure(scope):
            scope.abandon()
        gates = {name: _gate(scope, name, gate) for name, gate in scope["gates"].items()}
        top, counts = scope["top"], {name: int(n) for name, n in scope.get("units", {}).items()}
        try:
            functions = logic(top, gates).events
        except ModelError as error:
            scope.refuse(general.CYCLE, str(error), "gates")
        for name in sorted(counts.keys() - set(functions)):
            message = f"'units' names {name}, which is no function of this tree. Correct it."
            scope.refuse(general.UNRESOLVED, message, f"units.{name}")
        shared = apportion(scope["thr"], top, gates, counts)
        results = {
            "recombined-rate": shared.recombined_rate,
            "functions": {
                name: {"tffr": tffr, "sil": required_sil(tffr)}
                for name, tffr in shared.tffr.items()
            },
            "gates": {x: {"tolerable-rate": shared.shares[x]} for x in gates if x in shared.shares},
        }

        def achieved() -> float | None:
            rates = {name: scope.input_of(name, "rate") for name in functions}
            if any(rate is None for rate in rates.values()):
                return None
            twins = {name: rate.twin or rate for name, rate in rates.items()}
            value, twin = (recombine(top, gates, each, counts)[top] for each in (rates, twins))
            return Quantity(value, twin=twin)

        withheld = {"achieved-rate": "A function has no rate. Add it."}
        detail = _Shares(gates, counts, shared.shares)
        return Outcome(results, detail, withheld, later={"achieved-rate": achieved})

    def judge(self, scope: Scope) -> None:
        detail: _Shares = scope.detail
        _gates.report_unused(scope, detail.shares, "gates")
        for name, target in scope.results["functions"].items():
            _judge_function(scope, scope.use(name, Carry.PART), target)
        if (achieved := scope.results.get("achieved-rate")) is not None:
            scope.criterion("achieved-rate <= thr", achieved, "<=", scope["thr"], "thr")
        for name, gate in detail.gates.items():
            if isinstance(gate, AllOf) and name in detail.shares:
                _check_and_gate(scope, name, gate, detail.shares[name])

    def conclude(self, scope: Scope) -> None:
        for name, gate in scope["gates"].items():
            cited = scope.case.existing(gate.get("independence", []))
            if "and" in gate and all(item.verdict is Verdict.NONE for item in cited):
                scope.settle(Verdict.OPEN, f"The evidence of independence at {name} is not judged.")

    def report(self, item: Item, case: Case) -> list[Block]:
        caption = f"Apportionment {item.id}, with the tolerable rate of each gate and function."
        blocks: list[Block] = [Figure(_picture(item, case), caption), _function_table(item, case)]
        blocks.append(_gate_table(item, case))
        if any(isinstance(gate, AllOf) for gate in item.detail.gates.values()):
            blocks.append(
                Formula(r"\lambda_{\text{AND}}=\prod_i\lambda_i T_i\;\sum_i\frac{1}{T_i}")
            )
        return blocks


def _check_structure(scope: Scope) -> bool:
    functions = [item.id for item in scope.case.of_kind("function")]
    return _gates.check_gates(scope, ("or", "and"), functions, "function")


def _gate(scope: Scope, name: str, gate: dict[str, Any]) -> AnyOf | AllOf:
    path, inputs = f"gates.{name}", tuple(_gates.inputs_of(gate))
    own, foreign = ("weights", "detection-times")[:: 1 if "or" in gate else -1]
    scope.forbid(f"{path}.{foreign}", because="at this type of gate")
    if "and" in gate:
        reason = "an AND gate shares a rate only among independent inputs whose faults are found."
        scope.need(f"{path}.detection-times", f"{path}.independence", because=reason)
        if not gate["independence"]:
            message = f"'independence' of {name} is empty. Name the evidence."
            scope.refuse(general.BAD_MODEL, message, path)
    values = gate.get(own, 1.0)
    values = values if isinstance(values, list) else [values] * len(inputs)
    if len(values) != len(inputs):
        message = f"{name} has {len(inputs)} inputs but {len(values)} {own}. Give one for each."
        scope.refuse(general.BAD_MODEL, message, path)
    return (AnyOf if "or" in gate else AllOf)(inputs, tuple(map(float, values)))


def _judge_function(scope: Scope, function: Scope, target: dict[str, Any]) -> None:
    name, tffr, sil = function.item.id, target["tffr"], target["sil"]
    # The function is judged too, so that it cannot pass beside the target that it misses.
    function.use(scope.item.id, Carry.VALUE)
    judges = (
        (scope, f"{name}.", f"functions.{name}"),
        (function, "", f"{scope.item.id}.functions.{name}"),
    )
    unchecked = [] if "rate" in function else ["rate"]
    if sil == BEYOND_4:
        message = (
            f"{name} would need {tffr}, below the band of SIL 4. Split it into independent "
            "functions under an AND gate, or give it a larger share."
        )
        scope.report(models.BEYOND_SIL_4, message, "gates")
        function.settle(Verdict.FAIL, f"Its target in {scope.item.id} is beyond SIL 4.")
    needs_sil = sil not in (0, BEYOND_4) and function["technology"] == ELECTRONIC
    if needs_sil and "sil" not in function:
        unchecked.append("sil")
    for judge, own, allocated in judges:
        if "rate" in function:
            judge.criterion(f"{own}rate <= {allocated}.tffr", function["rate"], "<=", tffr, "rate")
        if needs_sil and "sil" in function:
            text = f"{own}sil >= {allocated}.sil"
            judge.criterion(text, function["sil"], ">=", sil, "sil", has_margin=False)
    for field in unchecked:
        function.settle(Verdict.OPEN)
        message = f"{scope.item.id} sets a target, but the function has no '{field}'. Add it."
        function.report(models.TARGET_UNCHECKED, message)


def _check_and_gate(scope: Scope, name: str, gate: AllOf, share: float) -> None:
    if gate.split(share)[0] * max(gate.detection_times) > _SMALL:
        message = (
            f"At {name}, an input may be failed more than {_SMALL:.0%} of the time, where the "
            "formula is only a loose bound. Shorten the detection times."
        )
        scope.report(general.OUTSIDE_VALIDITY, message, f"gates.{name}")


def _sil_text(sil: int | str, function: Item) -> str:
    if sil == BEYOND_4:
        return "beyond SIL 4"
    if function.inputs.get("technology") != ELECTRONIC:
        return "SIL not applicable"
    return f"SIL {sil}" if sil else "no SIL"


def _picture(item: Item, case: Case) -> FaultTreePicture:
    nodes = []
    for name, share in item.results["gates"].items():
        gate = item.inputs["gates"][name]
        symbol, inputs = "or" if "or" in gate else "and", tuple(_gates.inputs_of(gate))
        value = (f"≤ {share['tolerable-rate']}",)
        nodes.append(TreeNode(name, symbol, gate.get("label", ""), value, inputs))
    for name, target in item.results["functions"].items():
        function, count = case.items[name], item.detail.units.get(name, 1)
        values = (f"≤ {target['tffr']}", _sil_text(target["sil"], function))
        times = f"{count}×" if count > 1 else ""
        nodes.append(TreeNode(name, "basic", function.title, values, (), times, ref(function)))
    return FaultTreePicture(item.inputs["top"], tuple(nodes))


def _function_table(item: Item, case: Case) -> Table:
    rows: list[list[Cell | Inline]] = []
    for name, target in item.results["functions"].items():
        function = case.items[name]
        rows.append(
            [
                titled(function),
                given(item, case, f"units.{name}") or "1",
                cell(target["tffr"]),
                _sil_text(target["sil"], function),
                cell(function.inputs.get("rate")),
                cell(function.inputs.get("sil")),
            ]
        )
    columns = ["Function", "Units", "TFFR of one unit", "Required", "Achieved rate", "Claimed SIL"]
    return Table(columns, rows, "Functions")


def _gate_table(item: Item, case: Case) -> Table:
    rows: list[list[Cell | Inline]] = []
    for name, gate in item.inputs["gates"].items():
        path, inputs = f"gates.{name}", ", ".join(_gates.inputs_of(gate))
        rule: Inline = "equal shares"
        if "and" in gate:
            rule = ("detection times ", given(item, case, f"{path}.detection-times"))
        elif "weights" in gate:
            rule = ("weights ", given(item, case, f"{path}.weights"))
        rows.append(
            [
                (name, " ", gate.get("label", "")),
                f"{'OR' if 'or' in gate else 'AND'} ({inputs})",
                rule,
                given(item, case, f"{path}.independence"),
                cell(item.results["gates"].get(name, {}).get("tolerable-rate", "not counted")),
            ]
        )
    return Table(["Gate", "Logic", "Shared by", "Independence", "Tolerable rate"], rows, "Gates")


KIND = SilAllocation()
