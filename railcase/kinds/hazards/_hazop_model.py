"""The system model under a HAZOP: Mahboob and Zio, Handbook of RAMS, section 29.1.2."""

from __future__ import annotations

from typing import Any

from railcase.kinds import Scope
from railcase.model.codes import assurance, general
from railcase.model.schema import Choice, Either, Field, Flag, Group, Name, Text
from railcase.model.wording import listing, suggest_or_list

#: For each type of element: the fields that it needs, and the type of what each names.
_NAMES: dict[str, dict[str, str]] = {
    "component": {},
    "interface": {"from": "component", "to": "component"},
    "state": {},
    "transition": {"from": "state", "to": "state"},
    "function": {"component": "component"},
    "sequence": {"function": "function", "state": "state"},
    "message": {"from": "component", "to": "component"},
    "activity": {"component": "component", "function": "function"},
}
_LINKS = ("from", "to", "component", "function", "state")
ELEMENT = Either(
    Text(),
    Group(
        (
            Field("label", Text(), "What it is."),
            Field("type", Choice(*_NAMES), "With a type, the model's consistency is checked."),
            Field("from", Name(), "Of an interface, message or transition: where it starts."),
            Field("to", Name(), "Where it ends."),
            Field("component", Name(), "Of a function or activity: what performs it."),
            Field("function", Name(), "Of a sequence or activity: what it realises."),
            Field("state", Name(), "Of a sequence: the state in which it runs."),
            Field("start", Flag(), "Of a state: the system starts in it."),
        )
    ),
)


def check_model(scope: Scope) -> None:
    """Every element names declared elements of the right type, and one state is the start."""
    elements = {name: x for name, x in scope["elements"].items() if isinstance(x, dict)}
    of_type = {kind: [n for n, x in elements.items() if x.get("type") == kind] for kind in _NAMES}
    for name, element in elements.items():
        _check_names(scope, name, element, of_type)
    for name in of_type["activity"]:
        owner = elements.get(elements[name].get("function"), {}).get("component")
        if owner and owner != elements[name].get("component"):
            message = f"The function of the activity '{name}' belongs to {owner}. Correct one."
            scope.report(general.BAD_MODEL, message, f"elements.{name}")
    starts = [name for name, element in elements.items() if element.get("start")]
    if (starts or of_type["state"]) and (len(starts) != 1 or starts[0] not in of_type["state"]):
        scope.report(general.BAD_MODEL, "Give exactly one state 'start: yes'.", "elements")
    talking = {elements[name].get(end) for name in of_type["message"] for end in ("from", "to")}
    if talking and (silent := [name for name in of_type["component"] if name not in talking]):
        message = f"No message involves {listing(silent)}. Add its messages, or remove it."
        scope.report(assurance.HAZOP_UNCONNECTED, message, f"elements.{silent[0]}")


def _check_names(
    scope: Scope, name: str, element: dict[str, Any], of_type: dict[str, list[str]]
) -> None:
    kind = element.get("type", "element with no type")
    needed = _NAMES.get(kind, {})
    for field in _LINKS:
        path = f"elements.{name}.{field}"
        if field in needed and element.get(field) not in (known := of_type[needed[field]]):
            hint = suggest_or_list(element.get(field, ""), known) or " Declare one."
            message = f"'{field}' of the {kind} '{name}' must name a {needed[field]}.{hint}"
            scope.report(general.BAD_MODEL, message, path)
        elif field in element and field not in needed:
            message = f"'{field}' has no effect on the {kind} '{name}'. Remove it."
            scope.report(general.BAD_MODEL, message, path)
