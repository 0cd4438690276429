"""Conditions, assumed intervals and related cases."""

import json
import re

import pytest
from support import ROOT, codes, copy_of, edit, evaluate, only, page, run, sound, text_of, verdicts

from railcase.cli.sphinx_run import evaluate_project
from railcase.evaluation.completeness import later_gaps
from railcase.evaluation.intervals import assumed_intervals
from railcase.evidence.checksum import checksum
from railcase.evidence.snapshot import dumps, snapshot

EXAMPLE = ROOT / "example_project"
TREES = """
.. rail:parameter:: P Interval
   :value: 30 days

.. rail:event:: WORN Never mended
   :rate: 1e-5 /h

.. rail:fault-tree:: FT Tested
   :mission-time: 1 year

   top: T
   gates: {T: {or: [A]}}
   events: {A: {label: Lamp, rate: 1e-9 /h, test-interval: P.value}}

.. rail:fault-tree:: LIFE Worn out
   :mission-time: 25 years

   top: T
   gates: {T: {or: [WORN, FT]}}

"""
SUPPLIER = (
    TREES
    + """
.. rail:demonstration:: DT Field record
   :method: confidence-bound
   :target-mtbf: 30000 h
   :confidence: 90 %
   :time: 450000 h
   :failures: 9

.. rail:parameter:: TWO Two units
   :value: 2 * LIFE.frequency

.. rail:goal:: G It is reliable
   :supported-by: Sn

.. rail:solution:: Sn Record
   :evidence: DT

.. rail:srac:: C Inspect it
   :addressee: Maintainer
   :disposition: passed-on
   :interval: 30 days

   Every :rail:value:`P.value`.
"""
)
USER = """
.. rail:related-case:: R Supplier
   :file: r.json
   :fingerprint: {fingerprint}
   :checksum: {checksum}

.. rail:srac:: MINE Inspect it
   :origin: R.C
   :addressee: Operator
   :disposition: passed-on
   :interval: 20 days

.. rail:goal:: TOP Safe
   :supported-by: R.G

.. rail:parameter:: COPY Rate
   :value: R.LIFE.frequency
"""


@pytest.fixture(scope="module")
def supplied():
    return sound(SUPPLIER)


def relying_on(supplier, old="", new="", change=lambda text: text):
    source = USER.format(**{key: x[:20] for key, x in snapshot(supplier)["case"].items()})
    assert old in source
    source = source.replace(old, new) if old else source + new
    return evaluate(source, {"r.json": change(dumps(snapshot(supplier))).encode()})


def test_assumed_intervals_are_found_and_listed():
    found = [(x.reference, x.activity, x.interval) for x in assumed_intervals(sound(TREES))]
    assert found == [
        ("FT.events.A.test-interval", "test", 720),
        ("LIFE.mission-time", "renewal", 219000),
    ]
    assert "30 days FT: Lamp P" in text_of(
        page(TREES + ".. rail:srac-register::\n").replace("<td", " <td")
    )


@pytest.mark.parametrize(
    "law", ["scale: 1e6 h, shape: 2", "rate: 1e-9 /h, test-interval: 1 h, test-coverage: 90 %"]
)
def test_wear_and_an_imperfect_test_assume_renewal(law):
    case = sound(TREES.replace("rate: 1e-9 /h, test-interval: P.value", law))
    assert "FT.mission-time" in {x.reference for x in assumed_intervals(case)}


@pytest.mark.parametrize(
    ("covers", "interval", "verdict"),
    [
        ("P", "720 h", "pass"),
        ("FT.events.A", "721 h", "fail"),
        ("LIFE", "26 years", "fail"),
        ("FT.events.B", "1 h", "error"),
    ],
)
def test_maintenance_must_keep_the_assumed_interval(covers, interval, verdict):
    srac = f".. rail:srac:: C Test\n   :addressee: Operator\n   :disposition: passed-on\n   :interval: {interval}\n   :covers: {covers}\n"
    assert verdicts(evaluate(TREES + srac), "C") == [verdict]


