"""Where an uncertain number is taken at its point value, the item says so."""

from __future__ import annotations

from collections.abc import Iterator

from railcase.evaluation.ledger import Ledger
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes.risk import POINT_VALUE
from railcase.model.item import Item
from railcase.model.origins import cited_values, is_result
from railcase.model.verdict import Carry
from railcase.model.wording import listing

#: A tree samples its inputs, and a failure mode hands their uncertainty on to trees.
_TREE, _MODE = "fault-tree", "failure-mode"


def check(case: Case, ledger: Ledger) -> None:
    """Note each item that computes or judges something with an uncertain input."""
    uncertain = {item.id for item in case.of_kind(_TREE, "parameter") if _is_uncertain(item)}
    if not uncertain:
        return
    for item in case.items.values():
        if item.kind in (_TREE, _MODE) or not (item.results or item.criteria):
            continue
        if names := sorted(uncertain.intersection(_point_sources(case, item))):
            message = (
                f"This takes the point value of {listing(names)}, and does not carry the "
                "uncertainty on. For a bound, cite a tree's upper percentile or a worst case."
            )
            ledger.add(POINT_VALUE, item.id, item.location, message)


def _is_uncertain(item: Item) -> bool:
    if "uncertainty" in item.results or "uncertainty" in item.withheld:
        return True
    return any(path.endswith("distribution") for path, _ in paths.leaves(item.fields))


def _point_sources(case: Case, item: Item) -> Iterator[str]:
    """The trees that *item* solves or cites, and the items whose uncertain inputs it cites."""
    yield from (x for x in item.targets() if Carry.VALUE in item.rests_on.get(x, ()))
    for source, path in cited_values(case, item.fields, (_MODE,)):
        if is_result(source, path):
            # A percentile is a plain number: its uncertainty has been dealt with.
            dropped = not path.startswith("uncertainty.")
        else:
            group = path.rpartition(".")[0]
            stated = (paths.join(group, name) for name in ("distribution", "uncertainty"))
            dropped = any(paths.find(source.fields, x) is not paths.MISSING for x in stated)
        if dropped:
            yield source.id
