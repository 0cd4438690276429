"""``railcase export``."""

from __future__ import annotations

from pathlib import Path

import typer

from railcase.cli.console import UserError, complain, print_findings
from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.storage import write_atomically
from railcase.exchange.writers import ExportError, ExportRequest, export, format_names
from railcase.kinds._registry import Registry
from railcase.model.case import Case
from railcase.model.schema import choose

_FILE_SUFFIXES = (".xlsx", ".csv", ".json", ".yaml", ".yml", ".xml")


def command(
    project: Path = typer.Argument(Path(), help="The folder with conf.py."),
    format_name: str = typer.Option(
        "", "--format", help=f"One of: {', '.join(format_names())}. Default: xlsx."
    ),
    out: Path | None = typer.Option(
        None, help="A folder, or a file if the format has one. Default: PROJECT/_build/export."
    ),
    as_dossier: bool = typer.Option(
        False, "--dossier", help="Write one archive of PDF, HTML, evidence, workbook and sources."
    ),
) -> None:
    """Write the case in another tool's format. Exit 2 on input errors."""
    if as_dossier and format_name:
        raise UserError("A dossier has one form. Give either --dossier or --format.")
    try:
        format_name = choose(format_name or "xlsx", format_names())
    except ValueError as error:
        raise UserError(f"--format: {error}") from None
    case = evaluate_project(project)
    if case.has_input_errors:
        print_findings(case, project)
        raise UserError("Nothing was exported, since parts would be missing. Mend the errors.")
    out = out or project / "_build" / "export"
    if as_dossier:
        _write_dossier(case, out if out.suffix.lower() == ".zip" else out / "dossier.zip")
        return
    request = ExportRequest(case, Registry(case.settings))
    try:
        files = export(format_name, request)
    except ExportError as error:
        raise UserError(str(error)) from None
    for path, content in _placed(files, out).items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        typer.echo(f"Written: {path}")
    for remark in request.remarks:
        complain(f"note: {remark}")


def _write_dossier(case: Case, target: Path) -> None:
    from railcase.cli.dossier import dossier

    write_atomically(target, dossier(case, target))
    typer.echo(f"Verdict: {case.verdict}\nWritten: {target}")


def _placed(files: dict[str, bytes], out: Path) -> dict[Path, bytes]:
    if out.suffix.lower() not in _FILE_SUFFIXES or out.is_dir():
        return {out / name: content for name, content in files.items()}
    matching = [name for name in files if Path(name).suffix == out.suffix.lower()]
    if len(matching) != 1:
        raise UserError(f"This export is not one {out.suffix} file. Give --out a folder.")
    return {out if name in matching else out.parent / name: files[name] for name in files}
