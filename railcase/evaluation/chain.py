"""The chain from a claim or a number down to its source inputs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.kind import Kinds
from railcase.evaluation.probe import Probe
from railcase.evaluation.words import words
from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.criterion import Criterion
from railcase.model.finding import Finding
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.schema import INVALID
from railcase.model.source import Location
from railcase.model.verdict import Carry, Verdict

#: Values by ID and path, each with the values that are computed from it.
Users = dict[tuple[str, str], list[tuple[str, str]]]


@dataclass(frozen=True)
class Step:
    """One line of the chain, *depth* levels below its start."""

    depth: int
    text: str
    location: Location | None = None


@dataclass(frozen=True)
class _Node:
    """An item's verdict (no *path*), one of its values, its results (``*``) or a criterion."""

    item: str
    path: str = ""
    criterion: int = -1


class Chain:
    """Walks down from one item or value. What was shown once is not unfolded again."""

    def __init__(self, case: Case, kinds: Kinds) -> None:
        self._case, self._kinds = case, kinds
        self._findings: dict[str, list[Finding]] = {}
        for finding in case.findings:
            self._findings.setdefault(finding.item, []).append(finding)
        #: The criteria that the walk has passed.
        self.criteria: list[tuple[Item, Criterion]] = []

    def steps(self, name: str, path: str = "") -> Iterator[Step]:
        """From the verdict of the item *name*, or from its value at *path*."""
        pending, seen = [(0, _Node(name, path))], set[_Node]()
        while pending:
            depth, node = pending.pop()
            item = self._case.items[node.item]
            text, place = self._describe(node, item)
            is_result = node.path and paths.find(item.fields, node.path) is paths.MISSING
            key = _Node(node.item, "*") if is_result else node
            if key in seen:
                yield Step(depth, f"{text} (see above)")
                continue
            below = self._below(node, item)
            if below or not node.path:
                seen.add(key)
            yield Step(depth, text, place)
            if node == _Node(item.id):
                yield from self._remarks(item, depth + 1)
            pending += [(depth + 1, each) for each in reversed(dict.fromkeys(below))]

    def behind(self, item: Item, criterion: Criterion, *, named: bool) -> Users | None:
        """Every value on the chains of a criterion's two sides, with those computed from it.

        ``None`` unless its text names both sides. With *named*, it is known to.
        """
        nodes = self._named_in(criterion, item)
        values = [self._case.value(f"{each.item}.{each.path}") for each in nodes]
        if not (named or values == [criterion.actual, criterion.limit]):
            return None
        users: Users = {(each.item, each.path): [] for each in nodes}
        for node in nodes:
            for below in self._below(node, self._case.items[node.item]):
                if (below.item, below.path) not in users:
                    nodes.append(below)
                users.setdefault((below.item, below.path), []).append((node.item, node.path))
        return users

    def _named_in(self, criterion: Criterion, item: Item) -> list[_Node]:
        return self._values(words(criterion.text), item)

    def _describe(self, node: _Node, item: Item) -> tuple[str, Location | None]:
        if node.criterion >= 0:
            return describe_criterion(item.criteria[node.criterion]), None
        if not node.path:
            verdict = "" if item.verdict is Verdict.NONE else f" [{item.verdict}]"
            return f"{item.id}{verdict} {item.title}".rstrip(), item.location
        if node.path == "*":
            return f"the results of {item.id}", item.location
        reference, written = f"{item.id}.{node.path}", paths.find(item.fields, node.path)
        value = self._case.value(reference)
        text = f"{reference} = {'not evaluated' if value is INVALID else _shown(value)}"
        if isinstance(written, Input) and written.text != str(value):
            text += f" = {written.text}"
        if node.path in item.defaults:
            text += " (default)"
        return text, item.location if written is paths.MISSING else item.at(node.path)

    def _remarks(self, item: Item, depth: int) -> Iterator[Step]:
        yield from (Step(depth, text) for _, text in item.reasons if text)
        for each in self._findings.get(item.id, ()):
            if each.code.name != "criterion-missed" or not item.criteria:
                severity = "waived" if each.waiver else each.severity
                yield Step(depth, f"{severity}: {each.message}", each.location)

    def _below(self, node: _Node, item: Item) -> list[_Node]:
        if node.criterion >= 0:
            criterion = item.criteria[node.criterion]
            self.criteria.append((item, criterion))
            return self._named_in(criterion, item) or [_Node(item.id, "*")]
        if not node.path:
            return self._support(item)
        written = paths.find(item.fields, node.path)
        if isinstance(written, Input):
            return self._values(list(expression.references(written.term)))
        return self._read_for(item, node.path) if written is paths.MISSING else []

    def _support(self, item: Item) -> list[_Node]:
        """Its criteria, and the items that can pass it a verdict, the worst first."""
        nodes = [_Node(item.id, criterion=n) for n in range(len(item.criteria))]
        if not nodes and item.results:
            nodes.append(_Node(item.id, "*"))
        # A cited value is shown as a value, unless it is why the item has its verdict.
        carrying = [
            self._case.items[name]
            for name, carries in sorted(item.rests_on.items())
            if carries - {Carry.VALUE, Carry.NOTHING} or name in item.verdict_from
        ]
        nodes += [_Node(x.id) for x in sorted(carrying, key=lambda each: each.verdict.rank)]
        numbers = [path for path, x in paths.leaves(item.fields) if isinstance(x, Input)]
        return nodes or [_Node(item.id, path) for path in numbers]

    def _values(self, references: list[str], own: Item | None = None) -> list[_Node]:
        nodes = []
        for reference in references:
            name, path = paths.split_longest(reference, self._case.items) or ("", "")
            if own and self._case.value(f"{own.id}.{reference}") is not INVALID:
                name, path = own.id, reference
            if path:
                nodes.append(_Node(name, path))
        return nodes

    def _read_for(self, item: Item, path: str) -> list[_Node]:
        """What the kind reads to compute its results, found by letting it do so again."""
        probe = Probe(self._case, self._kinds, {item.id})
        try:
            probe.compute(item.id, None if path == "*" else [path.partition(".")[0]])
        except UnavailableError:
            return [_Node(item.id)]
        read = [key for key, direct in probe.read.items() if direct and key != (item.id, "")]
        numbers = [_Node(name, inner) for name, inner in read if inner]
        return numbers + [_Node(name, "*") for name, inner in read if not inner]


def _shown(value: object) -> str:
    return ", ".join(map(_shown, value)) if isinstance(value, list) else str(value)


def describe_criterion(criterion: Criterion) -> str:
    """``rate <= thr is met: 1.14e-8 /h against 3e-8 /h, margin × 2.63``."""
    actual, limit = criterion.sides()
    margin = f", margin {criterion.margin_text()}" if criterion.margin is not None else ""
    state = "met" if criterion.met else "missed"
    return f"{criterion.text} is {state}: {actual} against {limit}{margin}"
