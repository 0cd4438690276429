"""An item: what was authored, and what evaluation found out about it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from railcase.model.criterion import Criterion
from railcase.model.schema import LinkUse
from railcase.model.source import Location, Mapping
from railcase.model.verdict import Carry, Verdict


@dataclass(eq=False, slots=True)
class Item:
    """One hazard, tree, goal or other item. Only evaluation changes it."""

    kind: str
    id: str
    title: str
    location: Location
    page: str = ""
    text: str = ""
    #: The item whose body holds this one, and the items that its own body holds.
    parent: str = ""
    children: list[str] = field(default_factory=list)

    #: The fields as read: numbers are still ``Input``, and unreadable values ``INVALID``.
    fields: dict[str, Any] = field(default_factory=dict)
    #: The fields as JSON data, free of spelling and of defaults.
    authored: dict[str, Any] = field(default_factory=dict)
    defaults: frozenset[str] = frozenset()
    locations: dict[str, Location] = field(default_factory=dict)
    links: list[LinkUse] = field(default_factory=list)
    #: The paths of links that name nothing, or an item of the wrong kind.
    broken_links: set[str] = field(default_factory=set)
    #: The IDs of the items that link here, each with its link.
    back_links: list[tuple[str, LinkUse]] = field(default_factory=list)
    #: The files that it cites, each with the hash of its content.
    files: dict[str, str] = field(default_factory=dict)
    #: None of its values may be trusted.
    damaged: bool = False

    #: The fields with every number evaluated. One that could not be is ``INVALID``.
    inputs: dict[str, Any] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    #: Results that would mislead, each with the reason.
    withheld: dict[str, str] = field(default_factory=dict)
    #: What the kind keeps for its own report; ``None`` if it was not evaluated.
    detail: Any = None
    criteria: list[Criterion] = field(default_factory=list)
    #: The items that it rests on, and what each connection carries.
    rests_on: dict[str, set[Carry]] = field(default_factory=dict)
    #: Verdicts of its own, each with the reason.
    reasons: dict[tuple[Verdict, str], None] = field(default_factory=dict)
    own_verdict: Verdict = Verdict.NONE
    verdict: Verdict = Verdict.NONE
    #: The items whose connections carry its verdict to it.
    verdict_from: list[str] = field(default_factory=list)
    fingerprint: str = ""
    #: The fields as the author wrote them, with the body from its file.
    written: Mapping | None = None

    def at(self, path: str = "") -> Location:
        """Where the field at *path*, or the nearest thing around it, was written."""
        while path and path not in self.locations:
            path = path.rpartition(".")[0]
        return self.locations.get(path, self.location)

    def targets(self, *fields: str) -> list[str]:
        """The IDs that the link *fields* name; with no field, those of every link."""
        return [link.target for link in self.links if not fields or link.path in fields]

    def sources(self, *fields: str) -> list[str]:
        """The IDs of the items that name this one in their link *fields*, or in any."""
        return [source for source, link in self.back_links if not fields or link.path in fields]
