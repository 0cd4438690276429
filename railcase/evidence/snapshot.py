"""A case as JSON data, in the format of ``evidence.schema.json``."""

from __future__ import annotations

import json
import math
from typing import Any

from railcase import __version__
from railcase.evidence.checksum import checksum
from railcase.evidence.ordering import ordering
from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.criterion import Criterion
from railcase.model.finding import Finding
from railcase.model.item import Item
from railcase.model.numeric import Comparison, Input
from railcase.model.precision import Rounding, settled
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID
from railcase.model.source import Location
from railcase.model.verdict import Verdict

FORMAT = 1


def snapshot(case: Case) -> dict[str, Any]:
    """The evidence of *case*."""
    evidence: dict[str, Any] = {
        "format": FORMAT,
        "tool": {"name": "railcase", "version": __version__},
        "case": {
            "title": case.title,
            "release": case.release,
            "stage": case.stage,
            "verdict": case.verdict.value,
            "fingerprint": case.fingerprint,
        },
        "items": {name: _item(item) for name, item in case.items.items()},
        "findings": [_finding(finding) for finding in case.findings],
    }
    evidence["case"]["checksum"] = checksum(evidence)
    return evidence


def dumps(data: Any) -> str:
    """Strict JSON with sorted keys. It is ASCII, so that no console or editor can garble it."""
    return json.dumps(data, indent=1, sort_keys=True, allow_nan=False) + "\n"


def json_value(value: Any) -> Any:
    """One input or result. Twelve digits are kept: beyond them, platforms differ."""
    if value is INVALID:
        return None
    if isinstance(value, Comparison):
        return value.text
    if not isinstance(value, float):
        return value
    number: float | str = settled(value) + 0.0 if math.isfinite(value) else str(float(value))
    if isinstance(number, float) and number.is_integer() and abs(number) < 1e15:
        number = int(number)
    unit = getattr(value, "unit", "")
    return {"value": number, "unit": unit} if unit else number


def _place(location: Location) -> dict[str, Any]:
    cell = {"cell": location.cell} if location.cell else {}
    return {"file": location.file, "line": location.line, **cell}


def _item(item: Item) -> dict[str, Any]:
    links: dict[str, list[str]] = {}
    for link in item.links:
        links.setdefault(link.path, []).append(link.target)
    inputs = {name: value for name, value in item.inputs.items() if name not in links}
    unordered, orders = ordering(item)
    optional = {
        "parent": item.parent,
        "text": item.text,
        "defaults": sorted(item.defaults),
        "expressions": {
            path: leaf.canonical()
            for path, leaf in paths.leaves(item.fields)
            if isinstance(leaf, Comparison)
            or (isinstance(leaf, Input) and any(expression.references(leaf.term)))
        },
        "unordered": unordered,
        "order": orders,
        "rounded-down": [
            path
            for path, leaf in (*paths.leaves(item.inputs), *paths.leaves(item.results))
            if isinstance(leaf, Quantity) and leaf.rounding is Rounding.DOWN
        ],
        "at-hazard-rate": {
            path: json_value(float(leaf.twin))
            for path, leaf in (*paths.leaves(item.inputs), *paths.leaves(item.results))
            if isinstance(leaf, Quantity) and leaf.twin is not None and leaf.twin != leaf
        },
        "files": item.files,
        "back-links": _back_links(item),
        "rests-on": {
            name: [x.value for x in Verdict if any(x in carry.value for carry in carries)]
            for name, carries in item.rests_on.items()
        },
        "reasons": [text for _, text in item.reasons if text],
    }
    return {
        "kind": item.kind,
        "title": item.title,
        "verdict": item.verdict.value,
        "source": _place(item.location),
        "fingerprint": item.fingerprint,
        "inputs": paths.mapped(inputs, json_value),
        "links": links,
        "criteria": [_criterion(each) for each in item.criteria],
        "results": paths.mapped(item.results, json_value),
        **{key: value for key, value in optional.items() if value},
    }


def _back_links(item: Item) -> dict[str, list[str]]:
    grouped: dict[str, set[str]] = {}
    for source, link in item.back_links:
        grouped.setdefault(link.path.rpartition(".")[2], set()).add(source)
    return {field: sorted(sources) for field, sources in grouped.items()}


def _criterion(criterion: Criterion) -> dict[str, Any]:
    margin = {} if criterion.margin is None else {"margin": json_value(float(criterion.margin))}
    return {
        "text": criterion.text,
        "operator": criterion.operator,
        "met": criterion.met,
        "actual": json_value(criterion.actual),
        "limit": json_value(criterion.limit),
        **margin,
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "code": finding.code.name,
        "severity": finding.severity.value,
        "item": finding.item,
        "message": finding.message,
        **_place(finding.location),
        **({"waiver": finding.waiver} if finding.waiver else {}),
    }
