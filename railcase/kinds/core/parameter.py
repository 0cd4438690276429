"""The kind ``parameter``."""

from __future__ import annotations

from railcase.kinds import Kind, Outcome, Scope
from railcase.kinds._distributions import DISTRIBUTION_FIELDS, point_and_spread
from railcase.model.numeric import ANY_NUMBER
from railcase.model.schema import Field, Flag, Link
from railcase.model.verdict import Carry, Verdict


class Parameter(Kind):
    """A number that is written once, and cited as ``ID.value`` wherever it is needed."""

    name = "parameter"
    fields = (
        Field("value", ANY_NUMBER, "The number, with its unit.", required=True),
        Field("provisional", Flag(), "It awaits confirmation, so all that uses it is open."),
        Field("evidence", Link(carry=Carry.SUPPORT, back="Evidence for"), "What backs the value."),
        *DISTRIBUTION_FIELDS,
    )
    carrying = ("value",)

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome(detail=point_and_spread(scope) or True)

    def judge(self, scope: Scope) -> None:
        if scope.get("provisional"):
            scope.settle(Verdict.OPEN, "The value is provisional.")


KIND = Parameter()
