"""The kind ``strategy``."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from railcase.kinds import Scope
from railcase.kinds.argument._gsn import ELEMENT_FIELDS, Claim, claim_fields
from railcase.kinds.argument._pattern import instance_table, instantiate, unaddressed
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import Choice, Field, Text
from railcase.model.source import Problem, Record
from railcase.model.verdict import Verdict
from railcase.model.wording import listing
from railcase.report.blocks import Block


class Strategy(Claim):
    """The inference from sub-goals to a goal."""

    name = "strategy"
    fields = (
        *claim_fields("goal", "related-item"),
        Field("for-each", Choice("hazard", "requirement"), "Generates a goal for each of these."),
        Field("filter", Text(), "Conditions that those must meet, such as subsystems = Cabinet."),
        Field("claim", Text(), "The text of those goals, with {id} and {title} filled in."),
        *ELEMENT_FIELDS,
    )

    def derive(
        self, record: Record, records: Sequence[Record], root: Path, problems: list[Problem]
    ) -> list[Record]:
        return instantiate(record, records, problems)

    def validate(self, scope: Scope) -> None:
        super().validate(scope)
        if "for-each" not in scope:
            scope.forbid("claim", "filter", because="without 'for-each'")

    def judge(self, scope: Scope) -> None:
        super().judge(scope)
        # A misspelt or missing word must not drop a hazard from the argument.
        if scope.get("for-each") == "hazard" and (lost := unaddressed(scope.item, scope.case)):
            reason = f"Its filter leaves out {listing(lost)}, which no other goal addresses."
            scope.settle(Verdict.OPEN, reason)

    def report_unsupported(self, scope: Scope) -> None:
        if "for-each" in scope:
            purpose = "that meets the filter" if "filter" in scope else "to argue over yet"
            scope.settle(Verdict.OPEN, f"There is no {scope['for-each']} {purpose}.")
        else:
            super().report_unsupported(scope)

    def report(self, item: Item, case: Case) -> list[Block]:
        return instance_table(item, case)

    report_unevaluated = report


KIND = Strategy()
