"""``railcase diff``."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path

import typer

from railcase.cli.console import FAILED, INPUT_ERROR, OK, complain
from railcase.cli.garbage import seldom_collecting
from railcase.cli.sources import evidence_of
from railcase.evidence.diff import compare
from railcase.evidence.diff.data import diff_data
from railcase.evidence.diff.records import Diff
from railcase.evidence.snapshot import dumps
from railcase.evidence.storage import write_atomically

_SIDE = "An evidence file, a project folder, a git revision or the name of a baseline."


class Format(StrEnum):
    """What a diff can be written as."""

    TEXT = "text"
    MARKDOWN = "markdown"
    HTML = "html"
    JSON = "json"


def command(
    old: str = typer.Argument(help=_SIDE),
    new: str = typer.Argument(help=_SIDE),
    form: Format = typer.Option(Format.TEXT, "--format", help="What to write."),
    project: Path = typer.Option(
        Path(), "--project", help="The case, for revisions and baselines."
    ),
    out: Path | None = typer.Option(None, "--out", help="The file to write; else it is printed."),
) -> None:
    """Say what changed and why. Exit 1 if anything got worse, and 2 on input errors."""
    with seldom_collecting():
        (before, old_name), (after, new_name) = (evidence_of(x, project) for x in (old, new))
        diff = compare(before, after)
        text = _rendered(diff, (old_name, new_name), form)
    if out:
        write_atomically(out, text.encode(errors="replace"))
        typer.echo(f"Written: {out}")
    elif form in (Format.HTML, Format.MARKDOWN):
        # Both read character references, which no console or redirection can garble.
        typer.echo(text.encode("ascii", "xmlcharrefreplace").decode(), nl=False)
    else:
        typer.echo(text, nl=False)
    for evidence, name in ((before, old_name), (after, new_name)):
        if evidence["case"]["verdict"] == "error":
            complain(f"error: {name} has input errors, so the diff is incomplete. Mend them.")
            raise typer.Exit(INPUT_ERROR)
    raise typer.Exit(FAILED if diff.worse else OK)


def _rendered(diff: Diff, names: tuple[str, str], form: Format) -> str:
    if form is Format.JSON:
        return dumps(diff_data(diff))
    from railcase.evidence.diff.report import diff_blocks
    from railcase.report.page import standalone_page
    from railcase.report.text import as_markdown, as_text

    blocks = diff_blocks(diff, names, drawn=form is Format.HTML)
    if form is Format.HTML:
        return standalone_page(f"Changes: {diff.new['case']['title']}", blocks)
    return (as_markdown if form is Format.MARKDOWN else as_text)(blocks)
