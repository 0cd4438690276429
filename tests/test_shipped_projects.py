"""The example and the manual are railcase projects."""

import json

from support import ROOT, run

from railcase.kinds._registry import Registry
from railcase.model.settings import Settings


def test_example_builds_without_a_warning(tmp_path):
    built = run("build", ROOT / "example_project", "--out", tmp_path)
    evidence = json.loads((tmp_path / "evidence.json").read_text())
    assert (built.code, built.err, evidence["case"]["verdict"]) == (0, "", "open")
    assert not [each for each in evidence["findings"] if each["severity"] in ("error", "warning")]


def test_manual_evaluates_one_of_every_kind(tmp_path):
    built = run("build", ROOT / "docs", "--out", tmp_path)
    evidence = json.loads((tmp_path / "evidence.json").read_text())
    assert (built.code, built.err) == (0, ""), built.out
    assert evidence["case"]["verdict"] in ("open", "pass"), built.out
    assert {item["kind"] for item in evidence["items"].values()} >= set(
        Registry(Settings()).names()
    )
