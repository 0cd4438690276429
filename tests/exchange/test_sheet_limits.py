"""Limits refuse clearly, and no input makes a parser raise anything but a finding."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sheet_support import UNITS, ods, ods_text, read, workbook, zipped
from support import ROOT

from railcase.evaluation.files import SourceFile
from railcase.exchange.needs import read_needs
from railcase.exchange.sheets import archive, grid
from railcase.model import expression
from railcase.model.codes import catalogue
from railcase.model.quantity import Quantity
from railcase.model.source import Location, Problem
from railcase.model.yaml_reader import read_yaml

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
PIECES = [
    *"0159.,-+eE*/^()% ';:\"\n\t#[]{}&!×−⁻⁶²٣\xa0\0",
    *(
        "10",
        "1e999",
        "1e-999",
        "000",
        " h",
        " FIT",
        " per ",
        "h-1",
        "A.b",
        "n/a",
        "nan",
        "Mar",
        " - ",
        "9" * 400,
    ),
]
texts = st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=12)
NAMES = [
    "id",
    "mode",
    "FIT",
    "MTTF (years)",
    "Alpha %",
    "rate [1e-6/h]",
    "Occurrence",
    "Severity",
    "hazards",
    "date",
    "frequency",
]
BOOKS = [
    workbook([["id", "mode"], ["A", 1.5]]),
    (ROOT / "tests/data/exchange/relay.xls").read_bytes(),
]


def refusal(content, name):
    _, (problem,) = read(content, name=name)
    return problem.code, problem.message


def test_too_many_rows_cells_and_bytes(monkeypatch):
    endless = (
        f'<table:table-row table:number-rows-repeated="999999999">{ods_text("x")}</table:table-row>'
    )
    monkeypatch.setattr(grid, "MAX_ROWS", 1000)
    assert refusal(ods(endless), "t.ods") == (
        "too-large",
        "The table has more than 1,000 rows. Split it into several files.",
    )
    assert refusal("id,mode\n" + "A,x\n" * 1000, "t.csv")[0] == "too-large"
    wide = ods_text("x", attributes='table:number-columns-repeated="999999999"')
    assert (
        "16,384 columns" in refusal(ods(f"<table:table-row>{wide}</table:table-row>"), "t.ods")[1]
    )
    monkeypatch.setattr(grid, "MAX_CELLS", 100)
    assert "100 cells" in refusal("id,mode\n" + "A,x\n" * 60, "t.csv")[1]
    monkeypatch.setattr(archive, "MAX_UNPACKED_BYTES", 2**20)
    assert "more than 1 MB" in refusal(zipped({"content.xml": " " * 2**21}), "t.ods")[1]


def test_xml_entities_and_nesting():
    assert (
        "declares XML entities"
        in refusal(ods("&a;", '<!DOCTYPE d [<!ENTITY a "aaaa">]>'), "t.ods")[1]
    )
    assert "deeper than 200" in refusal(ods("<a>" * 300 + "</a>" * 300), "t.ods")[1]


@pytest.mark.parametrize(
    "text",
    ["[" * 100_000, '{"versions": {"": {"needs": {"A": {}, "A": {}}}}}', "[]", '{"versions": 1}'],
)
def test_json_that_is_no_needs_file(text):
    with pytest.raises(Problem, match="no needs.json"):  # noqa: RUF043
        read_needs(SourceFile("n.json", text.encode()), [])


@seeded
@given(texts)
def test_quantities_and_expressions(text):
    with contextlib.suppress(expression.ExpressionError):
        term = expression.parse(text, UNITS)
        assert isinstance(expression.canonical(term), str)
        assert abs(expression.compute(term, lambda _: Quantity(2))) < float("inf")


@seeded
@given(texts)
def test_yaml(text):
    try:
        assert read_yaml(f"a: {text}", Location("a.rst", 1), []).pairs
    except Problem as problem:
        assert problem.code == "yaml-syntax"


@seeded
@given(
    st.lists(st.sampled_from(NAMES) | texts, max_size=4),
    st.lists(st.lists(texts, max_size=6), max_size=3),
    st.sampled_from(["failure-mode", "hazard", "evidence"]),
    st.sampled_from(
        [{}, {"transposed": "yes"}, {"decimal": "comma"}, {"header_rows": "2"}, {"range": "B2:C"}]
    ),
)
def test_tables(headings, rows, kind, options):
    quoted = [
        ['"' + cell.replace('"', '""') + '"' for cell in row]
        for row in [["id", "mode", *headings], *rows]
    ]
    _, problems = read("\n".join(map(";".join, quoted)), kind, **options)
    assert {problem.code for problem in problems} <= catalogue().keys()


@seeded
@given(st.sampled_from(BOOKS), st.integers(0, 6000), st.binary(max_size=4))
def test_damaged_workbooks(content, place, patch):
    damaged = content[:place] + patch + content[place + len(patch) :] if patch else content[:place]
    _, problems = read(damaged, name="t.xlsx")
    assert {problem.code for problem in problems} <= catalogue().keys()
