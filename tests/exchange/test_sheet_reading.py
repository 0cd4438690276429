"""Files as people save them give what a clean one gives, or an error that names the cell."""

import datetime
import io

import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from sheet_support import UNITS, ods, ods_text, read, workbook
from support import ROOT

from railcase.model import expression

CLEAN = "id,item,mode,item-rate,alpha\nFM-1,Relé,Contact welds,1.5e-6 /h,0.25\nFM-2,Relé,Coil opens,1.5e-6 /h,0.75\n"
GERMAN = "ID;Component;Failure Mode;Failure rate [1/h];Alpha\r\nFM-1;Relé;Contact welds;1,5E-06;0,25\r\nFM-2;Relé;Coil opens;1,5E-06;0,75\r\n"
WANTED = [
    ("FM-1", "Relé", "Contact welds", 1.5e-6, 0.25),
    ("FM-2", "Relé", "Coil opens", 1.5e-6, 0.75),
]
HEADINGS = ["ID", "Item", "Mode", "Item rate [FIT]", "Alpha"]


def value(text, unit):
    found = expression.compute(expression.parse(text, UNITS), None)
    assert found.unit == unit
    return float(f"{found:.12g}")


def essence(rows):
    return [
        (
            x["id"],
            x["item"],
            " ".join(x["mode"].split()),
            value(x["item-rate"], "1/h"),
            value(x["alpha"], ""),
        )
        for x in rows
    ]


def places(problems):
    return [(problem.code, problem.location.cell) for problem in problems]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", ", ").replace(" welds", "\xa0welds").replace(" /h", "\xa0/h"),
        GERMAN,
        "sep=;\r\n" + GERMAN,
        "Relay FMECA;;;;\n;;;;\nIssue;B;;;\n" + GERMAN.replace("\r\nFM-2", "\r\n;;;;\r\nFM-2"),
        GERMAN.replace("1,5E-06", "1,5×10⁻⁶").replace("0,25", "25 %"),
        GERMAN.replace("[1/h]", "FIT").replace("1,5E-06", "1 500"),
        GERMAN.replace("[1/h]", "(failures per million hours)").replace("1,5E-06", "1,5"),
        GERMAN.replace("[1/h]", "[×10⁻⁶ h⁻¹]").replace("1,5E-06", "1,5"),
        GERMAN.replace("[1/h]", "(FIT)").replace("1,5E-06", "1.500,0"),
        GERMAN.replace("Alpha", "Alpha %").replace("0,25", "25").replace("0,75", "75"),
        GERMAN.replace(" [1/h];Alpha", ";Alpha\n;;;[1/h];"),
        ";;Failure;;\n" + GERMAN.replace("Failure Mode", "mode").replace("Failure rate", "rate"),
        GERMAN + GERMAN.partition("\n")[0],
    ],
)
def test_spellings_of_one_table(content):
    rows, problems = read(content)
    assert (essence(rows), problems) == (WANTED, [])


def test_code_pages():
    rows, problems = read(GERMAN.encode("cp1252"))
    assert (essence(rows), [x.code for x in problems]) == (WANTED, ["encoding-guessed"])
    rows, problems = read(GERMAN.replace("Relé", "Styčka").encode("cp1250"), encoding="cp1250")
    assert (rows[0]["item"], problems) == ("Styčka", [])


def test_mean_time_becomes_a_rate():
    rows, _ = read("id,mode,MTTF (Years)\nA,x,25\nB,y,500000 h\n")
    assert [value(x["item-rate"], "1/h") for x in rows] == pytest.approx([1 / 219000, 2e-6])


@pytest.mark.parametrize(
    ("cell", "decimal", "fit"),
    [("1,000", "point", 1000), ("1,000", "comma", 1), ("1.000", "comma", 1000)],
)
def test_an_ambiguous_number_names_its_cell_and_the_option(cell, decimal, fit):
    content = f"id;mode;item rate [FIT]\nA;x;{cell}\n"
    _, problems = read(content)
    assert places(problems) == [("ambiguous-cell", "C2")]
    assert "--decimal comma" in problems[0].message
    assert value(read(content, decimal=decimal)[0][0]["item-rate"], "1/h") == pytest.approx(
        fit * 1e-9
    )


def test_a_thousands_point_among_decimal_commas_is_not_a_decimal():
    assert places(read("id;mode;FIT\nA;x;1.200\nB;y;0,5\n")[1]) == [("ambiguous-cell", "C2")]
    assert places(read("id;mode;FIT\nA;x;0.5\n", decimal="comma")[1]) == [("bad-value", "C2")]


@pytest.mark.parametrize(
    "cell",
    [
        "2026-03-31",
        "2026/3/31 08:00",
        "31.03.2026",
        "31/03/2026",
        "3/31/26",
        "31-Mar-26",
        "March 31st, 2026",
        "Tue, 31 March 2026",
    ],
)
def test_dates(cell):
    assert read(f"id;date\nE;{cell}\n", "evidence") == ([{"id": "E", "date": "2026-03-31"}], [])


