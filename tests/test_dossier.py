import hashlib
import zipfile

from support import SAMPLE, copy_of, run

from railcase.cli import dossier


def test_the_dossier_is_whole_and_rebuilds(tmp_path, monkeypatch):
    selftest = dossier.run_selftest
    monkeypatch.setattr(dossier, "run_selftest", lambda _: selftest(["fmeca"]))
    project = copy_of(SAMPLE, tmp_path)
    (tmp_path / "report.txt").write_text("Outside the project")
    (project / ".env").write_text("secret")
    with (project / "hazards.rst").open("a") as source:
        source.write("\n.. rail:evidence:: EV-OUT Report\n   :file: ../report.txt\n")
        source.write("\n.. include:: ../notice.txt\n")
    (tmp_path / "notice.txt").write_text("The company's notice")
    with zipfile.ZipFile(project / "earlier.zip", "w") as earlier:
        for name in ("SHA256SUMS", "evidence.json", "validation.json"):
            earlier.writestr(name, "")
    result = run("export", project, "--dossier", "--out", tmp_path / "d.zip")
    assert result.code == 0, result.err
    with zipfile.ZipFile(tmp_path / "d.zip") as archive:
        archive.extractall(unpacked := tmp_path / "unpacked")
        names = set(archive.namelist())
    sums = dict(
        line.split("  ")[::-1] for line in (unpacked / "SHA256SUMS").read_text().splitlines()
    )
    assert sums == {
        x: hashlib.sha256((unpacked / x).read_bytes()).hexdigest() for x in names - {"SHA256SUMS"}
    }
    assert {"html/index.html", "validation.html", "sources/report.txt"} <= names
    assert {name.rpartition(".")[2] for name in names} >= {"pdf", "xlsx"}
    assert not {"sources/case/.env", "sources/case/earlier.zip"} & names
    assert "s notice" in (unpacked / "html/hazards.html").read_text("utf-8")
    assert run("build", unpacked / "sources/case", "--out", tmp_path / "rebuilt").code == 0
    assert (tmp_path / "rebuilt/evidence.json").read_bytes() == (
        unpacked / "evidence.json"
    ).read_bytes()


def test_sources_that_do_not_rebuild_are_refused(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    with (project / "conf.py").open("a") as conf:
        conf.write("import pathlib\nrelease = pathlib.Path(__file__).parent.name\n")
    result = run("export", project, "--dossier")
    assert (result.code, "same evidence" in result.err) == (2, True)
    assert not list(project.rglob("*.zip"))


def test_a_format_is_not_ignored():
    result = run("export", SAMPLE, "--dossier", "--format", "csv")
    assert (result.code, "either" in result.err) == (2, True)
