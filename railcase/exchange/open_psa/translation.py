"""An Open-PSA model as the body of a ``fault-tree``, with its parameters kept as parameters."""

from __future__ import annotations

import math
from typing import Any

from railcase.analysis.fault_tree import Tree
from railcase.exchange.open_psa.elements import FREQUENCY, Element
from railcase.exchange.open_psa.model import Model
from railcase.exchange.open_psa.solving import solvable
from railcase.exchange.open_psa.values import LAWS, Values, is_random
from railcase.model.source import Location, Mapping, Node, Scalar, Sequence
from railcase.model.wording import listing

_OPERATORS = {"add": " + ", "sub": " - ", "mul": " * ", "div": " / ", "pow": " ^ "}
_TIME = "system-mission-time"
_ALONE = "in this place of a fault-tree item ('railcase solve' takes it)"


def body_of(model: Model, item: str, top: str | None, location: Location) -> Mapping:
    """The fields of the tree *item*: all of *model* under *top*, or under its only top gate."""
    solvable(model, 1.0)
    if top is None and len(model.tops) > 1:
        message = f"The file has the top gates {listing(model.tops)}. Name one in ':top:'."
        model.origins[model.tops[1]].refuse(message, "missing-field")
    translator = _Translator(model, item)
    # With a misspelt top, keep all gates, for the suggestion.
    names = (
        set(Tree(top, model.gates).order) if top in model.gates else {*model.gates, *model.events}
    )
    groups = {x: group for x, group in model.groups.items() if names.intersection(group.members)}
    names.update(member for group in groups.values() for member in group.members)
    events = {x: each for x, each in model.events.items() if x in names and x not in model.gates}
    parts = {
        "gates": [(x, model.origins[x], _gate(model, x)) for x in model.gates if x in names],
        "events": [(name, each, translator.event(each)) for name, each in events.items()],
        "common-causes": [
            (name, x.element, translator.group(x.model, x.members, x.factors))
            for name, x in groups.items()
        ],
        "parameters": [(name, *entry) for name, entry in translator.parameters.items()],
    }
    pairs = [] if top else [(Scalar("top", location), _node(model.tops[0], location))]
    for key, entries in parts.items():
        if entries:
            pairs.append((Scalar(key, location), Mapping([_entry(*x) for x in entries], location)))
    return Mapping(pairs, location)


def _entry(name: str, element: Element, fields: dict[str, Any]) -> tuple[Scalar, Node]:
    label = {"label": element.label} if element.label.strip() else {}
    return Scalar(name, element.location), _node(fields | label, element.location)


def _node(value: Any, location: Location) -> Node:
    if isinstance(value, dict):
        pairs = [(Scalar(key, location), _node(each, location)) for key, each in value.items()]
        return Mapping(pairs, location)
    if isinstance(value, list | tuple):
        return Sequence([_node(each, location) for each in value], location)
    return Scalar(str(value), location)


def _gate(model: Model, name: str) -> dict[str, Any]:
    gate = model.gates[name]
    return (
        {"atleast": gate.minimum, "of": gate.inputs}
        if gate.minimum
        else {gate.operator: gate.inputs}
    )


def _in(text: str, unit: str) -> str:
    return f"{text} {unit}" if text[0].isdigit() else f"{text} * 1 {unit}"


