"""Each specialist kind passes on a sound item, and says what is wrong after one edit."""

from itertools import accumulate
from textwrap import dedent

import pytest
from specialist_support import GAPS, SOURCES, source
from support import codes, evaluate, only, page, sound, text_of, verdicts

GRAPH = "\n\n   risk-graph: {S1F1P1: a, S1F1P2: b, S1F2P1: b, S1F2P2: c, S2F1P1: c, S2F1P2: e, S2F2P1: d, S2F2P2: %s}"
#: The source, the edit, and then the verdict, the code and words of the finding.
EDITS = [
    ("growth", GAPS, "5, 5, 5, 5, 5, 5, 5, 5", "open", "no-growth", "No model both converges"),
    ("growth", GAPS, "5, 11, 15, 20, 26, 30, 35, 41, 45, 50, 56, 60, 65, 71, 75, 80", "open", "record-sorted", "growth is false"),
    ("assurance", ", testers: [Team B]", "", "open", "claim-unshown", "Nobody checks"),
    ("growth", GAPS, "1, 9, 90", "open", "no-growth", "too short"),
    ("growth", f"{GAPS}\n", "5, 5, 5, 5, 5, 5\n   :require: rate < 1 /h\n", "error", "withheld-result", "shows growth"),
    ("growth", ":target-rate: 1 /h", ":model: inflexion-s", "open", "no-growth", "does not converge"),
    ("growth", "1 /h", "6e-3 /h", "open", "", ""),
    ("growth", ":target-rate: 1 /h", ":target-rate: 1e-9 /h\n   :time: 2000 h\n   :model: goel-okumoto", "open", "outside-validity", "whole test"),
    ("growth", "1 /h", "1 /km", "error", "bad-unit", "1/h"),
    ("growth", ":target-rate: 1 /h", ":time: 20 h", "error", "bad-model", "ends before"),
    ("growth", ":target-rate: 1 /h", ":model: goel-okumoto", "none", "outside-validity", "clearly better"),
    ("growth", ":verified-by: EV", ":verified-by: X", "fail", "growth-as-sil", "F claims SIL 2"),
    ("growth", ":verified-by: EV", ":rate: X.rate / 1e6", "fail", "growth-as-sil", "cannot show"),
    ("assurance", "used: yes, evidence: EV", "used: no, justification: No time", "fail", "technique-deviation", "mandatory"),
    ("assurance", ", justification: Small", "", "fail", "technique-deviation", "Justify"),
    ("assurance", "Heap: {used: no}", "Heap: {evidence: EV}", "fail", "technique-deviation", "not recommended"),
    ("assurance", "     Proof 1.1: {used: no, justification: Small}\n", "", "open", "technique-undecided", "Proof 1.1"),
    ("assurance", "[R, R, R]", "[R, R, unknown]", "open", "technique-undecided", "not rated"),
    ("assurance", "[R, R, R]", "[R, R, R, M]", "error", "bad-value", "4 ratings"),
    ("assurance", "Heap: {used", "Haep: {used", "error", "unresolved-reference", "Did you mean 'Heap'"),
    ("assurance", "yes, evidence: EV", "yes, evidence: P-NONE", "open", "claim-unshown", "'Test' is used"),
    ("assurance", "yes, evidence: EV", "yes, evidence: DRAFT", "open", "", ""),
    ("assurance", "covered: 9", "covered: 8", "fail", "criterion-missed", "0.9 against 1"),
    ("assurance", "covered: 9", "covered: 10", "error", "bad-value", "More is covered"),
    ("assurance", " justification: Trap,", "", "error", "missing-field", "left untested"),
    ("assurance", "T2, evidence: EV", "T2, justification: Known", "open", "claim-unshown", "class T2"),
    ("assurance", "class: T2", "class: T1", "error", "bad-model", "prover"),
    ("assurance", "discharged: 4", "discharged: 3", "fail", "proof-failed", "1 of its obligations"),
    ("assurance", "proved", "refuted", "fail", "proof-failed", "refuted"),
    ("assurance", "proved", "partial", "open", "proof-unfinished", "no evidence yet"),
    ("assurance", "[Team B]", "[team a]", "fail", "roles-dependent", "testers"),
    ("assurance", ":sil: 3\n\n", ":sil: 4\n\n", "fail", "criterion-missed", "3 against 4"),
    ("assurance", "   :ratings-source: Ours\n", "", "error", "missing-field", "ships no table"),
    ("zone", "{response: EV}", "{integrity: EV}", "fail", "criterion-missed", "response"),
    ("zone", "{response: EV}", "{response: []}", "fail", "criterion-missed", "response"),
    ("zone", "{response: EV}", "{response: DRAFT}", "open", "", ""),
    ("zone", "{response: EV}", "{response: P-NONE}", "open", "claim-unshown", "compensated"),
    ("zone", "   :evidence: EV\n", "", "open", "claim-unshown", "achieved levels"),
    ("zone", "achieved-level", "design-level", "open", "", ""),
    ("zone", "2, 1, 1", "2, 1", "error", "bad-value", "has 6 levels"),
    ("zone", ":target-level: 2", ":target-level: 2, 2, 2, 0, 2, 2, 1", "fail", "criterion-missed", "SIL"),
    ("zone", "Controller, modem", "Controller, Switch", "open", "zoning-incomplete", "Switch"),
    ("zone", ":objects: Controller", ":objects: Controller, Modem", "fail", "zoning-conflict", "Modem"),
    ("zone", ":type: conduit\n   :connects: X\n   :external: yes", ":type: zone", "open", "zoning-incomplete", "environment"),
    ("threat", ":status: closed", ":rate: 1e-9 /h", "error", "threat-rated", "no rate"),
    ("threat", ":status: closed", ":probability: 0.1", "error", "threat-rated", "no probability"),
    ("threat", ":status: closed", ":status: resolved", "open", "", ""),
    ("threat", ":attacker-level: 2", ":attacker-level: 3", "fail", "criterion-missed", "integrity"),
    ("threat", "   :affects: integrity\n", "", "fail", "criterion-missed", "confidentiality"),
    ("threat", "   :zones: Z\n", "", "fail", "closure-guard", "'zones'"),
    ("threat", "code-of-practice", "reference-system", "fail", "closure-guard", "'evidence'"),
    ("threat", "code-of-practice", "broadly-acceptable", "fail", "closure-guard", "'justification'"),
    ("threat", ":achieved-level: 2", ":achieved-level: 1", "fail", "", ""),
    ("level", "Barrier falls\n.. rail:performance-level:: X Valve", "Barrier falls\n.. rail:function:: F Valve\n   :sil: 2\n\n.. rail:performance-level:: X Valve\n   :functions: F", "fail", "sil-not-applicable", "SIL 2"),
    ("level", "5e-7 /h", "1e-6 /h", "fail", "criterion-missed", "against 1e-6 /h"),
    ("level", ":claimed-level: d", ":claimed-level: e", "fail", "criterion-missed", "against 1e-7 /h"),
    ("level", ":claimed-level: d", ":claimed-level: c", "fail", "criterion-missed", "3 against 4"),
    ("level", "   :claimed-level: d\n", "", "open", "", ""),
    ("level", "25 years", "28 years", "fail", "criterion-missed", "t10d"),
    ("level", "   :mission-time: 25 years\n", "", "open", "claim-unshown", "wears out"),
    ("level", "   :hazards: H\n", "", "open", "claim-unshown", "risk analysis"),
    ("level", "   :category: 3\n", "", "open", "claim-unshown", "category"),
    ("level", ":evidence: EV", ":evidence: EV" + GRAPH % "e", "fail", "criterion-missed", "4 against 5"),
    ("level", ":evidence: EV", ":evidence: EV" + GRAPH % "d", "error", "bad-model", "lower level"),
    ("index", "50 years", "100 years", "fail", "criterion-missed", "against 3.8"),
    ("index", "   :stated-period: 1 year\n", "", "error", "missing-field", "without its period"),
    ("index", "   :target-period: 50 years\n", "", "error", "missing-field", "target-period"),
    ("index", "1 year\n", "20 years\n", "pass", "optimistic-conversion", "shorter period"),
    ("index", "1 year\n", "5 years\n   :require: annual-index > 4\n", "error", "withheld-result", "shorter period"),
    ("index", ":stated-index: 4.7", ":stated-probability: 1e-5", "fail", "criterion-missed", "3.29"),
    ("state", "failure: 20", "failure: 1e9", "fail", "criterion-missed", "optimum-annual-index"),
    ("state", "lower-ratio: 0.5", "lower-ratio: 1.5", "error", "bad-model", "no optimum"),
    ("state", "weight: 2", "weight: 2 km", "error", "bad-unit", "unit of the resistance"),
    ("state", "0.3, period: 1 year", "0.3", "error", "missing-field", "period"),
    ("cost", "amount: 1000 EUR", "amount: 1000 GBP", "error", "bad-unit", "one currency"),
    ("cost", "100 EUR/h", "100 EUR", "error", "bad-unit", "EUR/h"),
    ("cost", "amount: 1000 EUR", "amount: 1000 EUR, year: 11", "error", "bad-value", "after the service life"),
    ("cost", "1e-4 /h", "1e-4 /km", "error", "bad-unit", "usage in km"),
    ("cost", "10 years", "10.5 years", "error", "bad-value", "whole years"),
    ("cost", "0 %", "3 %", "error", "bad-model", "cannot be compared"),
    ("cost", "non-availability", "operation", "pass", "cost-incomplete", "down-time"),
    ("monitor", "29 days", "30 days", "fail", "criterion-missed", "warning-time"),
    ("monitor", "80 %", "90 %", "fail", "criterion-missed", "lower-true-positive-rate"),
    ("monitor", "   :confidence: 80 %\n", "", "error", "missing-field", "confidence"),
    ("monitor", "   :target-true-positive-rate: 0.75\n", "", "open", "claim-unshown", "blind"),
    ("monitor", ":confidence: 80 %", ":confidence: 80 %\n   :require: odds-ratio > 9", "error", "withheld-result", "count of 0"),
    ("monitor", "10 days", "10 km", "error", "bad-unit", "Use that unit too"),
    ("plan", "12 months", "366 days", "fail", "criterion-missed", "E.test-interval"),
    ("plan", "20 years", "15 years", "fail", "criterion-missed", "FT.mission-time"),
    ("plan", ", covers: P-NONE", "", "open", "interval-unplanned", "E.test-interval"),
    ("plan", "covers: FT", "covers: E", "error", "unresolved-reference", "assumes a test"),
    ("plan", "covers: P-NONE", "covers: P-NOME", "error", "unresolved-reference", "Did you mean 'P-NONE'"),
    ("plan", "failure-modes: M2", "justification: Cheap", "open", "mode-unplanned", "M2"),
    ("plan", "economic", "safety", "fail", "task-unsuitable", "safety"),
    ("plan", "economic", "economic, hidden: yes", "fail", "task-unsuitable", "hidden"),
    ("plan", "failure-modes: M2", "failure-modes: [M1, M2]", "fail", "task-unsuitable", "hazard"),
    ("plan", "run-to-failure", "redesign", "open", "claim-unshown", "redesign"),
    ("plan", "failure-finding", "on-condition", "open", "claim-unshown", "warning-time"),
    ("plan", "failure-finding", "on-condition, warning-time: 1 year", "fail", "criterion-missed", "warning-time"),
    ("plan", "id: T3", "id: T1", "error", "duplicate-key", "two tasks"),
    ("plan", "12 months", "5000 km", "error", "bad-unit", "compares"),
    ("fuzzy", "0.06 /year", "3 /year", "error", "bad-model", "No rule fires"),
    ("fuzzy", "0.06 /year", "0.1 /year", "error", "bad-model", "A rule is missing"),
    ("fuzzy", "severity: 1}", "severity: 6}", "error", "bad-value", "outside the terms"),
    ("fuzzy", "[0.1, 0.3]", "[0.3, 0.1]", "error", "bad-value", "lowest to the highest"),
    ("fuzzy", "frequency: infrequent", "frequency: []", "error", "bad-value", "empty"),
    ("fuzzy", "frequency: infrequent", "frequency: rare", "error", "bad-model", "Rule 2 makes"),
    ("fuzzy", "substantial}", "substantial}\n     - {frequency: common, risk: possible}", "error", "bad-model", "but the worse"),
    ("fuzzy", "{Driver: 0.06", "{Diver: 0.06", "error", "unresolved-reference", "Did you mean 'Driver'"),
    ("fuzzy", ":target-score: 6", ":target-score: 5", "fail", "criterion-missed", "worst-score"),
    ("fuzzy", ":target-score: 6", ":require: score <= 3", "fail", "worst-hidden", "worst member B: 6"),
    ("fuzzy", "members: [B]", "stated-score: 1", "error", "bad-model", "In no group"),
    ("fuzzy", "[{group: G, over: K, importance: SI}]", "[]", "error", "bad-model", "No comparisons lead"),
    ("fuzzy", "SI}]", "SI}, {group: K, over: G, importance: 2}]", "error", "bad-model", "close a loop"),
]  # fmt: skip


