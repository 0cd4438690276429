"""Each check is silent on a complete final case, and raised by one edit of it."""

import re

import pytest
from support import ROOT, codes, evaluate, only, page, text_of, verdicts

from railcase.model.codes import argument, assurance, completeness, hazards
from railcase.model.finding import Code

COMPLETE = (
    (ROOT / "example_project/wheel_sensor/index.rst").read_text("utf-8")
    + """
.. rail:hazop:: HZ Study
   :guide-words: no

   elements:
     coil: {type: component}
     line: {type: component}
     pulse: {type: message, from: coil, to: line}
   deviations:
     - {element: coil, guide-words: no, hazards: H-1}
     - {element: line, guide-words: no, no-hazard: It reads as a wheel}
     - {element: pulse, guide-words: no, hazards: H-1}

.. rail:fmeca:: FM Modes

   rows:
     - {id: FM-1, item: Coil, mode: Drifts, severity: wrong-side, item-rate: 3e-7 /h, hazards: [H-1]}

"""
)
HAZARD, CASE, SRAC = (
    "   :owner: Sensor development\n",
    "   :stage: final\n",
    "   :addressee: Maintainer\n",
)
TRANSFER = ".. rail:transfer:: T Sent\n   :origin: H-1\n   :destination: Operator\n   :acceptance: accepted\n   :destination-reference: OP-1\n"
MODULE = ".. rail:module:: MOD Part\n\n.. rail:goal:: G2 Part\n   :module: MOD\n   :supported-by: Sn2\n\n.. rail:solution:: Sn2 Test\n   :evidence: EV-TEST\n"


def add(anchor, *options):
    return anchor, anchor + "".join(f"   :{option}\n" for option in options)


def drop(field):
    return re.search(rf"   :{re.escape(field)}.*\n", COMPLETE)[0], ""


def append(text):
    return "", text


EDITS = [
    ("dates-out-of-order", add(HAZARD, "date-identified: 2026-02-02", "date-updated: 2026-02-01")),
    ("owner-missing", drop("owner")),
    ("scenario-missing", drop("cause")),
    ("risk-unassessed", drop("frequency")),
    ("principle-missing", drop("principle")),
    ("principle-missing", ("explicit-estimation", "reference-system")),
    ("validation-unplanned", drop("validated-by")),
    ("hazard-untraced", append(".. rail:hazard:: H-2 New\n")),
    ("risk-misstated", add(HAZARD, "stated-risk: within-target")),
    ("rate-outside-band", ("2 FPMH", "5 FPMH")),
    ("target-unchecked", drop("thr")),
    ("risk-increased", (":frequency: excessive", ":frequency: specified"), (":residual-frequency: specified", ":residual-frequency: excessive")),
    ("bad-matrix", ("from: 0 /h", "from: 1e-9 /h")),
    ("mitigation-missing", (":mitigations: M-1", ":requirements: SR-1")),
    ("acceptance-missing", ("within-target: acceptable", "within-target: needs-agreement")),
    ("reason-missing", (":status: closed", ":status: obsolete")),
    ("mitigation-unimplemented", (":status: implemented", ":status: resolved")),
    ("mitigation-unvalidated", drop("validated-by")),
    ("interface-uncontrolled", add(HAZARD, "subsystems: Coil, Cable")),
    ("interface-transferred", add(HAZARD, "interface-with: Track"), (":status: closed", ":status: transferred"), append(TRANSFER)),
    ("transfer-outdated", append(TRANSFER + "   :wording: A wheel is reported late\n")),
    ("threat-rated", add(HAZARD, "security-threat:")),
    ("hazop-incomplete", (":guide-words: no\n", ":guide-words: no, late\n")),
    ("hazop-unconnected", ("to: line", "to: coil")),
    ("trace-broken", drop("requirements")),
    ("trace-broken", drop("subsystem")),
    ("trace-broken", drop("functions")),
    ("requirement-incomplete", drop("acceptance-criterion")),
    ("function-untargeted", drop("sil")),
    ("failure-unlogged", (", hazards: [H-1]", "")),
    ("evidence-unidentified", drop("revision: B")),
    ("cannot-validate", (":type: test report", ":type: Test plan")),
    ("evidence-unused", append(".. rail:evidence:: EV-X Spare\n")),
    ("illegal-link", (":in-context-of: A1", ":in-context-of: A1, G2"), append(".. rail:goal:: G2 Other\n")),
    ("not-public", ("S1, Sn1", "S1, Sn1, G2"), append(MODULE)),
    ("several-roots", append(".. rail:goal:: G2 Other\n")),
    ("unattached", drop("in-context-of")),
    ("no-evidence", ("LC, ISA", "RM")),
    ("undeveloped", drop("for-each")),
    ("undeveloped-supported", add("   :public:\n", "undeveloped:")),
    ("bad-challenge", append(".. rail:goal:: CG Doubt\n   :challenges-link: A1, Sn1\n")),
    ("defeat-unfounded", add("   :public:\n", "defeated:")),
    ("hazard-unargued", ("for-each: hazard", "for-each: requirement")),
    ("case-incomplete", drop("baseline")),
    ("part-missing", drop("standard")),
    ("phase-overdue", ("validation: *passed", "validation: {due: final}")),
    ("srac-unacknowledged", ("generic-product", "specific-application")),
    ("operation-unprepared", ("generic-product", "project")),
    ("srac-expired", add(SRAC, "expires: 2026-03-15")),
    ("expiry-unjudged", add(SRAC, "expires: 2030-01-01"), drop("date")),
    ("assessor-dependent", ("third-party", "project-team")),
    ("assessor-dependent", ("third-party", "supplier")),
    ("unassessed", drop("evidence-assessed")),
    ("not-yet-due", (CASE, "   :stage: design\n"), drop("cause")),
    ("closure-guard", ("within-target: acceptable", "within-target: needs-justification"), add(HAZARD, "agreed-by: Duty holder")),
    ("closure-guard", ("within-target: acceptable", "within-target: needs-agreement")),
    ("closure-guard", (":status: closed", ":status: resolved"), drop("verified-by: EV-DESIGN")),
    ("closure-guard", (":status: closed", ":status: transferred"), append(TRANSFER.replace("accepted", "pending"))),
    ("closure-guard", (":status: implemented", ":status: transferred"), append(TRANSFER)),
    ("closure-guard", add(HAZARD, "subsystem-hazards: H-2"), append(".. rail:hazard:: H-2 Part\n")),
    ("closure-guard", append(TRANSFER.replace("accepted", "rejected"))),
    ("closure-guard", ("[hardware, safety]", "[safety, Safety]")),
    ("closure-guard", ("  phases:\n", "  phases:\n     concept: {status: running}\n")),
    ("closure-guard", ("verified-by: EV-REPORTS", "verified-by: RM")),
    ("closure-guard", drop("addressee")),
    ("closure-guard", drop("evidence: EV-ISA")),
    ("closure-guard", append(".. rail:assessor-finding:: AF Why\n   :status: closed\n   :response: So\n")),
]  # fmt: skip


