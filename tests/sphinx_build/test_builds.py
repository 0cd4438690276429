"""Clean, incremental and parallel builds give the same pages and evidence."""

import os
import re
import subprocess
import sys
import zlib

import pytest
from support import SAMPLE, copy_of, edit, run, text_of


def output(project, folder="_build", *options):
    built = run("build", project, "--out", project / "_build" / folder, *options)
    assert built.code in (0, 2), built.err
    out = project / "_build" / folder
    files = [*out.glob("html/**/*.html"), out / "html/objects.inv", out / "evidence.json"]
    return {path.relative_to(out).as_posix(): path.read_bytes() for path in files}


def change_a_rate(project):
    edit(project / "analysis.rst", "40 FPMH", "400 FPMH")


def rename_an_item(project):
    edit(project / "analysis.rst", "fault-tree:: FT-LX", "fault-tree:: FT-NEW")


def delete_a_page(project):
    (project / "analysis.rst").unlink()
    edit(project / "index.rst", "   analysis\n", "")


def move_a_page(project):
    (project / "analysis.rst").rename(project / "models.rst")
    edit(project / "index.rst", "   analysis\n", "   models\n")


@pytest.mark.parametrize("change", [change_a_rate, rename_an_item, delete_a_page, move_a_page])
def test_incremental_equals_clean(tmp_path, change):
    project = copy_of(SAMPLE, tmp_path)
    before = output(project, "incremental")
    change(project)
    after = output(project, "incremental")
    assert after["html/hazards.html"] != before["html/hazards.html"]
    assert after == output(project, "clean")


def test_only_changed_pages_are_rewritten(tmp_path):
    project = copy_of(SAMPLE, tmp_path)

    def rewritten():
        pages = list(project.glob("_build/html/*.html"))
        before = [page.stat().st_mtime_ns for page in pages]
        run("build", project)
        return {x.stem for x, old in zip(pages, before, strict=True) if x.stat().st_mtime_ns != old}

    run("build", project)
    assert rewritten() == set()
    edit(project / "argument.rst", "Single track", "Double track")
    assert rewritten() & {"argument", "analysis", "hazards"} == {"argument"}


def test_editing_a_loaded_file_reaches_other_pages(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    with (project / "argument.rst").open("a") as source:
        source.write("\n.. rail:fmeca:: F Sheet\n   :file: rows.yaml\n")
    edit(project / "index.rst", "illustrative.", "illustrative: :rail:value:`R.rate`.")
    for rate in ("7e-7", "9e-7"):
        (project / "rows.yaml").write_text(f"rows: [{{id: R, mode: Fails, item-rate: {rate} /h}}]")
        assert f"illustrative: {rate} /h" in text_of(output(project)["html/index.html"].decode())


@pytest.mark.skipif(not hasattr(os, "fork"), reason="Sphinx is serial without fork")
def test_parallel_equals_serial(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    for n in range(12):
        (project / f"extra{n}.rst").write_text(
            f":orphan:\n\nExtra\n=====\n\n.. rail:parameter:: P{n % 11} Twice once\n"
            f"   :value: {n} * FT-LX.frequency\n"
        )
    with (project / "conf.py").open("a") as conf:
        conf.write(
            "import os, pathlib\n"
            "def setup(app):\n"
            "    note = lambda *_: pathlib.Path(app.outdir.parent, f'{os.getpid()}.pid').touch()\n"
            "    app.connect('source-read', note)\n"
        )
    serial = output(project, "serial")
    out = project / "_build" / "parallel"
    command = [sys.executable, "-m", "railcase", "build", project, "--out", out, "-j", "2"]
    subprocess.run(
        command, capture_output=True, check=False, env=os.environ | {"PYTHONHASHSEED": "7"}
    )
    assert len(list(out.glob("*.pid"))) > 1
    assert b"duplicate-id" in serial["evidence.json"]
    assert {name: (out / name).read_bytes() for name in serial} == serial


def test_html_is_self_contained_searchable_and_linked(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    pages = output(project)
    assert b"FM-SENSOR rail:failure-mode" in zlib.decompress(
        pages["html/objects.inv"].split(b"\n", 4)[4]
    )
    assert "FM-SENSOR" in (project / "_build/_build/html/searchindex.js").read_text()
    assert b"<math" in pages["html/analysis.html"]
    for name, content in pages.items():
        if name.endswith(".html"):
            text = content.decode()
            assert not re.search(r'<(script|link|img)[^>]*(src|href)="(https?:)?//', text)
            for target, fragment in re.findall(r'href="([\w.]*)#(rail-[^"]*)"', text):
                assert f'id="{fragment}"'.encode() in pages[f"html/{target}" if target else name]


@pytest.mark.parametrize(
    ("builder", "file"), [("text", "analysis.txt"), ("singlehtml", "index.html")]
)
def test_plain_sphinx_build(tmp_path, builder, file):
    project = copy_of(SAMPLE, tmp_path)
    edit(project / "analysis.rst", ":value: 24 h", ":value: 1 year")
    command = [sys.executable, "-m", "sphinx", "-q", "-b", builder, project, tmp_path / "out"]
    built = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "[railcase.criterion-missed]" in built.stderr
    assert "FM-SENSOR" in (tmp_path / "out" / file).read_text("utf-8")


def test_damaged_caches_are_rebuilt(tmp_path):
    project = copy_of(SAMPLE, tmp_path)
    output(project, "damaged")
    out = project / "_build" / "damaged"
    entries = list(out.glob("doctrees/railcase-cache/*"))
    assert entries
    for path in (*entries, out / "html/.railcase-pages.json"):
        path.write_bytes(path.read_bytes()[:-9])
    change_a_rate(project)
    clean = output(project, "clean")
    assert output(project, "damaged") == clean
    for path in (out / "doctrees").glob("*.*"):
        path.write_bytes(b"\0" * 50)
    assert output(project, "damaged") == clean
