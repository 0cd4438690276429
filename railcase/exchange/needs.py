"""Read the needs.json of sphinx-needs."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field
from typing import Any

from railcase.evaluation.files import SourceFile
from railcase.exchange.text import decode
from railcase.model.source import Location, Problem
from railcase.model.wording import suggest_or_list

#: Starts the names of the types and fields that railcase exports, which then clash with none.
PREFIX = "rail_"
#: What sphinx-needs keeps for itself. Files older than its version 3 do not say.
_CORE = (
    "arch collapse constraints constraints_error constraints_passed constraints_results content "
    "content_id delete description docname doctype external_css full_title has_dead_links "
    "has_forbidden_dead_links hidden hide id id_complete id_parent is_external is_import "
    "is_modified is_need is_part jinja_content layout lineno lineno_content modifications "
    "parent_need parts post_content post_template pre_content pre_template section_name sections "
    "signature style target_id template title type type_color type_name type_prefix type_style"
)
CORE_FIELDS = frozenset(_CORE.split())


@dataclass
class Need:
    """One need. Its *fields* and *links* leave out what is unset or derived."""

    id: str
    type: str
    title: str
    content: str
    is_rst: bool
    location: Location
    #: The source file that holds it word for word, if one does.
    page: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    #: As written: a target may be ``ID``, ``ID.part`` or ``ID[condition]``.
    links: dict[str, list[str]] = field(default_factory=dict)


def read_needs(file: SourceFile, problems: list[Problem]) -> list[Need]:
    """The current version's needs. Raises :class:`Problem`."""
    text, start = decode(file, problems), Location(file.name, 1)
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_float=str)
        versions = data["versions"]
        current = data["current_version"] if len(versions) != 1 else next(iter(versions))
        schema = versions[current].get("needs_schema", {}).get("properties", {})
        lines = _lines(text, current)
        return [
            _need(name, written, schema, Location(file.name, lines.get(name, 1)))
            for name, written in versions[current]["needs"].items()
        ]
    except json.JSONDecodeError as error:
        message = f"The JSON cannot be read ({error.msg}). Have sphinx-needs write it anew."
        raise Problem("bad-file", message, Location(file.name, error.lineno)) from None
    except (LookupError, TypeError, AttributeError, ValueError, RecursionError) as error:
        cause = error if type(error) is ValueError else "it has no current version with needs"
        message = f"The file is no needs.json: {cause}. Have sphinx-needs write it anew."
        raise Problem("bad-file", message, start) from None


def of_types(needs: list[Need], types: list[str], file: SourceFile) -> list[Need]:
    """Those of these *types*, or all. Raises :class:`Problem`."""
    present = dict.fromkeys(need.type for need in needs)
    for name in types:
        if name not in present:
            message = f"No need has the type '{name}'.{suggest_or_list(name, present)}"
            raise Problem("bad-value", message, Location(file.name, 1))
    return [need for need in needs if not types or need.type in types]


def target_id(target: str) -> str:
    """The need that a link names."""
    return re.split(r"[.\[]", target)[0].strip()


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"'{key}' stands twice")
        found[key] = value
    return found


def _lines(text: str, version: str) -> dict[str, int]:
    """The line of each key that opens an object, from the *version* on."""
    lines: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if match := re.fullmatch(r'\s*"([^"]*)": \{\s*', line):
            lines = {} if match[1] == version else lines
            lines.setdefault(match[1], number)
    return lines


def _need(name: str, written: dict[str, Any], schema: dict[str, Any], location: Location) -> Need:
    values = {key: x["default"] for key, x in schema.items() if "default" in x} | written
    content = values.get("content") or values.get("description") or ""
    is_rst = values.get("doctype", ".rst") == ".rst"
    title = _text(values.get("full_title") or values.get("title") or "")
    need = Need(name, _text(values["type"]), title, _text(content), is_rst, location)
    generated = ("is_modified", "is_external", "is_import", "template", "jinja_content")
    if values.get("docname") and not any(values.get(key) for key in generated):
        need.page = f"{values['docname']}{values.get('doctype', '.rst')}"
    for key, value in values.items():
        role = schema.get(key, {}).get("field_type")
        derived = role == "backlinks" or (key.endswith("_back") and key[:-5] in values)
        internal = key in CORE_FIELDS if role is None else role == "core"
        if value in (None, "", [], {}) or derived:
            continue
        if role == "links" or key == "links" or f"{key}_back" in values:
            need.links[key] = [_text(x) for x in (value if isinstance(value, list) else [value])]
        elif not internal or key in ("status", "tags", "external_url"):
            need.fields[key] = _text(value)
    return need


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    # JSON may hold half of a surrogate pair, which no file could take.
    text = json.dumps(value) if isinstance(value, dict) else str(value)
    return text.encode(errors="replace").decode()
