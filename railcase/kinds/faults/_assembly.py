"""Join a fault tree with its shared events and transfers into one structure."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from railcase.analysis.errors import ModelError
from railcase.analysis.fault_tree import Constant, Gate, House, Law, Share, Tree
from railcase.kinds import Scope
from railcase.kinds.faults._common_causes import check_groups, check_values, shares
from railcase.kinds.faults._gates import check_gates, inputs_of, readable
from railcase.kinds.faults.event import check_law, law_of, point_value
from railcase.model.codes import general
from railcase.model.schema import INVALID
from railcase.model.verdict import Carry

OPERATORS = ("or", "and", "atleast", "not", "xor")


@dataclass(frozen=True)
class Part:
    """The failures of just these *members* of the common-cause group at the path *group*."""

    group: str
    members: tuple[str, ...]
    #: The member whose law is shared out: of staggered ones, the last to be tested.
    model: str


@dataclass
class Assembly:
    """Names of the first tree stand as written, and those of others as ``TREE.NAME``.

    A shared event, and a transfer, go by their IDs.
    """

    gates: dict[str, Gate] = field(default_factory=dict)
    laws: dict[str, Law] = field(default_factory=dict)
    #: For each name: the ID of the item that defines it, and the path within that item.
    origins: dict[str, tuple[str, str]] = field(default_factory=dict)
    #: The events into which common-cause groups are split. A member's name stands for its
    #: failure alone, and a gate in *totals* for its failure from any cause.
    parts: dict[str, Part] = field(default_factory=dict)
    totals: dict[str, str] = field(default_factory=dict)
    _names: dict[tuple[str, str], str] = field(default_factory=dict)

    def name(self, item: str, path: str, wanted: str) -> tuple[str, bool]:
        """The unique name of a node, and whether it is new."""
        if (item, path) in self._names:
            return self._names[item, path], False
        while wanted in self.origins:
            wanted += "'"
        self.origins[wanted], self._names[item, path] = (item, path), wanted
        return wanted, True


def check_structure(scope: Scope) -> bool:
    """Whether the tree's own gates and events are well formed. Reports what is not."""
    gates, events = readable(scope, "gates"), readable(scope, "events")
    cited = {name for gate in gates.values() for name in inputs_of(gate)} - {*gates, *events}
    outside = [x for x in cited if getattr(scope.case.items.get(x), "kind", "") in _OUTSIDE]
    if len(outside) < len(cited):
        outside = [item.id for item in scope.case.of_kind(*_OUTSIDE)]
    sound = check_gates(scope, OPERATORS, [*events, *outside], "event or fault tree")
    for name, event in events.items():
        if name in gates:
            message = f"{name} is both a gate and an event. Rename one."
            scope.report(general.DUPLICATE_KEY, message, f"events.{name}")
            sound = False
        elif INVALID not in event.values() and scope.item.fields["events"][name] is not INVALID:
            sound &= check_law(scope, f"events.{name}", event)
    return check_groups(scope) and sound


_OUTSIDE = ("event", "human-error", "fault-tree")


def law_in(
    scope: Scope, assembly: Assembly, name: str, read: Callable[[Scope, str], Any] = point_value
) -> Law:
    """The law of the event *name*, with each number as *read* gives it."""
    item, path = assembly.origins[name]
    owner, part = scope.use(item, Carry.NOTHING), assembly.parts.get(name)
    if owner.item.kind == "human-error":
        return Constant(read(owner, "probability"))
    if part is None:
        return law_of(owner, path, read)
    whole = law_of(owner, f"events.{part.model}", read)
    share = shares(owner, part.group, read)[len(part.members)]
    if owner.get(f"{part.group}.divides") == "probability":
        return Share(whole, share)
    # A member that never fails alone is in no cut set.
    return whole.scaled(share) if share else House(0.0)


def assemble(scope: Scope, assembly: Assembly | None = None) -> tuple[Tree, Assembly]:
    """The whole logic under the tree of *scope*.

    To join several trees that may share events, hand each the same *assembly*.
    """
    builder = _Builder(assembly or Assembly(), "" if assembly else scope.item.id)
    top = builder.top_of(scope)
    builder.finish()
    tree = Tree(top, builder.assembly.gates)
    try:
        tree.order  # noqa: B018
    except ModelError as error:
        scope.refuse(general.CYCLE, str(error), "gates")
    return tree, builder.assembly


