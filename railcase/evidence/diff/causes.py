"""Trace every change back to the edits at its root.

The graph has a node for each changed input of an item, for each changed criterion, for its results
and for its verdict. So an edit of a hazard's owner is never blamed for a tree's frequency.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator

from railcase.evaluation.words import words
from railcase.evidence.diff.records import Change, CriterionChange, FieldChange, Trail
from railcase.evidence.diff.values import number, same
from railcase.evidence.loading import Evidence
from railcase.model import paths

#: An item's ID, and the key of one of its fields or one of the aspects below.
_Node = tuple[str, str]
_EXISTENCE, _RESULTS, _VERDICT = "", "results", "verdict"
#: Kinds that hand a model their verdict, and nothing to compute with.
_VALUELESS = frozenset(
    {"evidence", "assessment", "assessor-finding", "waiver", "mitigation", "requirement"}
    | {"goal", "strategy", "solution", "claim-point", "context", "assumption", "justification"}
)


def trace_causes(changes: dict[str, Change], old: Evidence, new: Evidence) -> None:
    """Set ``causes`` and ``unexplained`` of all *changes*."""
    graph = _Graph(changes, old["items"] | new["items"])
    effects: dict[_Node, list[_Node]] = {}
    roots: dict[_Node, str] = {}
    for change in changes.values():
        if change.nature != "changed":
            roots[change.id, _EXISTENCE] = change.id
            continue
        roots |= {(change.id, each.key): reference(change.id, each) for each in change.edits}
        for node, sources in graph.sources(change):
            for source in sources:
                effects.setdefault(source, []).append(node)
    numeric = {
        (x.id, y.key) for x in changes.values() for y in x.edits if number(y.new) is not None
    }
    for root, name in sorted(roots.items()):
        for (item, aspect), trail in _spread(root, effects):
            changes[item].causes.setdefault(name, trail)
            changes[item].roots.setdefault(aspect, []).append(name)
            if aspect == _RESULTS and root not in numeric:
                changes[item].roots.setdefault("structure", []).append(name)
    for change in changes.values():
        moved = [x for x in change.fields if not x.edited and x.old is not None]
        computed = {_RESULTS if x.part == _RESULTS else x.key for x in moved}
        computed |= {x.key for x in change.criteria if x.old and x.new}
        change.unexplained = not computed <= change.roots.keys()


def _spread(root: _Node, effects: dict[_Node, list[_Node]]) -> Iterator[tuple[_Node, Trail]]:
    """All that follows from *root*, each by its shortest way."""
    trails, queue = {root: Trail(root[0], root[0])}, deque([root])
    while queue:
        trail = trails[node := queue.popleft()]
        for effect in effects.get(node, ()):
            if effect not in trails:
                trails[effect] = trail if effect[0] == node[0] else Trail(root[0], effect[0], trail)
                queue.append(effect)
                yield effect, trails[effect]


def reference(item: str, edit: FieldChange) -> str:
    """How an author would cite the edited field."""
    return f"{item}.{'file' if edit.part == 'files' else edit.path or edit.part}"


class _Graph:
    """Where the explanation of each node is to be sought."""

    def __init__(self, changes: dict[str, Change], items: Evidence) -> None:
        self._changes, self._items = changes, items
        self._keys = {name: {x.key for x in each.fields} for name, each in changes.items()}
        self._declarations = [x.id for x in changes.values() if x.entry["kind"] == "case"]

    def sources(self, change: Change) -> Iterator[tuple[_Node, list[_Node]]]:
        """The item's nodes, each with the nodes that explain it."""
        name = change.id
        for each in change.fields:
            if each.part == "inputs" and each.expressions[1] and each.path != "require":
                yield (name, each.key), self._cited(each.expressions[1])
        if any(each.part == _RESULTS for each in change.fields):
            own = [x for x in self._inputs(name) if x[1] != "inputs.require"]
            used = self._values(self._used(change))
            yield (name, _RESULTS), own + used or self._values(self._neighbours(change))
        for criterion in change.criteria:
            yield (name, criterion.key), self._of_criterion(criterion, change)
        if change.flipped or change.new_findings:
            yield (name, _VERDICT), self._of_verdict(change)

    def _inputs(self, name: str) -> list[_Node]:
        """The item's changed fields from which something may be computed."""
        change = self._changes[name]
        if change.nature != "changed":
            return [(name, _EXISTENCE)]
        return [(name, x.key) for x in change.fields if x.part != _RESULTS and not x.is_descriptive]

    def _values(self, names: Iterable[str]) -> list[_Node]:
        changed = [name for name in names if name in self._changes]
        nodes = [node for name in changed for node in (*self._inputs(name), (name, _RESULTS))]
        return [node for node in nodes if node[1] != "inputs.require" and self._exists(node)]

    def _exists(self, node: _Node) -> bool:
        return node[1] != _RESULTS or any(x.part == _RESULTS for x in self._changes[node[0]].fields)

    def _cited(self, text: str, own: str = "") -> list[_Node]:
        """The changed values that an expression or a criterion of the item *own* names."""
        nodes = []
        for word in words(text):
            split = paths.split_longest(word, self._items)
            for name, path in ((own, word), split or ("", "")):
                if not path or name not in self._changes:
                    continue
                if self._changes[name].nature != "changed":
                    nodes.append((name, _EXISTENCE))
                elif found := paths.split_longest(f"inputs.{path}", self._keys[name]):
                    nodes.append((name, found[0]))
                elif paths.split_longest(f"results.{path}", self._keys[name]):
                    nodes.append((name, _RESULTS))
        return nodes

    def _used(self, change: Change) -> list[str]:
        """Items that it computes with in other ways than by a reference, as with a transfer."""
        carried = change.old.get("rests-on", {}) | change.new.get("rests-on", {})
        candidates = [
            x
            for x, carries in carried.items()
            if x in self._changes
            and "pass" not in carries
            and self._items[x]["kind"] not in _VALUELESS
        ]
        if not candidates:
            return []
        named = {
            x
            for _, x in paths.leaves([change.old["inputs"], change.new["inputs"]])
            if type(x) is str
        }
        named.update(name for targets in change.new["links"].values() for name in targets)
        cited = self._reached_by_reference(change)
        return [name for name in candidates if name in named or name not in cited]

    def _reached_by_reference(self, change: Change) -> set[str]:
        texts = [
            x for side in (change.old, change.new) for x in side.get("expressions", {}).values()
        ]
        pending = [word for text in (*texts, change.new.get("text", "")) for word in words(text)]
        seen: set[tuple[str, str]] = set()
        while pending:
            split = paths.split_longest(pending.pop(), self._items)
            if split and split[1] and split not in seen:
                seen.add(split)
                pending += words(self._items[split[0]].get("expressions", {}).get(split[1], ""))
        return {name for name, _ in seen}

    def _neighbours(self, change: Change) -> list[str]:
        """Whatever else might bear on it, for when nothing closer has changed."""
        names = list(self._declarations)
        for side in (change.old, change.new):
            names += side.get("rests-on", ())
            for part in ("links", "back-links"):
                names += [name for each in side.get(part, {}).values() for name in each]
        return [name for name in dict.fromkeys(names) if name in self._changes]

    def _of_criterion(self, criterion: CriterionChange, change: Change) -> list[_Node]:
        name, old, new = change.id, criterion.old, criterion.new
        nodes = self._cited(criterion.text, name)
        if old.get("text") != new.get("text"):
            nodes += [(name, "inputs.require")] * ("inputs.require" in self._keys[name])
        moved = sum(not same(old.get(side), new.get(side)) for side in ("actual", "limit"))
        # Its text may leave out what moved it, as "the upper edge of SIL 3" leaves out 'sil'.
        if old and new and len(nodes) >= max(moved, 1):
            return nodes
        nodes += self._values([name, *self._used(change)])
        return nodes or self._values(self._neighbours(change))

    def _of_verdict(self, change: Change) -> list[_Node]:
        name = change.id
        nodes = [(name, x.key) for x in change.criteria if x.old.get("met") != x.new.get("met")]
        nodes += [
            (name, x.key) for x in change.edits if not x.is_descriptive and number(x.new) is None
        ]
        carried = change.old.get("rests-on", {}) | change.new.get("rests-on", {})
        for target, carries in carried.items():
            if below := self._changes.get(target):
                if below.nature != "changed":
                    nodes.append((target, _EXISTENCE))
                elif below.flipped and {below.old["verdict"], below.new["verdict"]} & {*carries}:
                    nodes.append((target, _VERDICT))
        for finding in change.new_findings:
            if finding["code"] == "stale-review":
                for word in {name, *words(finding["message"])} & self._changes.keys():
                    nodes += [
                        (word, _EXISTENCE),
                        *((word, x.key) for x in self._changes[word].edits),
                    ]
        return nodes or self._values([name]) or self._values(self._neighbours(change))
