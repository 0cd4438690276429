"""The chain, what-if and headroom."""

import json
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SAMPLE, page, run, text_of, write_project

from railcase.analysis.threshold import Search, Trial
from railcase.cli.sphinx_run import read_project
from railcase.evaluation.headroom import Question
from railcase.evidence.snapshot import snapshot
from railcase.pipeline import build_document

SOURCE = """
.. rail:parameter:: A Side
   :value: 3

.. rail:parameter:: P Area
   :value: A.value * A.value
   :require: value <= 50

.. rail:summary::
"""


def test_the_chain_reaches_the_inputs_with_their_lines():
    out = run("explain", SAMPLE, "H-LX.rate").out
    assert out.startswith("H-LX.rate = 1.14e-8 /h = FT-LX.frequency")
    assert re.search(r"P-TEST.value = 24 h  \(.*analysis.rst:5\)", out)
    # 3e-8 less the other cut sets' 6.399e-9 is 2.3601e-8.
    assert re.search(r"FM-OFF.item-rate +5e-9 /h +met up to 2.36e-8 /h +× 4.72", out)
    assert "DT-FLEET" not in out


@pytest.mark.parametrize(("name", "count"), [("F-ON", 12), ("DT-FIELD", 4)])
def test_headroom_agrees_with_a_whole_evaluation(name, count):
    document = read_project(SAMPLE)
    case, checked = document.case, 0
    before = snapshot(case)
    for position, criterion in enumerate(case.items[name].criteria):
        for each in Question(case.items[name], criterion, case, document.project.kinds).headroom():
            step = 1 if each.path in ("failures", "sil") else each.limit / 99
            beyond = each.limit + (step if each.rising else -step)
            for value, met in ((each.limit, True), (beyond, False))[: 1 + each.flips]:
                what_if = {each.reference: f"{float(value)!r} {each.now.unit}"}
                again = build_document(document.project, document.pages, what_if).case
                assert again.items[name].criteria[position].met == met, what_if
            checked += each.flips
    assert checked >= count * 2 // 3
    assert snapshot(case) == before


@given(st.floats(1e-9, 1e3), st.floats(-4, 4), st.sampled_from([-2, -1, 0.5, 1, 3]))
def test_the_search_ends_on_the_met_side_of_a_power_law(start, decades, power):
    turn = start * 10**decades

    def judge(value):
        return Trial(value, (value / turn) ** power <= 1, (value / turn) ** power - 1)

    search = Search(judge)
    found = search.threshold(judge(start), search.nearby(judge(start)))
    if found:  # else the effect is below what can be told from noise
        assert found.found and judge(found.value).met
        assert math.isclose(found.value, turn, rel_tol=0.0101)


def test_set_asks_what_if_and_says_so(tmp_path):
    project = write_project(tmp_path, SOURCE)
    asked = run("check", project, "--set", "A.value=8", "--json")
    evidence = json.loads(asked.out)
    assert asked.code == 1 and evidence["items"]["P"]["inputs"]["value"] == 64
    assert "what-if" in {each["code"] for each in evidence["findings"]}
    explained = run("explain", project, "P", "--set", "A.value=8").out
    assert re.search(r"is missed.*\n +A.value +8 +met up to 7.07 ", explained)
    for text, words in (
        ("A.valu=8", "Did you mean 'value'"),
        ("A.value", "gives no value"),
        ("A.value=1,5", "decimal point"),
    ):
        refused = run("check", project, "--set", text)
        assert refused.code == 2 and words in refused.err
    assert "Did you mean 'value'" in run("explain", project, "P.valeu").err


def test_the_summary_draws_the_headroom():
    assert "A.value 3 met up to 7.07 × 2.35" in text_of(page(SOURCE))
    assert "Headroom" not in page(SOURCE + "   :headroom: 0\n")


def test_headroom_moves_every_interval_that_a_condition_covers(tmp_path):
    source = """
        .. rail:parameter:: P Test
           :value: 18 h

        .. rail:event:: A Sensor
           :rate: 1e-6 /h
           :test-interval: P.value

        .. rail:event:: B Counter
           :rate: 1e-6 /h
           :test-interval: P.value

        .. rail:srac:: S Test daily
           :interval: 24 h
           :covers: P
    """
    out = run("explain", write_project(tmp_path, source), "S").out
    assert re.search(r"P.value +18 h +met down to 24 h", out), out
