"""Spreadsheets, needs.json and test reports in a build."""

import json

import pytest
from sheet_support import workbook
from support import codes, edit, evaluate, only, page, run, sound, text_of, verdicts, write_project

FMECA = ".. rail:fmeca:: F Relays\n   :file: f.csv\n   :require: rate <= 200 FIT\n"
ROWS = "ID,Failure mode,Item rate [FIT],Remark\nFM-1,Welds,120,<b>Seen</b> in 2019\n"
LOG = ".. rail:records:: LOG Hazards\n   :kind: hazard\n   :file: h.xlsx\n"


def test_an_edit_of_the_file_reaches_the_page(tmp_path):
    project = write_project(tmp_path, FMECA, {"f.csv": ROWS})
    html = project / "_build/html/index.html"
    assert run("build", project).code == 0
    assert "120 FIT" in text_of(html.read_text("utf-8"))
    assert "<b>Seen</b> in 2019" in text_of(html.read_text("utf-8"))
    edit(project / "f.csv", "120", "345")
    run("build", project)
    assert "345 FIT" in text_of(html.read_text("utf-8"))
    assert run("check", project).code == 1


def test_a_bad_cell_is_named_and_nothing_passes():
    case = evaluate(FMECA, {"f.csv": ROWS + "FM-2,Opens,#DIV/0!,\n"})
    assert str(only(case, "bad-cell").location) == "f.csv:3 (C3)"
    assert verdicts(case, "F", "FM-1") == ["error", "error"]


def test_a_sheet_has_the_fingerprints_of_the_typed_rows():
    typed = sound(
        ".. rail:fmeca:: F Relays\n\n   rows:\n     - {id: FM-1, mode: Welds, item-rate: 120 FIT}\n"
    )
    loaded = sound(
        ".. rail:fmeca:: F Relays\n   :file: f.csv\n   :decimal: comma\n",
        {"f.csv": "ID;Mode;Rate /h\nFM-1;Welds;1,2E-07\n"},
    )
    assert loaded.fingerprint == typed.fingerprint


def test_hazards_are_judged_and_shown_whole():
    rows = [
        [
            "Hazard ID",
            "Hazard",
            "Description",
            "Severity",
            "Frequency",
            "THR [1/h]",
            "Rate [1/h]",
            "Depot",
        ],
        ["H-1", "Dark", "No lamp lights.", "S3 - Critical", "Rare", 1e-8, 2e-8, "North"],
    ]
    case = sound(LOG, {"h.xlsx": workbook(rows)})
    assert verdicts(case, "H-1", "LOG") == ["fail", "fail"]
    assert case.items["H-1"].at("thr").cell == "Log!F2"
    html = page(LOG, {"h.xlsx": workbook(rows)})
    assert 'id="rail-H-1"' in html
    assert all(part in text_of(html) for part in ("No lamp lights.", "Depot: North", "not met"))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (".. rail:fmeca:: F\n   :sheet: A\n", "no effect without 'file'"),
        (FMECA + "   :sheet: A\n", "has no sheets"),
        (FMECA.replace("f.csv", "f.yaml") + "   :decimal: comma\n", "no effect on a .yaml"),
        (LOG.replace("hazard", "hazrd"), "Did you mean 'hazard'"),
        (LOG.replace("hazard", "fault-tree"), "cannot be of kind"),
        (".. rail:fault-tree:: T\n   :file: f.csv\n", "cannot be read from a spreadsheet"),
        (FMECA.replace("f.csv", "empty.csv"), "holds no entries"),
    ],
)
def test_options_that_cannot_work(source, words):
    case = evaluate(source, {"f.csv": ROWS, "f.yaml": "rows: []", "empty.csv": "id,mode\n"})
    assert case.has_input_errors and any(words in x.message for x in case.findings)


def test_pasted_text_in_options_and_yaml():
    case = sound("""
        .. rail:hazard:: H-1 Dark
           :status: “Resolved”
           :thr: 1×10⁻⁸ per Hour
           :rate: 2e−9 h-1

        .. rail:fmeca:: F

           rows:
             – id:\xa0FM-1
               mode: “Welds”
               item-rate: ‘10⁻⁶ h⁻¹’
               hazards: [H‑1]
    """)
    hazard, mode = case.items["H-1"], case.items["FM-1"]
    assert [hazard.inputs[x] for x in ("status", "thr", "rate")] == ["resolved", 1e-8, 2e-9]
    assert (mode.title, mode.results["rate"], mode.targets()) == ("“Welds”", 1e-6, ["H-1"])


