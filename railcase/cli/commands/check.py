"""``railcase check``."""

from __future__ import annotations

from pathlib import Path

import typer

from railcase.cli.console import WHAT_IF, exit_code, print_findings, print_verdict
from railcase.cli.sphinx_run import read_project
from railcase.evidence.snapshot import dumps, snapshot
from railcase.validation.cross_checks import cross_check, tally


def command(
    project: Path = typer.Argument(Path(), help="The folder with conf.py."),
    as_json: bool = typer.Option(False, "--json", help="Print only the evidence."),
    what_if: list[str] = WHAT_IF,
    second_methods: bool = typer.Option(
        False,
        "--cross-check",
        help="Recompute trees, block diagrams, chains and demonstrations by second methods.",
    ),
) -> None:
    """Evaluate a case. Exit 1 if something fails, and 2 on input errors."""
    case = read_project(project, what_if).case
    outcomes = cross_check(case) if second_methods else []
    if as_json:
        typer.echo(dumps(snapshot(case)), nl=False)
    else:
        print_findings(case, project)
        if second_methods:
            typer.echo(tally(outcomes))
        print_verdict(case)
    raise typer.Exit(exit_code(case))
