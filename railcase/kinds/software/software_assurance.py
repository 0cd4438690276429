"""The kind ``software-assurance``."""

from __future__ import annotations

from collections import Counter
from functools import partial
from typing import Any

from railcase.kinds import Model, Outcome, Result, Scope
from railcase.kinds._checks import check_name
from railcase.kinds._claims import evidence_field, expect_evidence, highest_sil
from railcase.kinds._entries import entry_table, input_column, result_column
from railcase.kinds.hazards.function import SIL
from railcase.kinds.software import _techniques
from railcase.kinds.software._techniques import Standing
from railcase.model import units
from railcase.model.case import Case
from railcase.model.codes import general, specialist
from railcase.model.item import Item
from railcase.model.numeric import COUNT, PROBABILITY, Number
from railcase.model.precision import Rounding
from railcase.model.schema import Choice, Field, Group, Link, ListOf, MapOf, Text
from railcase.model.verdict import Carry, Verdict
from railcase.model.wording import listing
from railcase.report.blocks import Block, Cell, Paragraph, Section, Table

_SOME = Number(above=0, whole=True)
_COVERAGE = Group(
    (
        Field("total", _SOME, "The statements, branches or other things to cover.", required=True),
        Field("covered", COUNT, "Those that the tests exercise.", required=True),
        Field("justified", COUNT, "Those that cannot be, and were examined instead.", default="0"),
        Field("justification", Text(), "Why they cannot be, or why the target is under 1."),
        Field("target-share", PROBABILITY, "Of covered and justified together.", default="1"),
        evidence_field("The coverage report."),
    )
)
_TOOL = Group(
    (
        Field(
            "class",
            Choice("T1", "T2", "T3"),
            "It does not affect code or data; may miss a defect; or contributes to them.",
            required=True,
        ),
        Field("version", Text(), "The version that is used."),
        Field("justification", Text(), "Why it has that class. For T1 this is enough."),
        evidence_field("What shows that the tool is fit for its class."),
        evidence_field("What checks each output of a tool that is not qualified.", "verified-by"),
    )
)
_PROOF = Group(
    (
        Field("label", Text(), "The property."),
        Field(
            "status",
            Choice("planned", "partial", "proved", "refuted"),
            "How far it has come.",
            default="planned",
        ),
        Field("tool", Text(), "The prover: a name under 'tools'."),
        Field("obligations", _SOME, "The number of proof obligations."),
        Field("discharged", COUNT, "Those that are proved."),
        Field("assumptions", Link(carry=Carry.PART, back="Assumed by"), "What it relies on."),
        evidence_field("The record of the proof."),
    )
)
_CHECKERS = ("verifiers", "testers", "validators")
_ROLES = Group(
    tuple(
        Field(name, ListOf(Text(), ordered=False), f"The {name}.", required=name == "implementers")
        for name in ("implementers", *_CHECKERS)
    )
)


class SoftwareAssurance(Model):
    """Judges techniques against the project's ratings by SIL, with coverage, tools and proofs."""

    name = "software-assurance"
    fields = (
        Field("sil", SIL, "The SIL to which the software is developed.", required=True),
        Field("functions", Link(("function",), back="Software"), "Their SIL must not be higher."),
        *_techniques.FIELDS,
        Field("coverage", MapOf(_COVERAGE), "Test coverage, by measure."),
        Field("tools", MapOf(_TOOL), "The tools of development."),
        Field("proofs", MapOf(_PROOF), "Formal proofs."),
        Field("roles", _ROLES, "Who does what. No implementer may check the software."),
    )
    results = (
        Result("used-count", units.NUMBER, "The techniques that are used."),
        Result("justified-count", units.NUMBER, "The departures from a rating that are justified."),
        Result("unmet-count", units.NUMBER, "The techniques that are undecided or unjustified."),
        Result("coverage.*.share", units.NUMBER, "The share that is covered.", Rounding.DOWN),
    )
    method = (
        "Ratings, tool classes and coverage as Mahboob and Zio describe them for EN 50128 "
        "(Handbook of RAMS, chapter 17). The table of ratings is the project's own."
    )
    assumptions = (
        "The table is complete and right. railcase does not compare it with any standard.",
        "A proof is taken at its stated status. railcase runs no prover.",
    )
    shown = ("ratings", "techniques", "coverage", "tools", "proofs")
    table = "techniques"

    def evaluate(self, scope: Scope) -> Outcome:
        standings = _techniques.standings(scope)
        for name in scope.get("proofs", {}):
            _check_proof_fields(scope, f"proofs.{name}")
        count = Counter(each.position for each in standings.values())
        results = {
            "used-count": count["used"] + count["used, justified"],
            "justified-count": count["used, justified"] + count["not used, justified"],
            "unmet-count": sum(each.code is not None for each in standings.values()),
            "coverage": {
                name: {"share": _share(scope, f"coverage.{name}")}
                for name in scope.get("coverage", {})
            },
        }
        return Outcome(results, standings)

    def judge(self, scope: Scope) -> None:
        if not any(each["used"] for each in scope.get("techniques", {}).values()):
            scope.settle(Verdict.OPEN, "No technique is used yet.")
        for name, standing in scope.detail.items():
            if standing.code:
                stated = standing.position != "not stated"
                field = "techniques" if stated or "ratings" not in scope else "ratings"
                scope.report(standing.code, standing.message, f"{field}.{name}")
        if "functions" in scope:
            text, needed = "sil >= highest SIL of the functions", highest_sil(scope)
            scope.criterion(text, scope["sil"], ">=", needed, "sil", has_margin=False)
        for name, entry in scope.get("coverage", {}).items():
            share = (entry["covered"] + entry["justified"]) / entry["total"]
            text = f"{name}: covered or justified >= target-share"
            path = f"coverage.{name}"
            scope.criterion(text, share, ">=", entry["target-share"], path, has_margin=False)
        for name, proof in scope.get("proofs", {}).items():
            _judge_proof(scope, name, proof)
        _judge_roles(scope)

    def conclude(self, scope: Scope) -> None:
        for name, entry in scope.get("techniques", {}).items():
            if entry["used"]:
                expect_evidence(scope, f"that '{name}' is used", f"techniques.{name}.evidence")
        for name in scope.get("coverage", {}):
            expect_evidence(scope, f"the coverage '{name}'", f"coverage.{name}.evidence")
        for name, tool in scope.get("tools", {}).items():
            if tool["class"] != "T1" or "justification" not in tool:
                fields = (f"tools.{name}.evidence", f"tools.{name}.verified-by")
                expect_evidence(scope, f"that '{name}' is fit for class {tool['class']}", *fields)
        for name, proof in scope.get("proofs", {}).items():
            if proof["status"] == "proved":
                expect_evidence(scope, f"the proof '{name}'", f"proofs.{name}.evidence")

    def report(self, item: Item, case: Case) -> list[Block]:
        def table(field: str, heading: str, *columns: Any) -> list[Block]:
            made = (
                input_column(item, case, field, x) if isinstance(x, str) else x for x in columns
            )
            return entry_table(field.title(), heading, list(item.inputs.get(field, {})), *made)

        share = result_column(item, "coverage", "share", "Share covered")
        counts = ("total", "covered", share, "justified", "target-share")
        return [
            *_technique_blocks(item, case),
            *table("coverage", "Measure", *counts, "justification", "evidence"),
            *table("tools", "Tool", *_TOOL.by_name),
            *table("proofs", "Proof", *_PROOF.by_name),
        ]


