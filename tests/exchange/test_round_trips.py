"""``railcase import`` and ``railcase export``."""

import json
import shutil
import subprocess
import sys
from importlib.util import find_spec

import openpyxl
import pytest
import yaml
from sheet_support import workbook
from support import SAMPLE, run, sound, write_project

AWKWARD = r"""
.. rail:hazard:: H.1 =SUM(A1) *starts* like a formula
   :cause: -5 V on the line; @night
   :owner: +44 desk
   :tags: a, b
   :thr: 1.125e-8 /h

   1\. No list, no \*stars\*, no link\_, no \|bar\|, a \\ and (:rail:value:`H.1.thr`).

.. rail:records:: LOG Requirements
   :kind: requirement
   :file: r.csv

.. rail:fmeca:: F Relays

   rows:
     - {id: FM-1, mode: "Welds: shut #2", item-rate: 1.125 FIT, alpha: 0.5 %, hazards: [H.1]}
     - {id: FM-2, mode: Opens, item-rate: FM-1.item-rate * 2, alpha: 0.25}
"""
ARGUMENT = """
.. rail:goal:: G-TOP The crossing is safe: always
   :supported-by: S-1
   :in-context-of: C-1
   :tags: top

   Some prose.

.. rail:context:: C-1 One track

.. rail:strategy:: S-1 Over parts
   :supported-by: G-PART

.. rail:module:: M-PART The part
   :owner: Supplier

.. rail:goal:: G-PART The part is safe
   :module: M-PART
   :public:
   :undeveloped:

.. rail:goal:: G-DOUBT It was never tested
   :challenges-link: S-1, G-PART
   :undeveloped:

.. rail:claim-point:: ACP-1 The parts are all there are
   :element: G-TOP
   :towards: S-1
   :undeveloped:
"""


def done(*arguments):
    result = run(*arguments)
    assert result.code == 0, result.out + result.err
    return result


def imported(*arguments):
    return sound(done("import", *arguments).out)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "case"
    shutil.copytree(SAMPLE, folder)
    (folder / "awkward.rst").write_text(":orphan:\n" + AWKWARD)
    (folder / "r.csv").write_text("ID,Title,Text,Owner (other)\nR-1,Warn,In time.,Depot\n")
    return folder


@pytest.mark.parametrize(
    ("name", "file"), [("xlsx", "case.xlsx"), ("csv", ""), ("needs", "needs.json")]
)
def test_export_then_import_changes_nothing(project, tmp_path, name, file):
    done("export", project, "--format", name, "--out", tmp_path / "out")
    again = write_project(tmp_path / "again")
    shutil.copy(project / "conf.py", again)
    done("import", tmp_path / "out" / file, "--out", again / "index.rst", "--force")
    assert json.loads(done("diff", project, again, "--format", "json").out)["changes"] == []


def test_gsn2x_out_and_in(tmp_path):
    done("export", write_project(tmp_path, ARGUMENT), "--format", "gsn2x")
    main = tmp_path / "_build/export/main.gsn.yaml"
    written = yaml.safe_load(main.read_text("utf-8"))
    assert written["G-DOUBT"]["nodeType"] == "CounterGoal"
    assert (written["G-TOP"]["acp"], written["G-DOUBT"]["challenges"]) == (
        {"ACP-1": ["S-1"]},
        "S-1 -> G-PART",
    )
    assert imported(main).fingerprint == sound(ARGUMENT).fingerprint


def test_text_stays_text_and_bytes_stay_the_same(project, tmp_path):
    for name in ("a.xlsx", "b.xlsx"):
        done("export", project, "--out", tmp_path / name)
    assert (tmp_path / "a.xlsx").read_bytes() == (tmp_path / "b.xlsx").read_bytes()
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert {"Hazard log", "FMECA", "Trace hazard to mitigation", "Findings"} <= set(book.sheetnames)
    cells = [
        cell for sheet in book for row in sheet for cell in row if str(cell.value)[0] in "=+-@"
    ]
    assert len(cells) >= 3 and {cell.data_type for cell in cells} == {"s"}
    done("export", project, "--format", "csv", "--out", tmp_path)
    log = (tmp_path / "hazard-log.csv").read_text("utf-8-sig")
    assert all(text in log for text in (",'=SUM", ",'-5 V", ",'+44"))


def test_a_case_with_input_errors_is_not_exported(tmp_path):
    result = run("export", write_project(tmp_path, ".. rail:hazard:: H-1\n   :thr: soon\n"))
    assert result.code == 2 and not (tmp_path / "_build").exists()


