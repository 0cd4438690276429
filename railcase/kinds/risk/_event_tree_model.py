"""Read an event tree's barriers, join the fault trees that it names, and solve its paths."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

from railcase.analysis.fault_tree import Initiator, Tree
from railcase.analysis.risk.event_tree import Branch, Path, paths_through
from railcase.analysis.risk.linked_trees import LinkedTrees
from railcase.kinds import Scope
from railcase.kinds.faults._assembly import Assembly, assemble
from railcase.kinds.risk import _common
from railcase.model import expression, paths, units
from railcase.model.cache import cached
from railcase.model.codes import general, models, risk
from railcase.model.numeric import Input
from railcase.model.precision import holds
from railcase.model.quantity import Quantity
from railcase.model.wording import listing

WORKS, FAILS = "works", "fails"
_SHARED = ("event", "probability")


@dataclass(frozen=True)
class Solved:
    """The paths, each with its probability given the initiator."""

    barriers: dict[str, list[Branch]]
    paths: list[Path]
    conditional: list[float]
    #: The initiator's frequency or probability, and then that of each path.
    start: Quantity
    absolute: list[Quantity]
    #: Over which the fault trees are averaged, if they depend on time.
    mission_time: float | None


class _Forest:
    """The fault trees of one event tree, with their shared events kept shared."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self.assembly = scope, Assembly()
        self.trees: dict[str, Tree] = {}
        self.lives: list[float] = []

    def add(self, name: str) -> Tree:
        if name not in self.trees:
            tree = self._scope.use(name)
            tree.detail  # noqa: B018 - a tree with an error of its own gives no barrier
            self.trees[name] = assemble(tree, self.assembly)[0]
            self.lives += [float(tree["mission-time"])] if self.is_timed(name) else []
        return self.trees[name]

    def events(self, name: str) -> set[str]:
        """Those of a tree; of a shared event, itself."""
        return {name} if self._scope.case.items[name].kind == "event" else {*self.add(name).events}

    def is_timed(self, name: str) -> bool:
        events = self.trees[name].events if name in self.trees else ()
        return any(self.assembly.laws[each].timed for each in events)


def solve(scope: Scope) -> Solved:
    """The whole tree."""
    forest, names = _Forest(scope), _common.entries(scope, "barriers")
    field = _common.one_of(
        scope, "", "initiator", "initiator-frequency", "initiator-probability", optional=True
    )
    source = forest.add(scope[field]) if field == "initiator" else None
    barriers = {name: _branches(scope, name, forest, source) for name in names}
    found = paths_through(barriers)
    life = max(forest.lives, default=None)
    budget = scope.case.settings.node_budget
    linked = LinkedTrees(forest.assembly.gates, forest.assembly.laws, life or 1.0, budget)
    states = tuple(sorted({path.states for path in found}))
    if source is None:
        start = scope[field] if field else Quantity(1)
        shares = cached(_probabilities, linked, states) if forest.trees else [1.0]
        amounts = [_common.scaled(start, share) for share in shares]
    else:
        start, amounts = _from_tree(scope, linked, source.top, states)
        shares = [amount / start for amount in amounts]
    share_of, amount_of = (dict(zip(states, each, strict=True)) for each in (shares, amounts))
    conditional = [path.factor * share_of[path.states] for path in found]
    absolute = [_common.scaled(amount_of[path.states], path.factor) for path in found]
    return Solved(barriers, found, conditional, start, absolute, life)


_Conjunctions = tuple[tuple[tuple[str, bool], ...], ...]


def _probabilities(linked: LinkedTrees, states: _Conjunctions) -> list[float]:
    return [linked.probability(each) for each in states]


def _frequencies(linked: LinkedTrees, top: str, states: _Conjunctions) -> list[tuple[float, float]]:
    return [linked.frequency(top, each) for each in states]


def _from_tree(
    scope: Scope, linked: LinkedTrees, top: str, states: _Conjunctions
) -> tuple[Quantity, list[Quantity]]:
    if "frequency" in scope.use(scope["initiator"]).results:
        pairs = cached(_frequencies, linked, top, ((), *states))
        start, *amounts = (Quantity(value, units.RATE, twin=twin) for value, twin in pairs)
    else:
        _refuse_demands(scope, linked, Tree(top, linked.gates), set(), "initiator")
        joint = tuple(tuple(dict.fromkeys(((top, True), *each))) for each in ((), *states))
        start, *amounts = map(Quantity, cached(_probabilities, linked, joint))
    if not start:
        message = f"{scope['initiator']} never occurs, so nothing follows it. Check its events."
        scope.refuse(general.BAD_MODEL, message, "initiator")
    return start, amounts


def _refuse_demands(
    scope: Scope, owner: Assembly | LinkedTrees, tree: Tree, allowed: set[str], path: str
) -> None:
    for name in tree.events:
        if isinstance(owner.laws[name], Initiator) and name not in allowed:
            message = (
                f"The probability of {scope[path]} is needed here, but its event {name} has a "
                "frequency and would count as zero. Leave the demand out of that tree."
            )
            scope.refuse(models.UNSAFE_TREE, message, path)


