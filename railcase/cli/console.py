"""What commands print, and how they end."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import typer

if TYPE_CHECKING:
    from railcase.model.case import Case

OK, FAILED, INPUT_ERROR = 0, 1, 2
WHAT_IF = typer.Option(
    [], "--set", metavar="REF=VALUE", help='Replace an input for this run: "P-TEST.value=48 h".'
)
_COLOURS = {"error": "red", "warning": "yellow", "open": "cyan", "note": None}


class UserError(Exception):
    """A command cannot go on. The message names the cause and the remedy."""


def complain(text: str) -> None:
    """Write to standard error."""
    typer.echo(text, err=True)


def print_findings(case: Case, project: Path, *, only_input_errors: bool = False) -> None:
    """Each on one line, in the form that editors and CI systems turn into a link."""
    for finding in case.findings:
        if only_input_errors and not finding.code.is_input_error:
            continue
        severity = "waived" if finding.waiver else finding.severity.value
        label = typer.style(severity, fg=_COLOURS[finding.severity], bold=True)
        item = f"{finding.item}: " if finding.item else ""
        place = finding.location
        cell = f" ({place.cell})" if place.cell else ""
        typer.echo(
            f"{project / place.file}:{place.line}{cell}: {label}: {item}{finding.message} "
            f"[railcase.{finding.code.name}]"
        )


def refuse_input_errors(case: Case, project: Path, consequence: str) -> None:
    """If the case has input errors, print them and stop."""
    if case.has_input_errors:
        print_findings(case, project, only_input_errors=True)
        raise UserError(f"A case with input errors {consequence}. Mend them first.")


def print_verdict(case: Case) -> None:
    """The case's verdict, and the items behind it."""
    from railcase.model.verdict import Verdict
    from railcase.model.wording import listing

    for verdict in (Verdict.ERROR, Verdict.FAIL, Verdict.STALE, Verdict.OPEN):
        if names := [item.id for item in case.items.values() if item.verdict is verdict]:
            typer.echo(f"{verdict}: {listing(names, 20)}")
    tally = ", ".join(f"{count} {each}" for each, count in case.tally().items()) or "no items"
    typer.secho(f"Verdict: {case.verdict} (stage {case.stage}; {tally})", bold=True)


def exit_code(case: Case) -> int:
    """2 for an input error, 1 for a failed verdict or a finding of severity error, else 0."""
    return {"error": INPUT_ERROR, "fail": FAILED}.get(case.verdict, OK)
