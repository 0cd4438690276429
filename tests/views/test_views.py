import re
from xml.etree import ElementTree

import pytest
from support import evaluate, only, page, text_of

ITEMS = """
.. rail:hazard:: H-1 First
   :status: resolved
   :thr: 1e-7 /h
   :rate: 1e-8 /h
   :mitigations: M

.. rail:hazard:: H-2 Second
   :thr: 1e-9 /h
   :rate: 1e-8 /h

.. rail:mitigation:: M Measure
   :requirements: R-1

.. rail:requirement:: R-1 Traced

.. rail:requirement:: R-2 Loose

"""


def view(directive):
    return text_of(
        page(ITEMS + directive).partition('class="rail-view')[2].partition("</article>")[0]
    )


@pytest.mark.parametrize(
    ("condition", "listed"),
    [
        ("status = resolved", ["H-1"]),
        ("status = resolved | identified, thr < 1e-8 /h", ["H-2"]),
        ("verdict != fail", ["H-1"]),
        ("mitigations = none", ["H-2"]),
        ("title ~ s", ["H-1", "H-2"]),
    ],
)
def test_filters(condition, listed):
    assert re.findall(r"H-\d", view(f".. rail:table:: hazard\n   :filter: {condition}\n")) == listed


@pytest.mark.parametrize(
    ("directive", "code"),
    [
        ("table:: hazard\n   :filter: status = clsoed", "bad-value"),
        ("table:: hazard\n   :filter: staus = closed", "unknown-key"),
        ("table:: hazard\n   :filter: thr < 1", "bad-value"),
        ("table:: hazard\n   :filter: __import__('os')", "bad-value"),
        ("table:: hazrd", "unknown-kind"),
        ("gsn:: G9", "unresolved-reference"),
        ("trace-matrix::\n   :rows: hazard", "missing-field"),
    ],
)
def test_a_faulty_view_is_an_input_error(directive, code):
    assert only(evaluate(f"{ITEMS}.. rail:{directive}\n"), code).code.is_input_error


def test_trace_matrix_follows_chains_and_marks_gaps():
    directive = ".. rail:trace-matrix::\n   :rows: hazard\n   :columns: requirement\n"
    grid = view(directive)
    assert "H-1 First ◐ 1 H-2 Second gap" in grid
    assert "requirement with no hazard: R-2" in grid
    assert "Traced via M" in view(directive + "   :form: list\n")
    assert "H-1 First gap" in view(directive + "   :direct:\n")


def test_summary_puts_the_failing_hazard_and_margin_first():
    shown = view(".. rail:summary::\n")
    assert "✗ fail" in shown.partition("Stage")[0]
    assert re.findall(r"H-\d", shown.partition("Principal hazards")[2])[:4] == ["H-2", "H-1"] * 2


def test_authors_text_stays_text():
    text = "<script>alert(1)</script> & \\N {x} $y$ ]]>"
    markup = page(f"""
        .. rail:goal:: G {text}
           :undeveloped:
           :source: {text}

        .. rail:gsn::

        .. rail:fault-tree:: FT {text}

           top: T
           gates: {{T: {{or: [A], label: '{text}'}}}}
           events: {{A: {{probability: 0.1, label: '{text}'}}}}
        """)
    assert "<script>alert" not in markup
    assert text_of(markup).count(text) >= 5
    pictures = re.findall(r'<div class="rail-sheet".*?(<svg.*?</svg>)', markup, re.S)
    assert len(pictures) == 2
    for svg in pictures:
        assert text.replace(" ", "") in "".join(
            "".join(ElementTree.fromstring(svg).itertext()).split()
        )
