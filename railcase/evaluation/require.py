"""Judge the comparisons of the common field ``require``."""

from __future__ import annotations

from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.scope import Scope
from railcase.evaluation.values import Site, Values
from railcase.model import expression, paths
from railcase.model.expression import Term
from railcase.model.numeric import Comparison
from railcase.model.verdict import Verdict


def judge_required(scope: Scope, values: Values) -> None:
    """One comparison that cannot be evaluated does not hide the others."""
    required = scope.item.fields.get("require")
    for position, comparison in enumerate(required if isinstance(required, list) else [], 1):
        if isinstance(comparison, Comparison):
            try:
                _compare(scope, values, comparison, f"require.{position}")
            except UnavailableError:
                scope.settle(Verdict.ERROR)


def _compare(scope: Scope, values: Values, comparison: Comparison, path: str) -> None:
    site = Site(scope.item.id, scope.item.at(path))
    sides = []
    for term in (comparison.left, comparison.right):
        try:
            sides.append(values.term(term, site, own_names=True).value)
        except UnavailableError:
            continue  # the other side may have an error of its own to report
    if len(sides) < 2:
        raise UnavailableError
    operator = comparison.operator
    if _closeness(comparison.right, scope) > _closeness(comparison.left, scope):
        sides, operator = sides[::-1], operator.translate(str.maketrans("<>", "><"))
    scope.criterion(comparison.text, sides[0], operator, sides[1], path)


def _closeness(term: Term, scope: Scope) -> int:
    """The side that is closer to the item is the value, and the other its limit."""
    references = list(expression.references(term))
    for reference in references:
        name, path = paths.split_longest(reference, scope.case.items) or ("", "")
        if name == scope.item.id or not path:
            return 2
    return 1 if references else 0
