"""``railcase baseline``."""

from __future__ import annotations

from pathlib import Path

import typer

from railcase.cli.console import UserError, print_verdict, refuse_input_errors
from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.baselines import baseline_file, baseline_names
from railcase.evidence.snapshot import dumps, snapshot
from railcase.evidence.storage import write_atomically


def command(
    project: Path = typer.Argument(help="The folder with conf.py."),
    name: str = typer.Argument(help="What to call it, such as 1.0."),
) -> None:
    """Freeze the evidence as PROJECT/baselines/NAME.json. It never overwrites."""
    try:
        path = project / baseline_file(name)
    except ValueError as error:
        raise UserError(str(error)) from None
    taken = UserError(f"The baseline {path} exists, and is never replaced. Choose another name.")
    # On Windows, names that differ only in case are one file.
    if name.casefold() in map(str.casefold, baseline_names(project)):
        raise taken
    case = evaluate_project(project)
    refuse_input_errors(case, project, "cannot be frozen")
    try:
        write_atomically(path, dumps(snapshot(case)), replace=False)
    except FileExistsError:
        raise taken from None
    print_verdict(case)
    typer.echo(f"Written: {path}")
