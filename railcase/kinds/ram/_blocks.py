"""The blocks and groups of a block diagram, and their translation into failure logic."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from railcase.analysis.block_diagram import SINK, SOURCE, Unit, network, working
from railcase.analysis.fault_tree import Constant, Law, Repaired, Tree, Unrepaired
from railcase.kinds import Scope
from railcase.kinds._checks import blaming, check_connected, check_names, in_order, one_of
from railcase.kinds.faults._assembly import Assembly, assemble
from railcase.kinds.faults._gates import INDEPENDENCE, LABEL
from railcase.model.codes import general
from railcase.model.numeric import DURATION, PROBABILITY, RATE, Number
from railcase.model.schema import Field, Group, ListOf, Name

MAX_PARTS, MAX_DEPTH = 5000, 50
_NAMES = ListOf(Name())
GROUP = Group(
    (
        Field("series", _NAMES, "All of these must work."),
        Field("parallel", _NAMES, "One of these must work."),
        Field(
            "atleast", Number(at_least=1, whole=True), "This many of those under 'of' must work."
        ),
        Field("of", _NAMES, "The members of a voting group."),
        Field("network", ListOf(_NAMES, False), "Chains of one-way links, between in and out."),
        Field(
            "copies",
            Number(at_least=2, at_most=1000, whole=True),
            "Each member stands for so many separate copies of itself and all that it holds.",
        ),
        LABEL,
        INDEPENDENCE,
    )
)
BLOCK = Group(
    (
        LABEL,
        Field("rate", RATE, "The failure rate."),
        Field("mttf", DURATION, "The same, as its inverse."),
        Field("repair-time", DURATION, "The mean time to repair a failure, which shows at once."),
        Field("reliability", PROBABILITY, "A fixed probability of working."),
        Field("probability", PROBABILITY, "A fixed probability of being failed."),
    )
)


def members(group: dict[str, Any]) -> list[str]:
    """The blocks and groups that *group* names."""
    if "network" in group:
        names = (name for chain in group["network"] for name in chain)
        return [name for name in dict.fromkeys(names) if name not in (SOURCE, SINK)]
    return [name for key in ("series", "parallel", "of") for name in group.get(key, ())]


def links(group: dict[str, Any]) -> list[tuple[str, str]]:
    """Of a network."""
    return list(dict.fromkeys(pair for chain in group["network"] for pair in pairwise(chain)))


def needed(group: dict[str, Any]) -> int:
    """How many members must work."""
    count = len(members(group)) * int(group.get("copies", 1))
    return count if "series" in group else int(group.get("atleast", 1))


@dataclass
class Structure:
    """The failure logic of a diagram. The copies of a block go by ``NAME#1``, ``NAME#2``."""

    tree: Tree
    units: dict[str, Unit]
    #: For each block as written, its events in the tree.
    instances: dict[str, list[str]] = field(default_factory=dict)


def structure_of(scope: Scope) -> Structure:
    """Checked, and joined with the shared events and fault trees that it names."""
    groups, blocks = scope["groups"], scope.get("blocks", {})
    _check(scope, groups, blocks)
    builder = _Builder(scope, groups, blocks)
    tree = Tree(builder.add(scope["top"], "", 0), builder.assembly.gates)
    if not tree.coherent:
        message = "A fault tree with NOT or XOR gates cannot be a block. Cite its probability."
        scope.refuse(general.BAD_MODEL, message, "groups")
    delay = float(scope.get("logistic-delay", 0))
    units = {name: _unit(scope, name, builder.assembly.laws[name], delay) for name in tree.events}
    instances: dict[str, list[str]] = {}
    for name in tree.events:
        instances.setdefault(name.partition("#")[0], []).append(name)
    return Structure(tree, units, instances)


def _check(scope: Scope, groups: dict[str, Any], blocks: dict[str, Any]) -> None:
    check_names(scope, [scope["top"]], groups, "group", "top")
    shared = (item.id for item in scope.case.of_kind("event", "fault-tree"))
    known = dict.fromkeys([*groups, *blocks, *shared])
    for name, group in groups.items():
        path = f"groups.{name}"
        operator = one_of(scope, "series", "parallel", "atleast", "network", path=path)
        check_names(scope, members(group), known, "block, group, event or fault tree", path)
        count = len(members(group)) * group.get("copies", 1)
        if name in blocks:
            scope.refuse(general.DUPLICATE_KEY, f"{name} is a block too. Rename one.", path)
        if ("of" in group) != (operator == "atleast") or not 1 <= needed(group) <= count:
            message = f"{name} needs members, and with atleast at least so many under 'of'."
            scope.refuse(general.BAD_MODEL, f"{message} Correct it.", path)
        if operator == "network":
            _check_network(scope, group, path)
    holding = {name: members(group) for name, group in groups.items()}
    order = in_order(scope, holding, "groups")
    for each in ("groups", "blocks"):
        check_connected(scope, [scope["top"]], holding, each)
    _check_copies(scope, groups, [name for name in reversed(order) if name in groups], blocks)