def test_import_of_a_worksheet_without_ids(tmp_path):
    rows = [
        ["Component", "Failure mode", "remark"],
        ["Fan", "Stops", "Three: one *spare*"],
        [None, "Runs on"],
    ]
    (tmp_path / "cooling_FMEA.xlsx").write_bytes(workbook(rows))
    case = imported(tmp_path / "cooling_FMEA.xlsx", "--fill-down", "item", "--id", "COOL")
    assert case.items["COOL"].children == ["COOL-1", "COOL-2"]
    assert case.items["COOL-2"].inputs["item"] == "Fan"
    assert case.items["COOL-1"].inputs["other-columns"] == {"remark": "Three: one *spare*"}


def test_import_keeps_other_columns_as_prose_and_overwrites_nothing(tmp_path):
    (tmp_path / "log.csv").write_text("ID,Hazard,Notes\nH-1,Dark,see `x`_\n")
    assert "--kind" in run("import", tmp_path / "log.csv").err
    assert imported(tmp_path / "log.csv", "--kind", "hazard").items["H-1"].text == "Notes: see `x`_"
    assert (
        run("import", tmp_path / "log.csv", "--kind", "hazard", "--out", tmp_path / "log.csv").code
        == 2
    )
    (tmp_path / "log.csv").write_text("ID,Hazard\nH-1,#REF!\n")
    result = run("import", tmp_path / "log.csv", "--kind", "hazard")
    assert (result.code, result.out) == (2, "") and "(B2)" in result.err


def test_import_of_gsn2x_modules(tmp_path):
    (tmp_path / "top.yaml").write_text(
        "module: {name: Top level, uses: [part.yaml]}\n"
        "G1: {text: Safe, supportedBy: S1, rankIncrement: 1, review: due}\n"
        "S1: {supportedBy: [G2, Sn1]}\nSn1: {}\nG2: {undeveloped: true}\n"
    )
    (tmp_path / "part.yaml").write_text(
        "module: {name: Part, extends: [{module: Top level, develops: {G2: [G3]}}]}\nG3: {undeveloped: true}\n"
    )
    case = imported(tmp_path / "top.yaml")
    assert case.items["S1"].targets("supported-by") == ["G2", "S1-claim"]
    assert case.items["G2"].targets("supported-by") == ["G3"] and case.items["G3"].fields["public"]
    assert case.items["G1"].text == "review: due"
    (tmp_path / "part.yaml").write_text("G1: {}\n")
    assert "G1 is already defined" in run("import", tmp_path / "top.yaml").err


def test_import_of_needs(tmp_path):
    content = "See :need:`S_1` and :np:`(p1) this`.\n\n.. needflow::\n   :tags: x\n\n* one\n* two"
    needs = {
        "R_1": {"type": "req", "title": "Warn", "content": content, "rate": 5e-7},
        "S_1": {"type": "spec", "title": "Lamp", "links": ["R_1.p1", "GONE"], "status": None},
    }
    schema = {"properties": {"status": {"default": "draft", "field_type": "core"}}}
    data = {
        "current_version": "2",
        "versions": {"1": {"needs": {}}, "2": {"needs": needs, "needs_schema": schema}},
    }
    (tmp_path / "needs.json").write_text(json.dumps(data))
    first, second = imported(tmp_path / "needs.json").items.values()
    assert (first.inputs, second.inputs) == ({"type": "req", "status": "draft"}, {"type": "spec"})
    assert first.text == "See S_1 and (p1) this. .. needflow:: :tags: x one two Rate: 5e-07"
    assert second.text == "Links: R_1.p1, GONE"


@pytest.mark.skipif(not find_spec("sphinx_needs"), reason="sphinx-needs is not installed")
def test_sphinx_needs_loads_the_export_beside_railcase(project, tmp_path):
    done("export", project, "--format", "needs", "--out", tmp_path)
    conf = (
        'extensions.append("sphinx_needs")\nneeds_build_json = True\n'
        + (tmp_path / "needs_settings.py").read_text()
    )
    write_project(
        tmp_path, "T\n=\n\n.. needimport:: needs.json\n\n.. rail:hazard:: H-OWN Dark\n", conf=conf
    )
    subprocess.run([sys.executable, "-m", "sphinx", "-qW", tmp_path, tmp_path / "html"], check=True)
    ours, theirs = (
        json.loads((x / "needs.json").read_bytes())["versions"].popitem()[1]["needs"]
        for x in (tmp_path, tmp_path / "html")
    )
    assert theirs.keys() == ours.keys() and theirs["FM-1"]["rail_hazards"] == ["H_1"]
    assert 'id="rail-H-OWN"' in (tmp_path / "html/index.html").read_text("utf-8")
