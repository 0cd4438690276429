"""The kind ``assessment``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.kinds._claims import evidence_field
from railcase.kinds._support import cites_judged, guard
from railcase.model.case import Case
from railcase.model.codes import assurance
from railcase.model.item import Item
from railcase.model.schema import Choice, Field, Link, Text
from railcase.model.verdict import Carry, Verdict
from railcase.report.blocks import Block, Cell, Inline, Table
from railcase.report.parts import given, links, titled, verdict_cell

_SEEN = ("specifications-assessed", "evidence-assessed")


class Assessment(Kind):
    """The independent safety assessment: who makes it, and how far it has come."""

    name = "assessment"
    fields = (
        Field("assessor", Text(), "The person or body.", required=True),
        Field(
            "belongs-to",
            Choice("third-party", "supplier", "operator", "project-team"),
            "The assessor's place.",
            required=True,
        ),
        Field(
            "authorised-by",
            Link(carry=Carry.PART, back="Authorises"),
            "The authority's approval of an assessor from the supplier or the operator.",
        ),
        Field("status", Choice("planned", "running", "complete"), "Its state.", default="planned"),
        evidence_field("Its reports."),
        Field(
            _SEEN[0],
            Link(("requirement",), Carry.CONTEXT, "Specification assessed in"),
            "The requirements whose wording has been assessed.",
        ),
        Field(
            _SEEN[1],
            Link(("requirement",), Carry.CONTEXT, "Evidence assessed in"),
            "The requirements whose evidence has been assessed.",
        ),
    )
    shown = _SEEN

    def judge(self, scope: Scope) -> None:
        if scope["belongs-to"] == "project-team":
            message = "The assessor is of the project team. Appoint one from outside it."
            scope.report(assurance.ASSESSOR_DEPENDENT, message, "belongs-to")
        elif scope["belongs-to"] != "third-party" and "authorised-by" not in scope:
            message = (
                f"An assessor from the {scope['belongs-to']} needs the authority's approval. "
                "Cite it in 'authorised-by'."
            )
            scope.report(assurance.ASSESSOR_DEPENDENT, message, "belongs-to")
        if scope["status"] != "complete":
            scope.settle(Verdict.OPEN, f"The assessment is {scope['status']}.")

    def conclude(self, scope: Scope) -> None:
        if scope["status"] == "complete" and not cites_judged(scope, "evidence"):
            guard(scope, ["'evidence' names no report"])

    def report(self, item: Item, case: Case) -> list[Block]:
        blocks: list[Block] = []
        if findings := case.existing(item.sources("assessment")):
            rows: list[list[Cell | Inline]] = [
                [
                    titled(each),
                    links(case, each.targets("concerns")),
                    *(given(each, case, name) for name in ("severity", "status", "response")),
                    verdict_cell(each.verdict),
                ]
                for each in findings
            ]
            columns = ["Finding", "Concerns", "Severity", "Status", "Response", "Verdict"]
            blocks.append(Table(columns, rows, "The assessor's findings"))
        if item.targets(*_SEEN):
            columns = ["Specified", "Specification assessed", "Evidenced", "Evidence assessed"]
            rows = [_states(each, item) for each in case.of_kind("requirement")]
            blocks.append(Table(columns, rows, "Requirements"))
        return blocks


def _states(requirement: Item, assessment: Item) -> list[Cell | Inline]:
    wording, evidence = (
        Cell("yes", "pass") if requirement.id in assessment.targets(name) else Cell("no", "open")
        for name in _SEEN
    )
    return [titled(requirement), wording, verdict_cell(requirement.verdict), evidence]


KIND = Assessment()