def _check_copies(
    scope: Scope, groups: dict[str, Any], top_down: list[str], blocks: dict[str, Any]
) -> None:
    copied_by: dict[str, str] = {}
    for name in top_down:
        copier = name if "copies" in groups[name] else copied_by.get(name, "")
        for each in members(groups[name]):
            if (each in groups or each in blocks) and copied_by.setdefault(each, copier) != copier:
                message = (
                    f"{each} is copied by {copier or copied_by[each]}, and also stands outside it. "
                    "If it exists only once, make it a shared event; otherwise use two names."
                )
                scope.refuse(general.BAD_MODEL, message, f"groups.{name}")


def _check_network(scope: Scope, group: dict[str, Any], path: str) -> None:
    scope.forbid(f"{path}.copies", because="in a network")
    sources, targets = ({pair[end] for pair in links(group)} for end in (0, 1))
    for name in members(group):
        if name not in sources or name not in targets:
            message = f"{name} is a dead end in the network. Link it on both sides."
            scope.refuse(general.BAD_MODEL, message, path)
    if SOURCE in targets or SINK in sources:
        message = "A chain runs the wrong way. Write chains from in towards out."
        scope.refuse(general.BAD_MODEL, message, path)


def _unit(scope: Scope, name: str, law: Law, delay: float) -> Unit:
    if type(law) is Constant:
        return Unit(probability=law.probability)
    if type(law) is Unrepaired:
        return Unit(law.rate)
    if type(law) is Repaired:
        return Unit(law.rate, law.repair_time + delay)
    message = (
        f"The event {name} has neither a fixed probability nor a constant rate with or without "
        "repair, so it cannot be a block. Model the system as a fault tree."
    )
    scope.refuse(general.BAD_MODEL, message, "groups")


class _Builder:
    def __init__(self, scope: Scope, groups: dict[str, Any], blocks: dict[str, Any]) -> None:
        self._scope, self._groups = scope, groups
        self._laws = {name: self._law(f"blocks.{name}") for name in blocks}
        self.assembly = Assembly()
        # The author's own names come first, so that none of them is altered.
        for name in (*groups, *blocks):
            self.assembly.name(scope.item.id, name, name)

    def _law(self, path: str) -> Law:
        scope, block = self._scope, self._scope[path]
        given = one_of(scope, "rate", "mttf", "reliability", "probability", path=path)
        value = float(block[given])
        if given in ("reliability", "probability"):
            scope.forbid(f"{path}.repair-time", because=f"with a fixed {given}")
            return Constant(1 - value if given == "reliability" else value)
        rate = 1 / value if given == "mttf" else value
        if "repair-time" in block:
            return Repaired(rate, float(block["repair-time"]))
        return Unrepaired(rate)

    def add(self, name: str, copy: str, depth: int) -> str:
        """The name in the tree of one *copy* of a block or group."""
        laws, gates, instance = self.assembly.laws, self.assembly.gates, name + copy
        if depth > MAX_DEPTH or len(laws) + len(gates) > MAX_PARTS:
            message = (
                f"The diagram has more than {MAX_PARTS} parts or {MAX_DEPTH} levels. Split it, "
                "and cite the results of one diagram in a block of the other."
            )
            self._scope.refuse(general.TOO_LARGE, message, "groups")
        if name in self._laws:
            laws[instance] = self._laws[name]
        elif name not in self._groups:
            return self._shared(name)
        elif instance not in gates:
            self._group(name, copy, depth + 1)
        return instance

    def _group(self, name: str, copy: str, depth: int) -> None:
        group, path = self._groups[name], f"groups.{name}"
        marks = [f"{copy}#{n + 1}" for n in range(int(group.get("copies", 0)))] or [copy]
        inputs = [self.add(each, mark, depth) for each in members(group) for mark in marks]
        if len(set(inputs)) < len(inputs):
            message = f"{name} has copies of a shared event or tree, which exists only once."
            self._scope.refuse(general.BAD_MODEL, f"{message} Use a block.", path)
        if "network" not in group:
            self.assembly.gates[name + copy] = working(needed(group), sorted(inputs))
            return
        named = dict(zip(members(group), inputs, strict=True))
        with blaming(self._scope, path):
            pairs = [(named.get(a, a), named.get(b, b)) for a, b in links(group)]
            self.assembly.gates |= network(name + copy, pairs)

    def _shared(self, name: str) -> str:
        other = self._scope.use(name)
        if other.item.kind == "fault-tree":
            return assemble(other, self.assembly)[0].top
        event, _ = self.assembly.name(name, "", name)
        self.assembly.laws[event] = other.detail
        return event
