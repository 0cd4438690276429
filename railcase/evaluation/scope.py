"""What a kind's hooks see of the evaluation."""

from __future__ import annotations

from typing import Any, NoReturn

from railcase.evaluation.demand import UnavailableError
from railcase.evaluation.files import SourceFile, read_file
from railcase.evaluation.values import Site, Values
from railcase.model import paths
from railcase.model.codes import general, specialist
from railcase.model.criterion import Criterion
from railcase.model.finding import Code
from railcase.model.fingerprint import file_hash
from railcase.model.item import Item
from railcase.model.precision import Rounding, holds
from railcase.model.quantity import Quantity
from railcase.model.schema import INVALID
from railcase.model.verdict import Carry, Verdict


class Scope:
    """One item during evaluation. ``scope["rate"]`` is an input with its references followed."""

    def __init__(self, item: Item, values: Values) -> None:
        self.item = item
        self.case = values.case
        self._values = values

    def __contains__(self, path: str) -> bool:
        return paths.find(self.item.fields, path) is not paths.MISSING

    def __getitem__(self, path: str) -> Any:
        written = paths.find(self.item.fields, path)
        if written is paths.MISSING:
            self.refuse(general.MISSING_FIELD, f"'{path}' is missing. Add it.", path)
        value = self._values.inputs(self.item, written)
        broken = any(f"{link}.".startswith(f"{path}.") for link in self.item.broken_links)
        if broken or self.item.damaged or any(leaf is INVALID for _, leaf in paths.leaves(value)):
            raise UnavailableError
        return value

    def get(self, path: str, default: Any = None) -> Any:
        """The input at *path*, or *default* if it is not given."""
        return self[path] if path in self else default  # noqa: SIM401

    def given(self, path: str) -> bool:
        """Whether the author wrote the field, as opposed to leaving it at its default."""
        return path in self and path not in self.item.defaults

    def need(self, *fields: str, because: str) -> None:
        """Refuse the item unless all *fields* are given. *because* ends the message."""
        missing = [name for name in fields if name not in self]
        for name in missing:
            self.report(general.MISSING_FIELD, f"'{name}' is missing. Add it: {because}", name)
        if missing:
            raise UnavailableError

    def forbid(self, *fields: str, because: str) -> None:
        """Refuse the item if one of *fields* is given, since it would be ignored."""
        ignored = [name for name in fields if self.given(name)]
        for name in ignored:
            self.report(general.BAD_MODEL, f"'{name}' has no effect {because}. Remove it.", name)
        if ignored:
            raise UnavailableError

    def report(self, code: Code, message: str, path: str = "") -> None:
        """Raise a finding at the field *path*. The message names the cause and the remedy."""
        self._values.ledger.add(code, self.item.id, self.item.at(path), message)

    def refuse(self, code: Code, message: str, path: str = "") -> NoReturn:
        """Raise an input error, and abandon the hook."""
        self._values.refuse(code, Site(self.item.id, self.item.at(path)), message)

    def abandon(self) -> NoReturn:
        """Leave the hook, once the input errors that stop it have been reported."""
        raise UnavailableError

    def waive(self, code: str, item: str) -> None:
        """Set the findings of *code* on *item* aside, on the authority of this item."""
        self._values.ledger.waivers[code, item] = self.item.id

    def use(self, name: str, carry: Carry = Carry.VALUE) -> Scope:
        """The scope of another item, on which this one then rests."""
        if name not in self.case.items:
            raise UnavailableError
        if name != self.item.id:
            self.item.rests_on.setdefault(name, set()).add(carry)
        return Scope(self.case.items[name], self._values)

    def input_of(self, name: str, path: str) -> Any:
        """One input of another item, or ``None``. It carries what a reference to it would."""
        if name not in self.case.items:
            raise UnavailableError
        if paths.find(self.case.items[name].fields, path) is paths.MISSING:
            return None
        site = Site(self.item.id, self.item.location)
        return self._values.value_of(self.case.items[name], path, site).value

    @property
    def results(self) -> dict[str, Any]:
        """The item's results, evaluated if need be."""
        self._values.outcome(self.item)
        return self.item.results

    @property
    def detail(self) -> Any:
        """The ``detail`` of the item's outcome, evaluated if need be."""
        return self._values.outcome(self.item).detail

    def cite(self, path: str) -> SourceFile:
        """The file that the field *path* names. Its content joins the item's fingerprint."""
        file = read_file(self.case.root, self[path], self.item.at(path))
        self.item.files[file.name] = file_hash(file.content)
        return file

    def criterion(
        self,
        text: str,
        actual: float,
        operator: str,
        limit: float,
        path: str = "",
        *,
        has_margin: bool = True,
    ) -> bool:
        """Judge ``actual operator limit``. Met, the item passes; missed, it fails."""
        left, right = (
            side if isinstance(side, Quantity) else Quantity(side) for side in (actual, limit)
        )
        if left.unit != right.unit:
            message = (
                f"'{text}' compares {left.in_base_units()} with {right.in_base_units()}. "
                "Give both sides the same kind of unit."
            )
            self.refuse(general.BAD_UNIT, message, path)
        if left.yearly or right.yearly:
            left, right = left.per_year(), right.per_year()
        criterion = Criterion(text, left, operator, right, has_margin)
        self.item.criteria.append(criterion)
        shown, bound = criterion.sides()
        if criterion.met:
            self.settle(Verdict.PASS)
            self._check_twin(criterion, path)
        else:
            message = (
                f"{text} is not met: {shown} against {bound}. Improve the design or the "
                "evidence behind the value."
            )
            self.report(general.CRITERION_MISSED, message, path)
        return criterion.met

    def _check_twin(self, criterion: Criterion, path: str) -> None:
        actual, limit = criterion.actual, criterion.limit
        if holds(actual.twin or actual, criterion.operator, limit.twin or limit):
            return
        if actual.caveat or limit.caveat:
            caveat = (actual if actual.caveat else limit).caveat_text()
            message = (
                f"{criterion.text} holds only because others dilute the {caveat}. Reduce that "
                "risk, or justify it in a waiver."
            )
            self.report(specialist.WORST_HIDDEN, message, path)
            return
        twin = Quantity(actual.twin or limit.twin or 0, actual.unit, Rounding.UP)
        message = (
            f"{criterion.text} holds for the mean frequency, but not for the hazard rate "
            f"({twin}): the frequency is low only because the system has probably failed "
            "already. Model test or repair, or shorten the service life."
        )
        self.report(general.HAZARD_RATE_MISSED, message, path)

    def settle(self, verdict: Verdict, reason: str = "") -> None:
        """Give the item a verdict of its own. The worst one counts; *reason* is printed."""
        self.item.reasons[verdict, reason] = None