@pytest.mark.parametrize("name", SOURCES)
def test_the_sound_item_passes(name):
    case = sound(source(name))
    assert case.items["X"].verdict == "pass", [each.message for each in case.findings]


@pytest.mark.parametrize(("name", "old", "new", "verdict", "code", "words"), EDITS)
def test_one_edit_is_found(name, old, new, verdict, code, words):
    case = evaluate(source(name, old, new))
    said = [(each.code.name, each.message) for each in case.findings]
    assert case.items["X"].verdict == verdict, said
    assert not code or any(code == found and words in message for found, message in said), said
    assert "internal-error" not in dict(said)


def test_no_growth_leaves_no_estimate_in_the_results_or_on_the_page():
    flat = source("growth", GAPS, "5, 6, 4, 5, 6, 4, 5, 7")
    results = sound(flat).items["X"].results
    assert set(results) == {"failures", "fits"}
    assert not [each for each in results["fits"].values() if "rate" in each]
    text = text_of(page(flat))
    assert "Nothing is predicted" in text
    assert "cannot show a SIL" in text


def test_a_lower_assessment_hands_up_its_worst_member():
    top = """
.. rail:fuzzy-risk:: TOP Railway

   groups: {Depot: {assessment: X}, Line: {stated-score: 2}}
   comparisons: [{group: Line, over: Depot, importance: 9}]
"""
    results = sound(source("fuzzy") + top).items["TOP"].results
    assert (results["worst-member"], results["worst-score"]) == ("B (X)", pytest.approx(6))


