"""Split a directive into its head, options and body.

Sphinx and MyST would drop or merge a mistyped option, and give none its line, so railcase
reads them itself.
"""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from railcase.model.source import Location, Mapping, Node, Problem, Scalar
from railcase.model.yaml_reader import read_yaml

if TYPE_CHECKING:
    from sphinx.environment import BuildEnvironment
    from sphinx.util.docutils import SphinxDirective

OPTION = re.compile(r":([^\s:`][^:`]*):(?!`)(.*)")
#: A field that lacks a colon, or a body that lacks the blank line before it.
_NEAR_OPTION = re.compile(r"[:;][A-Za-z][\w\-]*(:|\s|$)|[A-Za-z][A-Za-z\-]*(:(?!`)| ?= )")


def location_of(env: BuildEnvironment, source: object, line: int | None) -> Location:
    """A place as docutils gives it, relative to the project."""
    path = Path(str(source or env.doc2path(env.docname)))
    try:
        name = os.path.relpath(path, env.srcdir)
    except ValueError:  # on another drive
        name = path.name
    return Location(name.replace(os.sep, "/"), line or 1)


@dataclass
class Parts:
    """A directive as written. The body is its content from the line *skipped* on."""

    location: Location
    head: str = ""
    options: list[tuple[Scalar, Node]] = field(default_factory=list)
    skipped: int = 0
    body_line: int = 0
    problems: list[Problem] = field(default_factory=list)

    def at(self, line: int) -> Location:
        """Another line of the same file."""
        return Location(self.location.file, line)

    def slip(self, line: int, message: str) -> None:
        """Report a slip in the markup."""
        self.problems.append(Problem("markup", message, self.at(line)))


def split_directive(directive: SphinxDirective) -> Parts:
    """The parts of a directive in reStructuredText or in MyST Markdown."""
    parts = Parts(location_of(directive.env, *directive.get_source_info()))
    if type(directive.state).__module__.startswith("myst_parser"):
        _split_markdown(directive, parts)
    else:
        _split_rst(directive, parts)
    if stray := re.search(r"(?:^|\s):([A-Za-z][\w\-]*):(?!`)", parts.head):
        parts.slip(
            parts.location.line, f"':{stray[1]}:' stands in the title. Give it its own line."
        )
    return parts


def _split_rst(directive: SphinxDirective, parts: Parts) -> None:
    lines = directive.arguments[0].split("\n") if directive.arguments else []
    first = parts.location.line
    if not directive.block_text.partition("\n")[0].partition("::")[2].strip():
        first += 1
    head = 0
    while head < len(lines) and not OPTION.match(lines[head].strip()):
        if head and _NEAR_OPTION.match(lines[head].strip()):
            message = (
                f"'{lines[head].strip()}' would become part of the title. Write an option as "
                "':name: value', and leave a blank line before a body."
            )
            parts.slip(first + head, message)
        head += 1
    parts.head = " ".join(" ".join(lines[:head]).split())
    if head == 0 and lines:
        # docutils strips the first line, and with it the indentation that the others share.
        written = directive.block_text.split("\n")[first - parts.location.line :][: len(lines)]
        lines = written if first > parts.location.line else lines
    _read_options(lines[head:], first + head, parts)
    parts.body_line = parts.location.line + directive.content_offset + 1 - directive.lineno


def _split_markdown(directive: SphinxDirective, parts: Parts) -> None:
    parts.head = " ".join("".join(directive.arguments).split())
    lines, first = list(directive.content), parts.location.line + 1 + directive.content_offset
    if lines and lines[0].strip() == "---" and "---" in map(str.strip, lines[1:]):
        end = [line.strip() for line in lines].index("---", 1)
        try:
            block = read_yaml("\n".join(lines[1:end]), parts.at(first + 1), parts.problems)
            parts.options = block.pairs
        except Problem as problem:
            parts.problems.append(problem)
        parts.skipped = end + 1
    elif lines and OPTION.match(lines[0].strip()):
        while parts.skipped < len(lines) and re.match(r":|\s+\S", lines[parts.skipped]):
            parts.skipped += 1
        _read_options(lines[: parts.skipped], first, parts, unquote=True)
    parts.body_line = first + parts.skipped


def _read_options(lines: list[str], first: int, parts: Parts, *, unquote: bool = False) -> None:
    found: list[tuple[str, list[str], int]] = []
    margin = len(lines[0]) - len(lines[0].lstrip()) if lines else 0
    for number, line in enumerate(lines, first):
        if option := OPTION.match(line.strip()):
            found.append((option[1].strip(), [option[2]], number))
            if option[2][:1].strip():
                parts.slip(number, f"A space is missing after ':{option[1]}:'. Add it.")
        elif len(line) - len(line.lstrip()) > margin:
            found[-1][1].append(line)
        else:
            message = (
                f"'{line.strip()}' is not an option. Write an option as ':name: value', indent "
                "its further lines, and leave a blank line before a body."
            )
            parts.slip(number, message)
    for name, value, number in found:
        text = " ".join(" ".join(value).split())
        if unquote and (quoted := re.fullmatch(r'"([^"]*)"|\'([^\']*)\'', text)):
            text = quoted[1] or quoted[2] or ""
        parts.options.append((Scalar(name, parts.at(number)), Scalar(text, parts.at(number))))


def options_of(parts: Parts) -> Mapping:
    """The options as a mapping."""
    return Mapping(list(parts.options), parts.location)
