"""Workbooks that LibreOffice 7.4 saved, and what lies around and behind the cells."""

import zipfile
from io import BytesIO

import openpyxl
import pytest
from sheet_support import read, workbook, zipped
from support import ROOT, evaluate, run, verdicts, write_project

DATA = ROOT / "tests/data/exchange"


def places(problems):
    return sorted((problem.code, problem.location.cell) for problem in problems)


@pytest.mark.parametrize("suffix", ["ods", "xls", "xlsx"])
def test_one_workbook_in_three_formats(suffix):
    content, name = (DATA / f"saved.{suffix}").read_bytes(), f"t.{suffix}"
    rows, problems = read(content, name=name, sheet="FMECA")
    fields = ("item", "item-rate", "alpha", "coverage", "operating-time")
    assert [[row.get(x) for x in fields] for row in rows] == [
        ["Relay", "6 FIT", "25 %", "0.5 %", "90 min"],
        ["Relay", "2 FPMH", "75 %", None, "30 min"],
        ["Lamp", "2e-6 /h", "1", "0", "8 h"],
    ]
    assert places(problems) == [
        ("hidden-cells", "FMECA!A3"), ("struck-cells", "FMECA!C3"), ("struck-cells", "FMECA!H4"),
        ("unmatched-column", "FMECA!H1"),
    ]  # fmt: skip
    rows, problems = read(content, "evidence", name, sheet="Dates of 1904")
    assert (rows[0]["date"], places(problems)) == ("2026-04-03", [("bad-cell", "Dates of 1904!B3")])


def test_an_xls_formula_that_was_never_calculated():
    _, problems = read((DATA / "uncalculated.xls").read_bytes(), name="t.xls")
    assert places(problems) == [("bad-cell", "S!D2")]


@pytest.mark.parametrize(
    ("suffix", "old", "new"),
    [
        ("xlsx", b"<calcPr ", b'<calcPr calcMode="manual" calcOnSave="0" '),
        ("ods", b'"AutoCalculate" config:type="boolean">true', b'"AutoCalculate">false'),
    ],
)
def test_results_that_were_saved_without_a_calculation(suffix, old, new):
    saved = zipfile.ZipFile(BytesIO((DATA / f"saved.{suffix}").read_bytes()))
    content = zipped({x: saved.read(x).replace(old, new) for x in saved.namelist()})
    assert ("bad-cell", "FMECA!D2") in places(read(content, name=f"t.{suffix}", sheet="FMECA")[1])


@pytest.mark.parametrize(
    ("number_format", "wanted"),
    [
        ("0.0\\%", "0.5 %"),
        ("0.0_);[Red]\\(0.0\\)", "0.5"),
        ('_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', "0.5"),
        ("0.00E+00", "0.5"),
        ("# ?/?", "0.5"),
        ("@", "0.5"),
    ],
)
def test_number_formats(number_format, wanted):
    def change(sheet):
        sheet["C2"].number_format = number_format

    rows, _ = read(workbook([["id", "mode", "coverage"], ["A", "x", 0.5]], change), name="t.xlsx")
    assert rows[0]["coverage"] == wanted


@pytest.mark.parametrize(
    ("heading", "cell", "verdict"),
    [
        ("Alpha", "90 % - 60 %", "error"),
        ("Alpha", "0.5 - 0.2", "error"),
        ("Alpha", "1 - 0.2", "pass"),
        ("Alpha", "2e-1", "pass"),
        ("Operating time", "5 h – 2 h", "error"),
        ("Quantity", "2 (per car)", "error"),
        ("Quantity", "2026-05-01", "error"),
    ],
)
def test_a_cell_that_is_not_one_number(heading, cell, verdict):
    source = ".. rail:fmeca:: F\n   :file: f.csv\n   :require: rate <= 1 /h\n"
    case = evaluate(source, {"f.csv": f"ID,Mode,FIT,{heading}\nA,x,5,{cell}\n"})
    assert verdicts(case, "F") == [verdict]


@pytest.mark.parametrize(
    ("content", "cells", "outside"),
    [
        ("id,mode,FIT\nA,x,5\nB,y,900\n", "A1:C2", "A3"),
        ("id,mode,FIT\nA,x,5\n,,\nB,y,900\n", "A1:C2", "A4"),
        ("id,mode,FIT,Qty\nA,x,5,40\n", "A1:C", "D1"),
        ("id,mode,FIT\nB,y,900\n,,\nid,mode,FIT,Qty\nA,x,5,1\n", "", "A2"),
        ("id,mode,FIT\nA,x,5\nTotal rate,,5\n", "A1:C2", ""),
        ("id,mode,FIT\nA,x,5\nid,mode,FIT\nB,y,9\n", "A1:C2", ""),
        ("Item,Relay,Function,Switch\nIssue,B,Date,today\nid,mode,FIT,Qty\nA,x,5,1\n", "", ""),
    ],
)
def test_entries_outside_the_table(content, cells, outside):
    problems = read(content, range=cells)[1]
    assert places(problems) == [("outside-table", x) for x in outside.split()]


@pytest.mark.parametrize(
    "content", ["id,mode\nA,Отказ\n".encode("cp1251"), "id,mode,λ\nA,Relé".encode() + b"\xe9\n"]
)
def test_text_that_windows_1252_would_garble(content):
    (problem,) = read(content)[1]
    assert (problem.code, problem.location.line) == ("bad-file", 2)


def test_an_exported_row_is_as_high_as_its_wrapped_text(tmp_path):
    write_project(tmp_path, f".. rail:requirement:: R-1 Warn\n\n   {'Warn in time. ' * 20}\n")
    run("export", tmp_path, "--format", "xlsx", "--out", tmp_path / "c.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "c.xlsx")["Requirement"]
    assert sheet.row_dimensions[2].height >= 15 * 280 / 50
