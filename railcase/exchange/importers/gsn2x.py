"""An argument in gsn2x YAML, with the modules that it uses."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from railcase.evaluation.argument import DOWNWARD
from railcase.exchange import rst
from railcase.exchange.entry import Entry, as_yaml, flat
from railcase.exchange.importers import ImportRequest, as_id, open_file
from railcase.exchange.text import decode
from railcase.model.schema import Link
from railcase.model.source import Location, Mapping, Node, Problem, Scalar, data_of
from railcase.model.wording import listing
from railcase.model.yaml_reader import read_yaml

SUFFIXES = (".yaml", ".yml")
#: The longer prefixes first.
_PREFIXES = {"CSn": "solution", "CG": "goal", "Sn": "solution", "G": "goal", "S": "strategy"}
_PREFIXES |= {"C": "context", "A": "assumption", "J": "justification"}
_LINKS = {
    "supportedBy": "supported-by",
    "inContextOf": "in-context-of",
    "defeatedRelation": "defeated-links",
}
_LAYOUT = ("rankIncrement", "horizontalIndex", "charWrap", "classes", "stylesheets")


@dataclass
class _Module:
    name: str
    header: dict[str, Any]
    location: Location
    elements: list[tuple[Scalar, Node]]

    @property
    def is_own(self) -> bool:
        """Exported by railcase, so that it says all that it means."""
        return self.header.get("writtenBy") == "railcase"


def entries(request: ImportRequest) -> list[Entry]:
    """The modules, their elements and their claim points."""
    modules = _modules(request)
    ids = {as_id(key.text, "N") for module in modules for key, _ in module.elements}
    found: list[Entry] = []
    homes: dict[str, str] = {}
    for module in modules:
        name = as_id(module.name, "M")
        name = f"{name}-module" if name in ids else name
        is_item = (module.header or len(modules) > 1) and not (module.is_own and name == "main")
        found += [_module_entry(module, name)] if is_item else []
        for key, node in module.elements:
            element, *points = _Element(key, node, module.is_own).entries()
            if is_item and not module.is_own:
                element.fields["module"] = homes[element.id] = name
            found += [element, *points]
    by_id = {entry.id: entry for entry in found}
    for module in modules:
        _extend(module, by_id)
    for entry in found:
        _place_layers(entry, by_id, request)
        for target in (x for field in DOWNWARD for x in _names(entry.fields.get(field))):
            if target in homes and homes[target] != homes.get(entry.id):
                by_id[target].fields["public"] = "yes"
    return found + [goal for x in found if (goal := _missing_goal(x, by_id, request.problems))]


def _modules(request: ImportRequest) -> list[_Module]:
    modules: dict[Path, _Module] = {}
    pending = list(request.paths)
    while pending:
        if (path := pending.pop(0)).resolve() in modules:
            continue
        file = open_file(path)
        root = read_yaml(decode(file, request.problems), Location(file.name, 1), request.problems)
        header = _pairs(root.get("module"), "module")
        name = flat(header.get("name")) or path.name.partition(".")[0]
        modules[path.resolve()] = _Module(name, header, root.location, root.without("module").pairs)
        uses = header.get("uses", [])
        pending += [path.parent / str(x) for x in (uses if isinstance(uses, list) else [uses])]
    return list(modules.values())


def _pairs(node: Node | None, name: str) -> dict[str, Any]:
    if node is None or (isinstance(node, Scalar) and not node.text):
        return {}
    if not isinstance(node, Mapping):
        message = f"'{name}' is no gsn2x element. Write it as '{name}: {{text: ...}}'."
        raise Problem("bad-value", message, node.location)
    for position, (key, _) in enumerate(node.pairs):
        if any(key.text == other.text for other, _ in node.pairs[:position]):
            message = f"'{key.text}' is given twice. Keep one of them."
            raise Problem("duplicate-key", message, key.location)
    values: dict[str, Any] = data_of(node)
    return {key: value for key, value in values.items() if key not in _LAYOUT and value}


def _names(value: Any) -> list[str]:
    listed = value if isinstance(value, list) else str(value or "").split(",")
    return list(dict.fromkeys(as_id(str(name), "N") for name in listed if str(name).strip()))


def _module_entry(module: _Module, name: str) -> Entry:
    header = {k: x for k, x in module.header.items() if k not in ("name", "uses", "extends")}
    header.pop("writtenBy", None)
    title = flat(header.pop("brief", None)) or ("" if name == module.name else module.name)
    text = str(header.pop("description", ""))
    return Entry("module", name, title, module.location, {"layers": header}, text)


class _Element:
    """Takes the keys that gsn2x defines. What is left are layers."""

    def __init__(self, key: Scalar, node: Node, is_own: bool) -> None:
        self._key, self._is_own = key, is_own
        self._keys = _pairs(node, key.text)

    def entries(self) -> list[Entry]:
        keys = self._keys
        title, _, rest = str(keys.pop("text", "")).partition("\n\n")
        text = "\n".join(filter(None, [rest, str(keys.pop("description", ""))]))
        entry = Entry(self._kind(), as_id(self._key.text, "N"), title, self._key.location, {}, text)
        entry.fields = {name: _names(keys.pop(key)) for key, name in _LINKS.items() if key in keys}
        for flag in ("undeveloped", "defeated"):
            if (value := str(keys.pop(flag, "false")).lower()) != "false":
                entry.fields[flag] = "yes" if value == "true" else value
        if ends := _names(str(keys.pop("challenges", "")).split("->")):
            entry.fields["challenges" if len(ends) == 1 else "challenges-link"] = ends
        if self._is_own:
            keys.pop("verdict", None)
        entry.fields["layers"] = keys
        return [entry, *self._claim_points(entry)]

    def _kind(self) -> str:
        stated = str(self._keys.pop("nodeType", "")).lower().removeprefix("counter")
        by_prefix = [kind for start, kind in _PREFIXES.items() if self._key.text.startswith(start)]
        if (kind := stated or next(iter(by_prefix), "")) not in _PREFIXES.values():
            message = (
                f"The type of '{self._key.text}' is not known. Start its ID with one of "
                f"{listing(_PREFIXES)}, or give it a 'nodeType' such as Goal."
            )
            raise Problem("bad-value", message, self._key.location)
        return kind

    def _claim_points(self, element: Entry) -> list[Entry]:
        place, points = element.location, self._keys.pop("acp", {})
        details = data_of(read_yaml(str(self._keys.pop("claimPoints", "")), place, []))
        if not isinstance(points, dict) or not all(isinstance(x, dict) for x in details.values()):
            raise Problem("bad-value", "Write 'acp' as names, each with its IDs.", place)
        found = []
        for name, ends in points.items():
            fields = details.get(name, {"undeveloped": "yes"})
            title, text = str(fields.pop("title", "")), str(fields.pop("text", ""))
            fields |= {
                "element": element.id,
                "towards": [x for x in _names(ends) if x != element.id],
            }
            found.append(Entry("claim-point", as_id(name, "ACP"), title, place, fields, text))
        return found


def _extend(module: _Module, by_id: dict[str, Entry]) -> None:
    """A module may develop an element that another one leaves undeveloped."""
    try:
        for extension in module.header.get("extends", []):
            for name, support in extension["develops"].items():
                fields = by_id[as_id(name, "N")].fields
                fields["supported-by"] = [*fields.get("supported-by", []), *_names(support)]
                fields.pop("undeveloped", None)
    except (KeyError, TypeError, AttributeError):
        message = (
            "Each entry of 'extends' must name, under 'develops', elements that are imported. "
            "Import the extended module together with this one."
        )
        raise Problem("bad-value", message, module.location) from None


def _place_layers(entry: Entry, by_id: dict[str, Entry], request: ImportRequest) -> None:
    """A layer named as a field is that field. Any other is prose."""
    declared = request.kinds.schema(entry.kind).by_name
    prose, comments = {}, []
    for name, value in entry.fields.pop("layers", {}).items():
        text = flat(value) or as_yaml({name: value})
        if name not in declared or name in entry.fields:
            prose[name] = text
        elif isinstance(declared[name].type, Link) and set(_names(text)) - by_id.keys():
            comments.append(f".. Once these items exist, add the option {name}: {text}")
        else:
            entry.fields[name] = text
    entry.markup = "\n\n".join(filter(None, [rst.labelled(prose), *comments]))
    if comments:
        message = f"{entry.id} cites items outside the argument. They stand in a comment."
        request.problems.append(Problem("left-out", message, entry.location))


def _missing_goal(entry: Entry, by_id: dict[str, Entry], problems: list[Problem]) -> Entry | None:
    """gsn2x lets a strategy rest on strategies and solutions. The standard does not."""
    support = entry.fields.get("supported-by", []) if entry.kind == "strategy" else []
    below = [name for name in support if name in by_id and by_id[name].kind != "goal"]
    if not below:
        return None
    fields = {"supported-by": below, "uninstantiated": "yes"}
    title = f"The claim that {listing(below)} should show"
    goal = Entry("goal", f"{entry.id}-claim", title, entry.location, fields)
    entry.fields["supported-by"] = [*(name for name in support if name not in below), goal.id]
    message = f"A strategy rests on goals only, so {goal.id} was put in. Word its claim."
    problems.append(Problem("goal-inserted", message, entry.location))
    return goal