def _branches(scope: Scope, name: str, forest: _Forest, source: Tree | None) -> list[Branch]:
    path = f"barriers.{name}"
    form = _common.one_of(scope, path, "probability", "fault-tree", "branches")
    if form == "branches":
        scope.forbid(f"{path}.if-works", f"{path}.if-fails", because="beside 'branches'")
        written = scope[f"{path}.branches"]
        branches = [Branch(name, key, x["then"], x["probability"]) for key, x in written.items()]
        shares = [each.probability for each in branches]
        _common.need_complete(scope, shares, f"The branches of {name}", f"{path}.branches")
        places = [f"{path}.branches.{key}.then" for key in written]
        credited = len(branches) > 1
    else:
        places = [f"{path}.if-works", f"{path}.if-fails"]
        scope.need(*places, because="name the barrier or outcome that follows.")
        top, shares = "", [1.0, 1.0]
        if form == "fault-tree":
            tree = forest.add(scope[f"{path}.fault-tree"])
            allowed = set(source.events if source else ())
            _refuse_demands(scope, forest.assembly, tree, allowed, f"{path}.fault-tree")
            top = tree.top
        else:
            shares = [1 - scope[f"{path}.probability"], scope[f"{path}.probability"]]
        branches = [
            Branch(name, word, scope[place], share, word == FAILS, top)
            for word, place, share in zip((WORKS, FAILS), places, shares, strict=True)
        ]
        credited = holds(shares[1], "<", 1)
    if credited:
        _common.need_justification(scope, path, f"The barrier {name}")
    for branch, place in zip(branches, places, strict=True):
        _check_target(scope, branch, place)
    return branches


def _check_target(scope: Scope, branch: Branch, place: str) -> None:
    barriers, outcomes = list(scope.item.fields["barriers"]), scope.item.fields["outcomes"]
    _common.resolve(scope, branch.then, [*barriers, *outcomes], "barrier or outcome", place)
    if branch.then in barriers and branch.then in outcomes:
        message = f"{branch.then} is both a barrier and an outcome. Rename one."
        scope.refuse(general.DUPLICATE_KEY, message, f"outcomes.{branch.then}")
    if branch.then in barriers[: barriers.index(branch.barrier) + 1]:
        message = (
            f"{branch.barrier} leads back to {branch.then}. List the barriers in the order in "
            "which they act."
        )
        scope.refuse(general.CYCLE, message, place)


def check_cited_trees(scope: Scope, solved: Solved) -> None:
    """Report fault trees whose results are multiplied as numbers, though they are dependent."""
    forest = _Forest(scope)
    places = {name: f"barriers.{name}" for name in solved.barriers}
    starts = ("initiator", "initiator-frequency", "initiator-probability")
    places["the initiator"] = next((field for field in starts if field in scope), starts[0])
    cited = {name: _trees_at(scope, path) for name, path in places.items()}
    if all(linked for each in cited.values() for linked in each.values()):
        return
    routes = {("the initiator", *(x.barrier for x in path.branches)) for path in solved.paths}
    using = ([name for name in route if cited.get(name)] for route in routes)
    for first, second in sorted({pair for names in using for pair in combinations(names, 2)}):
        for a, b in ((a, b) for a in cited[first] for b in cited[second]):
            if cited[first][a] and cited[second][b]:
                continue
            shared = sorted(forest.events(a) & forest.events(b))
            if shared or (forest.is_timed(a) and forest.is_timed(b)):
                cause = f"share {listing(shared)}" if shared else "both vary with time"
                message = (
                    f"{a} and {b} {cause}, so the product of their results can be too low. Name "
                    "each tree in 'fault-tree' or 'initiator' instead of citing its result."
                )
                scope.report(risk.DEPENDENT_BARRIERS, message, places[second])


def _trees_at(scope: Scope, path: str) -> dict[str, bool]:
    """The trees and shared events behind *path*, each with whether it is linked or only cited."""
    items, found = scope.case.items, {}
    for name in scope.item.targets(path, f"{path}.fault-tree"):
        found[name] = True
    pending = [leaf for _, leaf in paths.leaves(paths.find(scope.item.fields, path))]
    seen: set[str] = set()
    while pending:
        if not isinstance(number := pending.pop(), Input):
            continue
        for reference in set(expression.references(number.term)) - seen:
            seen.add(reference)
            name, rest = paths.split_longest(reference, items) or ("", "")
            written = paths.find(items[name].fields, rest) if name else None
            kind = items[name].kind if name else ""
            if (kind, written) == ("fault-tree", paths.MISSING) or (kind, rest) == _SHARED:
                found[name] = False
            pending.append(written)
    return dict(sorted(found.items()))