def test_an_ambiguous_date():
    content = "id,date\nE,03/04/2026\n"
    _, problems = read(content, "evidence")
    assert places(problems) == [("ambiguous-cell", "B2")] and "day-first" in problems[0].message
    assert read(content, "evidence", dates="day-first")[0][0]["date"] == "2026-04-03"
    assert read(content, "evidence", dates="month-first")[0][0]["date"] == "2026-03-04"


@pytest.mark.parametrize(
    ("content", "code", "cell"),
    [
        ("id,mode,FIT,note\nA,x,1,5,old\n", "bad-table", "E2"),
        ("id,mode,FIT\nA,x,5\nTotal,all,5\n", "bad-table", "A3"),
        ("id,mode,FIT\nA,x,#DIV/0!\n", "bad-cell", "C2"),
        ("id,mode,Quantity (thousands)\nA,x,5\n", "bad-table", "C1"),
        ("id,mode,rate (x10^6 /h)\nA,x,5\n", "bad-table", "C1"),
        ("id,mode,alpha,Alpha\nA,x,1,1\n", "bad-table", "D1"),
        ("id,mode,Quantiy\nA,x,5\n", "doubtful-column", "C1"),
        ("id,mode,Qty per train\nA,x,5\n", "doubtful-column", "C1"),
        ("id,mode,Alpha [%]\nA,x,0.5\n", "doubtful-column", "C1"),
        ("item,mode\nRelay,x\n", "bad-table", "A1"),
        ('id,mode\nA,"x\nB,y\n', "bad-file", ""),
    ],
)
def test_what_would_be_misread_is_reported(content, code, cell):
    assert (code, cell) in places(read(content)[1])


def test_blanks_links_scores_and_other_columns():
    content = 'id,mode,Severity,Occurrence,Detection,Coverage,Hazard,Mitigation,Remark\nA,x,8 - High,3 (low),2,n/a,"H-1 - Dark signal; H-2\nH-3",Check it,=old\nB,y,1,1,1,-,none,,\n'
    rows, problems = read(content)
    assert rows[0] == {
        "id": "A", "mode": "x", "severity-score": "8", "occurrence-score": "3", "detection-score": "2",
        "hazards": "H-1, H-2, H-3", "other-columns": {"Mitigation": "Check it", "Remark": "=old"},
    }  # fmt: skip
    assert not {"coverage", "hazards"} & rows[1].keys()
    assert places(problems) == [("unmatched-column", "H1")]


def test_explicit_columns():
    content = "Nr,Fehlerart,Wert,Alt (FIT),Item\n1,x,5,#NV,y\n"
    columns = ["mode = fehlerart", "item-rate [FIT] = column C", "ignore = Alt", "other = Item"]
    rows, problems = read(content, columns=columns, id_prefix="FM-")
    assert rows == [
        {"id": "FM-1", "mode": "x", "item-rate": "5 FIT", "other-columns": {"Item": "y"}}
    ]
    assert problems == []
    assert "Did you mean 'Wert'" in read(content, columns=["mode = Werte"])[1][0].message


def test_fill_down_stops_at_a_new_item_and_ids_come_from_columns():
    content = "Component,Failure mode,FIT\nFan,Stops,900\n,Runs slowly,\nSensor,Drifts,\n"
    rows, _ = read(content, fill_down=["item", "item-rate"], id_from=["item", "mode"])
    assert [(x["id"], x.get("item-rate")) for x in rows] == [
        ("T-Fan-Stops", "900 FIT"), ("T-Fan-Runs-slowly", "900 FIT"), ("T-Sensor-Drifts", None),
    ]  # fmt: skip


def test_workbook_with_title_merges_percent_cells_and_a_banner():
    def change(sheet):
        for cells in ("A1:E1", "A3:E3", "B4:B5", "D4:D5"):
            sheet.merge_cells(cells)
        sheet["E4"].number_format = sheet["E5"].number_format = "0%"

    rows = [
        ["Relay FMECA"],
        [*HEADINGS[:4], "Alpha [%]"],
        ["Trackside"],
        ["FM-1", "Relé", "Contact welds", 1500, 0.25],
        ["FM-2", None, "Coil opens", None, 0.75],
    ]
    found, problems = read(workbook(rows, change), name="t.xlsx")
    assert (essence(found), places(problems)) == (WANTED, [("left-out", "Log!A3")])


def test_grouped_headings_and_the_second_of_two_stacked_tables():
    def change(sheet):
        for cells in ("A4:A5", "B4:B5", "C4:D4", "E4:F4"):
            sheet.merge_cells(cells)

    rows = [
        ["Hazard ID", "Hazard"],
        ["H-0", "Another table"],
        [],
        ["Hazard ID", "Hazard", "Initial risk", None, "Residual risk"],
        [None, None, "Severity", "Frequency", "Severity", "Frequency"],
        ["H-1", "Dark", "critical", "3 - Occasional", "marginal", "rare"],
    ]
    found, problems = read(workbook(rows, change), "hazard", "t.xlsx", range="A4:F")
    assert problems == []
    assert found == [
        {
            "id": "H-1",
            "title": "Dark",
            "severity": "critical",
            "frequency": "Occasional",
            "residual-severity": "marginal",
            "residual-frequency": "rare",
        }
    ]


