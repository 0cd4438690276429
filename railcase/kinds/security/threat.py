"""The kind ``threat``."""

from __future__ import annotations

from railcase.analysis.security_levels import REQUIREMENTS
from railcase.kinds import Kind, Scope
from railcase.kinds._claims import evidence_field
from railcase.kinds._support import cites_judged, support
from railcase.kinds.hazards._log_fields import PRINCIPLES
from railcase.kinds.security.security_zone import LEVEL
from railcase.model.codes import hazards, specialist
from railcase.model.schema import Choice, Field, Link, ListOf, Text
from railcase.model.verdict import Carry, Verdict

_REFUSED = ("rate", "frequency", "probability")
_BROADLY, _BY_CODE = "broadly-acceptable", "code-of-practice"


class Threat(Kind):
    """A deliberate attack, logged like a hazard but never given a rate. It is open until closed."""

    name = "threat"
    fields = (
        Field(
            "status", Choice("identified", "resolved", "closed"), "Its state.", default="identified"
        ),
        Field("owner", Text(), "Who answers for it."),
        Field("effect", Text(), "What the attack achieves."),
        Field("hazards", Link(("hazard",), back="Threats"), "The hazards that it can cause."),
        Field(
            "zones",
            Link(("security-zone",), Carry.SUPPORT, "Threats"),
            "The zones and conduits that are attacked.",
        ),
        Field("attacker-level", LEVEL, "The attacker's means, from 1 (casual) to 4 (extended)."),
        Field(
            "affects",
            ListOf(Choice(*REQUIREMENTS), ordered=False),
            "The foundational requirements that it attacks; if not given, all.",
        ),
        Field("principle", Choice(*PRINCIPLES), "The principle by which its risk is accepted."),
        Field("justification", Text(), "Why that principle applies."),
        support("mitigations", "mitigation", "Mitigates", "The measures against it."),
        evidence_field("The comparison or the analysis."),
        *(Field(name, Text(), "Refused: an attack is not a random event.") for name in _REFUSED),
    )

    def validate(self, scope: Scope) -> None:
        for name in _REFUSED:
            if name in scope:
                message = (
                    f"A threat has no {name}: an attacker chooses when to act, and past attacks "
                    "say nothing of the next. Remove it, and give 'attacker-level' instead."
                )
                scope.report(hazards.THREAT_RATED, message, name)

    def judge(self, scope: Scope) -> None:
        if scope["status"] != "closed":
            scope.settle(Verdict.OPEN, f"The threat is {scope['status']}, not closed.")
        if scope.get("principle") != _BY_CODE or "attacker-level" not in scope:
            return
        for zone in scope.get("zones", []):
            target = scope.use(zone, Carry.SUPPORT).detail["target"]
            for name in scope.get("affects") or REQUIREMENTS:
                text, level = f"{zone} target of {name} >= attacker-level", scope["attacker-level"]
                scope.criterion(text, target[name], ">=", level, "zones", has_margin=False)

    def conclude(self, scope: Scope) -> None:
        closed = scope["status"] == "closed"
        if missing := _missing(scope):
            start = "The threat is closed, but lacks" if closed else "The threat lacks"
            code = hazards.CLOSURE_GUARD if closed else specialist.THREAT_UNTREATED
            scope.report(code, f"{start} {' and '.join(missing)}. Add what is missing.", "status")
        elif closed:
            scope.settle(Verdict.PASS)


def _missing(scope: Scope) -> list[str]:
    principle = scope.get("principle")
    if principle is None:
        return ["the 'principle' of its acceptance"]
    needed = {_BROADLY: ("justification",), _BY_CODE: ("zones", "attacker-level")}
    missing = [f"'{name}'" for name in needed.get(principle, ()) if not scope.get(name)]
    if principle not in needed and not cites_judged(scope, "evidence"):
        missing.append("'evidence' that has a verdict")
    return missing


KIND = Threat()
