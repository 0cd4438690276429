"""The kind ``requirement``."""

from __future__ import annotations

from railcase.kinds import Kind, Scope
from railcase.kinds._support import VALIDATED_BY, VERIFIED_BY, cites_judged, support
from railcase.model.schema import Field, Text
from railcase.model.verdict import Verdict


class Requirement(Kind):
    """A safety requirement. It is open until something verifies or validates it."""

    name = "requirement"
    fields = (
        Field("type", Text(), "Such as functional or environmental."),
        Field("status", Text(), "Its state in the project's own terms. It sets no verdict."),
        Field("owner", Text(), "Who answers for it."),
        Field("verification-method", Text(), "Such as test, analysis or inspection."),
        Field("acceptance-criterion", Text(), "What counts as meeting it, beside 'require'."),
        support("requirements", "requirement", "Refines", "The requirements that refine it."),
        support("functions", "function", "Implements", "The functions that implement it."),
        VERIFIED_BY,
        VALIDATED_BY,
    )

    def judge(self, scope: Scope) -> None:
        self._leave_open_unless(scope, bool(scope.item.targets(*_SHOWING)))

    def conclude(self, scope: Scope) -> None:
        self._leave_open_unless(scope, cites_judged(scope, *_SHOWING))

    def _leave_open_unless(self, scope: Scope, shown: bool) -> None:
        if not shown and not scope.item.criteria:
            scope.settle(Verdict.OPEN, "Nothing verifies or validates the requirement.")


_SHOWING = ("verified-by", "validated-by", "requirements")
KIND = Requirement()