def test_a_qualified_status_is_not_taken_for_the_plain_one():
    assert codes(evaluate(".. rail:evidence:: E\n   :status: Accepted (pending review)\n")) == {
        "bad-value"
    }


def test_requirements_from_a_needs_file():
    needs = {
        "R_1": {
            "type": "req",
            "title": "Warn",
            "content": "In time.",
            "verified_by": ["E.p1"],
            "verified_by_back": [],
            "priority": 2,
        },
        "S_1": {"type": "spec", "title": "Lamp"},
    }
    files = {"needs.json": json.dumps({"current_version": "", "versions": {"": {"needs": needs}}})}
    source = ".. rail:records:: N\n   :kind: requirement\n   :file: needs.json\n   :types: req\n\n.. rail:evidence:: E\n   :status: accepted\n"
    case = sound(source, files)
    assert case.items["N"].children == ["R_1"] and verdicts(case, "R_1") == ["pass"]
    assert case.items["R_1"].inputs["other-columns"] == {"Priority": "2"}


NEEDS_PAGE = """
.. req:: Warn
   :id: R_1
   :status: open
   :links: R_2

   In time. Always.

.. req:: Stop

An example::

   .. req:: Shown only
      :id: R_9
"""


@pytest.mark.parametrize(
    ("old", "new", "opened"),
    [
        ("An example", "Other prose", ""),
        ("In time. Always.", "In time.\n   Always.", ""),
        (" Always.", "", "R_1"),
        ("Warn", "Warn twice", "R_1"),
        ("open", "closed", "R_1"),
        (":links: R_2", ":links: R_2, R_3", "R_1"),
        ("   :links: R_2\n", "", "R_1"),
        (".. req:: Stop", "", "R_2"),
        ("An example::", ".. req:: New\n   :id: R_3\n\n::", "N"),
    ],
)
def test_a_needs_file_that_is_older_than_its_pages(old, new, opened):
    common = {"type": "req", "docname": "needs"}
    needs = {
        "R_1": {"title": "Warn", "content": "In time. Always.", "status": "open", "links": ["R_2"]},
        "R_2": {"title": "Stop"},
    }
    versions = {"1": {"needs": {name: need | common for name, need in needs.items()}}}
    files = {
        "n.json": json.dumps({"versions": versions}),
        "needs.rst": NEEDS_PAGE.replace(old, new),
    }
    source = ".. rail:records:: N\n   :kind: requirement\n   :file: n.json\n"
    case = evaluate(source, files, 'exclude_patterns = ["needs.rst"]')
    found = [x.item for x in case.findings if x.code.name == "needs-outdated"]
    assert found == opened.split()


PASSED = '<testcase classname="lamps" name="test_on[red]"/>'


@pytest.mark.parametrize(
    ("report", "tests", "verdict"),
    [
        (
            f'<testsuites><testsuite tests="1">{PASSED}</testsuite></testsuites>',
            "lamps.test_on[red], test_o*",
            "pass",
        ),
        (
            f'<testsuite>{PASSED}<testcase name="b"><failure message="dark"/></testcase></testsuite>',
            "",
            "fail",
        ),
        (f'<testsuite>{PASSED}<testcase name="b"><error/></testcase></testsuite>', "", "fail"),
        (f'<testsuite errors="1">{PASSED}</testsuite>', "", "fail"),
        ('<testsuite><testcase name="b"><flakyFailure/></testcase></testsuite>', "", "fail"),
        (f'<testsuite>{PASSED}<testcase name="b"><skipped/></testcase></testsuite>', "", "open"),
        ('<testsuite><testcase name="b" status="notrun"/></testsuite>', "", "open"),
        (f'<testsuite tests="3">{PASSED}</testsuite>', "", "open"),
        (f"<testsuite>{PASSED}</testsuite>", "test_off", "open"),
        ("<testsuites/>", "", "open"),
        (f"<testsuite>{PASSED}", "", "error"),
        ('<!DOCTYPE d [<!ENTITY a "b">]><testsuite/>', "", "error"),
        ("<drawing/>", "test_on", "error"),
        ("<drawing/>", "", "pass"),
    ],
)
def test_junit(report, tests, verdict):
    source = ".. rail:evidence:: E Tests\n   :status: accepted\n   :file: r.xml\n"
    case = evaluate(source + (f"   :tests: {tests}\n" if tests else ""), {"r.xml": report})
    assert verdicts(case, "E") == [verdict]
