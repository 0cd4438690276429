"""Read an event tree's barriers, join the fault trees that it names, and solve its paths."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, product

from railcase.analysis.fault_tree import Tree
from railcase.analysis.risk.event_tree import Branch, Path, is_complete, paths_through
from railcase.analysis.risk.linked_trees import LinkedTrees
from railcase.kinds import Scope
from railcase.kinds._checks import check_name, check_sum, one_of
from railcase.kinds.faults._assembly import Assembly
from railcase.kinds.risk import _common, _rates
from railcase.kinds.risk._dependence import Forest, cited_trees, is_demand, linked_trees
from railcase.model import units
from railcase.model.cache import cached
from railcase.model.codes import general, models, risk
from railcase.model.precision import holds
from railcase.model.quantity import Quantity

WORKS, FAILS = "works", "fails"
#: By this much a mean may fall when a mission is extended, as by a last, partial test interval.
_DILUTION = 0.01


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


def solve(scope: Scope) -> Solved:
    """The whole tree."""
    forest, names = Forest(scope), _common.entries(scope, "barriers")
    field = one_of(
        scope, "initiator", "initiator-frequency", "initiator-probability", optional=True
    )
    source = forest.add(scope[field]) if field == "initiator" else None
    barriers = {name: _branches(scope, name, forest, source) for name in names}
    found = paths_through(barriers)
    life = max(forest.lives.values(), default=None)
    budget = scope.case.settings.node_budget
    linked = LinkedTrees(forest.assembly.gates, forest.assembly.laws, life or 1.0, budget)
    _check_missions(scope, forest, linked)
    states = tuple(sorted({path.states for path in found}))
    if source is None:
        start = scope[field] if field else Quantity(1)
        shares = cached(_probabilities, linked, states) if forest.trees else [1.0]
        amounts = [_rates.scaled(start, share) for share in shares]
    else:
        start, amounts = _from_tree(scope, linked, source.top, states)
        shares = [amount / start for amount in amounts]
    share_of, amount_of = (dict(zip(states, each, strict=True)) for each in (shares, amounts))
    conditional = [path.factor * share_of[path.states] for path in found]
    absolute = [_rates.scaled(amount_of[path.states], path.factor) for path in found]
    return Solved(barriers, found, conditional, start, absolute, life)


_Conjunctions = tuple[tuple[tuple[str, bool], ...], ...]


def _probabilities(linked: LinkedTrees, states: _Conjunctions) -> list[float]:
    return [linked.probability(each) for each in states]


def _frequencies(linked: LinkedTrees, top: str, states: _Conjunctions) -> list[tuple[float, float]]:
    return [linked.frequency(top, each) for each in states]


def _check_missions(scope: Scope, forest: Forest, linked: LinkedTrees) -> None:
    """Report a tree that looks better over the longest mission than over its own."""
    for name, life in forest.lives.items():
        if not holds(life, "<", linked.mission_time):
            continue
        top, results = forest.trees[name].top, scope.use(name).results
        if name == scope.get("initiator") and "hazard-rate" in results:
            own, common = results["hazard-rate"], cached(_frequencies, linked, top, ((),))[0][1]
        else:
            own = results["mean-probability"]
            (common,) = cached(_probabilities, linked, (((top, True),),))
        if common < own * (1 - _DILUTION):
            longest = max(forest.lives, key=forest.lives.__getitem__)
            message = (
                f"{name} is averaged over the longer mission of {longest}, which lowers it from "
                f"{own} to {Quantity(common, own.unit)}. Give both the same mission-time."
            )
            scope.report(risk.DILUTED_TREE, message)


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
        if is_demand(owner.laws[name]) and name not in allowed:
            message = (
                f"The probability of {scope[path]} is needed here, but its event {name} has a "
                "frequency and would count as zero. Leave the demand out of that tree."
            )
            scope.refuse(models.UNSAFE_TREE, message, path)


def _branches(scope: Scope, name: str, forest: Forest, source: Tree | None) -> list[Branch]:
    path = f"barriers.{name}"
    form = one_of(scope, "probability", "fault-tree", "branches", path=path)
    if form == "branches":
        scope.forbid(f"{path}.if-works", f"{path}.if-fails", because="beside 'branches'")
        written = scope[f"{path}.branches"]
        branches = [Branch(name, key, x["then"], x["probability"]) for key, x in written.items()]
        shares = [each.probability for each in branches]
        check_sum(scope, shares, f"The branches of {name}", f"{path}.branches", is_complete)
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
    check_name(scope, branch.then, [*barriers, *outcomes], "barrier or outcome", place)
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
    places = {name: f"barriers.{name}" for name in solved.barriers}
    starts = ("initiator", "initiator-frequency", "initiator-probability")
    places["the initiator"] = next((field for field in starts if field in scope), starts[0])
    cited = {name: cited_trees(scope.case, scope.item, path) for name, path in places.items()}
    if not any(cited.values()):
        return
    used = {x: cited[x] | linked_trees(scope.case, scope.item, path) for x, path in places.items()}
    routes = {("the initiator", *(x.barrier for x in path.branches)) for path in solved.paths}
    using = ([name for name in route if used[name]] for route in routes)
    forest = Forest(scope)
    remedy = (
        "Name each tree in 'fault-tree' or 'initiator' instead of citing its result, and give "
        "separate events an item each."
    )
    for first, second in sorted({pair for names in using for pair in combinations(names, 2)}):
        pairs = (*product(cited[first], used[second]), *product(used[first], cited[second]))
        forest.report_dependent(pairs, places[second], remedy)
