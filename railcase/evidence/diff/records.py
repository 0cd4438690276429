"""What a comparison finds."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from railcase.evidence.loading import Evidence

#: One item of the evidence. It is empty on the side on which the item does not exist.
Entry = dict[str, Any]

_DESCRIPTIVE = frozenset(
    {"title", "text", "description", "label", "justification", "source", "tags", "owner"}
    | {"cause", "effect", "local-effect", "action", "author", "checker", "approver"}
    | {"reason", "comments", "date-updated"}
)


class Topic(StrEnum):
    """Why a change deserves attention, in the order of the report."""

    LOOSENED = "loosened"
    UNEXPLAINED = "unexplained"
    VERDICT = "verdict"
    SINGLE_POINT = "single-point"
    MARGIN = "margin"
    HAZARD = "hazard"
    LOST = "lost"
    LOGIC = "logic"
    CONDITION = "condition"
    EVIDENCE = "evidence"
    FINDING = "finding"
    TIGHTENED = "tightened"


@dataclass(frozen=True, slots=True)
class Concern:
    """One statement about a change."""

    topic: Topic
    text: str
    worse: bool = False
    #: The key in ``Change.roots`` of what it is about.
    about: str = ""


@dataclass(frozen=True, slots=True)
class FieldChange:
    """One value that differs. ``None`` stands for a value that is not there."""

    #: ``inputs``, ``results``, ``links``, ``files``, ``title``, ``text``, ``kind`` or ``parent``.
    part: str
    path: str
    old: Any
    new: Any
    #: The author changed it, as opposed to something that it is computed from.
    edited: bool = True
    #: The old and new expression of an input that holds references.
    expressions: tuple[str, str] = ("", "")

    @property
    def key(self) -> str:
        """``results.frequency``."""
        return f"{self.part}.{self.path}" if self.path else self.part

    @property
    def name(self) -> str:
        """The last step of its path."""
        return (self.path or self.part).rpartition(".")[2]

    @property
    def is_descriptive(self) -> bool:
        """Whether it only describes the item, so that nothing is computed from it."""
        is_text = not isinstance(self.old or self.new, dict | int | float)
        return self.part != "results" and self.name in _DESCRIPTIVE and is_text


@dataclass(frozen=True, slots=True)
class CriterionChange:
    """A criterion that differs. One side is empty if it was added or removed."""

    old: dict[str, Any]
    new: dict[str, Any]

    @property
    def text(self) -> str:
        """As it now reads, or last read."""
        return str((self.new or self.old)["text"])

    @property
    def key(self) -> str:
        """``criteria.rate <= thr``."""
        return f"criteria.{self.text}"


@dataclass(frozen=True, slots=True)
class Trail:
    """The way from an edit to a change, held from its end so that ways share their start."""

    root: str
    item: str
    before: Trail | None = None

    def items(self) -> list[str]:
        """From the edited item on."""
        names = []
        step: Trail | None = self
        while step:
            names.append(step.item)
            step = step.before
        return names[::-1]


@dataclass(frozen=True, slots=True)
class Reason:
    """What an item of kind ``change`` says."""

    id: str
    title: str
    text: str
    relevance: str
    approver: str
    items: tuple[str, ...]


@dataclass(eq=False, slots=True)
class Change:
    """All that differs in one item. The ID is empty for the case as a whole."""

    id: str
    old: Entry
    new: Entry
    former_id: str = ""
    fields: list[FieldChange] = field(default_factory=list)
    criteria: list[CriterionChange] = field(default_factory=list)
    new_findings: list[dict[str, Any]] = field(default_factory=list)
    concerns: list[Concern] = field(default_factory=list)
    #: It had a review, stale or not, and now has none.
    lost_review: bool = False
    #: The edits at the root of what followed, by reference.
    causes: dict[str, Trail] = field(default_factory=dict)
    #: The same by what they moved: a field's or a criterion's key, ``results`` or ``verdict``.
    #: Under ``structure`` stand those causes of its results that are not numbers.
    roots: dict[str, list[str]] = field(default_factory=dict)
    #: A computed value differs, and no edit leads to it.
    unexplained: bool = False
    #: The reasons for its own edits, and those for its causes.
    reasons: list[Reason] = field(default_factory=list)
    root_reasons: list[Reason] = field(default_factory=list)

    @property
    def entry(self) -> Entry:
        """As it now is, or last was."""
        return self.new or self.old

    @property
    def nature(self) -> str:
        """``added``, ``removed`` or ``changed``."""
        return "changed" if self.old and self.new else "added" if self.new else "removed"

    @property
    def flipped(self) -> bool:
        """Whether it has another verdict than it had."""
        return self.nature == "changed" and self.old["verdict"] != self.new["verdict"]

    @property
    def edits(self) -> list[FieldChange]:
        """What the author changed in the item itself."""
        return [each for each in self.fields if each.edited]

    @property
    def is_edited(self) -> bool:
        """Whether the author added, removed, renamed or changed it."""
        return bool(self.nature != "changed" or self.former_id or self.edits)

    @property
    def worse(self) -> bool:
        """Whether anything about it got worse."""
        return any(each.worse for each in self.concerns)

    def field_at(self, key: str) -> FieldChange | None:
        """The changed field with that *key*."""
        return next((each for each in self.fields if each.key == key), None)


@dataclass(frozen=True)
class Diff:
    """The changes from *old* to *new*, worst first. In *old*, renamed items have their new IDs."""

    old: Evidence
    new: Evidence
    changes: list[Change]
    #: Items that did not change, and those of them that rest on one that did.
    unchanged: list[str]
    affected: set[str]
    reasons: list[Reason]

    @property
    def worse(self) -> bool:
        """Whether anything got worse."""
        return any(each.worse for each in self.changes)
