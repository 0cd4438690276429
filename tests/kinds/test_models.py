import pytest
from support import codes, evaluate, only, page, sound, text_of, verdicts

FMECA = """
.. rail:fmeca:: F Door
   :operating-time: 1000 h

   rows:
     - {id: A, item: Drive, mode: Stalls, item-rate: 2 FPMH, quantity: 3, alpha: 0.25, beta: 0.5,
        coverage: 90 %, severity: critical,
        occurrence-score: 4, severity-score: 7, detection-score: 2}
     - {id: B, item: Drive, mode: Runs away, item-rate: 2 FPMH, alpha: 0.75, severity: marginal}
"""


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def test_fmeca():
    case = sound(FMECA)
    expected = {"rate": 1.5e-6, "detected-rate": 1.35e-6, "undetected-rate": 1.5e-7}
    assert case.items["A"].results == close(expected | {"criticality": 7.5e-4, "rpn": 56})
    assert case.value("F.undetected-rate") == close(1.65e-6)
    assert case.value("F.by-severity.critical.rate") == close(1.5e-6)
    assert not case.findings
    assert "1e-3 to < 1e-2 B 1e-4 to < 1e-3 A" in text_of(page(FMECA))


def test_alphas_of_one_item():
    assert verdicts(evaluate(FMECA.replace("0.75", "0.8")), "A", "B", "F") == ["error"] * 3
    assert only(sound(FMECA.replace("0.75", "0.7")), "alpha-incomplete").severity == "note"


def test_a_total_that_would_leave_out_a_mode_is_withheld():
    case = evaluate(FMECA + "     - {id: C, mode: Jams}\n\nTotal: :rail:value:`F.rate`\n")
    assert "leave out C" in only(case, "withheld-result").message


def test_body_from_a_file():
    rows = FMECA.partition("h\n\n")[2].replace("\n", "\r\n").encode("utf-16")
    case = sound(".. rail:fmeca:: F Door\n   :file: rows.yaml\n", {"rows.yaml": rows})
    assert (case.value("F.rate"), str(case.items["B"].location)) == (close(3e-6), "rows.yaml:5")


def tree(name, gates, events="{}", options=""):
    return (
        f".. rail:fault-tree:: {name} Tree\n   :mission-time: 1 year\n{options}\n"
        f"   top: T\n   gates: {gates}\n   events: {events}\n\n"
    )


def test_transfers_share_only_shared_events():
    branch = ("{T: {or: [S, E]}}", "{E: {probability: 0.1}}")
    case = sound(
        ".. rail:event:: S Shared\n   :probability: 0.2\n\n"
        + tree("A", *branch)
        + tree("B", *branch)
        + tree("TOP", "{T: {and: [A, B]}}")
    )
    assert case.value("TOP.probability") == close(0.2 + 0.8 * 0.01)
    assert case.value("TOP.single-points") == ["S"]
    assert only(case, "independence-unshown").item == "TOP"


def test_a_limit_that_only_the_frequency_meets():
    source = tree(
        "FT", "{T: {or: [A]}}", "{A: {rate: 1e-2 /h}}", "   :require: frequency < 1e-3 /h\n"
    )
    case = sound(source + ".. rail:hazard:: H Hazard\n   :thr: 1e-3 /h\n   :rate: FT.frequency\n")
    assert {x.item for x in case.findings if x.code.name == "hazard-rate-missed"} == {"FT", "H"}
    assert verdicts(case, "FT", "H") == ["fail", "fail"]


@pytest.mark.parametrize("gates", ["{T: {or: [A, P]}}", "{T: {and: [A, N]}, N: {not: P}}"])
def test_citing_a_withheld_frequency(gates):
    events = "{A: {rate: 1 FIT}, P: {probability: 0.5}}"
    case = evaluate(tree("FT", gates, events, "   :require: frequency < 1 /h\n"))
    assert only(case, "withheld-result").location.line == 3
    assert "frequency" not in case.items["FT"].results


