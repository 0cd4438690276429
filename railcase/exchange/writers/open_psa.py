"""Each fault tree, with all that it transfers in, as an Open-PSA file."""

from __future__ import annotations

import math
import re
from dataclasses import astuple, replace
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from railcase.analysis import distributions
from railcase.analysis.fault_tree import Gate, Law, laws
from railcase.analysis.fault_tree.formula import Formula
from railcase.exchange.open_psa.elements import FREQUENCY
from railcase.exchange.writers import ExportError, ExportRequest
from railcase.model import paths
from railcase.model.item import Item

_OPERATORS = {"+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow"}
_MODELS = {"beta": "beta-factor", "mgl": "MGL", "alpha": "alpha-factor"}
_DEVIATES = (distributions.Uniform, distributions.Normal, distributions.Gamma, distributions.Beta)
_NOT_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def files(request: ExportRequest) -> dict[str, bytes]:
    """``ID.xml`` for each tree."""
    if not (trees := request.case.of_kind("fault-tree")):
        raise ExportError("The case has no fault tree. Choose another format.")
    return {f"{item.id}.xml": _Writer(request, item).document() for item in trees}


def _element(tag: str, *children: Element, **attributes: str) -> Element:
    element = Element(tag, attributes)
    element.extend(children)
    return element


