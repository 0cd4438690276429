"""The diff, on edited copies of the sample."""

import copy
import json
import re
from functools import cache
from tempfile import TemporaryDirectory

import pytest
from support import SAMPLE, copy_of, edit, sound

from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.diff import compare
from railcase.evidence.diff.data import diff_data
from railcase.evidence.diff.pictures import argument_figures, tree_figures
from railcase.evidence.diff.report import diff_blocks
from railcase.evidence.snapshot import snapshot
from railcase.report.page import standalone_page
from railcase.report.text import as_markdown, as_text

YEARLY = ("analysis.rst", ":value: 24 h", ":value: 1 year")
LAX_THR = ("hazards.rst", ":thr: 3e-8 /h", ":thr: 3e-6 /h")


@cache
def sample(*edits):
    with TemporaryDirectory() as folder:
        project = copy_of(SAMPLE, folder)
        for name, old, new in edits:
            edit(project / name, old, new)
        case = evaluate_project(project)
    assert not case.has_input_errors, [each.message for each in case.findings]
    return snapshot(case)


def after(*edits):
    return compare(sample(), sample(*edits))


def between(old, new, files=(None, None)):
    return compare(*(snapshot(sound(*pair)) for pair in zip((old, new), files, strict=True)))


def changes(diff):
    return {each["item"]: each for each in diff_data(diff)["changes"]}


def said(diff, item, topic):
    found = changes(diff)[item].get("concerns", [])
    return [(each["text"], each["worse"]) for each in found if each["topic"] == topic]


def text(diff):
    return " ".join(as_text(diff_blocks(diff, ("old", "new"))).split())


def test_a_yearly_test_is_traced_to_its_parameter():
    found = changes(diff := after(YEARLY))
    assert found["FT-LX"]["verdict"] == {"old": "pass", "new": "fail"}
    assert found["G1"]["verdict"]["new"] == "fail"
    assert all(each["causes"] == ["P-TEST.value"] for each in found.values())
    assert found["H-LX"]["paths"] == {"P-TEST.value": ["P-TEST", "FT-ON", "FT-LX", "H-LX"]}
    assert found["FT-LX"]["fields"]["results.frequency"]["old"]["value"] == pytest.approx(
        1.139941e-8
    )
    worse = [each["worse"] for each in found.values()]
    assert worse[0] and worse == sorted(worse, reverse=True)
    assert {"F-OFF", "DT-FLEET"} & diff.affected == {"F-OFF"}
    assert text(diff).rpartition("Unchanged")[2].count("DT-FLEET") == 1


def test_each_result_is_blamed_only_on_what_it_is_computed_from():
    found = changes(
        after(
            YEARLY,
            ("analysis.rst", "coverage: 99 %", "coverage: 98 %"),
            ("analysis.rst", "Sensor A has failed", "Sensor A is dead"),
            ("hazards.rst", "LX-SAF-011\n   :revision: A", "LX-SAF-011\n   :revision: B"),
            ("hazards.rst", ":owner: Signalling", ":owner: Maintenance"),
        )
    )
    assert found["FT-LX"]["causes"] == ["FM-LAMP.coverage", "P-TEST.value"]
    assert found["F-ON"]["causes"] == ["P-TEST.value"]
    assert found["F-WARN"]["causes"] == ["FM-LAMP.coverage"]


def test_a_raised_thr_is_worse_even_where_it_turns_a_fail_into_a_pass():
    diff = compare(sample(YEARLY), sample(YEARLY, LAX_THR))
    found = changes(diff)
    assert found["FT-LX"]["verdict"] == {"old": "fail", "new": "pass"}
    assert found["FT-LX"]["worse"] and found["FT-LX"]["causes"] == ["H-LX.thr"]
    assert next(iter(found)) == "H-LX"
    assert text(diff).index("Loosened criteria") < text(diff).index("Verdicts")
    assert said(after(LAX_THR), "H-LX", "loosened") == [
        ("rate <= thr: limit 3e-8 /h → 3e-6 /h.", True)
    ]


def test_an_improvement_is_not_worse():
    assert not compare(sample(YEARLY), sample()).worse