def test_a_transfer_must_not_shorten_a_service_life():
    inner = tree("A", "{T: {or: [E]}}", "{E: {rate: 1 FIT}}").replace("1 year", "30 years")
    assert only(sound(inner + tree("B", "{T: {or: [A]}}")), "short-mission").item == "B"


def allocation(thr="3e-8 /h", gate="{or: [F1, F2]}", first=":rate: 1 FIT\n   :sil: 3"):
    return (
        f".. rail:sil-allocation:: SA Shares\n   :thr: {thr}\n\n   top: T\n   gates: {{T: {gate}}}\n\n"
        f".. rail:function:: F1 One\n   {first}\n\n"
        ".. rail:function:: F2 Two\n   :rate: 1 FIT\n   :sil: 4\n\n"
        ".. rail:evidence:: EV Independence\n   :status: accepted\n"
    )


@pytest.mark.parametrize(
    ("changes", "verdict", "code"),
    [
        ({}, "pass", None),
        ({"first": ":rate: 16 FIT\n   :sil: 3"}, "fail", "criterion-missed"),
        ({"first": ":rate: 1 FIT\n   :sil: 2"}, "fail", "criterion-missed"),
        ({"first": ":sil: 3"}, "open", "target-unchecked"),
        ({"first": ":rate: 1 FIT\n   :technology: mechanical"}, "pass", None),
        ({"thr": "1e-9 /h"}, "fail", "beyond-sil-4"),
        ({"gate": "{and: [F1, F2], independence: EV, detection-times: [1 h, 9 h]}"}, "pass", None),
        ({"gate": "{and: [F1, F2], independence: EV}"}, "error", "missing-field"),
        ({"gate": "{and: [F1, F2], detection-times: 1 h}"}, "error", "missing-field"),
        ({"gate": "{or: [F1, F2], weights: [1]}"}, "error", "bad-model"),
    ],
)
def test_allocation(changes, verdict, code):
    case = evaluate(allocation(**changes))
    assert verdicts(case, "SA") == [verdict]
    assert code in codes(case) if code else not case.findings
    if verdict != "error":
        assert verdicts(case, "F1") == [verdict]


def test_a_function_may_cite_its_own_target():
    case = sound(allocation(first=":rate: SA.functions.F1.tffr\n   :sil: 3"))
    assert case.value("SA.achieved-rate") == close(1.6e-8)


TRIAL = """
.. rail:demonstration:: D Trial
   :method: fixed-duration
   :design-mtbf: 50000 h
   :minimum-mtbf: 25000 h
   :producer-risk: 10 %
   :consumer-risk: 10 %
"""


@pytest.mark.parametrize(
    ("time", "failures", "verdict"),
    [(503201, 14, "pass"), (503200, 0, "open"), (503201, 15, "fail"), (10, 15, "fail")],
)
def test_fixed_duration(time, failures, verdict):
    case = sound(TRIAL + f"   :time: {time} h\n   :failures: {failures}\n")
    assert verdicts(case, "D") == [verdict]


def test_a_given_plan_that_protects_little():
    case = sound(TRIAL + "   :planned-time: 10000 h\n   :planned-failures: 1\n")
    assert "consumer-risk" in only(case, "weak-test").message


def test_a_field_of_another_method_is_refused():
    assert only(evaluate(TRIAL + "   :confidence: 90 %\n"), "unknown-key").location.line == 7


@pytest.mark.parametrize(("failures", "verdict"), [(4, "pass"), (5, "fail")])
def test_confidence_bound(failures, verdict):
    case = sound(f"""
        .. rail:demonstration:: D Fleet
           :method: confidence-bound
           :target-mtbf: 50000 h
           :confidence: 80 %
           :bounds: two-sided
           :time: 450000 h
           :failures: {failures}
        """)
    assert verdicts(case, "D") == [verdict]
