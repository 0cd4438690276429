"""A needs.json, from sphinx-needs or from ``railcase export``."""

from __future__ import annotations

import re
import textwrap

from railcase.exchange import rst
from railcase.exchange.entry import Entry
from railcase.exchange.importers import ImportRequest, as_id, open_file
from railcase.exchange.need_fields import sorted_fields
from railcase.exchange.needs import PREFIX, Need, of_types, read_needs, target_id
from railcase.model.schema import Link
from railcase.model.source import Problem, data_of
from railcase.model.wording import listing, suggest_or_list
from railcase.model.yaml_reader import read_yaml

SUFFIXES = (".json",)
OPTIONS = ("kind", "types")
#: Directives that need no extension and no other file.
_PORTABLE = (
    "admonition attention caution code code-block csv-table danger error hint important "
    "list-table math note rubric seealso table tip warning"
)
_PORTABLE_ROLES = "abbr code emphasis file guilabel kbd literal math samp strong sub sup"


def entries(request: ImportRequest) -> list[Entry]:
    """One entry for each need. One whose type is no kind becomes a requirement."""
    types = list(request.options.get("types", []))
    files = map(open_file, request.paths)
    needs = [x for f in files for x in of_types(read_needs(f, request.problems), types, f)]
    ids = {need.id: need.fields.get(f"{PREFIX}id") or as_id(need.id, "N") for need in needs}
    dead = {target_id(x) for need in needs for each in need.links.values() for x in each} - {*ids}
    if dead:
        message = f"Links name needs that are not imported: {listing(sorted(dead))}."
        request.problems.append(Problem("left-out", message, needs[0].location))
    return [_entry(need, ids, request) for need in needs]


def _kind(need: Need, request: ImportRequest) -> str:
    kinds, name = request.kinds, need.type.removeprefix(PREFIX).replace("_", "-")
    if need.type.startswith(PREFIX) or "kind" in request.options:
        name = request.option("kind") or name
        if name not in kinds:
            message = f"There is no kind '{name}'.{suggest_or_list(name, kinds.names())}"
            raise Problem("unknown-kind", message, need.location)
        return name
    return name if name in kinds and not kinds[name].is_model else "requirement"


def _entry(need: Need, ids: dict[str, str], request: ImportRequest) -> Entry:
    kind = _kind(need, request)
    schema = request.kinds.schema(kind)
    fields, others = sorted_fields(need, schema)
    for name, text in fields.items():
        if isinstance(schema.by_name[name].type, Link):
            fields[name] = ", ".join(ids.get(target, target) for target in text.split(", "))
    entry = Entry(kind, ids[need.id], need.title, need.location, {**fields})
    if need.type.startswith(PREFIX):
        body = read_yaml(need.fields.get(f"{PREFIX}body", ""), need.location, request.problems)
        entry.fields |= data_of(body)
        entry.parent = need.fields.get(f"{PREFIX}parent", "")
        entry.text = need.fields.get(f"{PREFIX}text") or " ".join(need.content.split())
        entry.markup = rst.labelled(others)
        return entry
    links = {", ".join(targets): targets for targets in need.links.values()}
    shown = {
        heading: ", ".join(_cited(x, ids) for x in links[text])
        if text in links
        else rst.inline(text)
        for heading, text in others.items()
        if text != kind
    }
    content = _portable(need.content, ids) if need.is_rst else rst.paragraphs(need.content)
    entry.markup = "\n\n".join(filter(None, [content, rst.labelled(shown, as_markup=True)]))
    return entry


def _cited(target: str, ids: dict[str, str], caption: str = "") -> str:
    name = target_id(target)
    if name not in ids:
        return rst.inline(f"{caption} ({target})" if caption else target)
    caption = re.sub(r"[<`\\]", r"\\\g<0>", caption or (target if target != name else ""))
    return f":rail:ref:`{caption} <{ids[name]}>`" if caption else f":rail:ref:`{ids[name]}`"


def _portable(content: str, ids: dict[str, str]) -> str:
    """*content* with what only its own project can build turned into links or literal text."""

    def role(match: re.Match[str]) -> str:
        if match[1] in _PORTABLE_ROLES.split():
            return match[0]
        titled = re.fullmatch(r"(.+?)\s*<(.+)>", match[2], re.DOTALL)
        caption, target = titled.groups() if titled else ("", match[2])
        return _cited(target, ids, caption) if match[1] == "need" else rst.inline(match[2])

    def directive(match: re.Match[str]) -> str:
        if match[2] in _PORTABLE.split():
            return match[0]
        return f"{match[1]}.. code-block:: none\n\n{textwrap.indent(match[0], '   ')}"

    text = re.sub(r"(?<![\w`]):([\w:\-]+):`([^`]+)`", role, textwrap.dedent(content).strip("\n"))
    text = re.sub(r"^( *)\.\. ([\w:\-]+)::.*(?:\n+\1 +\S.*)*", directive, text, flags=re.MULTILINE)
    # A leading field list would be taken for options that have slipped down.
    return re.sub(r"^:([^:`\n]+):(?= |$)", r"- **\1:**", text, flags=re.MULTILINE).rstrip()