def test_a_late_task_in_another_plan_fails_the_plan_that_relies_on_it():
    other = """
.. rail:maintenance-plan:: OTHER Depot

   tasks: [{id: T9, type: failure-finding, consequence: safety, interval: 2 years, covers: E}]
"""
    case = sound(source("plan", ", covers: P-NONE", "") + other)
    assert only(case, "criterion-missed").item == "OTHER"
    assert case.items["X"].verdict == "fail"


def test_tasks_and_periods_come_from_spreadsheets():
    text = """
    .. rail:maintenance-plan:: MP Plan
       :file: tasks.csv

    .. rail:software-growth:: SG Test
       :time-unit: 1 week
       :file: periods.csv
    """
    files = {
        "tasks.csv": "Task,Type,Consequence,Interval,Justification\nT1,Servicing,Economic,6 months,Oil\n",
        "periods.csv": "Time,Failures\n1,30\n2,18\n3,11\n4,6\n5,4\n6,2\n",
    }
    case = sound(text, files)
    assert (case.value("MP.tasks.1.interval"), case.value("SG.failures")) == (4380, 71)
    assert case.value("SG.selected-model") == "goel-okumoto"


def test_unchecked_tables_are_labelled_and_names_stay_text():
    odd = source("fuzzy").replace("A: {", '"<b>$x$": {').replace("[A]", '["<b>$x$"]')
    markup = page(odd + dedent(SOURCES["level"]).replace(":: X", ":: PL"))
    assert "<b>$x$" not in markup
    text = text_of(markup)
    assert text.count("<b>$x$") >= 4
    assert "an example that has not been checked against ISO 13849-1" in text
    assert "are an example, from the depot study" in text


