"""``railcase import``."""  # noqa: N999 - a command is named by its module

from __future__ import annotations

import io
import sys
from collections import Counter
from pathlib import Path

import typer

from railcase.cli.console import UserError, complain
from railcase.cli.sphinx_run import evaluate_project
from railcase.exchange import rst
from railcase.exchange.importers import ImportRequest, import_entries, values_to_mend
from railcase.kinds._registry import Registry
from railcase.model.codes import catalogue
from railcase.model.settings import Settings
from railcase.model.units import Units
from railcase.model.wording import listing

_LISTS = ("columns", "fill-down", "id-from", "types")


def command(
    files: list[Path] = typer.Argument(..., help="Spreadsheets, gsn2x YAML or needs.json."),
    out: Path | None = typer.Option(None, help="The new page. Default: standard output."),
    force: bool = typer.Option(False, "--force", help="Overwrite the page."),
    title: str = typer.Option("", help="The page's heading."),
    project: Path | None = typer.Option(None, help="A case whose units, fields and kinds apply."),
    kind: str = typer.Option("", help="What the rows or needs are: fmeca, hazard, ..."),
    stem: str = typer.Option("", "--id", help="The FMECA's ID; it starts the IDs that are made."),
    sheet: str = typer.Option("", help="The sheet of a workbook."),
    cells: str = typer.Option("", "--range", help="The table with its headings: B4:K90."),
    header_rows: str = typer.Option("", help="The table starts with 1 or 2 rows of headings."),
    transposed: bool = typer.Option(False, "--transposed", help="Each column is an entry."),
    columns: list[str] = typer.Option([], help='"field = Heading, ..."'),
    fill_down: list[str] = typer.Option([], help="Columns where empty means 'as above'."),
    id_from: list[str] = typer.Option([], help="Columns from which IDs are made."),
    id_prefix: str = typer.Option("", help="What is put before each ID."),
    decimal: str = typer.Option("", help="point or comma."),
    dates: str = typer.Option("", help="day-first or month-first."),
    encoding: str = typer.Option("", help="The code page of a text file."),
    types: list[str] = typer.Option([], help="The need types to take."),
) -> None:
    """Turn another tool's files into a page of reStructuredText. Exit 2 on input errors."""
    if out and out.exists() and not force:
        raise UserError(f"{out} exists. Name another file, or add --force.")
    options: dict[str, str | list[str]] = {"kind": kind, "id": stem, "sheet": sheet, "range": cells}
    options |= {"header-rows": header_rows, "transposed": "yes" * transposed, "dates": dates}
    options |= {"id-prefix": id_prefix, "decimal": decimal, "encoding": encoding}
    for name, given in zip(_LISTS, (columns, fill_down, id_from, types), strict=True):
        options[name] = [x.strip() for text in given for x in text.split(",") if x.strip()]
    settings = evaluate_project(project).settings if project else Settings()
    chosen = {name: value for name, value in options.items() if value}
    request = ImportRequest(files, Registry(settings), Units(settings.units), chosen)
    _write(_page(request, title or files[0].stem.removesuffix(".gsn") or "Imported"), out)
    if out:
        complain(f"Written: {out}. Name it in a toctree, such as that of index.rst.")


def _page(request: ImportRequest, title: str) -> str:
    entries = import_entries(request)
    codes = [catalogue()[problem.code] for problem in request.problems]
    for problem, code in zip(request.problems, codes, strict=True):
        complain(f"{problem.location}: {code.severity}: {problem.message}")
    if any(code.is_input_error for code in codes):
        raise UserError("Nothing was written, since parts would be missing. Mend the errors.")
    for problem in values_to_mend(entries, request):
        complain(f"{problem.location}: warning: Mend this in the new page: {problem.message}")
    counts = Counter(entry.kind for entry in entries)
    complain(f"Imported: {listing((f'{n} {kind}' for kind, n in counts.items()), 100)}.")
    return rst.document(title, entries, request.kinds)


def _write(page: str, out: Path | None) -> None:
    if out:
        out.parent.mkdir(parents=True, exist_ok=True)
        out.write_bytes(page.encode())
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # what Sphinx will expect of the redirected file
    sys.stdout.write(page)
