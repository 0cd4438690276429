"""``railcase init``."""

from __future__ import annotations

import datetime
import json
from pathlib import Path

import typer

from railcase.cli.console import UserError
from railcase.model.finding import CASE_KINDS, STAGES
from railcase.model.schema import choose

_CI_FILES = {"github": ".github/workflows/safety-case.yml", "gitlab": ".gitlab-ci.yml", "none": ""}
#: Mahboob and Zio, Handbook of RAMS, Table 11.1.
_MUST_SHOW = (
    "the design philosophy, the main hazards, how they will be\nanalysed and against which "
    "criteria, what is novel, and the work that remains",
    "the architecture and its safety functions, the evidence for the\nearlier claims, the first "
    "application conditions, and what is incomplete",
    "that the system as installed is safe to test, and how the tests\nwill confirm its claims",
    "that the system as built meets its criteria, and the restrictions\nthat hold during the trial",
    "that the system is ready for service, with its final conditions and\nno open point",
)


def command(
    folder: Path = typer.Argument(..., metavar="DIR", help="The folder for the new case."),
    kind: str = typer.Option("generic-application", help=f"One of {', '.join(CASE_KINDS)}."),
    stage: str = typer.Option(STAGES[0], help=f"One of {', '.join(STAGES)}."),
    title: str = typer.Option("", help="The title; else the folder's name."),
    ci: str = typer.Option("github", help=f"The CI file to write: {', '.join(_CI_FILES)}."),
) -> None:
    """Start a case with the outline of EN 50129. No file is overwritten."""
    kind, stage = _chosen("kind", kind, CASE_KINDS), _chosen("stage", stage, STAGES)
    ci = _chosen("ci", ci, tuple(_CI_FILES))
    title = " ".join((title or folder.resolve().name).split()) or "Safety case"
    pages, extras = _files(kind, stage, title, ci)
    if taken := [name for name in pages if _is_taken(folder, name)]:
        raise UserError(
            f"{folder / taken[0]} exists or cannot be a file, so nothing was written. "
            "Name a new folder."
        )
    for name, text in (pages | extras).items():
        if _is_taken(folder, name):
            typer.echo(f"Kept as it is: {folder / name}")
            continue
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            file.write(text.encode(errors="replace"))
    place = f'"{folder}"' if " " in str(folder) else folder
    typer.echo(f"Started a {kind} case at stage {stage}. Next: railcase build {place}")
    if stage not in STAGES[:2]:
        typer.echo("'railcase check' fails until all that is due at this stage is written.")


def _chosen(option: str, text: str, choices: tuple[str, ...]) -> str:
    try:
        return choose(text, choices)
    except ValueError as error:
        raise UserError(f"--{option}: {error}") from None


def _is_taken(folder: Path, name: str) -> bool:
    path = folder / name
    return path.is_symlink() or path.exists() or any(each.is_file() for each in path.parents)


def _files(kind: str, stage: str, title: str, ci: str) -> tuple[dict[str, str], dict[str, str]]:
    """The case's own files, and those that a repository may have already."""
    from jinja2 import Environment, PackageLoader, StrictUndefined

    templates = Environment(
        loader=PackageLoader("railcase.templates", "project"),
        undefined=StrictUndefined,
        keep_trailing_newline=True,
    )
    values = {
        "kind": kind,
        "stage": stage,
        "title": title,
        "title_literal": json.dumps(title, ensure_ascii=False),
        "date": datetime.date.today().isoformat(),
        "must_show": _MUST_SHOW[STAGES.index(stage)],
        "for_a_site": kind in CASE_KINDS[2:],
    }
    pages = {
        name.removeprefix("case/").removesuffix(".jinja"): name
        for name in templates.list_templates(["jinja"])
        if name.startswith("case/")
    }
    extras = {".gitignore": "extras/gitignore.jinja", _CI_FILES[ci]: f"extras/{ci}.jinja"}

    def rendered(names: dict[str, str]) -> dict[str, str]:
        return {x: templates.get_template(y).render(values) for x, y in names.items() if x}

    return rendered(pages), rendered(extras)
