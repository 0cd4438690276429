"""Other people's machines: umlauts, spaces, CRLF, legacy code pages and Windows' file names."""

import json
import os
import subprocess
import sys

from support import ROOT, edit, run, write_project

from railcase.validation.reference import reference_cases

LEGACY = {
    "LC_ALL": "C",
    "PYTHONUTF8": "0",
    "PYTHONCOERCECLOCALE": "0",
    "PYTHONIOENCODING": "cp1252",
    "PYTHONPATH": str(ROOT),
}
PAGE = "Übergang\n========\n\n.. rail:fmeca:: FM Größe λ\n   :file: Relais Prüfung.csv\n"
SHEET = "ID;Item;Mode;Item rate [FIT]\nFM-1;Relais;Öffnet nicht;2,5\n"


def legacy(*arguments):
    command = [sys.executable, "-m", "railcase", *map(str, arguments)]
    done = subprocess.run(command, env=os.environ | LEGACY, capture_output=True, check=False)
    assert b"Traceback" not in done.stderr, done.stderr
    return done.returncode, done.stdout.decode("cp1252")


def test_the_locale_and_line_ends_change_nothing(tmp_path):
    files = {"index.rst": PAGE, "Relais Prüfung.csv": SHEET}
    plain = write_project(tmp_path / "plain", files=files)
    crlf = {name: text.replace("\n", "\r\n").encode() for name, text in files.items()}
    project = write_project(tmp_path / "Büro Köln", files=crlf)

    code, printed = legacy("baseline", project, "1.0")
    assert (code, "Büro Köln" in printed) == (0, True)
    frozen = json.loads((project / "baselines/1.0.json").read_bytes())
    assert frozen == json.loads(run("check", plain, "--json").out)

    assert legacy("review", project, "FM-1", "--by", "Prüfer")[0] == 0
    edit(project / "Relais Prüfung.csv", "2,5", "25")
    code, printed = legacy("diff", "1.0", project, "--project", project)
    assert (code, "Prüfer" in printed, "2.5e-9 /h -> 2.5e-8 /h" in printed) == (1, True, True)


def test_exported_files_have_names_that_windows_can_hold(tmp_path):
    def export(*names):
        tree = "   :mission-time: 1 h\n\n   top: T\n   gates: {T: {or: [A, B]}}\n   events: {A: {probability: 0.1}, B: {probability: 0.1}}\n"
        write_project(tmp_path, "\n".join(f".. rail:fault-tree:: {x} Tree\n{tree}" for x in names))
        return run("export", tmp_path, "--format", "open-psa")

    assert export("AUX", "AUXILIARY").code == 0
    assert {x.name for x in tmp_path.rglob("*.xml")} == {"_AUX.xml", "AUXILIARY.xml"}
    clash = export("FT-a", "FT-A")
    assert (clash.code, "would overwrite" in clash.err) == (2, True)


def test_a_blocked_layout_program_is_named_with_the_remedy(tmp_path):
    chain = next(case for case in reference_cases() if case.kind == "markov")
    write_project(tmp_path, chain.document, conf=f"railcase_dot = {str(tmp_path / 'conf.py')!r}")
    built = run("build", tmp_path)
    assert (built.code, "set railcase_dot" in built.out + built.err) == (2, True)
