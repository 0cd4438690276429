"""A tree's logic as a graph without duplicates, and the rewriting that makes it cheap to solve.

Rauzy, "New algorithms for fault trees analysis", 1993; Dutuit and Rauzy, "A linear-time
algorithm to find modules of fault trees", 1996.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping

from railcase.analysis.fault_tree.structure import Tree

#: A literal is a node's number, or its negative for the negation. Events are numbered from 2.
FALSE, TRUE, FIRST_EVENT = 1, -1, 2
_ROUNDS = 4
#: The memory for contexts grows with the square of the tree.
_MOST_GATES_IN_CONTEXT = 20_000


class Logic:
    """Gates that each need at least some number of their inputs: 1 for OR, all for AND.

    Every gate is false while no event has occurred; one that is not is kept as its negation.
    A gate has a higher number than its inputs.
    """

    def __init__(self, event_count: int) -> None:
        self.gates: dict[int, tuple[int, tuple[int, ...]]] = {}
        self._first_gate = FIRST_EVENT + event_count
        self._numbers: dict[tuple[int, tuple[int, ...]], int] = {}

    def gate(self, minimum: int, literals: Iterable[int]) -> int:
        """The literal that is true if at least *minimum* of *literals* are."""
        inputs = list(literals)
        if FALSE in inputs or TRUE in inputs:
            minimum -= inputs.count(TRUE)
            inputs = [each for each in inputs if abs(each) != FALSE]
        if not 0 < minimum <= len(inputs):
            return TRUE if minimum <= 0 else FALSE
        negated = [each for each in inputs if each < 0]
        if len(negated) >= minimum:
            return -self.gate(len(inputs) - minimum + 1, [-each for each in inputs])
        if minimum in (1, len(inputs)):
            distinct = dict.fromkeys(inputs)
            if any(-each in distinct for each in negated):
                return FALSE
            minimum, inputs = min(minimum, len(distinct)), list(distinct)
        if len(inputs) == 1:
            return inputs[0]
        key = (minimum, tuple(sorted(inputs)))
        if key not in self._numbers:
            self._numbers[key] = number = self._first_gate + len(self.gates)
            self.gates[number] = (minimum, tuple(inputs))
        return self._numbers[key]

    def join(self, conjunction: bool, literals: list[int]) -> int:
        """The AND of *literals*, or else their OR."""
        return self.gate(len(literals) if conjunction else 1, literals)

    def operands(self, literal: int, conjunction: bool) -> tuple[int, ...]:
        """The inputs of *literal* if it is an AND (or else an OR) gate; otherwise none."""
        minimum, inputs = self.gates.get(literal, (0, ()))
        return inputs if minimum == (len(inputs) if conjunction else 1) else ()

    def below(self, *literals: int) -> list[int]:
        """The gates that lead to *literals*, each after its inputs."""
        gates = self.gates
        found = {abs(each) for each in literals if abs(each) in gates}
        pending = list(found)
        while pending:
            for each in map(abs, gates[pending.pop()][1]):
                if each in gates and each not in found:
                    found.add(each)
                    pending.append(each)
        return sorted(found)

    def parents(self, top: int) -> dict[int, list[int]]:
        """For each node under *top*, the gates that use it; negative where they negate it."""
        found = defaultdict(list)
        for gate in self.below(top):
            for each in self.gates[gate][1]:
                found[abs(each)].append(gate if each > 0 else -gate)
        return found


def logic_of(tree: Tree, fixed: Mapping[str, bool]) -> tuple[Logic, dict[str, int]]:
    """The graph of *tree* with the events in *fixed* set, and the literal of every name."""
    logic = Logic(len(tree.events))
    literals = {name: number for number, name in enumerate(tree.events, FIRST_EVENT)}
    literals |= {name: TRUE if state else FALSE for name, state in fixed.items()}
    for name in tree.order:
        if gate := tree.gates.get(name):
            inputs = [literals[each] for each in gate.inputs]
            if gate.operator == "not":
                literals[name] = -inputs[0]
            elif gate.operator == "xor":
                either = [logic.gate(2, [sign * inputs[0], -sign * inputs[1]]) for sign in (1, -1)]
                literals[name] = logic.gate(1, either)
            else:
                minimum = {"and": len(inputs), "or": 1}.get(gate.operator, gate.minimum)
                literals[name] = logic.gate(minimum, inputs)
    return logic, literals


def simplified(logic: Logic, top: int) -> int:
    """A literal with the same truth table as *top*, and as a rule a smaller diagram."""
    for _ in range(_ROUNDS):
        before = top
        top = _factored(logic, _in_context(logic, _coalesced(logic, top)))
        if top == before:
            break
    return _grouped(logic, _coalesced(logic, top))


#: Gives the new literal of an AND (or else OR) gate from its old inputs and their new literals.
_Rule = Callable[[bool, tuple[int, ...], list[int]], int]


def _rewritten(logic: Logic, top: int, rule: _Rule) -> int:
    new: dict[int, int] = {}
    for gate in logic.below(top):
        minimum, old = logic.gates[gate]
        inputs = [new.get(each, each) for each in old]
        plain = minimum in (1, len(old))
        new[gate] = rule(minimum > 1, old, inputs) if plain else logic.gate(minimum, inputs)
        new[-gate] = -new[gate]
    return new.get(top, top)


def _coalesced(logic: Logic, top: int) -> int:
    """Merge a gate into its only parent, if both are of one type."""
    parents = logic.parents(top)

    def rule(conjunction: bool, old: tuple[int, ...], inputs: list[int]) -> int:
        merged: list[int] = []
        for was, each in zip(old, inputs, strict=True):
            alone = len(parents[abs(was)]) == 1
            merged += (alone and logic.operands(each, conjunction)) or (each,)
        return logic.join(conjunction, merged)

    return _rewritten(logic, top, rule)


def _in_context(logic: Logic, top: int) -> int:
    """In a + g, g matters only while a is false, so a is false within it. Likewise for AND."""
    gates = logic.below(top)
    if len(gates) > _MOST_GATES_IN_CONTEXT:
        return top
    bit, implied = _implications(logic, gates)
    known = {abs(top): 0}
    kept = {}
    for gate in (each for each in reversed(gates) if each in known):
        (minimum, inputs), context, settled = logic.gates[gate], known[gate], {}
        # Each input may assume only those before it, lest two excuse each other.
        for each in sorted(inputs, key=abs):
            if context & (bit[each] | bit[-each]):
                settled[each] = TRUE if context & bit[each] else FALSE
                continue
            known[abs(each)] = known.get(abs(each), context) & context
            if minimum in (1, len(inputs)):
                context |= implied[-each if minimum == 1 else each]
        kept[gate] = (minimum, [settled.get(each, each) for each in inputs])
    new: dict[int, int] = {}
    for gate, (minimum, literals) in reversed(kept.items()):
        new[gate] = logic.gate(minimum, [new.get(each, each) for each in literals])
        new[-gate] = -new[gate]
    return new.get(top, top)


def _implications(logic: Logic, gates: list[int]) -> tuple[dict[int, int], dict[int, int]]:
    """A bit for each literal, and the bits of all literals that are true whenever it is."""
    nodes = sorted({*gates, *(abs(each) for gate in gates for each in logic.gates[gate][1])})
    literals = (sign * node for node in nodes for sign in (1, -1))
    bit = {literal: 1 << place for place, literal in enumerate(literals)}
    implied = dict(bit)
    for gate in gates:
        for each in logic.operands(gate, True):
            implied[gate] |= implied[each]
        for each in logic.operands(gate, False):
            implied[-gate] |= implied[-each]
    return bit, implied


def _factored(logic: Logic, top: int) -> int:
    """a·b + a·c becomes a·(b + c), a + a·b becomes a, and likewise with AND and OR exchanged."""

    def rule(conjunction: bool, old: tuple[int, ...], inputs: list[int]) -> int:
        inputs = list(dict.fromkeys(inputs))
        terms = {each: logic.operands(each, not conjunction) for each in inputs}
        inputs = [each for each in inputs if terms.keys().isdisjoint(terms[each])]
        terms = {each: terms[each] for each in inputs if terms[each]}
        while len(terms) > 1:
            common, count = Counter(x for term in terms.values() for x in term).most_common(1)[0]
            if count < 2:
                break
            sharing = {each: terms.pop(each) for each in list(terms) if common in terms[each]}
            first, *others = sharing.values()
            shared = set(first).intersection(*others)
            rests = [
                logic.join(not conjunction, [x for x in term if x not in shared])
                for term in sharing.values()
            ]
            factors = [*(x for x in first if x in shared), logic.join(conjunction, rests)]
            place = inputs.index(next(iter(sharing)))
            inputs = [each for each in inputs if each not in sharing]
            inputs.insert(place, logic.join(not conjunction, factors))
        return logic.join(conjunction, inputs)

    return _rewritten(logic, top, rule)


def _grouped(logic: Logic, top: int) -> int:
    """Put independent inputs that have the same parents under a gate, which is then a module."""
    parents, independent = logic.parents(top), modules(logic, top)

    def rule(conjunction: bool, old: tuple[int, ...], inputs: list[int]) -> int:
        groups: dict[object, list[int]] = defaultdict(list)
        for was, each in zip(old, inputs, strict=True):
            users = parents[abs(was)]
            free = abs(was) in independent or abs(was) not in logic.gates
            fits = free and all(logic.operands(abs(user), conjunction) for user in users)
            groups[tuple(users) if fits else was].append(each)
        return logic.join(conjunction, [logic.join(conjunction, x) for x in groups.values()])

    return _rewritten(logic, top, rule)


def modules(logic: Logic, *roots: int) -> set[int]:
    """The gates whose descendants can be reached from *roots* only through them."""
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    pending = [abs(each) for each in roots]
    date = 0
    while pending:
        node, date = pending.pop(), date + 1
        if node < 0:
            left[-node] = last[-node] = date
            continue
        last[node] = date
        if first.setdefault(node, date) == date and node in logic.gates:
            pending.append(-node)
            pending += map(abs, logic.gates[node][1])
    found = set()
    for gate in sorted(left):
        inputs = [abs(each) for each in logic.gates[gate][1]]
        earliest, latest = min(first[x] for x in inputs), max(last[x] for x in inputs)
        if first[gate] < earliest and latest < left[gate]:
            found.add(gate)
        first[gate], last[gate] = min(first[gate], earliest), max(last[gate], latest)
    return found