def test_values_goals_and_intervals_carry_over(supplied):
    case = relying_on(supplied)
    assert (codes(case), verdicts(case, "R", "TOP")) == (set(), ["pass", "pass"])
    for reference in ("LIFE.frequency", "DT.lower-mtbf"):
        assert case.value(f"R.{reference}") == pytest.approx(supplied.value(reference), rel=1e-11)
        assert case.value(f"R.{reference}").rounding is supplied.value(reference).rounding
    assert case.prose(case.items["R.C"]) == "Every 720 h."
    assert {x.reference for x in assumed_intervals(case)} == {
        "R.FT.events.A.test-interval",
        "R.LIFE.mission-time",
    }


@pytest.mark.parametrize(("reference", "units"), [("LIFE.frequency", 1), ("TWO.value", 2)])
def test_a_cited_frequency_keeps_its_hazard_rate(supplied, reference, units):
    hazard = f"\n.. rail:hazard:: H Worn\n   :thr: {5 * units}e-6 /h\n   :rate: R.{reference}\n"
    case = relying_on(supplied, new=hazard)
    assert "hazard-rate-missed" in codes(case)
    # A part that is never mended fails at its own rate for as long as it works.
    assert case.value("H.rate").twin == pytest.approx(units * 1e-5, rel=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "code", "verdict"),
    [
        ("   :origin: R.C\n", "", "srac-undisposed", "open"),
        ("   :interval: 20 days\n", "", "srac-undisposed", "open"),
        ("20 days", "31 days", "criterion-missed", "fail"),
        (":fingerprint: fp1:", ":fingerprint: fp1:0", "related-case-changed", "stale"),
        ("", "\n.. rail:case:: SC Case\n   :stage: design\n", "related-case-behind", "open"),
        (":fingerprint:", ":owner:", "related-case-unpinned", "open"),
        (":checksum:", ":owner:", "related-case-unpinned", "open"),
        (":fingerprint: fp1:", ":fingerprint: x", "bad-value", "error"),
        ("r.json", "lost.json", "bad-file", "error"),
        (":supported-by: R.G", ":supported-by: R.DT", "wrong-link-target", "error"),
        ("", "\n.. rail:related-item:: R.G Forged\n", "duplicate-id", "error"),
    ],
)
def test_a_claim_is_no_better_than_the_reliance(supplied, old, new, code, verdict):
    case = relying_on(supplied, old, new)
    assert code in codes(case)
    assert "internal-error" not in codes(case)
    assert verdicts(case, "TOP") == [verdict]


@pytest.mark.parametrize(
    ("addition", "expected"),
    [
        ("\n.. rail:evidence:: EV Report\n   :status: rejected\n", ["fail", "none"]),
        ("\n.. rail:evidence:: EV Report\n", ["open", "open"]),
    ],
)
def test_its_verdict_carries_up(addition, expected):
    assert verdicts(relying_on(sound(SUPPLIER + addition)), "TOP", "COPY") == expected


def altered(change, *, recomputed=False):
    def rewrite(text):
        data = json.loads(text)
        change(data)
        if recomputed:
            data["case"]["checksum"] = checksum(data)
        return json.dumps(data)

    return rewrite


ALTERATIONS = {
    "item": lambda data: data["items"].pop("TWO"),
    "result": lambda data: data["items"]["LIFE"]["results"]["frequency"].update(value=1e-9),
    "input": lambda data: data["items"]["C"]["inputs"].update(disposition="fulfilled"),
    "verdict": lambda data: data["items"]["P"].update(verdict="pass"),
    "hazard rate": lambda data: data["items"]["TWO"].pop("at-hazard-rate"),
    "stage": lambda data: data["case"].update(stage="final"),
}


@pytest.mark.parametrize("name", ALTERATIONS)
def test_no_change_to_the_file_passes_unnoticed(supplied, name):
    edited = relying_on(supplied, change=altered(ALTERATIONS[name]))
    assert "do not match" in only(edited, "bad-file").message
    again = relying_on(supplied, change=altered(ALTERATIONS[name], recomputed=True))
    assert "other results or verdicts" in only(again, "related-case-changed").message
    assert verdicts(edited, "TOP") + verdicts(again, "TOP") == ["error", "stale"]