CITING = """
The depot scores :rail:value:`X.score`, which is :rail:value:`X.category`.

.. rail:parameter:: TWICE Doubled
   :value: 2 * X.score
   :require: value <= 8

.. rail:fuzzy-risk:: TOP Railway
   :target-score: 5

   groups: {Depot: {stated-score: X.score}}
"""


def test_a_score_takes_its_worst_member_wherever_it_is_cited():
    case = sound(source("fuzzy") + CITING)
    assert case.value("X.score") < 2
    assert only(case, "worst-hidden").item == "TWICE"
    assert str(case.value("TWICE.value")).endswith("(worst member B: 12)")
    assert case.value("TOP.worst-score") == pytest.approx(6)
    assert verdicts(case, "X", "TWICE", "TOP") == ["pass", "fail", "fail"]
    assert "understated-rate" not in codes(case)
    sentence = text_of(page(source("fuzzy") + CITING)).partition("The depot scores")[2]
    assert "(worst member B: 6), which is" in sentence
    assert "(worst member B: substantial 100 %)." in sentence


GROWTH = ".. rail:software-growth:: SG Test\n   :time-unit: 1 h\n   :file: record.csv\n"
HOURS = [int(each) for each in GAPS.split(",")]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Time between failures", HOURS),
        ("TBF (min)", [60 * each for each in HOURS]),
        ("Failure time [h]", accumulate(HOURS)),
    ],
)
def test_failure_times_come_from_a_spreadsheet(heading, cells):
    sheet = "\n".join([f"{heading},Description", *(f"{each},Crash" for each in cells)])
    read = sound(GROWTH, {"record.csv": sheet}).items["SG"].results
    typed = sound(source("growth")).items["X"].results
    assert (read["failures"], read["rate"]) == (16, pytest.approx(typed["rate"]))


