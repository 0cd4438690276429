"""A gate that claims redundancy must show independence, or model the common cause."""

from __future__ import annotations

from collections import Counter

from railcase.analysis.fault_tree import Gate, House, Initiator, Tree
from railcase.kinds import Scope
from railcase.kinds.faults._assembly import Assembly
from railcase.model.codes import general, models
from railcase.model.wording import listing


def check_redundancy(scope: Scope, tree: Tree, assembly: Assembly) -> None:
    """Give one warning for all of the tree's own gates that do neither."""
    # A demand and a failure together claim no redundancy.
    is_demand: dict[str, bool] = {}
    causes: dict[str, set[str]] = {}
    for name in tree.order:
        below = tree.gates[name].inputs if name in tree.gates else ()
        own = isinstance(assembly.laws.get(name), Initiator | House)
        is_demand[name] = all(map(is_demand.get, below)) if below else own
        causes[name] = set().union(*(causes[each] for each in below))
        if name in assembly.parts and len(assembly.parts[name].members) > 1:
            causes[name].add(name)
    unshown = []
    for name, written in scope["gates"].items():
        gate, cause = tree.gates[name], written.get("common-cause")
        if cause and cause not in is_demand and f"common-causes.{cause}" not in scope:
            message = f"The common cause '{cause}' is not in the tree. Add it under an OR gate."
            scope.report(general.UNRESOLVED, message, f"gates.{name}")
        elif name in is_demand and (gate.operator == "and" or gate.minimum > 1):
            struck = Counter(each for channel in gate.inputs for each in causes[channel])
            shown = written.get("independence") or max(struck.values(), default=0) > 1
            named = cause in is_demand and _defeats(tree, name, cause)
            if sum(not is_demand[each] for each in gate.inputs) > 1 and not (shown or named):
                unshown.append(name)
    if unshown:
        message = (
            f"Redundancy is claimed at {listing(unshown)}. Name the evidence in the gate's "
            "'independence', or name in 'common-cause' an event that strikes several of its "
            "inputs or bypasses it."
        )
        scope.report(models.INDEPENDENCE_UNSHOWN, message, f"gates.{unshown[0]}")


def _defeats(tree: Tree, gate: str, cause: str) -> bool:
    """Whether *cause* lies under several of the gate's inputs, or leads to the top past it."""
    if gate in Tree(cause, tree.gates).order:
        return False
    if sum(cause in Tree(each, tree.gates).order for each in tree.gates[gate].inputs) > 1:
        return True
    without: dict[str, Gate] = {name: each for name, each in tree.gates.items() if name != gate}
    return cause in Tree(tree.top, without).order
