"""The order of an evaluation: items, values, criteria, verdicts, case-wide checks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from railcase.evaluation import checks
from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.digits import widen_near_limits
from railcase.evaluation.kind import Kinds, Outcome
from railcase.evaluation.ledger import Ledger
from railcase.evaluation.overrides import override
from railcase.evaluation.reading import BodyLoader, read_items, unknown_item
from railcase.evaluation.require import judge_required
from railcase.evaluation.scope import Scope
from railcase.evaluation.values import Site, Values
from railcase.evaluation.verdicts import propagate, refuse_circular_support
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.finding import STAGES
from railcase.model.fingerprint import case_fingerprint, item_fingerprint
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID
from railcase.model.source import Citation, Page
from railcase.model.verdict import Carry, Verdict

#: A hazard rate this far above the frequency makes the frequency a poor input to a model.
_UNDERSTATED = 1.1


class Evaluation:
    """Fills one :class:`Case` from the pages that were read."""

    def __init__(self, case: Case, kinds: Kinds, load_body: BodyLoader) -> None:
        self.case, self.kinds, self.ledger = case, kinds, Ledger()
        self._load_body = load_body
        self._values = Values(case, kinds, self.ledger, self._compute)

    def run(
        self,
        pages: Iterable[Page],
        what_if: Mapping[str, str] | None = None,
        reviews: checks.Check | None = None,
    ) -> None:
        """Evaluate everything, with the inputs in *what_if* replaced. No source makes it raise.

        *reviews* runs before the last checks, when all that an item rests on is known.
        """
        pages = list(pages)
        self._read(pages, what_if or {})
        self._each(lambda scope: self.kinds.of(scope.item).validate(scope))
        self._each(self._evaluate)
        self._each(lambda scope: judge_required(scope, self._values))
        self._each(lambda scope: self.kinds.of(scope.item).judge(scope), evaluated=True)
        for page in pages:
            for citation in page.citations:
                self._check_citation(citation)
        refuse_circular_support(self.case, self.ledger)
        for item in self.case.items.values():
            item.fingerprint = item_fingerprint(item)
        self.settle()
        self._each(lambda scope: self.kinds.of(scope.item).conclude(scope), evaluated=True)
        phases = checks.phases()
        if reviews:
            phases.insert(-1, [reviews])
        for phase in phases:
            self.settle()
            for check in phase:
                check(self.case, self.ledger)
        self.settle()
        widen_near_limits(self.case)
        case = self.case
        case.fingerprint = case_fingerprint(case.title, case.release, case.items.values())

    def settle(self) -> None:
        """Bring the case's findings and verdicts up to date with the ledger."""
        self.case.findings = self.ledger.findings(self.case.stage)
        for finding in self.case.findings:
            if finding.waiver and finding.item in self.case.items:
                rests_on = self.case.items[finding.item].rests_on
                rests_on.setdefault(finding.waiver, set()).add(Carry.CONTEXT)
        propagate(self.case, self.case.findings)

    def _read(self, pages: list[Page], what_if: Mapping[str, str]) -> None:
        for page in pages:
            for problem in page.problems:
                self.ledger.add_problem(problem)
        records = (record for page in pages for record in page.records)
        read_items(records, self.case, self.kinds, self._load_body, self.ledger)
        for reference, text in what_if.items():
            override(reference, text, self.case, self.kinds, self.ledger)
        for declaration in self.case.of_kind("case")[:1]:
            self.case.title = declaration.title or self.case.title
            if declaration.fields.get("stage") in STAGES:
                self.case.stage = declaration.fields["stage"]

    def _each(self, hook: Callable[[Scope], None], *, evaluated: bool = False) -> None:
        for item in self.case.items.values():
            if evaluated and item.detail is None:
                continue
            try:
                self._values.guarded(item, partial(hook, Scope(item, self._values)))
            except UnavailableError:
                item.reasons[Verdict.ERROR, ""] = None

    def _compute(self, item: Item) -> Outcome:
        return self.kinds.of(item).evaluate(Scope(item, self._values))

    def _evaluate(self, scope: Scope) -> None:
        item = scope.item
        item.inputs = self._values.inputs(item, item.fields)
        for path, value in paths.leaves(item.inputs):
            if value is INVALID:
                scope.settle(Verdict.ERROR)
            elif self.kinds.of(item).is_model and isinstance(value, Quantity):
                _warn_if_understated(scope, path, value)
        for name in self._values.outcome(item).later:
            self._values.later(item, name)

    def _check_citation(self, citation: Citation) -> None:
        site = Site(citation.item, citation.location)
        try:
            if citation.role == "value":
                self._values.reference(citation.target, site)
            elif citation.target not in self.case.items:
                message = unknown_item(citation.target, self.case)
                self._values.refuse(general.UNRESOLVED, site, message)
        except UnavailableError:
            if citation.item in self.case.items:
                self.case.items[citation.item].reasons[Verdict.ERROR, ""] = None


def _warn_if_understated(scope: Scope, path: str, value: Quantity) -> None:
    if value.twin is not None and not value.caveat and value.twin > _UNDERSTATED * value:
        message = (
            f"'{path}' is {value}, from a tree's mean frequency; with the tree's hazard rate it "
            f"would be {Quantity(value.twin, value.unit, Rounding.UP)}. Cite hazard-rate instead."
        )
        scope.report(general.UNDERSTATED_RATE, message, path)