class _Translator:
    def __init__(self, model: Model, item: str) -> None:
        self._model, self._item, self._values = model, item, Values(model, 1.0)
        self.parameters: dict[str, tuple[Element, dict[str, Any]]] = {}
        self._unsettled: dict[Element, Element | None] = {}
        self._deviates: dict[Element, str] = {}

    def group(self, model: str, members: list[str], factors: list[Element]) -> dict[str, Any]:
        texts = [self._text(each) for each in factors]
        shares = texts[0] if model == "beta" else texts
        return {"members": members, model: shares, "divides": "probability"}

    def event(self, definition: Element) -> dict[str, Any]:
        if definition.tag == "define-house-event":
            return {"house": "yes" if self._constant(definition.children[0]) else "no"}
        if definition.frequency:
            if self._constant(definition.children[0]):
                definition.refuse(
                    f"An initiator has no probability. Give 0, or remove {FREQUENCY}."
                )
            return {"frequency": f"{definition.frequency} /h"}
        law = self._followed(definition.children[0])
        pace = self._pace(law.children[-1]) if law.tag in LAWS else None
        if pace is None:
            return {"probability": self._text(definition.children[0])}
        *arguments, time = law.children
        if len(law.children) not in LAWS[law.tag]:
            law.unsupported(f"with {len(law.children)} arguments {_ALONE}")
        texts, values = [*map(self._text, arguments)], [*map(self._values.of, arguments)]
        if law.tag == "exponential":
            return {"rate": _in(texts[0] if pace == 1 else f"({texts[0]} * {pace!r})", "/h")}
        if pace != 1:
            time.unsupported(_ALONE)
        if law.tag == "Weibull":
            delay = {"failure-free-time": _in(texts[2], "h")} if values[2] else {}
            return {"scale": _in(texts[0], "h"), "shape": texts[1]} | delay
        if law.tag == "GLM":
            fields = {"rate": _in(texts[1], "/h")}
            fields |= {"initial-probability": texts[0]} if values[0] else {}
            return fields | ({"repair-time": f"1 h / {texts[2]}"} if values[2] else {})
        fields = {"rate": _in(texts[0], "/h"), "test-interval": _in(texts[-2], "h")}
        fields |= {"first-test": _in(texts[-1], "h")} if values[-1] not in (0, values[-2]) else {}
        return fields | ({"repair-time": f"1 h / {texts[1]}"} if len(texts) == 4 else {})

    def _followed(self, element: Element) -> Element:
        while element.tag == "parameter":
            element = self._model.parameters[self._model.resolve(element)].children[0]
        return element

    def _pace(self, time: Element) -> float | None:
        """The constant by which *time* multiplies the mission time, if that is what it does."""
        time = self._followed(time)
        factors = [self._followed(each) for each in time.children] if time.tag == "mul" else [time]
        if sum(each.tag == _TIME for each in factors) != 1:
            return None
        return math.prod(self._constant(each) for each in factors if each.tag != _TIME)

    def _varying(self, element: Element) -> Element | None:
        """A deviate or a use of the mission time within *element*, if there is one."""
        element = self._followed(element)
        if element not in self._unsettled:
            inner = (found for found in map(self._varying, element.children) if found)
            own = is_random(element) or element.tag == _TIME
            self._unsettled[element] = element if own else next(inner, None)
        return self._unsettled[element]

    def _constant(self, element: Element) -> float:
        if varying := self._varying(element):
            varying.unsupported(f"within <{element.tag}> {_ALONE}")
        return self._values.of(element)

    def _text(self, element: Element) -> str:
        """A number, a reference, or an expression in brackets."""
        if element.tag == "parameter":
            name = self._model.resolve(element)
            return self._cited(
                name, self._model.parameters[name], self._model.parameters[name].children[0]
            )
        if is_random(element):
            count = len(self._deviates) + 1
            return self._cited(
                self._deviates.setdefault(element, f"deviate.{count}"), element, element
            )
        if element.tag in _OPERATORS and len(element.children) > 1:
            return f"({_OPERATORS[element.tag].join(map(self._text, element.children))})"
        if element.tag == "exponential" and self._varying(element):
            return f"(1 - {math.e!r} ^ (0 - {' * '.join(map(self._text, element.children))}))"
        return repr(self._constant(element))

    def _cited(self, name: str, definition: Element, value: Element) -> str:
        if name not in self.parameters:
            fields = self._deviate(value) if is_random(value) else {"value": self._text(value)}
            self.parameters[name] = (definition, fields)
        return f"{self._item}.parameters.{name}.value"

    def _deviate(self, element: Element) -> dict[str, Any]:
        if element.tag == "histogram":
            element.unsupported(_ALONE)
        first, second, *_ = map(self._constant, element.children)
        name = element.tag.removesuffix("-deviate")
        mean, deviation = self._values.distribution(element).moments()
        keys = {
            "uniform": ("lower", "upper"),
            "gamma": ("shape", "scale"),
            "beta": ("alpha", "beta"),
        }
        shape = {"standard-deviation": deviation}
        if name in keys:
            shape = dict(zip(keys[name], (first, second), strict=True))
        return {"value": mean, "distribution": name} | shape
