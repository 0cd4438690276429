"""Each specialist kind passes on a sound item, and says what is wrong after one edit."""

from textwrap import dedent

import pytest
from support import evaluate, only, page, sound, text_of

EVIDENCE = """
.. rail:evidence:: EV Report
   :status: accepted

.. rail:evidence:: DRAFT Report
.. rail:parameter:: P-NONE Nothing to judge
   :value: 1 year
"""
GAPS = "1, 2, 1, 3, 2, 5, 4, 7, 6, 11, 9, 16, 21, 19, 35, 44"
SOURCES = {
    "growth": f"""
        .. rail:software-growth:: X Test
           :time-unit: 1 h
           :target-rate: 1 /h
           :times-between-failures: {GAPS}

        .. rail:function:: F Logic
           :sil: 2
           :verified-by: EV
        """,
    "assurance": """
        .. rail:function:: F Logic
           :sil: 3

        .. rail:software-assurance:: X Logic
           :sil: 3
           :functions: F
           :ratings-source: Ours

           ratings: {Test: [HR, HR, M], Proof 1.1: [R, R, HR], Heap: [R, NR, NR], Model: [R, R, R]}
           techniques:
             Test: {used: yes, evidence: EV}
             Proof 1.1: {used: no, justification: Small}
             Heap: {used: no}
           coverage:
             branch: {total: 10, covered: 9, justified: 1, justification: Trap, evidence: EV}
           tools:
             Prover: {class: T2, evidence: EV}
           proofs:
             Safe: {status: proved, tool: Prover, obligations: 4, discharged: 4, evidence: EV}
           roles: {implementers: [Team A], testers: [Team B]}
        """,
    "zone": """
        .. rail:function:: F Logic
           :sil: 1

        .. rail:security-zone:: X Cabinet
           :objects: Controller
           :inventory: Controller, modem
           :functions: F
           :target-level: 2
           :achieved-level: 2, 2, 2, 1, 2, 1, 1
           :evidence: EV

           compensations: {response: EV}

        .. rail:security-zone:: C Link
           :type: conduit
           :connects: X
           :external: yes
           :objects: Modem
           :target-level: 1
        """,
    "threat": """
        .. rail:security-zone:: Z Cabinet
           :objects: Controller
           :target-level: 2
           :achieved-level: 2
           :evidence: EV

        .. rail:security-zone:: C Link
           :type: conduit
           :connects: Z
           :external:
           :target-level: 1

        .. rail:threat:: X Forgery
           :status: closed
           :principle: code-of-practice
           :zones: Z
           :attacker-level: 2
           :affects: integrity
        """,
    "level": """
        .. rail:hazard:: H Barrier falls
        .. rail:performance-level:: X Valve
           :hazards: H
           :severity: S2
           :exposure: F1
           :avoidance: P2
           :claimed-level: d
           :category: 3
           :rate: 5e-7 /h
           :b10d: 2e6 cycles
           :cycle-rate: 200 cycles/day
           :mission-time: 25 years
           :evidence: EV
        """,
    "index": """
        .. rail:structural-reliability:: X Wall
           :stated-index: 4.7
           :stated-period: 1 year
           :reference-period: 10 years
           :target-index: 3.8
           :target-period: 50 years
           :target-source: Ours
        """,
    "state": """
        .. rail:structural-reliability:: X Girder
           :reference-period: 50 years
           :target-index: 3
           :target-period: 1 year
           :target-source: Ours

           resistance: {distribution: normal, mean: 10, standard-deviation: 1}
           permanent-loads: {weight: 2}
           variable-loads:
             snow: {distribution: gumbel, mean: 2, standard-deviation: 0.3, period: 1 year}
           costs: {fixed: 1, per-ratio: 1, failure: 20, discount-rate: 3 %, lower-ratio: 0.5, upper-ratio: 2}
        """,
    "cost": """
        .. rail:life-cycle-cost:: X Ours
           :service-life: 10 years
           :discount-rate: 0
           :yearly-usage: 4380 h
           :labour-rate: 100 EUR/h
           :down-time-rate: 10 EUR/h
           :alternatives: Y
           :require: present-value == 1000 EUR + 10 * 100 EUR + 5 * 200 EUR + 4.38 * 150 EUR

           costs: {unit: {element: equipment, amount: 1000 EUR}}
           tasks:
             look: {interval: 1 year, duration: 1 h}
             oil: {operating-interval: 8760 h, duration: 1 h, people: 2}
             mend: {rate: 1e-4 /h, duration: 1 h, down-time: 5 h}

        .. rail:life-cycle-cost:: Y Theirs
           :service-life: 120 months
           :discount-rate: 0 %
           :alternatives: X

           costs: {rent: {element: non-availability, amount: 500 EUR, interval: 1 year}}
        """,
    "monitor": """
        .. rail:condition-monitoring:: X Pressure
           :faulty-readings: 1, 2, 2, 3, 3, 3
           :healthy-readings: 4, 5, 6
           :threshold: 3
           :alarm: low
           :confidence: 80 %
           :target-true-positive-rate: 0.75
           :warning-time: 40 days
           :response-time: 10 days
           :test-interval: 29 days
        """,
    "plan": """
        .. rail:hazard:: H Dark
        .. rail:fmeca:: FM Signal

           rows:
             - {id: M1, mode: Dark, hazards: H}
             - {id: M2, mode: Dim}

        .. rail:event:: E Shared
           :rate: 1e-7 /h
           :test-interval: P-NONE.value

        .. rail:fault-tree:: FT Dark
           :mission-time: 20 years

           top: T
           gates: {T: {or: [E, A]}}
           events: {A: {rate: 1e-8 /h}}

        .. rail:maintenance-plan:: X Plan
           :fmecas: FM
           :analyses: FT

           tasks:
             - {id: T1, type: failure-finding, consequence: safety, failure-modes: M1, interval: 12 months, covers: P-NONE}
             - {id: T2, type: renewal, consequence: safety, justification: Age, interval: 240 months, covers: FT}
             - {id: T3, type: run-to-failure, consequence: economic, failure-modes: M2}
        """,
    "fuzzy": """
        .. rail:fuzzy-risk:: X Depot
           :target-score: 6

           experts: {Driver: 3, Planner: 1}
           rules:
             - {frequency: [remote, rare], risk: low}
             - {frequency: infrequent, risk: substantial}
           hazards:
             A: {frequency: 0.001 /year, probability: likely, severity: 0.1}
             B: {frequency: {Driver: 0.06 /year}, probability: [0.1, 0.3], severity: 1}
           groups: {G: {members: [A]}, K: {members: [B]}}
           comparisons: [{group: G, over: K, importance: SI}]
        """,
}
GRAPH = "\n\n   risk-graph: {S1F1P1: a, S1F1P2: b, S1F2P1: b, S1F2P2: c, S2F1P1: c, S2F1P2: e, S2F2P1: d, S2F2P2: %s}"
#: The source, the edit, and then the verdict, the code and words of the finding.
EDITS = [
    ("growth", GAPS, "5, 5, 5, 5, 5, 5, 5, 5", "open", "no-growth", "No model both converges"),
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
    ("threat", ":status: closed", ":rate: 1e-9 /h", "error", "threat-quantified", "no rate"),
    ("threat", ":status: closed", ":probability: 0.1", "error", "threat-quantified", "no probability"),
    ("threat", ":status: closed", ":status: resolved", "open", "", ""),
    ("threat", ":attacker-level: 2", ":attacker-level: 3", "fail", "criterion-missed", "integrity"),
    ("threat", "   :affects: integrity\n", "", "fail", "criterion-missed", "confidentiality"),
    ("threat", "   :zones: Z\n", "", "fail", "closure-guard", "'zones'"),
    ("threat", "code-of-practice", "reference-system", "fail", "closure-guard", "'evidence'"),
    ("threat", "code-of-practice", "broadly-acceptable", "fail", "closure-guard", "'justification'"),
    ("threat", ":achieved-level: 2", ":achieved-level: 1", "fail", "", ""),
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
    ("fuzzy", ":target-score: 6", ":require: score <= 3", "fail", "worst-hidden", "dilute B"),
    ("fuzzy", "members: [B]", "stated-score: 1", "error", "bad-model", "In no group"),
    ("fuzzy", "[{group: G, over: K, importance: SI}]", "[]", "error", "bad-model", "No comparisons lead"),
    ("fuzzy", "SI}]", "SI}, {group: K, over: G, importance: 2}]", "error", "bad-model", "close a loop"),
]  # fmt: skip


def source(name, old="", new=""):
    text = dedent(SOURCES[name])
    assert not old or text.count(old) == 1
    return text.replace(old, new) + EVIDENCE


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
    assert set(results) == {"failure-count", "fits"}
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
    assert (case.value("MP.tasks.1.interval"), case.value("SG.failure-count")) == (4380, 71)
    assert case.value("SG.selected-model") == "goel-okumoto"


def test_unchecked_tables_are_labelled_and_names_stay_text():
    odd = source("fuzzy").replace("A: {", '"<b>$x$": {').replace("[A]", '["<b>$x$"]')
    markup = page(odd + dedent(SOURCES["level"]).replace(":: X", ":: PL"))
    assert "<b>$x$" not in markup
    text = text_of(markup)
    assert text.count("<b>$x$") >= 4
    assert "an example that has not been checked against ISO 13849-1" in text
    assert "are an example, from the depot study" in text
