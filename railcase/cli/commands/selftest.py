"""``railcase selftest``."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typer

from railcase.cli.console import FAILED, OK, UserError
from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.snapshot import dumps
from railcase.evidence.storage import write_atomically
from railcase.model.case import Case
from railcase.model.wording import suggest_or_list
from railcase.report.page import standalone_page
from railcase.validation.reference import ReferenceCase, reference_cases
from railcase.validation.selftest import selftest
from railcase.views._validation_report import validation_report, value_text


def command(
    as_json: bool = typer.Option(False, "--json", help="Print only the report, as JSON."),
    report_file: Path | None = typer.Option(
        None, "--report", help="Write the report to this .html or .json file."
    ),
    kinds: list[str] = typer.Option([], "--kind", help="Only this kind; may be repeated."),
) -> None:
    """Run the reference cases on this installation. Exit 1 if one fails."""
    if report_file and report_file.suffix.lower() not in (".html", ".htm", ".json"):
        raise UserError("--report: The report is HTML or JSON. Name a .html or .json file.")
    report = run_selftest(kinds)
    if report_file:
        is_json = report_file.suffix.lower() == ".json"
        write_atomically(report_file, dumps(report) if is_json else report_page(report))
    if as_json:
        typer.echo(dumps(report), nl=False)
    else:
        _print(report)
    raise typer.Exit(OK if report["passed"] else FAILED)


def run_selftest(kinds: list[str]) -> dict[str, Any]:
    """The report for *kinds*, or for all."""
    cases = reference_cases()
    known = list(dict.fromkeys(case.kind for case in cases))
    for kind in kinds:
        if kind not in known:
            raise UserError(
                f"--kind: '{kind}' has no reference case.{suggest_or_list(kind, known)}"
            )
    return selftest([case for case in cases if not kinds or case.kind in kinds], _evaluate)


def report_page(report: dict[str, Any]) -> str:
    """The report as one HTML page."""
    return standalone_page("Validation report of railcase", validation_report(report))


def _evaluate(reference: ReferenceCase) -> Case:
    with TemporaryDirectory(prefix="railcase-") as folder:
        files = {"conf.py": 'extensions = ["railcase"]\n', "index.rst": reference.document}
        for name, text in (files | reference.files).items():
            Path(folder, name).write_bytes(text.encode())
        return evaluate_project(Path(folder))


def _print(report: dict[str, Any]) -> None:
    for case in report["cases"]:
        typer.echo(f"{'pass' if case['passed'] else 'FAIL'}  {case['kind']}: {case['name']}")
        for error in case["errors"]:
            typer.echo(f"      {error}")
        for each in case["values"]:
            if not each["passed"]:
                sides = [value_text(each[side], each["unit"]) for side in ("expected", "obtained")]
                typer.echo(f"      {each['reference']}: expected {sides[0]}, obtained {sides[1]}")
    passed = sum(case["passed"] for case in report["cases"])
    typer.secho(f"{passed} of {len(report['cases'])} reference cases pass.", bold=True)
