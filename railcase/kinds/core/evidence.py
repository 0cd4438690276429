"""The kind ``evidence``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.model.schema import Choice, Date, Field, Text
from railcase.model.verdict import Verdict

_STATUSES = {
    "planned": (Verdict.OPEN, "The evidence is only planned."),
    "draft": (Verdict.OPEN, "The evidence is in draft."),
    "in-review": (Verdict.OPEN, "The evidence is in review."),
    "accepted": (Verdict.PASS, ""),
    "rejected": (Verdict.FAIL, "The evidence was rejected."),
    "superseded": (Verdict.OPEN, "The evidence is superseded. Cite its successor."),
}


class Evidence(Kind):
    """A document or record outside the case. It passes once it is accepted."""

    name = "evidence"
    fields = (
        Field("number", Text(), "The document number."),
        Field("revision", Text(), "The revision that the case relies on."),
        Field("date", Date(), "The date of that revision."),
        Field("type", Text(), "What it is, such as a design specification or a test report."),
        Field("owner", Text(), "Who answers for it."),
        Field("status", Choice(*_STATUSES), "How far it has come.", default="draft"),
        Field("file", Text(), "The file, relative to the page. Its content is fingerprinted."),
    )

    def judge(self, scope: Scope) -> None:
        scope.settle(*_STATUSES[scope["status"]])
        if "file" in scope:
            scope.cite("file")


KIND = Evidence()
