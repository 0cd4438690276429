"""The descriptive fields of a hazard: Mahboob and Zio, Handbook of RAMS, Table 13.1."""

from __future__ import annotations

from railcase.model.schema import Choice, Date, Field, Flag, Link, ListOf, Text
from railcase.model.verdict import Carry

PRINCIPLES = ("code-of-practice", "reference-system", "explicit-estimation", "broadly-acceptable")
LOG_FIELDS = (
    Field("date-identified", Date(), "When it entered the log."),
    Field("date-updated", Date(), "When its entry last changed.", synonyms=("date last updated",)),
    Field("organisation", Text(), "The owner's organisation.", synonyms=("owner organisation",)),
    Field("control-owner", Text(), "Who controls the risk.", synonyms=("risk control owner",)),
    Field("mode", ListOf(Text(), ordered=False), "Such as normal, degraded or maintenance."),
    Field("category", Text(), "The kind of accident, such as collision or fire."),
    Field("security-threat", Flag(), "Its cause is an attack, so it can have no rate."),
    Field("system", Text(), "The system in which it arises."),
    Field(
        "subsystems",
        ListOf(Text(), ordered=False),
        "Where it arises. More than one makes it an interface hazard.",
        synonyms=("subsystem",),
    ),
    Field("component", Text(), "The component in which it arises."),
    Field("location", Text(), "The place at which it arises."),
    Field("population", Text(), "Who is at risk.", synonyms=("population at risk",)),
    Field("interface-with", Text(), "The other party to an interface hazard."),
    Field(
        "interface-document",
        Link(carry=Carry.PART, back="Controls the interface of"),
        "The document that controls the interface.",
    ),
    Field("principle", Choice(*PRINCIPLES), "The principle by which its risk is accepted."),
    Field(
        "principle-evidence",
        Link(carry=Carry.PART, back="Basis for accepting"),
        "The code of practice, or the record of the reference system.",
    ),
    Field(
        "alarp", Text(), "Why no further reduction is practicable.", synonyms=("ALARP argument",)
    ),
    Field("agreed-by", Text(), "Who agreed to the residual risk, and where that is recorded."),
    Field("sracs", Link(("srac",), Carry.PART, "Condition of"), "The conditions that it needs."),
    Field("validation-method", Text(), "How its control is to be validated."),
    Field("reason", Text(), "Why it is obsolete, deleted or reopened."),
    Field("comments", Text(), "Any remark."),
)