def edited(*edits):
    source = COMPLETE
    for old, new in edits:
        assert old in source
        source = source.replace(old, new, 1) if old else f"{source}\n{new}"
    return source


def test_a_complete_case_has_no_finding():
    case = evaluate(COMPLETE)
    assert ([each.message for each in case.findings], case.verdict) == ([], "pass")


@pytest.mark.parametrize("row", EDITS, ids=[row[0] for row in EDITS])
def test_one_edit_raises_the_check(row):
    found = codes(evaluate(edited(*row[1:])))
    assert row[0] in found
    assert "internal-error" not in found


def test_every_check_is_raised_here_and_in_the_manual():
    modules = (argument, assurance, completeness, hazards)
    names = {x.name for module in modules for x in vars(module).values() if isinstance(x, Code)}
    of_related_cases = {"srac-undisposed"} | {x for x in names if x.startswith("related-case-")}
    assert names - {row[0] for row in EDITS} == of_related_cases
    manual = (ROOT / "docs/guides/checks.md").read_text("utf-8")
    assert not [name for name in names if f"`{name}`" not in manual]


@pytest.mark.parametrize(
    ("kind", "gaps"), [("functional", 1), ("Safety", 1), ("Non-functional", 0), ("local", 0)]
)
def test_a_requirement_leads_to_a_function_unless_its_class_needs_none(kind, gaps):
    case = evaluate(edited(drop("functions"), (":type: safety", f":type: {kind}")))
    assert [x.code.name for x in case.findings if x.item == "SR-1"] == ["trace-broken"] * gaps


def test_what_satisfies_the_guards_passes():
    case = evaluate(
        edited(
            ("within-target: acceptable", "within-target: needs-justification"),
            add(HAZARD, "agreed-by: Duty holder", "alarp: Nothing more is practicable"),
            add(HAZARD, "stated-risk: beyond-target", "accident-probability: 10 %"),
            add(HAZARD, "date-identified: 2026-02-01", "date-updated: 2026-02-01"),
            add(SRAC, "expires: 2026-03-16"),
            (":status: closed", ":status: transferred"),
            append(TRANSFER + "   :wording: A passing wheel is not reported\n"),
            (":belongs-to: third-party", ":belongs-to: supplier\n   :authorised-by: EV-ISA"),
        )
    )
    assert (codes(case), verdicts(case, "H-1", "G1")) == (set(), ["pass", "pass"])


def test_a_gap_is_summarised_until_it_is_due_and_can_be_waived():
    early = edited((CASE, "   :stage: design\n"), drop("cause"), drop("principle"))
    assert [each.severity for each in evaluate(early).findings] == ["open"]
    assert "The hazard has no 'cause'" in text_of(page(early + "\n.. rail:findings::\n"))
    waiver = "\n.. rail:waiver:: W Known\n   :code: scenario-missing\n   :items: H-1\n\n   In the report.\n"
    case = evaluate(early + waiver)
    assert codes(case) == {"scenario-missing", "not-yet-due"}
    assert only(case, "not-yet-due").message.startswith("1 record ")
    due = evaluate(early.replace(":stage: design", ":stage: commissioning"))
    assert (only(due, "scenario-missing").severity, due.verdict) == ("error", "fail")


@pytest.mark.parametrize(("severity", "verdict"), [("minor", "open"), ("observation", "pass")])
def test_an_open_comment_of_the_assessor_holds_the_claim(severity, verdict):
    finding = f".. rail:assessor-finding:: AF Why\n   :concerns: A1\n   :severity: {severity}\n"
    assert verdicts(evaluate(edited(append(finding))), "AF", "G1") == ["open", verdict]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("element: line", "element: lime", "Did you mean 'line'?"),
        ("no-hazard: It reads as a wheel", "cause: Cut", "either 'hazards' or 'no-hazard'"),
        ("to: line", "to: pulse", "must name a component"),
        ("line: {type: component}", "line: {type: state}", "exactly one state"),
        ("page: index", "page: lost", "no page 'lost'"),
    ],
)
def test_inconsistent_models_are_refused(old, new, words):
    case = evaluate(edited((old, new)))
    assert case.has_input_errors
    assert any(words in each.message for each in case.findings)
