"""The kind ``transfer``."""

from __future__ import annotations

from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds._support import guard
from railcase.model.codes import hazards
from railcase.model.schema import Choice, Date, Field, Link, Text
from railcase.model.verdict import Carry, Verdict

_WAITING = {
    "pending": "{} has not answered the transfer.",
    "partly-accepted": "{} has accepted only a part of the transfer.",
}


class Transfer(Kind):
    """Hands a hazard, or one mitigation, to another party. It passes once that party accepts."""

    name = "transfer"
    fields = (
        Field(
            "origin",
            Link(("hazard", "mitigation"), back="Transfers", many=False),
            "What is handed over. With a mitigation, the hazard stays here.",
            required=True,
        ),
        Field("destination", Text(), "Who is to take it.", required=True),
        Field("date", Date(), "When it was sent."),
        Field("wording", Text(), "The title or prose of the origin, as it was sent."),
        Field(
            "acceptance",
            Choice("pending", "accepted", "partly-accepted", "rejected"),
            "The destination's answer.",
            default="pending",
        ),
        Field("comments", Text(), "The destination's comments. Needed unless it accepts all."),
        Field("evidence", Link(carry=Carry.PART, back="Evidence for"), "The answer's record."),
        Field("destination-reference", Text(), "Its ID in the destination's log."),
        Field("destination-risk", Text(), "The residual risk there."),
        Field("destination-status", Text(), "Its status there."),
    )
    results = (Result("type", "", "Whether a hazard or a mitigation is handed over."),)

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome({"type": scope.case.items[scope["origin"]].kind})

    def judge(self, scope: Scope) -> None:
        answer, origin = scope["acceptance"], scope.case.items[scope["origin"]]
        needed = {"accepted": "destination-reference", "pending": "destination"}.get(
            answer, "comments"
        )
        guard(scope, [] if needed in scope else [f"'{needed}' is missing"], "acceptance")
        if answer == "accepted":
            scope.settle(Verdict.PASS)
        elif answer in _WAITING:
            scope.settle(Verdict.OPEN, _WAITING[answer].format(scope["destination"]))
        current = (origin.title, scope.case.prose(origin))
        if answer != "rejected" and scope.get("wording", origin.title) not in current:
            message = (
                f"{origin.id} now reads '{origin.title}', which is not what was sent. Send it "
                "again, and update 'wording'."
            )
            scope.report(hazards.TRANSFER_OUTDATED, message, "wording")


KIND = Transfer()
