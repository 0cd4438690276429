"""The whole evaluated case."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

from railcase.model import paths
from railcase.model.finding import STAGES, Finding, Severity
from railcase.model.item import Item
from railcase.model.schema import INVALID
from railcase.model.settings import Settings
from railcase.model.units import Units
from railcase.model.verdict import Verdict, worst


@dataclass(eq=False)
class Case:
    """Every item, in source order, and every finding, worst first."""

    root: Path
    settings: Settings
    units: Units
    title: str = ""
    release: str = ""
    stage: str = STAGES[0]
    items: dict[str, Item] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    fingerprint: str = ""

    @cached_property
    def _by_kind(self) -> dict[str, list[Item]]:
        grouped: dict[str, list[Item]] = {}
        for item in self.items.values():
            grouped.setdefault(item.kind, []).append(item)
        return grouped

    def of_kind(self, *kinds: str) -> list[Item]:
        """The items of these *kinds*. Call it only once every item has been read."""
        return list(chain.from_iterable(self._by_kind.get(kind, ()) for kind in kinds))

    def existing(self, ids: list[str]) -> list[Item]:
        """The items that *ids* name, leaving out IDs that name nothing."""
        return [self.items[name] for name in ids if name in self.items]

    def value(self, reference: str) -> Any:
        """The evaluated input or result that *reference* names, or ``INVALID``."""
        name, path = paths.split_longest(reference, self.items) or ("", "")
        if not path:
            return INVALID
        for tree in (self.items[name].inputs, self.items[name].results):
            found = paths.find(tree, path)
            if found is not paths.MISSING and not isinstance(found, dict):
                return found
        return INVALID

    def prose(self, item: Item) -> str:
        """The item's prose as plain text, with its live numbers filled in."""

        def live(match: re.Match[str]) -> str:
            value = self.value(match[1])
            return match[0] if value is INVALID else str(value)

        return re.sub(r"\{\{(\S+?)\}\}", live, item.text)

    def tally(self) -> dict[Verdict, int]:
        """How many items have each verdict, worst first. Those of related cases do not count."""
        counts = Counter(x.verdict for x in self.items.values() if x.kind != "related-item")
        return {verdict: counts[verdict] for verdict in Verdict if counts[verdict]}

    @property
    def has_input_errors(self) -> bool:
        """Whether something could not be evaluated."""
        return any(finding.code.is_input_error for finding in self.findings)

    @property
    def verdict(self) -> Verdict:
        """The worst of all items, cited or not. A finding of severity error fails the case."""
        verdicts = {item.verdict for item in self.items.values()}
        if self.has_input_errors:
            verdicts.add(Verdict.ERROR)
        severities = {finding.severity for finding in self.findings}
        if Severity.ERROR in severities:
            verdicts.add(Verdict.FAIL)
        if Severity.OPEN in severities:
            verdicts.add(Verdict.OPEN)
        return worst(verdicts)