class _Writer:
    def __init__(self, request: ExportRequest, item: Item) -> None:
        self._request, self._item, self._solved = request, item, item.detail
        self._assembly, self._names = item.detail.assembly, dict[str, str]()
        self._taken: set[str] = set()
        self._tree = _element("define-fault-tree", name=self._name(f" {item.id}"))
        found = item.detail.uncertainty
        self._uncertain = found if found and found.laws else None
        if found and not found.laws:
            request.remarks.append(f"{item.id} has point values only. {found.why_withheld}")

    def document(self) -> bytes:
        item, tree = self._item, self._solved.tree
        time = item.inputs.get("mission-time")
        note = f" (mission time {float(time):.12g} h)" if time else ""
        SubElement(self._tree, "label").text = _NOT_XML.sub(" ", item.title or item.id) + note
        if time:
            self._request.remarks.append(f"{item.id}: set the mission time to {time:.12g} h.")
        grouped = self._groups()
        every_law = self._uncertain.laws if self._uncertain else self._assembly.laws
        for name in (each for each in reversed(tree.order) if each not in grouped):
            if name in tree.gates:
                self._define("gate", name, self._formula(tree.gates[name]))
            else:
                self._event(name, every_law[name])
        for name, (distribution, point) in (
            self._uncertain.inputs.items() if self._uncertain else ()
        ):
            self._define("parameter", f" {name}", self._deviate(name, distribution, point))
        root = _element("opsa-mef", self._tree)
        indent(root)
        document: bytes = tostring(root, "utf-8", xml_declaration=True)
        return document + b"\n"

    def _name(self, name: str) -> str:
        """One that Open-PSA allows, and that no other has in any letter case."""
        if name not in self._names:
            plain = "-".join(re.findall(r"[A-Za-z0-9_]+", name)) or "_"
            plain = f"_{plain}" if plain[0].isdigit() else plain
            while plain.lower() in self._taken:
                plain += "_"
            self._taken.add(plain.lower())
            self._names[name] = plain
        return self._names[name]

    def _define(self, kind: str, name: str, *content: Element) -> None:
        definition = SubElement(self._tree, f"define-{kind}", name=self._name(name))
        if name in self._assembly.origins:
            item, path = self._assembly.origins[name]
            owner = self._request.case.items[item]
            if label := paths.find(owner.inputs, path).get("label") if path else owner.title:
                SubElement(definition, "label").text = _NOT_XML.sub(" ", label)
        definition.extend(content)

    def _formula(self, gate: Gate) -> Element:
        inputs = [_element("event", name=self._name(each)) for each in gate.inputs]
        if gate.operator != "not" and len(inputs) == 1:
            return inputs[0]
        if 1 < gate.minimum < len(inputs):
            return _element("atleast", *inputs, min=str(gate.minimum))
        return _element({0: gate.operator, 1: "or"}.get(gate.minimum, "and"), *inputs)

    def _groups(self) -> set[str]:
        """Write the groups that Open-PSA divides as railcase does. Gives the nodes they replace.

        Any other group is written as the events into which it is split.
        """
        assembly, replaced = self._assembly, set()
        groups: dict[tuple[str, str], list[str]] = {}
        for name, part in assembly.parts.items():
            groups.setdefault((assembly.origins[name][0], part.group), []).append(name)
        for (item, path), names in groups.items():
            inputs = self._request.case.items[item].inputs
            group, law = paths.find(inputs, path), assembly.laws[names[0]]
            events = [inputs["events"][member] for member in group["members"]]
            whole = (
                laws.Constant(events[0]["probability"])
                if "probability" in events[0]
                else getattr(law, "whole", None)
            )
            special = any("first-test" in each or "test-coverage" in each for each in events)
            if whole is None or special or self._uncertain:
                continue
            totals = [
                x
                for x, member in assembly.totals.items()
                if member in group["members"] and assembly.origins[x][0] == item
            ]
            for total in totals:
                self._names[total] = self._name(assembly.gates[total].inputs[0])
            self._tree.append(self._group(f" {item}.{path}", group, totals, whole))
            replaced |= {*names, *totals}
            self._request.remarks.append(
                f"{self._item.id}: switch common-cause analysis on for {path}."
            )
        return replaced

    def _group(self, name: str, group: dict[str, Any], members: list[str], whole: Law) -> Element:
        model = next(each for each in _MODELS if each in group)
        values = [group[model]] if model == "beta" else group[model]
        factors = [
            _element("factor", self._value(value), level=str(level))
            for level, value in enumerate(values, len(members) - len(values) + 1)
        ]
        return _element(
            "define-CCF-group",
            _element("members", *(_element("basic-event", name=self._name(x)) for x in members)),
            _element("distribution", self._law(whole)),
            _element("factors", *factors),
            name=self._name(name),
            model=_MODELS[model],
        )

    def _event(self, name: str, law: Law) -> None:
        if isinstance(law, laws.House):
            state = _element("constant", value="true" if law.probability else "false")
            self._define("house-event", name, state)
        elif isinstance(law, laws.Initiator):
            self._initiator(name)
        elif isinstance(law, laws.Inspected) and law.test_coverage != 1:
            self._define(
                "gate", name, self._formula(Gate("or", (f"{name} found", f"{name} missed")))
            )
            found = replace(law, rate=law.rate * law.test_coverage, test_coverage=1)
            self._event(f"{name} found", found)
            self._event(f"{name} missed", laws.Unrepaired(law.rate * (1 - law.test_coverage)))
        else:
            self._define("basic-event", name, self._law(law))

    def _initiator(self, name: str) -> None:
        law: Any = self._assembly.laws[name]
        note = _element("attribute", name=FREQUENCY, value=repr(float(law.frequency)))
        self._define("basic-event", name, _element("attributes", note), self._value(0))
        self._request.remarks.append(
            f"{self._item.id}: the initiator {name} has probability 0, since Open-PSA has no "
            f"frequencies in trees. In the other tool, set it to {law.frequency:.12g} /h."
        )

    def _law(self, law: Law) -> Element:
        def timed(tag: str, *values: Any) -> Element:
            return _element(tag, *map(self._value, values), Element("system-mission-time"))

        match law:
            case laws.Constant():
                return self._value(law.probability)
            case laws.Share():
                return _element("mul", self._value(law.share), self._law(law.whole))
            case laws.Weibull():
                return timed("Weibull", law.scale, law.shape, law.failure_free_time)
            case laws.FailedAtStart():
                return timed("GLM", law.initial_probability, law.rate, 1 / law.repair_time)
            case laws.Repaired() if law.rate:
                return timed("GLM", 0, law.rate, 1 / law.repair_time)
            case laws.Inspected() if law.test_coverage != 1:
                message = "divides the probability of events with a test-coverage. Divide the rate."
                raise ExportError(f"{self._item.id} {message}")
            case laws.Inspected() if law.rate and law.repair_time:
                return timed("periodic-test", law.rate, 1 / law.repair_time, law.period, law.offset)
            case laws.Inspected() | laws.Tested() if law.rate:
                return timed("periodic-test", law.rate, law.period, law.offset)
            case laws.Unrepaired() | laws.Repaired() | laws.Inspected():
                return timed("exponential", law.rate)
        raise ExportError(f"{self._item.id} has an event that Open-PSA cannot hold. Remove it.")

    def _value(self, value: Any) -> Element:
        if not isinstance(value, Formula):
            return _element("float", value=repr(float(value)))
        if value.operator == "input":
            return _element("parameter", name=self._name(f" {value.operands[0]}"))
        if value.operator == "within":
            return self._value(value.operands[0])
        return _element(_OPERATORS[value.operator], *map(self._value, value.operands))

    def _deviate(self, name: str, distribution: Any, point: float) -> Element:
        mean = distribution.moments()[0]
        if isinstance(distribution, distributions.Lognormal):
            values = (mean, math.exp(distribution.sigma * distributions.Z_95), 0.95)
        elif isinstance(distribution, _DEVIATES):
            values = astuple(distribution)
        else:
            self._request.remarks.append(
                f"{name} has its point value: Open-PSA lacks its distribution."
            )
            return self._value(point)
        if not math.isclose(mean, point, rel_tol=1e-9):
            self._request.remarks.append(
                f"{name}: Open-PSA tools take its mean as its point value."
            )
        return _element(f"{type(distribution).__name__.lower()}-deviate", *map(self._value, values))
