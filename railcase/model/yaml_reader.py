"""Read YAML as text with line marks. The schema, not YAML, decides what is a number."""

from __future__ import annotations

import re
from collections.abc import Iterator

import yaml

from railcase.model.source import Location, Mapping, Node, Problem, Scalar, Sequence

MAX_NESTING = 50
#: How many values aliases may repeat in one body.
MAX_ALIASED = 100_000
_PASTED_DASH = re.compile(r"^( *)[–−] (?=[\w\-]+: |[{\[])", re.MULTILINE)
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def read_yaml(text: str, start: Location, problems: list[Problem]) -> Mapping:
    """The mapping in *text*, whose first line stands at *start*.

    Raises :class:`Problem` if nothing can be read. Slips that leave the rest readable are
    added to *problems*.
    """
    # Pasted from a word processor, these look like YAML's own signs and are not.
    text = _PASTED_DASH.sub(r"\1- ", text.replace("\u00a0", " "))
    try:
        root = _Composer(text, start, problems).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_problem(error, text, start) from None
    except yaml.reader.ReaderError as error:
        line = start.line + text.count("\n", 0, error.position)
        message = "The YAML holds a control character. Delete it."
        raise Problem("yaml-syntax", message, Location(start.file, line)) from None
    if root is None:
        return Mapping([], start)
    if not isinstance(root, Mapping):
        message = "The body of a model is YAML of the form 'field: value'. Put prose under "
        raise Problem("yaml-syntax", message + "'description:'.", root.location)
    return root


def _syntax_problem(error: yaml.MarkedYAMLError, text: str, start: Location) -> Problem:
    last = max(len(text.rstrip().splitlines()) - 1, 0)
    unclosed = any(word in (error.context or "") for word in ("flow", "quoted", "simple key"))
    mark = error.context_mark if unclosed else error.problem_mark
    cause = ", ".join(part for part in (error.context, error.problem) if part)
    return Problem(
        "yaml-syntax",
        f"The YAML cannot be read: {cause}. Check the indentation and the brackets, and put "
        "text that holds ': ' or starts with a symbol in straight double quotes.",
        Location(start.file, start.line + min(mark.line if mark else 0, last)),
    )


class _Composer:
    """Builds nodes from parser events, which lets it bound nesting and aliases."""

    def __init__(self, text: str, start: Location, problems: list[Problem]) -> None:
        self._events: Iterator[yaml.Event] = yaml.parse(text, Loader=_LOADER)
        self._lines = text.split("\n")
        self._start = start
        self._problems = problems
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._count = 0
        self._aliased = 0

    def document(self) -> Node | None:
        root = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if root is not None:
                    raise self._problem(event, "A body is one YAML document. Remove the '---'.")
                root = self._node(event, 0)
        return root

    def _location(self, event: yaml.Event) -> Location:
        offset = event.start_mark.line if event.start_mark else 0
        return Location(self._start.file, self._start.line + offset)

    def _problem(self, event: yaml.Event, message: str) -> Problem:
        return Problem("yaml-syntax", message, self._location(event))

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if depth > MAX_NESTING:
            raise self._problem(event, f"Nested deeper than {MAX_NESTING} levels. Flatten it.")
        if tag := getattr(event, "tag", None):
            raise self._problem(event, f"YAML would drop '{tag}'. Put the text in double quotes.")
        before = self._count
        self._count += 1
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event)
        else:
            node = self._collection(event, depth)
        if event.anchor:
            self._anchors[event.anchor] = (node, self._count - before)
        return node

    def _alias(self, event: yaml.AliasEvent) -> Node:
        if event.anchor not in self._anchors:
            raise self._problem(
                event, f"'*{event.anchor}' names no anchor. If it is text, put it in double quotes."
            )
        node, size = self._anchors[event.anchor]
        self._count += size
        self._aliased += size
        if self._aliased > MAX_ALIASED:
            raise self._problem(
                event, f"Aliases repeat more than {MAX_ALIASED} values. Use references instead."
            )
        return node

    def _scalar(self, event: yaml.ScalarEvent) -> Scalar:
        end = event.end_mark
        if not event.style and end and end.line < len(self._lines):
            rest = self._lines[end.line][end.column :].lstrip()
            # '# remark' after two spaces or a number is a comment; 'Relay #2' is lost text.
            spaced = self._lines[end.line][end.column :].startswith("  ")
            remark = rest.startswith("# ") and (spaced or not rest[2:3].isdigit())
            if rest.startswith("#") and not remark:
                message = (
                    f"YAML takes '{rest.strip()}' for a comment and drops it. Put the whole text "
                    "in double quotes, or start a real comment with two spaces and '# '."
                )
                self._problems.append(self._problem(event, message))
        return Scalar(event.value.strip(), self._location(event))

    def _collection(self, opening: yaml.NodeEvent, depth: int) -> Node:
        entries: list[Node] = []
        while isinstance(event := next(self._events), yaml.NodeEvent):
            entries.append(self._node(event, depth + 1))
        if isinstance(opening, yaml.SequenceStartEvent):
            return Sequence(entries, self._location(opening))
        pairs = []
        for key, value in zip(entries[::2], entries[1::2], strict=True):
            if not isinstance(key, Scalar):
                message = "A key must be a plain name. Check the brackets on this line."
                raise Problem("yaml-syntax", message, key.location)
            pairs.append((key, value))
        return Mapping(pairs, self._location(opening))