def _share(scope: Scope, path: str) -> float:
    entry = scope[path]
    if entry["covered"] + entry["justified"] > entry["total"]:
        message = "More is covered and justified than there is in total. Correct the counts."
        scope.refuse(general.BAD_VALUE, message, path)
    if entry["justified"] or entry["target-share"] < 1:
        scope.need(f"{path}.justification", because="part of the software is left untested.")
    return float(entry["covered"] / entry["total"])


def _check_proof_fields(scope: Scope, path: str) -> None:
    proof, tools = scope[path], scope.get("tools", {})
    if "obligations" in proof or "discharged" in proof:
        scope.need(f"{path}.obligations", f"{path}.discharged", because="the two go together.")
        if proof["discharged"] > proof["obligations"]:
            message = "More obligations are discharged than there are. Correct the counts."
            scope.refuse(general.BAD_VALUE, message, f"{path}.discharged")
    if tool := proof.get("tool"):
        check_name(scope, tool, tools, "entry of 'tools'", f"{path}.tool")
        if tools[tool]["class"] == "T1":
            message = f"'{tool}' is a prover, so it may miss a defect. Class it as T2 or T3."
            scope.refuse(general.BAD_MODEL, message, f"tools.{tool}.class")


def _judge_proof(scope: Scope, name: str, proof: dict[str, Any]) -> None:
    path, status = f"proofs.{name}.status", proof["status"]
    left = proof.get("obligations", 0) - proof.get("discharged", 0)
    if status == "refuted":
        message = f"'{name}' is refuted. Correct the software or the property, and prove it."
        scope.report(specialist.PROOF_FAILED, message, path)
    elif status != "proved":
        message = f"The proof '{name}' is {status}, so it is no evidence yet. Complete it."
        scope.report(specialist.PROOF_UNFINISHED, message, path)
    elif left:
        message = f"'{name}' is called proved with {left:g} of its obligations left. Set 'partial'."
        scope.report(specialist.PROOF_FAILED, message, path)


def _judge_roles(scope: Scope) -> None:
    roles = scope.get("roles", {})
    if roles and not any(roles.get(role) for role in _CHECKERS):
        message = f"Nobody checks the software. Name its {' or '.join(_CHECKERS)}."
        scope.report(specialist.CLAIM_UNSHOWN, message, "roles")
    writers = {name.casefold() for name in roles.get("implementers", ())}
    for role in _CHECKERS:
        if both := [name for name in roles.get(role, ()) if name.casefold() in writers]:
            message = (
                f"Among both the implementers and the {role}: {listing(both)}. Part the roles."
            )
            scope.report(specialist.ROLES_DEPENDENT, message, f"roles.{role}")


def _technique_blocks(item: Item, case: Case) -> list[Block]:
    standings: dict[str, Standing] = item.detail
    column = partial(input_column, item, case, "techniques")
    blocks = entry_table(
        f"Techniques, with the project's ratings at SIL {item.inputs['sil']:g}",
        "Technique",
        list(standings),
        ("Rating", {name: each.rating for name, each in standings.items()}),
        (
            "Position",
            {
                x: Cell(y.position, y.code.effect.value if y.code else "")
                for x, y in standings.items()
            },
        ),
        column("justification"),
        column("evidence"),
    )
    key = "M: mandatory. HR: highly recommended. R: recommended. NR: not recommended."
    blocks.append(Paragraph(key))
    if ratings := item.inputs.get("ratings"):
        rows = [
            [name, *(row if len(row) == 5 else (row[(sil + 1) // 2] for sil in range(5)))]
            for name, row in ratings.items()
        ]
        whole = Table(["Technique", *(f"SIL {sil}" for sil in range(5))], rows)
        blocks.append(Section("The project's table of ratings", [whole], folded=True))
    return blocks


KIND = SoftwareAssurance()
