"""Baselines, the sides of a diff, and the files that they read."""

import json
import subprocess

import pytest
from support import ROOT, SAMPLE, codes, edit, evaluate, page, run, text_of, write_project

from railcase.evidence.checksum import checksum
from railcase.evidence.diff import compare
from railcase.evidence.loading import load_evidence
from railcase.evidence.storage import write_atomically

FIXTURE = ROOT / "tests" / "data" / "format-1"
SOURCE = """
.. rail:parameter:: P Load
   :value: 2
   :require: value <= 5
"""


def test_a_baseline_is_frozen_once(tmp_path):
    project = write_project(tmp_path, SOURCE)
    assert run("baseline", project, "v1").code == 0
    frozen = (project / "baselines/v1.json").read_bytes()
    assert run("diff", project / "baselines/v1.json", project).code == 0
    edit(project / "index.rst", ":value: 2", ":value: 3")
    for name, words in (
        ("v1", "never replaced"),
        ("V1", "never replaced"),
        ("../x", "cannot name"),
    ):
        refused = run("baseline", project, name)
        assert refused.code == 2 and words in refused.err
    worse = run("diff", "v1", project, "--project", project, "--format", "json")
    assert (worse.code, json.loads(worse.out)["changes"][0]["causes"]) == (1, ["P.value"])
    edit(project / "index.rst", ":value: 3", ":value: three")
    refused = run("baseline", project, "v2")
    assert refused.code == 2 and "index.rst:2" in refused.out
    assert run("diff", project / "baselines/v1.json", project).code == 2
    assert [(x.name, x.read_bytes()) for x in (project / "baselines").iterdir()] == [
        ("v1.json", frozen)
    ]


def test_a_write_that_breaks_off_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "file"
    write_atomically(path, "old", replace=False)
    with pytest.raises(FileExistsError):
        write_atomically(path, "new", replace=False)

    def full(_):
        raise OSError("disk full")

    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(OSError, match="disk full"):
        write_atomically(path, "new")
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("file", "old")]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: text[:5000], "cut short"),
        (lambda text: "", "it is empty"),
        (lambda text: "id,rate\n", "not JSON"),
        (lambda text: '{"versions": {}}', "not railcase's evidence"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "Upgrade railcase"),
        (lambda text: text.replace('"met": true', '"met": "yes"', 1), "criteria.1.met"),
        (lambda text: '{"a":' * 5000, "cut short"),
    ],
)
def test_a_bad_evidence_file_gets_a_clear_error(tmp_path, spoil, words):
    bad = tmp_path / "bad.json"
    bad.write_text(spoil((FIXTURE / "evidence.json").read_text()))
    refused = run("diff", bad, FIXTURE / "evidence.json")
    assert refused.code == 2 and words in refused.err and "bad.json" in refused.err


def test_format_1_is_read_for_ever(tmp_path):
    """The fixture is the sample as the first release wrote it. Never write it again."""
    frozen = load_evidence(FIXTURE / "evidence.json")
    assert frozen["items"]["FT-LX"]["results"]["frequency"]["value"] == pytest.approx(1.139941e-8)
    assert checksum(frozen) == frozen["case"]["checksum"]
    redirected = tmp_path / "powershell.json"
    redirected.write_text((FIXTURE / "evidence.json").read_text(), "utf-16")
    assert not compare(frozen, load_evidence(redirected)).changes
    changes = json.loads(run("diff", FIXTURE / "evidence.json", SAMPLE, "--format", "json").out)
    assert not [each for each in changes["changes"] if each["causes"]]


def test_a_git_revision_leaves_the_work_tree_alone(tmp_path, monkeypatch):
    def git(*arguments):
        identity = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
        return subprocess.check_output(["git", "-C", tmp_path, *identity, *arguments])

    source = SOURCE + "\n.. rail:evidence:: EV Report\n   :file: ../report.txt\n"
    project = write_project(tmp_path / "the case", source, {"../report.txt": "Passed"})
    git("init", "-q"), git("add", "."), git("commit", "-qm", "First")
    edit(project / "index.rst", "<= 5", "<= 6")
    git("add", ".")
    before = git("status", "--porcelain"), (tmp_path / ".git/index").read_bytes()
    monkeypatch.setenv("GIT_DIR", str(tmp_path / ".git"))  # as in a hook
    loosened = run("diff", "HEAD", project, "--project", project, "--format", "markdown")
    assert loosened.code == 1 and "### Loosened criteria" in loosened.out and loosened.out.isascii()
    assert (tmp_path / ".git/index").read_bytes() == before[1]
    assert git("status", "--porcelain") == before[0]
    assert "has no conf.py" in run("diff", "HEAD", project, "--project", tmp_path).err
    assert "no git revision" in run("diff", "nonesuch", project, "--project", project).err


def test_each_side_is_computed_by_its_own_kinds(tmp_path):
    kind = """
        from railcase.kinds import Model, Outcome, Result

        class Gauge(Model):
            name = "gauge"
            results = (Result("level", "", "The level."),)

            def evaluate(self, scope):
                return Outcome({"level": %s})

        KIND = Gauge()
    """
    conf = (
        "import sys, os\nsys.path.insert(0, os.path.abspath('.'))\nrailcase_kinds = ['own_gauge']\n"
    )
    sides = [
        write_project(tmp_path / x, ".. rail:gauge:: GA Gauge", {"own_gauge.py": kind % x}, conf)
        for x in ("1.5", "2.5")
    ]
    found = run("diff", *sides)
    assert found.code == 1 and "no edited input: GA" in found.out and "1.5 → 2.5" in found.out


def test_the_view_shows_the_report_in_the_document(tmp_path):
    frozen = run("check", write_project(tmp_path, SOURCE), "--json").out
    source = SOURCE.replace(":value: 2", ":value: 4") + "\n.. rail:changes:: 1.0\n"
    shown = text_of(page(source, {"baselines/1.0.json": frozen}))
    assert "1 item changed, 1 for the worse" in shown and "margin × 2.5 → 1.25" in shown
    missing = evaluate(source.replace("1.0", "1.1"), {"baselines/1.0.json": frozen})
    assert "Use one of: 1.0" in missing.findings[0].message
    assert codes(evaluate(source, {"baselines/1.0.json": frozen[:99]})) == {"bad-file"}
