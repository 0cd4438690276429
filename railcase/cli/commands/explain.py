"""``railcase explain``."""

from __future__ import annotations

import math
from pathlib import Path

import typer

from railcase.cli.console import INPUT_ERROR, OK, WHAT_IF, UserError, print_findings
from railcase.cli.sphinx_run import read_project
from railcase.evaluation.chain import Chain, describe_criterion
from railcase.evaluation.headroom import Question
from railcase.evaluation.kind import Kinds
from railcase.evaluation.reading import unknown_item
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.criterion import Criterion
from railcase.model.item import Item
from railcase.model.schema import INVALID
from railcase.model.source import Location
from railcase.model.verdict import Verdict
from railcase.model.wording import suggest_or_list

_MAX_INDENT = 40


def command(
    project: Path = typer.Argument(help="The folder with conf.py."),
    reference: str = typer.Argument(metavar="REF", help="An ID, or a value: FT-1.frequency."),
    what_if: list[str] = WHAT_IF,
    headroom: bool = typer.Option(True, help="Find where each input would flip a criterion."),
) -> None:
    """Print the chain from a claim or number down to its inputs, and their headroom."""
    document = read_project(project, what_if)
    case, kinds = document.case, document.project.kinds
    print_findings(case, project, only_input_errors=True)
    item, path = _subject(reference, case)
    for each in what_if:
        typer.echo(f"What if: {each}")
    chain = Chain(case, kinds)
    for step in chain.steps(item.id, path):
        place = f"  {_place(step.location, project)}" if step.location else ""
        typer.echo("  " * min(step.depth, _MAX_INDENT) + step.text + place)
    if headroom:
        for owner, criterion in _criteria(item, path, case, chain):
            _print_headroom(owner, criterion, case, kinds, project)
    raise typer.Exit(INPUT_ERROR if case.has_input_errors else OK)


def _place(location: Location, project: Path) -> str:
    shown = Location(str(project / location.file), location.line, location.cell)
    return typer.style(f"({shown})", dim=True)


def _subject(reference: str, case: Case) -> tuple[Item, str]:
    name, path = paths.split_longest(reference, case.items) or ("", "")
    if not name:
        raise UserError(unknown_item(reference.partition(".")[0], case))
    item = case.items[name]
    if path and case.value(reference) is INVALID:
        if item.verdict is Verdict.ERROR:
            return item, ""
        if path in item.withheld:
            raise UserError(f"{reference} is withheld. {item.withheld[path]}")
        known = [each for tree in (item.results, item.inputs) for each, _ in paths.leaves(tree)]
        hint = suggest_or_list(path, known) or " Give the ID alone."
        raise UserError(f"{name} has no value '{path}'.{hint}")
    return item, path


def _criteria(item: Item, path: str, case: Case, chain: Chain) -> list[tuple[Item, Criterion]]:
    """An item's own criteria. For a claim or a number, the tightest one that bears on it."""
    if item.criteria and not path:
        return [(item, each) for each in item.criteria]
    found = chain.criteria
    if path:
        value = case.value(f"{item.id}.{path}")
        users = [item, *(each for each in case.items.values() if item.id in each.rests_on)]
        found = [
            (x, each) for x in users for each in x.criteria if value in (each.actual, each.limit)
        ]
    return sorted(found, key=lambda pair: (pair[1].met, _margin(pair[1])))[:1]


def _margin(criterion: Criterion) -> float:
    return math.inf if criterion.margin is None else criterion.margin


def _print_headroom(
    item: Item, criterion: Criterion, case: Case, kinds: Kinds, project: Path
) -> None:
    typer.secho(f"\nHeadroom of {item.id}: {describe_criterion(criterion)}", bold=True)
    found = Question(item, criterion, case, kinds).headroom()
    if found is None:
        typer.echo("  The criterion cannot be judged again on its own. Try values with --set.")
        return
    if not found:
        typer.echo("  No single input moves it.")
    rows = [[x.reference, str(x.now), x.limit_text(), x.factor_text()] for x in found]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for each, row in zip(found, rows, strict=True):
        place = _place(case.items[each.item].at(each.path), project)
        typer.echo("  " + "  ".join([*map(str.ljust, row, widths), place]))
    if found:
        typer.echo("  Each input is varied alone. Other criteria may be missed sooner.")
