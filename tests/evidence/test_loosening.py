"""Every way to lower the bar is listed as a loosened criterion, and the way back is not."""

import pytest
from support import sound

from railcase.evidence.diff import compare
from railcase.evidence.diff.records import Topic
from railcase.evidence.snapshot import snapshot


def loosened(old, new):
    diff = compare(old, new)
    return [x.text for each in diff.changes for x in each.concerns if x.topic is Topic.LOOSENED]


def entry(kind, part, path, value):
    """Evidence that holds one value and no criterion, as before a test has begun."""
    for key in reversed(path.split(".")):
        value = {key: value}
    item = {"kind": kind, "title": "", "verdict": "open", "fingerprint": repr(value)}
    item |= {"inputs": {}, "results": {}, "links": {}, "criteria": [], part: value}
    return {"items": {"X": item}, "findings": []}


@pytest.mark.parametrize(
    ("kind", "path", "strict", "lax"),
    [
        ("case", "stage", "final", "design"),
        ("life-cycle", "phases.5.due", "design", "final"),
        ("assessor-finding", "severity", "major", "observation"),
        ("demonstration", "bounds", "two-sided", "one-sided"),
        ("demonstration", "rule", "demonstrated", "consistent"),
        ("demonstration", "attempts", 1, 3),
        ("demonstration", "producer-risk", 0.1, 0.2),
        ("demonstration", "design-mtbf", 1000, 2000),
        ("demonstration", "maximum-mttr", 2, 3),
        ("demonstration", "planned-trials", 30, 20),
        ("demonstration", "target-probability", 1e-4, 1e-3),
        ("demonstration", "target-mttf", 2000, 1000),
        ("condition-monitoring", "target-true-positive-rate", 0.9, 0.8),
        ("condition-monitoring", "target-false-positive-rate", 0.1, 0.2),
        ("cost-benefit", "value-of-life", 2e6, 1e6),
        ("cost-benefit", "disproportion", 3, 1),
        ("crossing-risk", "target-risk", 1e-5, 1e-4),
        ("delay-spectrum", "categories.C1.allowed-incidents", 2, 3),
        ("evidence", "tests", ["a", "b"], ["a"]),
        ("functional-fmeca", "limits.A2.acceptable", 1e-5, 1e-4),
        ("fuzzy-risk", "target-score", 4, 5),
        ("rbd", "target-availability", 0.999, 0.99),
        ("sil-combination", "target-sil", 4, 3),
        ("societal-risk", "acceptable.frequency", 1e-5, 1e-4),
        ("societal-risk", "tolerable.slope", 2, 1),
        ("software-assurance", "coverage.branch.target-share", 1, 0.9),
        ("software-growth", "target-rate", 1e-5, 1e-4),
        ("structural-reliability", "target-index", 4.7, 3.8),
        ("thr", "results.thr", 1e-8, 1e-7),
        ("security-zone", "results.levels.integrity.target", 3, 2),
        ("performance-level", "results.required-level", "d", "c"),
    ],
)
def test_a_bar_that_no_criterion_shows(kind, path, strict, lax):
    part, path = path.split(".", 1) if path.startswith("results.") else ("inputs", path)
    old, new = (entry(kind, part, path, value) for value in (strict, lax))
    (text,) = loosened(old, new)
    assert text.startswith(f"{path}: ")
    assert not loosened(new, old)


@pytest.mark.parametrize(
    ("kind", "path"),
    [("event", "scale"), ("petri-net", "state-limit"), ("sil-combination", "elements.A.sil")],
)
def test_what_only_sounds_like_a_bar(kind, path):
    assert not loosened(entry(kind, "inputs", path, 3), entry(kind, "inputs", path, 2))


def test_a_limit_that_goes_with_its_entry():
    old = entry("delay-spectrum", "inputs", "categories.C1.allowed-incidents", 2)
    new = entry("delay-spectrum", "inputs", "categories.C2.label", "Short")
    assert loosened(old, new) == ["categories.C1.allowed-incidents: 2 → none."]


def between(source, old, new):
    return loosened(*(snapshot(sound(source.format(each))) for each in (old, new)))


def test_a_factor_on_the_judged_side():
    source = ".. rail:parameter:: P Load\n   :value: 8\n   :require: {} * value <= 5\n"
    assert between(source, 1, 0.5) == ["The criterion 1 * value <= 5 is gone."]


def test_more_credit_in_a_thr_that_nothing_cites():
    source = """
        .. rail:thr:: T Target
           :method: matrix
           :severity: critical
           :acceptance: needs-agreement
           :credit: {}
           :justification: Few trains.
    """
    (text,) = between(source, 1, 10)
    assert text.startswith("thr: ")


def test_a_first_matrix_replaces_the_shipped_one():
    source = ".. rail:hazard:: H Dark\n   :severity: critical\n   :frequency: frequent\n\n{}"
    matrix = """.. rail:risk-matrix:: RM Lax

   severities: [critical]
   categories: {negligible: acceptable}
   frequencies: {frequent: {from: 0 /h, risks: [negligible]}}
"""
    assert "Now judged by RM" in between(source, "", matrix)[0]
