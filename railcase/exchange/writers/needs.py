"""A needs.json for sphinx-needs, with the settings under which it loads."""

from __future__ import annotations

import json
from pprint import pformat
from typing import Any

from railcase import __version__
from railcase.exchange.entry import as_yaml, entry_of, split_fields
from railcase.exchange.needs import PREFIX
from railcase.exchange.rst import paragraphs
from railcase.exchange.tabulation import results_text
from railcase.exchange.writers import ExportError, ExportRequest
from railcase.model.item import Item
from railcase.model.schema import Link
from railcase.model.wording import label_of

_OWN = ("id", "type", "title", "content", "doctype", "status", "tags")


def files(request: ExportRequest) -> dict[str, bytes]:
    """Every item is a need. A model's body is one field."""
    case = request.case
    links = _link_fields(request)
    needs = {_need_id(item.id): _need(item, links, request) for item in case.items.values()}
    if len(needs) < len(case.items):
        clash = next(x for x in case.items if needs[_need_id(x)].get(_name("id"), _need_id(x)) != x)
        raise ExportError(f"sphinx-needs allows no '.' in an ID, so {clash} clashes. Rename it.")
    used = sorted({name for need in needs.values() for name in need} - set(_OWN))
    linking = {_name(name): link for name, link in links.items() if _name(name) in used}
    schema = {
        name: {"type": "array", "items": {"type": "string"}, "field_type": "links", "default": []}
        if name in linking
        else {"type": ["string", "null"], "field_type": "extra", "default": None}
        for name in used
    }
    version = {
        "creator": {"program": "railcase", "version": __version__},
        "needs": needs,
        "needs_amount": len(needs),
        "needs_defaults_removed": True,
        "needs_schema": {"type": "object", "properties": schema},
    }
    data = {"project": case.title, "current_version": case.release or "0"}
    text = json.dumps(data | {"versions": {data["current_version"]: version}}, indent=1)
    settings = _settings(request, [name for name in used if name not in linking], linking)
    return {"needs.json": f"{text}\n".encode(), "needs_settings.py": settings.encode()}


def _name(name: str) -> str:
    return PREFIX + name.replace("-", "_")


def _need_id(name: str) -> str:
    return name.replace(".", "_")  # in a link, a dot starts the name of a part


def _link_fields(request: ExportRequest) -> dict[str, Link]:
    """In sphinx-needs a name is a link for all types, or for none."""
    kinds = dict.fromkeys(item.kind for item in request.case.items.values())
    fields = [
        x for k in kinds if not request.kinds[k].is_model for x in request.kinds.schema(k).fields
    ]
    plain = {each.name for each in fields if not isinstance(each.type, Link)}
    return {x.name: x.type for x in fields if isinstance(x.type, Link) and x.name not in plain}


def _need(item: Item, links: dict[str, Link], request: ExportRequest) -> dict[str, Any]:
    entry = entry_of(item, request.kinds)
    texts, nested = ({}, entry.fields) if request.kinds[item.kind].is_model else split_fields(entry)
    prose = request.case.prose(item)
    need: dict[str, Any] = {
        "id": _need_id(item.id),
        "type": _name(item.kind),
        "title": item.title,
        "content": paragraphs(prose.replace("{{", "{ {")),
        "doctype": ".rst",
    }
    for name, text in texts.items():
        if name in links:
            need[_name(name)] = [_need_id(x) for x in item.targets(name)]
        elif name in ("status", "tags"):
            need[name] = item.fields["tags"] if name == "tags" else text
        else:
            need[_name(name)] = text
    structure = {
        "verdict": item.verdict.value,
        "results": results_text(item),
        "id": item.id if "." in item.id else "",
        "parent": item.parent,
        "body": as_yaml(nested),
        # The content is for reading; this keeps the live numbers for an import.
        "text": item.text if need["content"].replace("\n", " ") != item.text else "",
    }
    return need | {_name(name): text for name, text in structure.items() if text}


def _settings(request: ExportRequest, fields: list[str], links: dict[str, Link]) -> str:
    kinds = sorted({item.kind for item in request.case.items.values()})
    values = {
        "needs_types": [
            {"directive": _name(x), "title": label_of(x), "prefix": "RAIL_"} for x in kinds
        ],
        "needs_fields": {name: {"schema": {"type": "string"}, "nullable": True} for name in fields},
        "needs_links": {
            name: {
                "outgoing": name.removeprefix(PREFIX).replace("_", " "),
                "incoming": link.back.lower(),
            }
            for name, link in links.items()
        },
        "needs_id_regex": r"^[\w\-]+$",
    }
    lines = [f"{name} = {pformat(x, width=100, sort_dicts=False)}\n" for name, x in values.items()]
    return "# Add these to the conf.py of the project that imports needs.json.\n" + "".join(lines)
