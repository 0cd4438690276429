"""The argument as gsn2x YAML, one file for each module."""

from __future__ import annotations

from typing import Any

import yaml

from railcase.evaluation import argument
from railcase.exchange.entry import as_yaml, entry_of, split_fields
from railcase.exchange.writers import ExportError, ExportRequest
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.wording import listing

_MAIN = "main"
_LINKS = {
    "supported-by": "supportedBy",
    "in-context-of": "inContextOf",
    "defeated-links": "defeatedRelation",
}
#: Fields that gsn2x has keys for, or whose effect is written out. Others become its layers.
_NO_LAYER = (
    *_LINKS,
    "undeveloped",
    "defeated",
    "challenges",
    "challenges-link",
    "for-each",
    "claim",
)


def files(request: ExportRequest) -> dict[str, bytes]:
    """``main.gsn.yaml`` uses the other files, so gsn2x needs to be given only that one."""
    case, homes = request.case, argument.modules_of(request.case)
    cited = [x for x in case.of_kind("related-item") if x.sources(*argument.DOWNWARD)]
    elements = [x for x in case.items.values() if x.kind in (*argument.ELEMENT_KINDS, "contract")]
    if not elements:
        raise ExportError("The case has no argument. Add goals, or choose another format.")
    modules = {item.id: {"module": _module(item, request)} for item in case.of_kind("module")}
    names = {name: f"module-{name}.gsn.yaml" for name in modules}
    main = {
        "name": _MAIN,
        "writtenBy": "railcase",
        **({"uses": [*names.values()]} if names else {}),
    }
    contents: dict[str, dict[str, Any]] = {"": {"module": main}, **modules}
    for item in (*elements, *cited):
        home = homes.get(item.id, "")
        contents[home if home in contents else ""][item.id] = _element(item, request)
    _remark_on_changes(request, elements, cited)
    return {
        names.get(home, f"{_MAIN}.gsn.yaml"): yaml.safe_dump(
            content, sort_keys=False, allow_unicode=True, width=100
        ).encode()
        for home, content in contents.items()
    }


def _module(item: Item, request: ExportRequest) -> dict[str, str]:
    values = {"name": item.id, "brief": item.title, "description": item.text}
    values |= split_fields(entry_of(item, request.kinds))[0] | {"writtenBy": "railcase"}
    return {key: text for key, text in values.items() if text}


def _element(item: Item, request: ExportRequest) -> dict[str, Any]:
    case = request.case
    element: dict[str, Any] = {"nodeType": _node_type(item, case), "text": item.title}
    for field, key in _LINKS.items():
        element[key] = [x for name in item.targets(field) for x in _in_place_of(name, case)]
    unsupported = element["nodeType"].endswith(("Goal", "Strategy")) and not element["supportedBy"]
    element["undeveloped"] = unsupported and (
        argument.marked(item, "undeveloped") or item.kind == "related-item"
    )
    element["defeated"] = argument.marked(item, "defeated")
    challenges = [*item.targets("challenges"), " -> ".join(item.targets("challenges-link"))]
    element["challenges"] = challenges[0]
    if more := [name for name in challenges[1:] if name]:
        message = f"gsn2x allows {item.id} one challenge, so that {listing(more)} would go"
        raise ExportError(f"{message} unchallenged. Give each challenge an element of its own.")
    points = case.existing(item.sources("element"))
    points = [point for point in points if point.kind == "claim-point"]
    element["acp"] = {point.id: point.targets("towards") or [item.id] for point in points}
    element["claimPoints"] = as_yaml({point.id: _claim_point(point, request) for point in points})
    element["description"] = item.text
    if item.kind in argument.ELEMENT_KINDS:
        written = split_fields(entry_of(item, request.kinds))[0]
        element |= {name: text for name, text in written.items() if name not in _NO_LAYER}
    element["verdict"] = item.verdict.value
    return {key: value for key, value in element.items() if value}


def _claim_point(item: Item, request: ExportRequest) -> dict[str, str]:
    values = {"title": item.title, "text": item.text}
    return values | split_fields(entry_of(item, request.kinds))[0]


def _node_type(item: Item, case: Case) -> str:
    kind = {"contract": "strategy"}.get(item.kind, item.fields.get("original-kind", item.kind))
    counters = argument.is_challenger(item) or argument.only_serves_challenges(item, case)
    return ("Counter" if counters and kind in ("goal", "solution") else "") + str(kind).title()


def _in_place_of(name: str, case: Case) -> list[str]:
    """gsn2x cannot cite a module as a whole."""
    item = case.items[name]
    return [x.id for x in argument.module_tops(item, case)] if item.kind == "module" else [name]


def _remark_on_changes(request: ExportRequest, elements: list[Item], cited: list[Item]) -> None:
    modules = request.case.of_kind("module")
    for items, change in (
        ([x for x in elements if x.kind == "contract"], "Contracts became strategies"),
        ([x for x in elements if "for-each" in x.fields], "Generated goals are written out under"),
        ([x for x in modules if x.sources(*argument.DOWNWARD)], "Top goals stand for the modules"),
        (cited, "Items of related cases became undeveloped elements"),
    ):
        if items:
            request.remarks.append(f"{change}: {listing(item.id for item in items)}.")
