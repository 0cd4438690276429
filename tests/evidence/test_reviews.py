"""Reviews, and what makes them stale."""

import pytest
from support import ROOT, SAMPLE, codes, copy_of, edit, evaluate, only, run, verdicts, write_project

from railcase.cli.sphinx_run import evaluate_project

SOURCE = """
.. rail:evidence:: EV Report
   :status: accepted
   :file: report.txt

.. rail:solution:: Sn1 The report
   :evidence: EV

.. rail:goal:: G1 Safe
   :supported-by: Sn1
"""
FILES = {"report.txt": "Passed"}


def test_a_change_upstream_makes_the_claims_above_stale(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    assert (
        run("review", project, "FT-LX", "DT-FLEET", "--by", "Assessor", "--date", "2026-03-31").code
        == 0
    )
    edit(project / "analysis.rst", ":value: 24 h", ":value: 1 day")
    edit(project / "hazards.rst", "Two independent", "Two separate")
    assert verdicts(evaluate_project(project), "FT-LX", "G1") == ["pass", "open"]
    edit(project / "analysis.rst", ":value: 1 day", ":value: 12 h")
    case = evaluate_project(project)
    assert verdicts(case, "FT-LX", "G1.1", "G1", "DT-FLEET") == ["stale", "stale", "stale", "pass"]
    assert "Assessor on 2026-03-31, P-TEST changed." in only(case, "stale-review").message
    edit(project / "index.rst", ":stage: design", ":stage: final")
    assert only(evaluate_project(project), "stale-review").severity == "error"


def test_files_count_and_any_merge_of_reviews_is_valid(tmp_path):
    project = write_project(tmp_path, SOURCE, FILES)
    stamps = project / "reviews.jsonl"
    run("review", project, "Sn1", "--by", "Prüfer")
    first = stamps.read_bytes()
    (project / "report.txt").write_text("Failed")
    assert verdicts(evaluate_project(project), "EV", "Sn1", "G1") == ["pass", "stale", "stale"]
    run("review", project, "Sn1", "--by", "Checker")
    assert len(stamps.read_bytes().splitlines()) == 1
    stamps.write_bytes((stamps.read_bytes() + first).replace(b"\n", b"\r\n"))
    assert verdicts(evaluate_project(project), "G1") == ["pass"]
    (project / "report.txt").unlink()
    before = stamps.read_bytes()
    assert run("review", project, "Sn1", "--by", "Checker").code == 2
    assert stamps.read_bytes() == before


def test_a_review_follows_a_rename_and_is_missed_after_a_removal():
    files = FILES | {"reviews.jsonl": (ROOT / "tests/data/format-1/reviews.jsonl").read_bytes()}
    standing = evaluate(SOURCE, files)
    assert [text for _, text in standing.items["Sn1"].reasons] == [
        "Reviewed by Assessor on 2026-03-31."
    ]
    renamed = SOURCE.replace("Sn1", "Sn2")
    assert "orphaned-review" in codes(evaluate(renamed, files))
    declared = renamed.replace(":evidence: EV", ":evidence: EV\n   :former-id: Sn1")
    assert verdicts(evaluate(declared, files), "Sn2") == ["stale"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('{"item": "Sn1", "by": "Ass', "cut short"),
        ('{"format": 2}', "Upgrade railcase"),
        ("[1]", "not a review"),
        ("<<<<<<< HEAD", "merge"),
    ],
)
def test_a_bad_review_file_is_an_input_error(line, words):
    finding = only(evaluate(SOURCE, FILES | {"reviews.jsonl": f"\r\n{line}".encode()}), "bad-file")
    assert words in finding.message and str(finding.location) == "reviews.jsonl:2"


def test_an_emptied_review_file_is_not_taken_for_no_reviews():
    assert "is empty" in only(evaluate(SOURCE, FILES | {"reviews.jsonl": b""}), "bad-file").message


def test_an_unknown_id_records_nothing(tmp_path):
    refused = run(
        "review", write_project(tmp_path, SOURCE, FILES), "G1", "Sn11", "--by", "Assessor"
    )
    assert refused.code == 2 and "Did you mean 'Sn1'" in refused.err
    assert not (tmp_path / "reviews.jsonl").exists()


def test_deleting_a_stale_review_is_not_an_improvement(tmp_path):
    project = write_project(tmp_path, SOURCE, FILES)
    run("review", project, "Sn1", "--by", "Assessor")
    (project / "report.txt").write_text("Failed")
    run("baseline", project, "stale")
    run("review", project, "Sn1", "--by", "Assessor")
    assert run("diff", project / "baselines/stale.json", project).code == 0
    (project / "reviews.jsonl").unlink()
    deleted = run("diff", project / "baselines/stale.json", project)
    assert deleted.code == 1 and "Its review was deleted" in deleted.out