class _Builder:
    def __init__(self, assembly: Assembly, home: str) -> None:
        self.assembly, self._home = assembly, home
        self._pending: list[tuple[Scope, str, str]] = []
        self._checked: set[str] = set()
        self._members: dict[tuple[str, str], str] = {}

    def top_of(self, tree: Scope) -> str:
        if tree.item.id not in self._checked:
            self._checked.add(tree.item.id)
            if not check_structure(tree):
                tree.abandon()
            tree.get("gates"), tree.get("events")
            if tree.item.id == self._home:
                # The author's own names come first, so that none of them is altered.
                for group in ("gates", "events"):
                    for name in tree.item.fields.get(group, {}):
                        self._node(tree, name)
            for name in tree.item.fields.get("common-causes", {}):
                self._split(tree, name)
        return self._node(tree, tree["top"])

    def _split(self, tree: Scope, group: str) -> None:
        """Make an event of each set of the group's members that can fail together."""
        assembly, path = self.assembly, f"common-causes.{group}"
        check_values(tree, path)
        members, prefix = sorted(tree[f"{path}.members"]), f"{tree.item.id}."
        prefix *= tree.item.id != self._home
        sizes = [
            size for size, share in shares(tree, path, point_value).items() if share or size == 1
        ]
        causes: dict[str, list[str]] = {member: [] for member in members}
        for chosen in (each for size in sizes for each in combinations(members, size)):
            if len(chosen) == 1:
                name, _ = assembly.name(tree.item.id, f"events.{chosen[0]}", prefix + chosen[0])
            else:
                wanted = group if len(chosen) == len(members) else ".".join((group, *chosen))
                name, _ = assembly.name(tree.item.id, f"{path} {chosen}", prefix + wanted)
                assembly.origins[name] = (tree.item.id, path)
            last = max(chosen, key=lambda member: law_of(tree, f"events.{member}").offset)
            assembly.parts[name] = Part(path, chosen, last)
            assembly.laws[name] = law_in(tree, assembly, name)
            for member in chosen:
                causes[member].append(name)
        for member, names in causes.items():
            total, _ = assembly.name(tree.item.id, f"{path} {member}", f"{prefix}{member}.any")
            assembly.origins[total] = (tree.item.id, f"events.{member}")
            assembly.gates[total], assembly.totals[total] = Gate("or", tuple(names)), member
            self._members[tree.item.id, member] = total

    def _node(self, tree: Scope, name: str) -> str:
        if (tree.item.id, name) in self._members:
            return self._members[tree.item.id, name]
        for group in ("gates", "events"):
            if name in tree.item.fields.get(group, {}):
                wanted = name if tree.item.id == self._home else f"{tree.item.id}.{name}"
                return self._named(tree, f"{group}.{name}", wanted)
        return self._named(tree.use(name, Carry.VALUE), "", name)

    def _named(self, owner: Scope, path: str, wanted: str) -> str:
        name, new = self.assembly.name(owner.item.id, path, wanted)
        if new:
            self._pending.append((owner, path, name))
        return name

    def finish(self) -> None:
        while self._pending:
            owner, path, name = self._pending.pop()
            if path.startswith("gates."):
                self.assembly.gates[name] = self._gate(owner, path, owner[path])
            elif name in self.assembly.parts:
                continue
            elif path or owner.item.kind != "fault-tree":
                self.assembly.laws[name] = law_of(owner, path) if path else owner.detail
            else:
                self.assembly.gates[name] = Gate("or", (self.top_of(owner),))

    def _gate(self, tree: Scope, path: str, gate: dict[str, Any]) -> Gate:
        operator = next(key for key in OPERATORS if key in gate)
        # Sorted, so that reordering the inputs cannot change even the last digit.
        inputs = tuple(self._node(tree, each) for each in sorted(inputs_of(gate)))
        try:
            return Gate(operator, inputs, int(gate.get("atleast", 0)))
        except ModelError as error:
            tree.refuse(general.BAD_MODEL, str(error), path)
