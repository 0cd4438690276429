"""What a kind declares. One declaration serves directive, evidence, report and manual."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.numeric import Comparing
from railcase.model.precision import Rounding
from railcase.model.schema import Field, Group, ListOf, Name, Text
from railcase.model.sheet_options import SHEET_OPTIONS
from railcase.model.source import Problem, Record
from railcase.model.wording import label_of
from railcase.report.blocks import Block

if TYPE_CHECKING:
    from railcase.evaluation.scope import Scope


@dataclass(frozen=True)
class Result:
    """One result of a kind. A ``*`` in *name* stands for any name or list position."""

    name: str
    #: ``None`` if the kind hands over a ``Quantity`` with a unit of the author's choice.
    unit: str | None
    meaning: str
    #: The pessimistic direction: ``UP`` where more is worse.
    rounding: Rounding = Rounding.UP
    #: In LaTeX.
    formula: str = ""
    #: Print it per year rather than per hour.
    yearly: bool = False


@dataclass(frozen=True)
class Outcome:
    """What :meth:`Kind.evaluate` gives. A result of ``None`` is left out."""

    results: dict[str, Any] = field(default_factory=dict)
    #: Anything that ``judge`` and ``report`` need beyond the results.
    detail: Any = True
    #: Results that would mislead, each with the reason. Citing one is an error.
    withheld: dict[str, str] = field(default_factory=dict)
    #: Top-level results that are computed on demand, because their inputs may cite the others.
    later: dict[str, Callable[[], Any]] = field(default_factory=dict)


_COMMON = (
    Field("require", ListOf(Comparing(), ordered=False), "Criteria, each shown with its margin."),
    Field("source", Text(), "Where the content comes from."),
    Field("tags", ListOf(Text(), ordered=False), "Free labels, for filters."),
    Field("former-id", ListOf(Name(), ordered=False), "IDs that the item had in earlier releases."),
)
_OF_MODELS = (
    Field("description", Text(), "What is modelled, and its boundary."),
    Field("file", Text(), "A file that holds the body, relative to the page."),
)


class Kind:
    """A record kind: options and a prose body. Its docstring is its summary in the manual.

    The hooks run in the order in which they stand. A hook that meets a value which could not
    be evaluated is abandoned, and the item's verdict is ``error``.
    """

    name: str
    fields: tuple[Field, ...] = ()
    results: tuple[Result, ...] = ()
    #: The method with its published source, and what it takes for granted. Both are printed.
    method: str = ""
    assumptions: tuple[str, ...] = ()
    #: Fields and results that :meth:`report` shows in full. The card shows all others.
    shown: tuple[str, ...] = ()
    #: Inputs that carry the item's ``open`` and ``stale`` to whoever cites them, as results do.
    carrying: tuple[str, ...] = ()
    #: False where a withheld result is the normal state of a simpler item, and needs no remark.
    prints_withheld = True
    #: The field, a list of groups, whose entries are the rows of a spreadsheet in ``:file:``.
    table: str = ""
    is_model = False

    @property
    def label(self) -> str:
        """The name as a heading."""
        return label_of(self.name)

    def schema(self, extra: Iterable[str] = ()) -> Group:
        """Its own fields, those common to all kinds, and a project's *extra* ones."""
        common = _COMMON + (_OF_MODELS if self.is_model else ())
        common += SHEET_OPTIONS if self.table else ()
        declared = {each.name: each for each in self.fields}
        for each in (*common, *(Field(name, Text(), "Set by the project.") for name in extra)):
            declared.setdefault(each.name, each)
        return Group(tuple(declared.values()))

    def variants(self) -> dict[str, Kind]:
        """The declarations among which the field ``method`` chooses, if it does."""
        return {}

    def variant(self, method: Any) -> Kind:
        """The declaration that stands for an item with this *method*."""
        return self

    def expand(self, record: Record, problems: list[Problem]) -> list[Record]:
        """*record*, followed by the items that its body holds. It must not change *record*."""
        return [record]

    def derive(
        self, record: Record, records: Sequence[Record], root: Path, problems: list[Problem]
    ) -> list[Record]:
        """As :meth:`expand`, for items that follow from all *records* or from a file."""
        return [record]

    def validate(self, scope: Scope) -> None:
        """Check the structure. It runs even if ``scope.item.fields`` holds ``INVALID`` values."""

    def evaluate(self, scope: Scope) -> Outcome:
        """Compute the results. Read only the inputs that they need: others may cite them."""
        return Outcome()

    def judge(self, scope: Scope) -> None:
        """State criteria, findings and the item's own verdict."""

    def conclude(self, scope: Scope) -> None:
        """Checks that need the verdicts of other items."""

    def report(self, item: Item, case: Case) -> list[Block]:
        """The working and pictures of an evaluated item, beyond what every card shows."""
        return []

    def report_unevaluated(self, item: Item, case: Case) -> list[Block]:
        """What can be shown of an item that could not be evaluated."""
        return []


class Model(Kind):
    """A model kind: options and a YAML body, or ``:file:`` to load that body."""

    is_model = True


class Kinds(Protocol):
    """The kinds that a project may use."""

    def __getitem__(self, name: str) -> Kind: ...

    def __contains__(self, name: object) -> bool: ...

    def names(self) -> list[str]: ...

    def of(self, item: Item) -> Kind: ...

    def schema(self, name: str, method: str = "") -> Group: ...
