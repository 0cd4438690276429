"""The definitions of one or more Open-PSA files, and their gates in railcase's terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import Gate, Tree
from railcase.analysis.fault_tree.common_cause import MOST_MEMBERS
from railcase.exchange.open_psa.elements import Element
from railcase.model.wording import suggest

_CONTAINERS = ("define-fault-tree", "define-component")
_EVENTS = ("define-gate", "define-basic-event", "define-house-event")
_REFERENCES = ("event", "gate", "basic-event", "house-event")
_MODELS = {"beta-factor": "beta", "MGL": "mgl", "alpha-factor": "alpha"}
#: Open-PSA converts no units, so a value in years or FIT would be read wrongly.
_UNITS = ("hours", "hours-1", "float", "int", "bool", "demands")


@dataclass(frozen=True)
class Group:
    """A common-cause group. *model* is ``beta``, ``mgl`` or ``alpha``."""

    element: Element
    model: str
    members: list[str]
    distribution: Element
    factors: list[Element]


class Model:
    """Everything by its name, or by its path if it is private. Raises ``Problem``."""

    def __init__(self, roots: Iterable[Element]) -> None:
        #: The definitions of gates, basic events and house events.
        self.events: dict[str, Element] = {}
        self.parameters: dict[str, Element] = {}
        self.groups: dict[str, Group] = {}
        #: Nested formulas are gates too, and *origins* has the element of each.
        self.gates: dict[str, Gate] = {}
        self.origins: dict[str, Element] = {}
        self._paths: dict[tuple[bool, str], str] = {}
        self._parts: Counter[str] = Counter()
        for root in roots:
            if root.tag != "opsa-mef":
                root.refuse(f"<{root.tag}> is not Open-PSA. Give an <opsa-mef> file.", "bad-file")
            self._collect(root, "", private=False)
        defined = [name for name, each in self.events.items() if each.tag == "define-gate"]
        for name in defined:
            self._formula(self.events[name].arguments(1)[0], name, named=True)
            self.origins[name] = self.events[name]
        used = {each for gate in self.gates.values() for each in gate.inputs}
        self.tops = [name for name in defined if name not in used]
        if not defined:
            root.refuse("The model defines no gate. Give the file with the fault tree too.")
        try:
            Tree("", self.gates | {"": Gate("or", tuple(defined))}).order  # noqa: B018
        except ModelError as error:
            name = str(error).partition(": ")[2].partition(" → ")[0]
            self.origins.get(name, root).refuse(str(error), "cycle")

    def _collect(self, parent: Element, container: str, private: bool) -> None:
        for element in parent.children:
            role = element.attributes.get("role")
            hidden = role == "private" if role else private
            if element.tag == "model-data":
                self._collect(element, container, private)
            elif element.tag in _CONTAINERS:
                self._collect(element, _joined(container, element.need("name")), hidden)
            elif element.tag in (*_EVENTS, "define-parameter"):
                _place(element, container)
                self._define(element, hidden)
            elif element.tag == "define-CCF-group":
                _place(element, container)
                self._group(element, hidden)
            else:
                element.unsupported("in a model of fault trees")

    def _define(self, element: Element, private: bool) -> str:
        is_parameter = element.tag == "define-parameter"
        table = self.parameters if is_parameter else self.events
        path = _joined(element.container, element.need("name"))
        name = path if private else element.need("name")
        if name in table:
            message = f"{name} is already defined at {table[name].location}. Rename one of them."
            element.refuse(message, "duplicate-key")
        check_unit(element)
        table[name], self._paths[is_parameter, path] = element, name
        return name

    def _group(self, element: Element, private: bool) -> None:
        name, model = element.need("name"), _MODELS.get(element.need("model"))
        if model is None:
            element.unsupported(f"with the model '{element.need('model')}'")
        members, distribution, factors = element.arguments(3)
        tags = (members.tag, distribution.tag, factors.tag.removesuffix("s"))
        if tags != ("members", "distribution", "factor") or name in self.groups:
            element.refuse("Give the group a new name, <members>, <distribution> and <factors>.")
        names = []
        for member in members.arguments():
            member.tag, member.children = "define-basic-event", distribution.arguments(1)
            names.append(self._define(member, private))
        listed = factors.arguments() if factors.tag == "factors" else [factors]
        count = len(names)
        levels = range({"beta": count, "mgl": 2, "alpha": 1}[model], count + 1)
        given = [
            each.attributes.get("level", str(n))
            for n, each in enumerate(listed, levels[0] if levels else 0)
        ]
        if count < 2 or given != [*map(str, levels)] or (model != "beta" and count > MOST_MEMBERS):
            factors.refuse(
                f"Give the group 2 to {MOST_MEMBERS} members (more by beta factor), "
                f"and a factor for each of these levels, in order: {', '.join(map(str, levels))}."
            )
        values = [each.arguments(1)[0] for each in listed]
        self.groups[name] = Group(element, model, names, distribution.children[0], values)

    def resolve(self, reference: Element) -> str:
        """The name of what an event or parameter *reference* stands for."""
        is_parameter, written = reference.tag == "parameter", reference.need("name")
        table = self.parameters if is_parameter else self.events
        reference.arguments(0)
        name = self._paths.get((is_parameter, _joined(reference.container, written)), written)
        name = name if name in table else self._paths.get((is_parameter, written), "")
        if not name:
            hint = suggest(written, table) or " Define it, or give the file that does."
            reference.refuse(f"'{written}' is not defined.{hint}", "unresolved")
        kind = reference.attributes.get("type", reference.tag)
        if kind != "event" and table[name].tag != f"define-{kind}":
            reference.refuse(f"'{written}' is no {kind}. Correct the reference.")
        return name

    def _formula(self, element: Element, owner: str, *, named: bool = False) -> str:
        """The name of the formula's gate, which is *owner* if it is *named*."""

        def gate(operator: str, inputs: Iterable[str], minimum: int = 0) -> str:
            name = self.unused_name(owner)
            self.gates[name], self.origins[name] = Gate(operator, tuple(inputs), minimum), element
            return name

        if element.tag in _REFERENCES:
            whole = Gate("or", (self.resolve(element),))
        elif element.tag == "constant":
            whole = Gate("or", (self.unused_name(owner),))
            self.events[whole.inputs[0]] = Element(
                "define-house-event", {}, element.file, element.line, [element]
            )
        elif element.tag in _ARITIES:
            inputs = [self._formula(x, owner) for x in element.arguments(*_ARITIES[element.tag])]
            whole = _connective(element, inputs, gate)
        else:
            element.unsupported("in a gate")
        if named:
            self.gates[owner] = whole
            return owner
        plain = whole.operator == "or" and len(whole.inputs) == 1
        return whole.inputs[0] if plain else gate(whole.operator, whole.inputs, whole.minimum)

    def unused_name(self, owner: str) -> str:
        """A name for a part of the gate *owner*."""
        while True:
            self._parts[owner] += 1
            if (name := f"{owner}.{self._parts[owner]}") not in self.events:
                return name


