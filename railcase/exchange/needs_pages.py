"""Compare a needs.json with the pages that it was made from, if they are in this project.

The pages are searched as text, since sphinx-needs may not be installed.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from railcase.exchange.needs import CORE_FIELDS, Need
from railcase.model.source import Location, Problem

_OPENING = re.compile(r"(\s*)(?:\.\. ([\w:-]+)::|(`{3,}|:{3,})\{([\w:-]+)\})(?: +(.*))?")
_OPTION = re.compile(r"\s*:([\w-]+):(?:\s+(.*))?")
#: The indented lines after it are shown as they stand, or are a comment.
_LITERAL = re.compile(
    r"\s*(?:\.\. (?:code|code-block|sourcecode)::.*|\.\.(?: (?!.*::).*)?|(?!\s*\.\. ).*::)"
)
#: Makes needs that stand nowhere as a directive.
_GENERATOR = re.compile(r"list2need|needimport|needservice|src-trace|include|test-.+")
_COMPUTED = re.compile(r"\[\[|<<|\{\{|<\{")


@dataclass(frozen=True)
class _Directive:
    name: str
    title: str
    options: dict[str, str]
    content: str
    location: Location


def outdated(needs: list[Need], types: list[str], root: Path) -> Iterator[Problem]:
    """A finding for each need of these *types* that was edited, deleted or added since."""
    if not any((root / page).is_file() for page in {x.page for x in needs if x.page}):
        return
    directives = [x for page in _pages(root) for x in _directives(root, page)]
    by_id = {x.options["id"]: x for x in directives if "id" in x.options}
    by_title = {(x.name, x.title): x for x in directives if "id" not in x.options}
    written = {x.id: by_id.get(x.id) or by_title.get((x.type, x.title)) for x in needs}
    if not any(written.values()):
        return  # the file is another project's
    generating = {x.location.file for x in directives if _GENERATOR.fullmatch(x.name)}
    for need in needs:
        if not need.page or (types and need.type not in types):
            continue
        directive = written[need.id]
        if directive and _differs(need, directive):
            yield _problem(f"{need.id} is written otherwise here", directive.location, need.id)
        elif not directive and need.page not in generating:
            yield _problem(f"{need.id} is no longer on a page", need.location, need.id)
    known = {x.location for x in written.values() if x}
    names = set(types) or {x.type for x in needs}
    for each in directives:
        of_new_type = not types and "id" in each.options and ":" not in each.name
        is_need = (each.name in names or of_new_type) and "delete" not in each.options
        if is_need and each.location not in known and (each.title or "id" in each.options):
            yield _problem(f"{each.options.get('id', each.title)} is new", each.location)


def _problem(cause: str, location: Location, item: str = "") -> Problem:
    message = f"The needs.json is old: {cause}. Write it anew with 'sphinx-build -b needs'."
    return Problem("needs-outdated", message, location, item)


def _differs(need: Need, directive: _Directive) -> bool:
    # A title may be made from the content, and cut short.
    if directive.title and directive.title != " ".join(need.title.split()):
        return True
    if directive.name != need.type or directive.content.split() != need.content.split():
        return True
    stored = need.fields | {key: ",".join(targets) for key, targets in need.links.items()}
    # A field that the page does not give may have a default in conf.py.
    for key in (directive.options.keys() | need.links.keys()) - {"parent_needs", *CORE_FIELDS}:
        text = directive.options.get(key, "")
        if not _COMPUTED.search(text) and _values(text) != _values(stored.get(key, "")):
            return True
    return False


def _values(text: str) -> set[str | float]:
    found: set[str | float] = set()
    for word in re.findall(r"[^\s,;|]+", re.sub(r"\[.*?\]+", "", text)):
        if re.fullmatch(r"[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?", word):
            found.add(float(word))
        else:
            found.add({"true": 1, "yes": 1, "false": 0, "no": 0}.get(word.lower(), word))
    return found


def _pages(root: Path) -> Iterator[str]:
    for folder, inner, files in os.walk(root):
        # Output, environments and other projects hold no pages of this one.
        inner[:] = sorted(
            name
            for name in inner
            if not name.startswith((".", "_build"))
            and not any(Path(folder, name, x).exists() for x in ("conf.py", "pyvenv.cfg"))
        )
        for name in sorted(files):
            if name.endswith((".rst", ".md")) and Path(folder, name).is_file():
                yield Path(folder, name).relative_to(root).as_posix()


def _directives(root: Path, page: str) -> Iterator[_Directive]:
    lines = [x.rstrip() for x in (root / page).read_text("utf-8-sig", "replace").split("\n")]
    literal_end = 0
    for number, line in enumerate(lines):
        if number < literal_end:
            continue
        opening = _OPENING.fullmatch(line)
        if page.endswith(".rst") and _LITERAL.fullmatch(line):
            literal_end = number + 1 + len(_block(lines, number, ""))
        elif opening:
            block = _block(lines, number, opening[3] or "")
            name, title = opening[2] or opening[4], opening[5] or ""
            yield _directive(name, title, block, bool(opening[3]), Location(page, number + 1))


def _block(lines: list[str], start: int, fence: str) -> list[str]:
    """The lines up to the closing *fence*, or without one those that are indented further."""
    rest = (lines[n] for n in range(start + 1, len(lines)))
    if fence:
        return list(takewhile(lambda x: x.strip() != fence, rest))
    indent = len(lines[start]) - len(lines[start].lstrip())
    return list(takewhile(lambda x: not x[: indent + 1].strip(), rest))


def _directive(
    name: str, title: str, block: list[str], fenced: bool, place: Location
) -> _Directive:
    # In Markdown the content may follow the options with no empty line.
    head = list(takewhile(_OPTION.fullmatch if fenced else bool, block))
    parts, key = {"": title}, ""
    for line in head:
        if option := _OPTION.fullmatch(line):
            key, line = option[1], option[2] or ""
        parts[key] = f"{parts.get(key, '')} {line}"
    options = {key: " ".join(text.split()) for key, text in parts.items()}
    return _Directive(name, options.pop(""), options, "\n".join(block[len(head) :]), place)
