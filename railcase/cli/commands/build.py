"""``railcase build``."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path

import typer

from railcase.cli.console import INPUT_ERROR, OK, print_findings, print_verdict
from railcase.cli.sphinx_run import run_sphinx
from railcase.evidence.snapshot import dumps, snapshot
from railcase.evidence.storage import write_atomically


class Format(StrEnum):
    """What a case can be built as."""

    HTML = "html"
    PDF = "pdf"


_BUILDERS = {Format.HTML: "html", Format.PDF: "railpdf"}


def command(
    project: Path = typer.Argument(Path(), help="The folder with conf.py."),
    form: Format = typer.Option(Format.HTML, "--format", help="What to write."),
    out: Path | None = typer.Option(None, "--out", help="Where to; else PROJECT/_build."),
    jobs: int = typer.Option(1, "--jobs", "-j", min=1, help="Processes, where Sphinx can fork."),
) -> None:
    """Write the document and evidence.json. Failed claims are shown; input errors exit 2."""
    out = out or project / "_build"
    # Evidence of an earlier build must not outlive a build that breaks off.
    evidence = out / "evidence.json"
    try:
        case = run_sphinx(project, _BUILDERS[form], out / form, out / "doctrees", jobs=jobs)
    except BaseException:
        if evidence.is_file():
            evidence.unlink()
        raise
    write_atomically(evidence, dumps(snapshot(case)))
    print_findings(case, project)
    print_verdict(case)
    typer.echo(f"Written: {' and '.join(map(str, [*_documents(out / form, form), evidence]))}")
    raise typer.Exit(INPUT_ERROR if case.has_input_errors else OK)


def _documents(folder: Path, form: Format) -> list[Path]:
    return sorted(folder.glob("*.pdf")) if form is Format.PDF else [folder]
