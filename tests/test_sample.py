"""The sample case, whose expected values were computed independently."""

import json

import jsonschema
import pytest
from support import ROOT, SAMPLE, copy_of, edit, run

from railcase.model import paths

EXPECTED = json.loads((SAMPLE / "expected.json").read_text())
SCHEMA = json.loads((ROOT / "railcase/evidence/evidence.schema.json").read_text())


def evidence_of(project):
    checked = run("check", project, "--json")
    evidence = json.loads(checked.out)
    jsonschema.validate(evidence, SCHEMA)
    return checked.code, evidence


def test_values_and_verdicts():
    code, evidence = evidence_of(SAMPLE)
    assert code == 0
    for reference, expected in EXPECTED["results"].items():
        name, path = paths.split_longest(reference, evidence["items"])
        value = paths.find(evidence["items"][name]["results"], path)
        number = value["value"] if isinstance(value, dict) else value
        assert number == pytest.approx(expected, rel=1e-6, abs=0), reference
    assert {x: evidence["items"][x]["verdict"] for x in EXPECTED["verdicts"]} == EXPECTED[
        "verdicts"
    ]
    assert not (SAMPLE / "_build").exists()


def test_a_yearly_test_fails_the_chain(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    edit(project / "analysis.rst", ":value: 24 h", ":value: 1 year")
    code, evidence = evidence_of(project)
    assert code == 1
    assert {evidence["items"][x]["verdict"] for x in ("FT-LX", "SA-LX", "H-LX", "G1")} == {"fail"}
    assert run("build", project).code == 0


def test_final_stage_lists_every_open_item(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    edit(project / "index.rst", ":stage: design", ":stage: final")
    code, evidence = evidence_of(project)
    listed = {each["item"] for each in evidence["findings"] if each["code"] == "open-at-final"}
    assert code == 1
    assert listed == {"H-LX", "M-DETECT", "Sn2", "G1.2", "S1", "G1"}


def test_evidence_of_a_broken_case_is_valid_too(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    edit(project / "analysis.rst", "40 FPMH", "40")
    code, evidence = evidence_of(project)
    assert code == 2
    assert evidence["items"]["G1"]["verdict"] == "error"
    assert evidence["items"]["FT-LX"]["results"] == {}


def test_fingerprints_ignore_spelling_and_follow_meaning(tmp_path):
    def fingerprints(project):
        return {name: x["fingerprint"] for name, x in evidence_of(project)[1]["items"].items()}

    before, project = fingerprints(SAMPLE), copy_of(SAMPLE, tmp_path)
    edit(project / "analysis.rst", ":value: 24 h", ":value: 1 day")
    edit(project / "analysis.rst", "[FT-ON, DARK, EARLY]", "[EARLY, FT-ON, DARK]")
    edit(project / "hazards.rst", "crossing while", "crossing\n   while")
    source = project / "hazards.rst"
    source.write_bytes(b"\r\n" + source.read_text().replace("\n", "\r\n").encode())
    assert fingerprints(project) == before
    edit(source, "**dark**", "**dim**")
    edit(project / "analysis.rst", "99 %", "98 %")
    after = fingerprints(project)
    assert {name for name in before if before[name] != after[name]} == {"H-LX", "FM-LAMP"}