def test_a_hazard_in_each_column():
    rows = [
        [None, None, "H-1", "H-2"],
        ["Situation", "Weather", "Rain", "-"],
        [None, "Hazardous event", "Dark", "Dim"],
    ]
    content = workbook(rows, lambda sheet: sheet.merge_cells("A2:A3"))
    found, problems = read(content, "hazard", "t.xlsx", transposed="yes", columns=["id = row 1"])
    assert found == [
        {"id": "H-1", "title": "Dark", "other-columns": {"Weather": "Rain"}},
        {"id": "H-2", "title": "Dim"},
    ]
    assert places(problems) == [("unmatched-column", "Log!B2")]


def test_faults_hidden_rows_and_strike_through_in_a_workbook():
    def change(sheet):
        sheet.row_dimensions[4].hidden = True
        sheet["A5"].font = Font(strike=True)
        sheet["D6"] = CellRichText(TextBlock(InlineFont(strike=True), "5"), "7")

    rows = [
        HEADINGS,
        ["A", "i", "x", "#DIV/0!"],
        ["B", "i", "x", "=2*3"],
        *([x, "i", "x", 5] for x in "CDE"),
    ]
    found, problems = read(workbook(rows, change), name="t.xlsx")
    assert len(found) == 5
    assert sorted(places(problems)) == [
        ("bad-cell", "Log!D2"), ("bad-cell", "Log!D3"), ("bad-value", "Log!D6"),
        ("hidden-cells", "Log!A4"), ("struck-cells", "Log!A5"), ("struck-cells", "Log!D6"),
    ]  # fmt: skip


def test_the_zero_that_a_program_stores_for_a_formula_is_no_result():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADINGS)
        sheet.write_row(1, 0, ["A", "i", "x", "=2*3"])
        sheet.write_row(2, 0, ["B", "i", "x"])
        sheet.write_formula(2, 3, "=2*3", None, 6)
    rows, problems = read(stream.getvalue(), name="t.xlsx")
    assert (rows[1]["item-rate"], places(problems)) == ("6 FIT", [("bad-cell", "Sheet1!D2")])


def test_typed_cells():
    raised = CellRichText("2×10", TextBlock(InlineFont(vertAlign="superscript"), "-6"))
    rows = [
        ["id", "mode", "rate /h", "operating time"],
        ["A", "x", raised, datetime.timedelta(hours=30)],
    ]
    (row,), _ = read(workbook(rows), name="t.xlsx")
    assert (value(row["item-rate"], "1/h"), value(row["operating-time"], "h")) == (2e-6, 30)
    content = workbook([["id", "date"], ["E", datetime.date(2026, 4, 3)]])
    assert read(content, "evidence", "t.xlsx")[0] == [{"id": "E", "date": "2026-04-03"}]


def test_xls():
    content = (ROOT / "tests/data/exchange/relay.xls").read_bytes()
    rows, problems = read(content, name="t.xls", sheet="fmeca")
    assert [x[2:] for x in essence(rows)] == [x[2:] for x in WANTED]
    assert places(problems) == [("hidden-cells", "FMECA!A4"), ("struck-cells", "FMECA!A5")]
    assert places(read(content, name="t.xls", sheet="Faulty")[1]) == [("bad-cell", "Faulty!D2")]
    assert "several sheets: FMECA, Faulty" in read(content, name="t.xls")[1][0].message


def test_ods():
    def row(cells, attributes=""):
        return f'<table:table-row {attributes}>{cells}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'

    def number(amount, kind="float"):
        return f'<table:table-cell office:value-type="{kind}" office:value="{amount}"><text:p>?</text:p></table:table-cell>'

    rows = (
        row("", 'table:number-rows-repeated="2"')
        + row(ods_text(*HEADINGS))
        + row(ods_text("FM-1") + ods_text("Relé", attributes='table:number-rows-spanned="2"') + ods_text("Contact<text:s/>welds") + number(1500) + number(0.25, "percentage"), 'table:visibility="collapse"')
        + row(ods_text("FM-2", attributes='table:style-name="gone"') + "<table:covered-table-cell/>" + ods_text("Coil opens") + number(1500) + number(0.75))
    )  # fmt: skip
    found, problems = read(
        ods(rows + row("", 'table:number-rows-repeated="1048000"')), name="t.ods"
    )
    assert essence(found) == WANTED
    assert places(problems) == [("hidden-cells", "Log!A4"), ("struck-cells", "Log!A5")]
    faulty = '<table:table-cell table:formula="of:=1/0" office:value-type="float" office:value="0" calcext:value-type="error"/>'
    assert ("bad-cell", "Log!D6") in places(
        read(ods(rows + row(ods_text("A", "i", "x") + faulty)), name="t.ods")[1]
    )
