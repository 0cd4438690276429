"""A limit that a sampled percentile meets, but its upper confidence bound does not."""

from __future__ import annotations

from railcase.evaluation.ledger import Ledger
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes.models import PERCENTILE_UNSURE
from railcase.model.precision import holds
from railcase.model.quantity import Quantity


def check(case: Case, ledger: Ledger) -> None:
    """Such a limit may be met only by the luck of the seed, so its item stays open."""
    bounds: dict[tuple[float, str], Quantity] = {}
    for tree in case.of_kind("fault-tree"):
        sampled = dict(paths.leaves(tree.results.get("uncertainty", {})))
        for path, bound in sampled.items():
            if ".upper-" in path:
                estimate = sampled[path.replace(".upper-", ".")]
                bounds[float(estimate), estimate.unit] = bound
    for item in case.items.values() if bounds else ():
        for criterion in item.criteria:
            bound = bounds.get((float(criterion.actual), criterion.actual.unit))
            if bound and criterion.met and not holds(bound, criterion.operator, criterion.limit):
                message = (
                    f"{criterion.text} holds for the estimate, but not for its upper bound at "
                    f"95 % confidence ({bound}). Give the tree more samples."
                )
                ledger.add(PERCENTILE_UNSURE, item.id, item.location, message)
