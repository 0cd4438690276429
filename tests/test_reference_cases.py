"""The reference cases, and the self-test that runs them for users."""

import json
import subprocess

import pytest
from support import evaluate, only, page, run, sound, text_of

from railcase.kinds._registry import Registry
from railcase.model.settings import Settings
from railcase.validation.reference import reference_cases
from railcase.views import validation

CASES = reference_cases()
MODE = ".. rail:failure-mode:: FM Mode\n\n.. rail:validation::\n   :values:\n"


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.kind}: {case.name}")
def test_reference_case(case):
    comparisons = case.compare(sound(case.document, case.files))
    assert comparisons
    assert not [each for each in comparisons if not each.passed]


def test_every_computing_kind_and_method_has_a_case():
    kinds = Registry(Settings())
    computing = {name for name in kinds.names() if kinds[name].results or kinds[name].variants()}
    assert computing <= {case.kind for case in CASES}
    for name in computing:
        documents = "".join(case.document for case in CASES if case.kind == name)
        assert [x for x in kinds[name].variants() if f"method: {x}\n" not in documents] == []


def test_selftest_reports_sources_values_and_versions(tmp_path):
    result = run("selftest", "--json", "--kind", "failure-mode", "--report", tmp_path / "r.html")
    report = json.loads(result.out)
    assert (result.code, report["passed"], "numpy" in report["libraries"]) == (0, True, True)
    assert {case["kind"] for case in report["cases"]} == {"failure-mode"}
    shown = text_of((tmp_path / "r.html").read_text("utf-8"))
    assert "Figure 2.1" in shown
    assert "DRIVE.rpn 56 56 ✓ pass" in shown


def test_selftest_catches_a_planted_fault(monkeypatch):
    monkeypatch.setattr(
        "railcase.kinds.faults.failure_mode.risk_priority_number", lambda *x: sum(x)
    )
    result = run("selftest", "--kind", "failure-mode")
    assert result.code == 1
    assert "DRIVE.rpn: expected 56, obtained 13" in result.out


def test_the_view_covers_the_kinds_in_use():
    shown = text_of(page(MODE))
    assert "2 of 2 reference cases pass" in shown
    assert "sil-allocation" not in shown


def test_a_failed_selftest_is_an_error_of_the_case(monkeypatch):
    monkeypatch.setattr(
        validation, "cached", lambda *_: {"cases": [{"name": "X", "passed": False}]}
    )
    assert "self-test" in only(evaluate(MODE), "internal-error").message


def test_a_selftest_that_breaks_off_is_an_error_of_the_case(monkeypatch):
    broken = subprocess.CompletedProcess([], 1, b"", b"Traceback\nImportError: DLL load failed")
    monkeypatch.setattr(validation, "_selftest", validation._selftest.__wrapped__)
    monkeypatch.setattr(validation, "cached", lambda function, *given: function(*given))
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: broken)
    assert "DLL load failed" in only(evaluate(MODE), "internal-error").message


def test_a_case_that_cannot_run_fails(monkeypatch):
    monkeypatch.setattr("railcase.cli.commands.selftest.evaluate_project", lambda _: 1 / 0)
    result = run("selftest", "--kind", "failure-mode")
    assert (result.code, "ZeroDivisionError" in result.out) == (1, True)


def test_the_report_is_not_written_under_a_false_suffix(tmp_path):
    assert run("selftest", "--report", tmp_path / "report.pdf").code == 2
