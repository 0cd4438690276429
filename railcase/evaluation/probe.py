"""Evaluate a part of a finished case again, on copies, to see what it reads or would give."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any

from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.kind import Kinds, Outcome
from railcase.evaluation.ledger import Ledger
from railcase.evaluation.overrides import replaced
from railcase.evaluation.require import judge_required
from railcase.evaluation.scope import Scope
from railcase.evaluation.values import Found, Values
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.quantity import Quantity


class _Copies(dict[str, Item]):
    """The items of a case, each copied when it is first fetched."""

    def __init__(self, items: dict[str, Item], afresh: Container[str]) -> None:
        super().__init__(items)
        self._afresh, self._copied = afresh, set[str]()

    def __getitem__(self, name: str) -> Item:
        item = super().__getitem__(name)
        if name not in self._copied:
            self._copied.add(name)
            rests_on = {target: set(carries) for target, carries in item.rests_on.items()}
            item = replace(item, criteria=[], reasons={}, rests_on=rests_on, files={**item.files})
            if name in self._afresh:
                # Whoever reads these behind the evaluation's back must not get the old ones.
                item.inputs, item.results, item.detail = {}, {}, None
            self[name] = item
        return item

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401

    def values(self) -> Any:
        """A kind that goes through all items must not get the old values either."""
        return [self[name] if name in self._afresh else item for name, item in list(self.items())]


class Probe(Values):
    """The items *afresh* are computed again on demand. All others keep their results."""

    def __init__(self, case: Case, kinds: Kinds, afresh: Container[str]) -> None:
        scratch = copy(case)
        scratch.items = _Copies(case.items, afresh)
        super().__init__(scratch, kinds, Ledger(), lambda x: kinds.of(x).evaluate(Scope(x, self)))
        self._afresh, self._depth = afresh, 0
        #: Every number that was read, and the items whose results were, by ID and path. Each
        #: says whether it was asked for directly, and not through another number's reference.
        self.read: dict[tuple[str, str], bool] = {}

    def suppose(self, name: str, path: str, value: Quantity) -> None:
        """Put *value* in place of a number, before anything is computed."""
        item = self.case.items[name]
        written: Input = paths.find(item.fields, path)
        item.fields = replaced(item.fields, path, replace(written, term=value))

    def _input(self, item: Item, number: Input) -> Found:
        self._note(item.id, number.path)
        self._depth += 1
        try:
            return super()._input(item, number)
        finally:
            self._depth -= 1

    def _note(self, name: str, path: str) -> None:
        self.read[name, path] = self.read.get((name, path), False) or not self._depth

    def outcome(self, item: Item) -> Outcome:
        self._note(item.id, "")
        if item.id in self._afresh:
            return super().outcome(self.case.items[item.id])
        if item.detail is None:
            raise UnavailableError
        return Outcome(item.results, item.detail, item.withheld)

    def compute(self, name: str, results: Iterable[str] | None = None) -> None:
        """The item's results; of those that are computed on demand, only *results* if given."""
        item = self.case.items[name]
        later = self.outcome(item).later
        for each in later if results is None else later.keys() & set(results):
            self.later(item, each)

    def refresh_inputs(self, names: Iterable[str]) -> None:
        """Evaluate the items' inputs again, for kinds that read them from the item itself."""
        for name in names:
            item = self.case.items[name]
            item.inputs = self.inputs(item, item.fields)

    def judge(self, name: str, *, required: bool, first: Iterable[str] = ()) -> None:
        """Run the item's ``require``, or else its kind's criteria. *first* are evaluated before."""
        for each in first:
            self.refresh_inputs([each])
            self.compute(each)
        item = self.case.items[name]
        hook: Callable[[Scope], None] = partial(judge_required, values=self)
        self.guarded(
            item, partial(hook if required else self.kinds.of(item).judge, Scope(item, self))
        )
