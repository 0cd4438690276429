"""A new project, and the tutorial followed word for word."""

import json
import math
import re
import shlex

import pytest
import yaml
from support import ROOT, run

from railcase.model.finding import CASE_KINDS


def evidence_of(project):
    checked = run("check", project, "--json")
    return checked.code, json.loads(checked.out)


def test_the_tutorial_leads_to_a_hazard_a_tree_and_a_pdf(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs/guides/tutorial.md").read_text("utf-8")
    steps = r"(?:Open|Save this as) `(crossing/\S+\.(?:rst|csv))`.*?```\w+\n(.*?)```|```console\n(.*?)```|change `([^`]+)` to `([^`]+)`"
    exits = []
    for name, addition, commands, old, new in re.findall(steps, text, re.S):
        if name:
            with (tmp_path / name).open("a") as file:
                file.write("\n" * name.endswith(".rst") + addition)
        elif old:
            path = (
                tmp_path / "crossing/technical" / ("lamps.csv" if old.isdigit() else "faults.rst")
            )
            path.write_text(path.read_text().replace(old, new))
        for command in commands.splitlines():
            done = run(*shlex.split(command)[1:])
            exits.append((done.code, done.err))
    assert exits == [(code, "") for code in (0, 0, 2, 0, 0, 1, 1, 0, 0)]
    (pdf,) = (tmp_path / "crossing/_build/pdf").glob("*.pdf")
    assert pdf.name in text
    items = json.loads((tmp_path / "crossing/_build/evidence.json").read_text())["items"]
    # Two channels that are tested together fail at about λ²τ.
    assert math.isclose(items["H-1"]["inputs"]["rate"]["value"], 4e-6**2 * 720 + 5e-9, rel_tol=0.01)
    assert items["S1.H-1"]["verdict"] == "open"


@pytest.mark.parametrize("kind", CASE_KINDS)
def test_every_kind_passes_and_builds_at_once(tmp_path, kind):
    run("init", tmp_path, "--kind", kind)
    done = [run("check", tmp_path), run("build", tmp_path, "--format", "pdf")]
    assert [(each.code, each.err) for each in done] == [(0, "")] * 2


@pytest.mark.parametrize(
    ("kind", "stage", "code"),
    [
        ("generic-product", "preliminary", 0),
        ("project", "design", 0),
        ("specific-application", "final", 1),
    ],
)
def test_a_new_case_is_not_buried_in_findings(tmp_path, kind, stage, code):
    title = 'Über "Weg" \\ *1* {{ x }}'
    assert run("init", tmp_path, "--kind", kind, "--stage", stage, "--title", title).code == 0
    found, evidence = evidence_of(tmp_path)
    assert (found, evidence["case"]["title"], evidence["case"]["stage"]) == (code, title, stage)
    if code == 0:
        assert [each["code"] for each in evidence["findings"]] == ["not-yet-due"]


def test_it_never_overwrites(tmp_path):
    (tmp_path / "related.rst").write_text("mine")
    (tmp_path / ".gitignore").write_text("mine")
    refused = run("init", tmp_path)
    assert (refused.code, len(list(tmp_path.iterdir()))) == (2, 2)
    assert "related.rst" in refused.err
    (tmp_path / "related.rst").unlink()
    assert run("init", tmp_path).code == 0
    assert (tmp_path / ".gitignore").read_text() == "mine"
    assert run("init", tmp_path / "conf.py").code == 2


@pytest.mark.parametrize(
    ("ci", "name"), [("github", ".github/workflows/safety-case.yml"), ("gitlab", ".gitlab-ci.yml")]
)
def test_the_ci_file_runs_the_gate(tmp_path, ci, name):
    run("init", tmp_path, "--ci", ci)
    assert "railcase check ." in str(yaml.safe_load((tmp_path / name).read_text()))
    assert "_build/" in (tmp_path / ".gitignore").read_text()


def test_a_misspelt_option_writes_nothing(tmp_path):
    refused = run("init", tmp_path / "new", "--stage", "desing")
    assert (refused.code, list(tmp_path.iterdir())) == (2, [])
    assert "Did you mean 'design'?" in refused.err
