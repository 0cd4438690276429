"""The kind ``srac``."""

from __future__ import annotations

from railcase.evaluation.intervals import assumed_intervals
from railcase.kinds import Kind, Scope
from railcase.kinds._claims import evidence_field
from railcase.kinds._support import cites_judged, guard
from railcase.kinds.assurance._expiry import check_expiry
from railcase.model.codes import general
from railcase.model.numeric import DURATION
from railcase.model.schema import Choice, Date, Field, Link, ListOf, Name, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import suggest

#: The field that each disposition needs.
_NEEDS = {"fulfilled": "evidence", "passed-on": "addressee", "not-applicable": "justification"}


class Srac(Kind):
    """A safety-related application condition: what must hold for the case to stay valid."""

    name = "srac"
    fields = (
        Field(
            "origin",
            Link(back="Conditions"),
            "The items that need it, or the related case's condition that it answers.",
        ),
        Field("addressee", Text(), "Who must meet it."),
        Field("disposition", Choice("open", *_NEEDS), "What has become of it.", default="open"),
        evidence_field("What fulfils it."),
        Field("justification", Text(), "Why it does not apply, or how it is met."),
        Field(
            "acknowledged-by",
            Link(carry=Carry.PART, back="Acknowledges"),
            "The record in which the addressee takes it on, such as a manual.",
        ),
        Field("expires", Date(), "The last day of a temporary condition."),
        Field("interval", DURATION, "The test or renewal interval that it prescribes."),
        Field(
            "covers",
            ListOf(Name(), ordered=False),
            "The assumed intervals that 'interval' must keep: parameters, analyses or references.",
        ),
    )

    def judge(self, scope: Scope) -> None:
        disposition = scope["disposition"]
        for origin in scope.case.existing(scope.item.targets("origin")):
            if origin.kind == "related-item":
                scope.use(origin.id, Carry.CONTEXT)
        if disposition == "open":
            scope.settle(Verdict.OPEN, "The condition has no disposition yet.")
        else:
            needed = _NEEDS[disposition]
            guard(scope, [] if needed in scope else [f"'{needed}' is missing"], "disposition")
            scope.settle(Verdict.PASS)
        if "expires" in scope and disposition != "not-applicable":
            check_expiry(scope, "The condition", scope["expires"], "expires")
        if "covers" in scope:
            _compare_intervals(scope)

    def conclude(self, scope: Scope) -> None:
        cited = scope["disposition"] == "fulfilled" and "evidence" in scope
        if cited and not cites_judged(scope, "evidence"):
            scope.settle(Verdict.OPEN, "Its evidence has no verdict.")


def _compare_intervals(scope: Scope) -> None:
    scope.need("interval", because="'covers' names what it is compared with.")
    assumed = assumed_intervals(scope.case)
    for name in scope["covers"]:
        covered = [each for each in assumed if each.is_named_by(name)]
        if covered:
            least = min(covered, key=lambda each: each.interval)
            scope.input_of(least.item, least.path)
            text = f"interval <= {least.reference}"
            scope.criterion(text, scope["interval"], "<=", least.interval, "interval")
            continue
        known = {x for each in assumed for x in (each.item, each.reference, *each.taken_from)}
        hint = suggest(name, known) or " Name an analysis, or the parameter that it cites."
        message = f"No evaluated analysis assumes an interval under '{name}'.{hint}"
        scope.report(general.UNRESOLVED, message, "covers")


KIND = Srac()