_ARITIES: dict[str, tuple[int, ...]] = {
    **dict.fromkeys(("and", "or", "nand", "nor", "xor", "atleast", "cardinality"), ()),
    "not": (1,),
    "iff": (2,),
    "imply": (2,),
}


def _connective(element: Element, inputs: list[str], gate: Callable[..., str]) -> Gate:
    """The formula in railcase's five operators. *gate* makes a gate below it."""
    tag, distinct = element.tag, tuple(dict.fromkeys(inputs))
    if tag in ("and", "or", "not"):
        return Gate(tag, distinct)
    if tag in ("nand", "nor"):
        return Gate("not", (gate(tag[1:], distinct),))
    if len(distinct) < len(inputs):
        element.refuse(f"<{tag}> has one input twice. Name each input once.")
    if tag == "xor":
        rest = inputs[1:] and [reduce(lambda x, y: gate("xor", (x, y)), inputs[1:])]
        return Gate("xor" if rest else "or", (inputs[0], *rest))
    if tag == "iff":
        return Gate("not", (gate("xor", inputs),))
    if tag == "imply":
        return Gate("or", (gate("not", inputs[:1]), inputs[1]))
    least = _bound(element, "min", int(tag == "atleast"), len(inputs))
    if tag == "atleast":
        return Gate(tag, distinct, least)
    most = _bound(element, "max", least, len(inputs))
    parts = [gate("atleast", inputs, least)] if least else []
    if most < len(inputs):
        parts.append(gate("not", [gate("atleast", inputs, most + 1)]))
    return Gate("and", tuple(parts)) if parts else Gate("or", (inputs[0], gate("not", inputs[:1])))


def _bound(element: Element, name: str, least: int, most: int) -> int:
    text = element.need(name)
    if not (text.isdecimal() and len(text) < 10 and least <= int(text) <= most):
        element.refuse(f"'{name}' of <{element.tag}> is {text}. Give {least} to {most}.")
    return int(text)


def check_unit(element: Element) -> None:
    """Refuse a unit other than hours: the file may convert it already, or rely on the reader."""
    if (unit := element.attributes.get("unit", "hours")) not in _UNITS:
        element.refuse(
            f"<{element.tag}> has the unit '{unit}', which is not supported: Open-PSA tools "
            "convert no units. Give the value in hours or hours-1.",
            "bad-file",
        )


def _joined(container: str, name: str) -> str:
    return f"{container}.{name}" if container else name


def _place(element: Element, container: str) -> None:
    element.container = container
    for child in element.children:
        _place(child, container)
