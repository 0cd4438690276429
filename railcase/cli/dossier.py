"""One archive with all that an assessor needs, built from the very sources that it holds."""

from __future__ import annotations

import hashlib
import io
import os
import pickle
import shutil
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from railcase import __version__
from railcase.cli.commands.selftest import report_page, run_selftest
from railcase.cli.console import UserError
from railcase.cli.sphinx_run import run_sphinx
from railcase.evidence.snapshot import dumps, snapshot
from railcase.exchange.writers import ExportRequest, export
from railcase.kinds._registry import Registry
from railcase.model.case import Case
from railcase.model.wording import listing

_NOT_SOURCES = ("_build", "__pycache__", "venv", "node_modules", "doctrees")
_GUIDE = """\
{case.title}, release {case.release}
Stage: {case.stage}. Verdict: {case.verdict}.
Evidence fingerprint: {case.fingerprint}

pdf/             The safety case for print
html/index.html  The same for a browser; it needs no network
evidence.json    Every input, result and verdict
workbook/        Hazard log, FMECA and trace matrices as a spreadsheet
validation.html  The self-test of the installation that built this; also as validation.json
sources/         What all of this was built from
SHA256SUMS       The checksum of every other file: sha256sum --check SHA256SUMS

To rebuild, install railcase {version}, and run:

    railcase build "{project}" --out rebuilt

rebuilt/evidence.json must then equal evidence.json.
"""


def dossier(case: Case, target: Path) -> bytes:
    """The archive for *case*, which has no input errors. *target* is where it will be put."""
    with TemporaryDirectory(prefix="railcase-") as temporary:
        folder, work = Path(temporary, "dossier"), Path(temporary, "work")
        root = case.root.resolve()
        paths = _own_files(root, target.resolve()) | _cited(case) | _read_by_sphinx(root, work)
        project = _copy(root, paths, folder / "sources")
        evidence = dumps(snapshot(case))
        for builder, name in (("html", "html"), ("railpdf", "pdf")):
            rebuilt = run_sphinx(project, builder, work / name, work / "doctrees")
            if dumps(snapshot(rebuilt)) != evidence:
                raise UserError(_why_different(case, rebuilt))
        report = run_selftest([])
        if not report["passed"]:
            raise UserError("This installation fails its self-test. Run railcase selftest.")
        workbook = export("xlsx", ExportRequest(case, Registry(case.settings)))
        place = project.relative_to(folder).as_posix()
        files = {
            "README.txt": _GUIDE.format(case=case, version=__version__, project=place).encode(),
            "evidence.json": evidence.encode(),
            "validation.json": dumps(report).encode(),
            "validation.html": report_page(report).encode(),
            **{f"workbook/{name}": content for name, content in workbook.items()},
            **{f"pdf/{path.name}": path.read_bytes() for path in (work / "pdf").glob("*.pdf")},
            **_contents(work / "html", work),
            **_contents(folder / "sources", folder),
        }
    return _archive(files)


def _files_under(folder: Path, left_out: tuple[str, ...]) -> Iterator[Path]:
    """Hidden files stay behind: they hold version control, caches and secrets."""
    for parent, folders, names in os.walk(folder):
        folders[:] = [x for x in folders if not x.startswith(".") and x not in left_out]
        # Another environment, or the output of a build with --out.
        if Path(parent) != folder and left_out and {"pyvenv.cfg", ".buildinfo"} & set(names):
            folders.clear()
        else:
            yield from (Path(parent, name) for name in names if not name.startswith("."))


def _contents(folder: Path, base: Path) -> dict[str, bytes]:
    paths = _files_under(folder, ("__pycache__",))
    return {path.relative_to(base).as_posix(): path.read_bytes() for path in paths}


def _own_files(root: Path, target: Path) -> set[Path]:
    """An earlier dossier is no source: each one would hold all that came before."""
    paths = _files_under(root, _NOT_SOURCES)
    return {path for path in paths if path != target and not _is_dossier(path)}


def _is_dossier(path: Path) -> bool:
    if path.suffix.lower() != ".zip" or not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        return {"SHA256SUMS", "evidence.json", "validation.json"} <= set(archive.namelist())


def _cited(case: Case) -> set[Path]:
    return {
        Path(os.path.normpath(case.root.resolve() / name))
        for item in case.items.values()
        for name in (*item.files, *{place.file for place in item.locations.values()})
    }


def _read_by_sphinx(root: Path, work: Path) -> set[Path]:
    """Pages, includes and pictures, wherever they lie. The evidence would not show their loss."""
    from sphinx.application import ENV_PICKLE_FILENAME

    run_sphinx(root, "railevidence", work / "original", work / "read")
    env = pickle.loads((work / "read" / ENV_PICKLE_FILENAME).read_bytes())
    names = [*map(env.doc2path, env.found_docs), *(x for y in env.dependencies.values() for x in y)]
    paths = {Path(os.path.normpath(root / name)) for name in names}
    installed = [Path(x).resolve() for x in sys.path if Path(x).name == "site-packages"]
    return {path for path in paths if not any(map(path.is_relative_to, installed))}


def _copy(root: Path, paths: set[Path], destination: Path) -> Path:
    """Copy the files as they lie to one another. Gives the copy of *root*."""
    paths = set(filter(Path.is_file, paths))
    if elsewhere := sorted(str(path) for path in paths if path.anchor != root.anchor):
        raise UserError(f"{elsewhere[0]} is on another drive. Move it into the project folder.")
    base = Path(os.path.commonpath([root, *paths]))
    for path in paths:
        copy = destination / path.relative_to(base)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    return destination / root.relative_to(base)


def _why_different(case: Case, rebuilt: Case) -> str:
    known = {finding.message for finding in case.findings}
    causes = [f"{x.location}: {x.message}" for x in rebuilt.findings if x.message not in known]
    return (
        "A copy of the sources does not give the same evidence, so no dossier was written. "
        f"{listing(causes, 3) or 'Move every file that the case reads into the project folder.'}"
    )


def _archive(files: dict[str, bytes]) -> bytes:
    sums = (f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted({**files, "SHA256SUMS": "".join(sums).encode()}.items()):
            # A bare entry has a fixed date, so that the same sources give the same archive.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