def test_a_number_out_of_range_is_a_bad_file(supplied):
    case = relying_on(supplied, change=lambda text: text.replace('"value": 720', '"value": 1e999'))
    assert codes(case) == {"bad-file"}


def test_moved_lines_and_another_version_need_no_new_pin(supplied):
    def move(data):
        data["tool"]["version"] = "9"
        data["items"]["C"]["source"]["line"] += 1

    assert codes(relying_on(supplied, change=altered(move))) == set()


GATE = """
.. rail:evidence:: EV Record
   :status: accepted

.. rail:life-cycle:: LC Phases

   phases:
     installation: {due: final, status: passed, verified-by: EV, reviewers: [a, b], approver: Head}
     acceptance: {due: final, status: %s, verified-by: EV, reviewers: [a, b], approver: Head}
"""


def test_subsystems_are_accepted_before_the_system(supplied):
    assert "closure-guard" not in codes(relying_on(supplied, new=GATE % "running"))
    early = relying_on(supplied, new=GATE % "passed")
    assert "subsystem R is not yet accepted" in only(early, "closure-guard").message
    final = altered(ALTERATIONS["stage"], recomputed=True)
    assert "closure-guard" not in codes(relying_on(supplied, new=GATE % "passed", change=final))


def test_the_example_holds_and_pins_the_present_issue_of_the_sensor():
    issued = snapshot(evaluate_project(EXAMPLE / "wheel_sensor"))["case"]
    assert issued["verdict"] == "pass"
    head = json.loads((EXAMPLE / "related/wheel-sensor.json").read_text())["case"]
    pages = ("example_project/related.rst", "docs/kinds/related-case.md")
    pinned = all(
        f":{pin}: {head[pin][:20]}" in (ROOT / name).read_text("utf-8")
        for pin in ("fingerprint", "checksum")
        for name in pages
    )
    assert pinned and head["fingerprint"] == issued["fingerprint"], (
        "The wheel sensor has changed. Run\n"
        "  railcase check example_project/wheel_sensor --json "
        "> example_project/related/wheel-sensor.json\n"
        f"and in {' and '.join(pages)} write\n"
        f"  :fingerprint: {issued['fingerprint'][:20]}\n  :checksum: {issued['checksum'][:20]}"
    )


def test_a_new_condition_of_the_sensor_reaches_the_crossing(tmp_path):
    project = copy_of(EXAMPLE, tmp_path)
    shipped = project / "related/wheel-sensor.json"
    new = ".. rail:srac:: SRAC-4 No eddy-current brakes\n   :addressee: Operator\n   :disposition: passed-on\n\n"
    edit(project / "wheel_sensor/index.rst", ".. rail:srac:: SRAC-3", new + ".. rail:srac:: SRAC-3")
    shipped.write_text(run("check", project / "wheel_sensor", "--json").out)
    case = evaluate_project(project)
    assert "WS.SRAC-4" in only(case, "srac-undisposed").message
    assert only(case, "related-case-changed").severity == "error"
    assert verdicts(case, "G1") == ["stale"]


def test_the_example_at_final_lists_exactly_its_open_points(tmp_path):
    before, project = evaluate_project(EXAMPLE), copy_of(EXAMPLE, tmp_path)
    expected = {("open-at-final", x.id) for x in before.items.values() if x.verdict == "open"}
    expected |= {(x.code.name, x.item) for x in before.findings if x.severity == "open" and x.item}
    expected |= {(gap.code.name, gap.item.id) for gap in later_gaps(before)}
    edit(project / "index.rst", ":stage: design", ":stage: final")
    checked = run("check", project)
    listed = {
        (code, item)
        for item, code in re.findall(r": error: (\S+): .*\[railcase\.(.*)\]", checked.out)
    }
    assert checked.code == 1
    # The life cycle now fails rather than being open, and so does all that rests on it.
    overdue = {("open-at-final", name) for name in ("LC", "Sn1", "G2", "S1", "G1")}
    assert listed == (expected - overdue) | {("phase-overdue", "LC")}
    assert {"H-4", "EV-EMC", "DT-TRIAL", "G10", "ISA"} <= {item for _, item in listed}