@pytest.mark.parametrize(
    ("sheet", "code"),
    [
        ("Time,Description\n1,a\n5,b\n", "bad-model"),
        ("Time,Failures\n1,4\n2,\n3,1\n", "bad-model"),
        ("Failure time,Description\n5,a\n1,b\n", "bad-value"),
        ("Failure time (km),Description\n1,a\n5,b\n", "bad-unit"),
    ],
)
def test_a_record_that_could_be_misread_is_refused(sheet, code):
    assert only(evaluate(GROWTH, {"record.csv": sheet}), code).item == "SG"


def test_acquisition_goes_by_phase_and_not_by_the_year_of_payment():
    case = sound("""
    .. rail:life-cycle-cost:: LC Plant
       :service-life: 2 years
       :discount-rate: 100 %

       costs:
         deposit: {element: equipment, amount: 100 EUR}
         balance: {element: equipment, phase: assembly, amount: 40 EUR, year: 1}
         spares: {element: equipment, amount: 8 EUR, interval: 1 year}
         old plant: {element: dismantling, amount: 3 EUR}
    """)
    results = case.items["LC"].results
    phases = [(name, each["present-value"]) for name, each in results["phases"].items()]
    assert phases == [("manufacturing", 100), ("assembly", 20), ("maintenance", 6), ("disposal", 3)]
    assert (results["acquisition-cost"], results["ownership-cost"]) == (120, 9)


SHEETS = """
.. rail:life-cycle-cost:: LC Unit
   :service-life: 30 years
   :discount-rate: 3 %
   :yearly-usage: 5000 h, 200000 km
   :labour-rate: 80 EUR/h
   :file: tasks.csv

   costs: {purchase: {element: equipment, amount: 10000 EUR}}

.. rail:fuzzy-risk:: FR Depot
   :file: hazards.csv

   rules: [{frequency: rare, risk: low}, {frequency: infrequent, risk: possible}]

.. rail:software-assurance:: SW Logic
   :sil: 4
   :ratings-source: Ours
   :file: techniques.csv

   ratings: {Test: [HR, HR, M], Proof: [R, R, HR]}

.. rail:condition-monitoring:: CM Bearing
   :threshold: 4
   :file: readings.csv

.. rail:evidence:: EV Report
   :status: accepted
"""
TABLES = {
    "tasks.csv": "Task,Interval (km),Rate (/h),Duration (min),Material (EUR)\nService,50000,,120,150\nRepair,,2e-5,240,2000\n",
    "hazards.csv": "Name;Frequency (/year);Probability (%);Severity\nR3;0,03;20;Critical\n",
    "techniques.csv": "Technique,Used,Evidence,Justification\nTest,yes,EV,\nProof,no,,Small\n",
    "readings.csv": "Reading,Faulty\n3,yes\n5,yes\n6,yes\n1,no\n2,no\n3,no\n4,no\n",
}


def test_each_tabular_body_comes_from_a_spreadsheet():
    case = sound(SHEETS, TABLES)
    found = [case.value(x) for x in ("LC.present-value", "FR.hazards.R3.score", "CM.auc")]
    assert found == pytest.approx([38851.8, 2.52362, 0.875], rel=5e-6)
    assert (case.items["SW"].verdict, case.value("SW.justified-count")) == ("pass", 1)


@pytest.mark.parametrize(
    ("row", "code"), [(",yes,EV,", "bad-table"), ("Test,no,,", "duplicate-key")]
)
def test_a_named_row_needs_a_name_of_its_own(row, code):
    files = TABLES | {"techniques.csv": TABLES["techniques.csv"] + row}
    assert only(evaluate(SHEETS, files), code).item == "SW"