def test_spelling_order_and_position_are_no_change(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    analysis, hazards = project / "analysis.rst", project / "hazards.rst"
    edit(analysis, ":value: 24 h", ":value: 1 day")
    edit(analysis, "[FT-ON, DARK, EARLY]", "[EARLY, FT-ON, DARK]")
    edit(analysis, "18 * 25000 h", "450000 h")
    edit(analysis, "alpha: 25 %", "alpha: 0.25\n       quantity: 1")
    edit(analysis, "frequency <= H-LX.thr", "frequency ≤  H-LX.thr")
    edit(project / "argument.rst", "G1.1, G1.2, G1.3", "G1.3, G1.1, G1.2")
    edit(hazards, "crossing while", "crossing\n   while")
    functions = re.search(r"(?s)\.\. rail:function::.*?(?=\.\. rail:sil-)", hazards.read_text())[0]
    edit(hazards, functions, "")
    analysis.write_bytes(
        f"{analysis.read_text('utf-8')}\n{functions}".replace("\n", "\r\n").encode()
    )
    diff = compare(sample(), snapshot(evaluate_project(project)))
    assert changes(diff) == {}
    assert text(diff).startswith("Nothing changed")


def test_a_former_id_makes_a_rename(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    for path in project.glob("*.rst"):
        path.write_text(re.sub(r"\bF-ON\b", "F-START", path.read_text()).replace("G1 ", "G0 "))
    edit(project / "argument.rst", "gsn:: G1", "gsn:: G0")
    edit(project / "argument.rst", "acceptably safe\n", "acceptably safe\n   :former-id: G1\n")
    edit(project / "hazards.rst", "approaches\n", "approaches\n   :former-id: F-ON\n")
    diff = compare(sample(), snapshot(evaluate_project(project)))
    found = {name: (x["change"], x["former-id"], x["fields"]) for name, x in changes(diff).items()}
    assert found == {"G0": ("changed", "G1", {}), "F-START": ("changed", "F-ON", {})}
    assert not diff.worse


@pytest.mark.parametrize(
    ("change", "item", "topic", "words"),
    [
        (("analysis.rst", "   :require: frequency <= H-LX.thr\n", ""), "FT-LX", "loosened", "is gone"),
        (("analysis.rst", "frequency <= H-LX.thr", "1e-6 /h >= frequency"), "FT-LX", "loosened", "3e-8 /h → 1e-6 /h"),
        (("analysis.rst", ":confidence: 90 %", ":confidence: 60 %"), "DT-FIELD", "loosened", "0.9 → 0.6"),
        (("analysis.rst", ":consumer-risk: 10 %", ":consumer-risk: 20 %"), "DT-FLEET", "loosened", "0.1 → 0.2"),
        (("analysis.rst", ":minimum-mtbf: 25000 h", ":minimum-mtbf: 20000 h"), "DT-FLEET", "loosened", "25000 h → 20000 h"),
        (("index.rst", ":stage: design", ":stage: preliminary"), "SC-LX", "loosened", "design → preliminary"),
        (("hazards.rst", "from: 1e-7 /h", "from: 1e-6 /h"), "RM", "loosened", "rare × critical from undesirable"),
        (("hazards.rst", "tolerable: needs-agreement", "tolerable: acceptable"), "RM", "loosened", "(acceptable)"),
        (("hazards.rst", ":severity: critical", ":severity: marginal"), "H-LX", "hazard", "Downgraded: severity"),
        (("hazards.rst", "Signalling\n   :status: resolved", "Signalling\n   :status: identified"), "H-LX", "hazard", "Reopened"),
        (("hazards.rst", "   :requirements: SR-DETECT\n", ""), "M-DETECT", "lost", "no longer names SR-DETECT"),
        (("analysis.rst", "[FT-ON, DARK, EARLY]", "[FT-ON, DARK]"), "FT-LX", "logic", "No longer counted: EARLY"),
        (("analysis.rst", "{or: [FT-ON", "{and: [FT-ON"), "FT-LX", "logic", "more credit"),
    ],
)  # fmt: skip
def test_what_counts_as_worse(change, item, topic, words):
    diff = after(change)
    assert any(words in text and worse for text, worse in said(diff, item, topic)), changes(diff)[
        item
    ]
    assert not any(each.unexplained for each in diff.changes)


def test_one_sided_bounds_are_looser_than_two_sided():
    two_sided = ("analysis.rst", ":confidence: 90 %", ":confidence: 90 %\n   :bounds: two-sided")
    diff = compare(sample(two_sided), sample())
    assert said(diff, "DT-FIELD", "loosened") == [("bounds: two-sided → one-sided.", True)]


def test_a_stricter_matrix_is_not_loosened():
    diff = compare(sample(("hazards.rst", "from: 1e-7 /h", "from: 1e-6 /h")), sample())
    assert said(diff, "RM", "tightened") and not said(diff, "RM", "loosened")


def test_a_new_single_point_stands_out_in_report_and_picture():
    diff = after(("analysis.rst", "{and: [A, B]", "{or: [A, B]"))
    assert said(diff, "FT-ON", "single-point") == [("Now a single point of failure: A, B.", True)]
    assert changes(diff)["FT-LX"]["causes"] == ["FT-ON.gates.BOTH.and", "FT-ON.gates.BOTH.or"]
    flags = {x.name: x.flag[1] for y in tree_figures(diff) for x in y.picture.nodes if x.flag}
    assert flags == {
        "BOTH": "edited",
        "A": "new single point",
        "B": "new single point",
        "FT-ON": "changed",
        "F-ON": "changed",
    }


def test_a_cut_branch_is_still_drawn():
    diff = after(("argument.rst", "G1.1, G1.2, G1.3", "G1.1, G1.3"))
    (figure,) = argument_figures(diff, str)
    flags = {each.id: each.flag[1] for each in figure.picture.elements if each.flag}
    assert flags["G1"] == "was open" and flags["S1"] == "edited, was open"
    assert flags["G1.2"] == "cut from S1"
    assert diff.worse


def test_waivers_and_vanished_hazards():
    old = ".. rail:goal:: G1 Safe\n\n.. rail:hazard:: H-1 Dark\n"
    new = ".. rail:goal:: G1 Safe\n\n.. rail:waiver:: W-1 Later\n   :code: {}\n   :items: G1\n\n   Why.\n"
    code = next(each.code.name for each in sound(old).findings if each.item == "G1")
    diff = between(old, new.format(code))
    assert next(iter(changes(diff))) == "W-1"
    assert said(diff, "W-1", "loosened")[0][1] and said(diff, "H-1", "hazard")[0][1]
    assert changes(diff)["H-1"]["change"] == "removed"


def test_a_file_that_changed_under_its_revision():
    source = (
        ".. rail:evidence:: EV Report\n   :status: accepted\n   :revision: A\n   :file: r.txt\n"
    )
    assert not between(source, source, ({"r.txt": b"a\n"}, {"r.txt": b"a\r\n"})).changes
    diff = between(source, source, ({"r.txt": "passed"}, {"r.txt": "failed"}))
    assert changes(diff)["EV"]["causes"] == ["EV.file"] and diff.worse


def test_a_result_with_no_edit_is_put_down_to_the_tool():
    new = copy.deepcopy(sample())
    new["tool"]["version"] = "9.0"
    new["items"]["FT-LX"]["results"]["brand-new"] = 1
    new["items"]["FT-LX"]["results"]["probability"] *= 1 + 1e-11
    assert not compare(sample(), new).changes
    new["items"]["FT-ON"]["results"]["probability"] *= 0.9
    diff = compare(sample(), new)
    assert changes(diff)["FT-ON"]["causes"] == [] and diff.worse
    assert re.search(r"no edited input: FT-ON.*tool version: railcase \S+ → 9.0", text(diff)[:300])


def test_reasons_stand_beside_changes_and_an_idle_one_is_remarked():
    record = ".. rail:change:: CH-1 Fewer tests\n   :items: P-TEST, GONE\n   :safety-relevance: High\n\n   No staff.\n\n"
    edits = (YEARLY, ("index.rst", ".. rail:summary::", record + ".. rail:summary::"))
    diff = after(*edits)
    assert "CH-1" not in changes(diff)
    assert changes(diff)["G1"]["reasons"][0]["safety-relevance"] == "High"
    assert "CH-1 Fewer tests. No staff." in text(diff)
    assert "reason for GONE, where no change is found" in text(diff)
    assert not compare(sample(*edits), sample(*edits)).reasons


def test_prose_is_compared_word_by_word_and_stays_text():
    new = copy.deepcopy(sample())
    hazard = new["items"]["H-LX"]
    hazard["text"] = hazard["text"].replace("dark.", "<script>|@all[x](y)\x1b")
    blocks = diff_blocks(compare(sample(), new), ("old", "new"))
    assert "are [-dark.-] {+<script>|@all[x](y) +}" in " ".join(as_text(blocks).split())
    assert not re.search(r"<script|@all|\[x\]|>\|", as_markdown(blocks))
    page = standalone_page("<b>", blocks)
    assert "<script" not in page and not re.search(r'(src|href)=|url\("(?!data:)', page)
    json.dumps(diff_data(compare(sample(), new)), allow_nan=False)
