"""``railcase review``."""

from __future__ import annotations

import datetime
from pathlib import Path

import typer

from railcase.cli.console import UserError, refuse_input_errors
from railcase.cli.sphinx_run import evaluate_project
from railcase.evaluation.reading import unknown_item
from railcase.evaluation.upstream import upstream
from railcase.evidence.reviews import record_reviews
from railcase.model.wording import counted


def command(
    project: Path = typer.Argument(help="The folder with conf.py."),
    ids: list[str] = typer.Argument(metavar="ID...", help="The items that were reviewed."),
    by: str = typer.Option(..., "--by", help="Who reviewed them."),
    date: str = typer.Option("", "--date", help="When, as in 2026-03-31; else today."),
) -> None:
    """Record a review. A later change to an item, or to what it rests on, makes it stale."""
    if not (reviewer := " ".join(by.split())) or not reviewer.isprintable():
        raise UserError("--by names nobody. Give the reviewer's name.")
    try:
        day = datetime.date.fromisoformat(date) if date else datetime.date.today()
    except ValueError:
        raise UserError(f"'{date}' is not a date. Write it as 2026-03-31.") from None
    case = evaluate_project(project)
    refuse_input_errors(case, project, "cannot be reviewed")
    for name in ids:
        if name not in case.items:
            raise UserError(f"{unknown_item(name, case)} Nothing was recorded.")
    items = case.existing(list(dict.fromkeys(ids)))
    path = record_reviews(case, items, reviewer, day.isoformat())
    for item in items:
        below = counted(len(upstream(item, case)) - 1, "item")
        typer.echo(f"{item.id}: reviewed by {reviewer} on {day}; it rests on {below}.")
    typer.echo(f"Written: {path}")
