"""Follow references, field by field, and run each kind's computation."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar

from railcase.evaluation.demand import Demand, Key, UnavailableError
from railcase.evaluation.kind import Kinds, Outcome
from railcase.evaluation.ledger import Ledger
from railcase.evaluation.reading import unknown_item
from railcase.evaluation.results import declared_results
from railcase.model import expression, paths
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.expression import ExpressionError, Term
from railcase.model.finding import Code
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.precision import SIGNIFICANT
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID
from railcase.model.source import Location, Problem
from railcase.model.verdict import Carry
from railcase.model.wording import listing, suggest, suggest_or_list

T = TypeVar("T")
_RESULTS = "(results)"


@dataclass(frozen=True, slots=True)
class Site:
    """Who asks for a value, and where."""

    item: str
    location: Location


@dataclass(frozen=True, slots=True)
class Found:
    """A value, and the items whose verdicts it carries."""

    value: Any
    carriers: frozenset[str] = frozenset()


class Values:
    """Every input and result of a case, computed on demand."""

    def __init__(
        self, case: Case, kinds: Kinds, ledger: Ledger, compute: Callable[[Item], Outcome]
    ) -> None:
        self.case, self.kinds, self.ledger = case, kinds, ledger
        self._compute = compute
        self._demand = Demand(self._report_cycle)

    def refuse(self, code: Code, site: Site, message: str) -> NoReturn:
        """Report an input error, and abandon whatever needs the value."""
        self.ledger.add(code, site.item, site.location, message)
        raise UnavailableError

    def guarded(self, item: Item, work: Callable[[], T]) -> T:
        """Run a kind's code, so that no fault in it ends in a traceback or in a pass."""
        try:
            return work()
        except UnavailableError:
            raise
        except Problem as problem:
            self.ledger.add_problem(problem, item.id)
            raise UnavailableError from None
        except Exception as error:
            code = getattr(error, "finding_code", "")
            if code:
                self.ledger.add_problem(Problem(code, str(error), item.location), item.id)
                raise UnavailableError from None
            message = (
                f"{item.id} could not be evaluated ({type(error).__name__}: {error}). Check its "
                f"values; if they are sound, report this as a fault in the kind '{item.kind}'."
            )
            self.refuse(general.INTERNAL, Site(item.id, item.location), message)

    def inputs(self, item: Item, tree: Any) -> Any:
        """A part of the item's fields with every number evaluated, or ``INVALID`` in its place."""

        def evaluated(leaf: Any) -> Any:
            if not isinstance(leaf, Input):
                return leaf
            try:
                value = self._input(item, leaf).value
            except UnavailableError:
                return INVALID
            return INVALID if item.damaged else value

        return paths.mapped(tree, evaluated)

    def _input(self, item: Item, number: Input) -> Found:
        def work() -> Found:
            site = Site(item.id, number.location)
            found = self.term(number.term, site)
            if objection := number.type.objection(found.value):
                code, reason = objection
                raised = general.BAD_UNIT if code == "bad-unit" else general.BAD_VALUE
                self.refuse(raised, site, f"'{number.path}' {reason}")
            return Found(number.type.fitted(found.value), found.carriers)

        return self._demand.get((item.id, number.path), work)

    def term(self, term: Term, site: Site, *, own_names: bool = False) -> Found:
        """The value of an expression. With *own_names*, it may name the site's item's values."""
        if isinstance(term, Quantity):
            return Found(term)
        cited: dict[str, Found] = {}
        for reference in expression.references(term):
            try:
                cited[reference] = self._number(reference, site, own_names)
            except UnavailableError:
                cited[reference] = Found(INVALID)
        if any(found.value is INVALID for found in cited.values()):
            raise UnavailableError
        try:
            value = expression.compute(term, lambda reference: cited[reference].value)
        except ExpressionError as error:
            self.refuse(general.BAD_VALUE, site, str(error))
        return Found(value, frozenset().union(*(found.carriers for found in cited.values())))

    def _number(self, reference: str, site: Site, own_names: bool) -> Found:
        if own_names and self._is_own_name(reference, self.case.items[site.item]):
            reference = f"{site.item}.{reference}"
        found = self.reference(reference, site)
        if isinstance(found.value, Quantity):
            return found
        if isinstance(found.value, int) and not isinstance(found.value, bool):
            return Found(Quantity(found.value, digits=SIGNIFICANT), found.carriers)
        message = f"{reference} is '{found.value}', not a number. Cite a numeric value."
        self.refuse(general.BAD_VALUE, site, message)

    def _is_own_name(self, reference: str, item: Item) -> bool:
        split = paths.split_longest(reference, self.case.items)
        first = reference.partition(".")[0]
        if split and split[1]:
            return False
        declared = (each.name.partition(".")[0] for each in self.kinds.of(item).results)
        return "." not in reference or first in item.fields or first in declared

    def reference(self, reference: str, site: Site) -> Found:
        """The single value that ``ID.path`` names."""
        name, path = paths.split_longest(reference, self.case.items) or ("", "")
        if not name:
            guess = reference.rpartition(".")[0] or reference
            first = reference.partition(".")[0]
            guess = guess if suggest(guess, self.case.items) else first
            self.refuse(general.UNRESOLVED, site, unknown_item(guess, self.case))
        return self.value_of(self.case.items[name], path, site)

    def value_of(self, target: Item, path: str, site: Site) -> Found:
        """An input or result of *target*, on which the site's item then rests."""
        asker = self.case.items.get(site.item)
        if asker and asker is not target:
            asker.rests_on.setdefault(target.id, set()).add(Carry.NOTHING)
        if target.damaged:
            raise UnavailableError
        found = self._field(target, path) or self._result(target, path, site)
        if asker:
            for carrier in found.carriers - {asker.id}:
                asker.rests_on.setdefault(carrier, set()).add(Carry.VALUE)
        return found

    def _field(self, target: Item, path: str) -> Found | None:
        written = paths.find(target.fields, path)
        if written is paths.MISSING or isinstance(written, dict | list):
            return None
        if written is INVALID:
            raise UnavailableError
        found = self._input(target, written) if isinstance(written, Input) else Found(written)
        if path in self.kinds.of(target).carrying:
            return Found(found.value, found.carriers | {target.id})
        return found

    def _result(self, target: Item, path: str, site: Site) -> Found:
        first = path.partition(".")[0]
        declared = {each.name.partition(".")[0] for each in self.kinds.of(target).results}
        if first in declared or "*" in declared:
            outcome = self.outcome(target)
            if first in outcome.later:
                self.later(target, first)
            value = paths.find(target.results, path)
            if value is not paths.MISSING and not isinstance(value, dict | list):
                return Found(value, frozenset({target.id}))
            if reason := outcome.withheld.get(path) or outcome.withheld.get(first):
                message = f"{target.id}.{path} is withheld. {reason}"
                self.refuse(general.WITHHELD, site, message)
            known = [name for name, _ in paths.leaves(target.results)]
        elif any(value is INVALID for value in target.fields.values()):
            raise UnavailableError
        else:
            known = sorted(declared)
        known += [name for name, leaf in paths.leaves(target.fields) if isinstance(leaf, Input)]
        hint = suggest_or_list(path, known) or " It has no numbers: cite another item."
        start = (
            f"{target.id} has no value '{path}'." if path else f"Say which value of {target.id}."
        )
        self.refuse(general.UNRESOLVED, site, start + hint)

    def outcome(self, item: Item) -> Outcome:
        """Evaluate *item*, and set its results."""

        def work() -> Outcome:
            if item.damaged or any(leaf is INVALID for _, leaf in paths.leaves(item.fields)):
                raise UnavailableError
            outcome = self._compute(item)
            item.results = self._checked(item, outcome.results)
            item.detail, item.withheld = outcome.detail, outcome.withheld
            return outcome

        return self._demand.get((item.id, _RESULTS), lambda: self.guarded(item, work))

    def later(self, item: Item, name: str) -> None:
        """Add one of the results that the item computes on demand."""

        def work() -> None:
            item.results |= self._checked(item, {name: self.outcome(item).later[name]()})

        self._demand.get((item.id, name), lambda: self.guarded(item, work))

    def _checked(self, item: Item, results: dict[str, Any]) -> dict[str, Any]:
        typed = declared_results(results, self.kinds.of(item).results)
        shared = {name: typed[name] for name in typed.keys() & item.fields.keys()}
        if shared:
            given = {path for path, _ in paths.leaves(item.fields)}
            if clash := sorted(given.intersection(path for path, _ in paths.leaves(shared))):
                raise TypeError(f"'{clash[0]}' is both an input and a result")
        return typed

    def _report_cycle(self, cycle: list[Key]) -> None:
        # The same message whichever member was asked for first.
        start = cycle.index(min(cycle, key=lambda key: (key[1] == _RESULTS, key)))
        ring = [*cycle[start:], *cycle[: start + 1]]
        steps = [name if path == _RESULTS else f"{name}.{path}" for name, path in ring]
        name, path = ring[0]
        route = listing(steps, 40).replace(", ", " → ")
        message = f"A value rests on itself: {route}. Replace one of these references."
        self.ledger.add(general.CYCLE, name, self.case.items[name].at(path), message)
