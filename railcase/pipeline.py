"""From what was read to what is shown: records → evaluated case → report blocks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from railcase.evaluation.engine import Evaluation
from railcase.evidence.reviews import REVIEW_FILE, check_reviews
from railcase.exchange.bodies import load_body
from railcase.kinds._registry import Registry
from railcase.model.case import Case
from railcase.model.codes import catalogue
from railcase.model.finding import Finding
from railcase.model.schema import Group, Reading
from railcase.model.settings import Settings, SettingsError
from railcase.model.source import Location, Page, Problem, ViewRecord
from railcase.model.units import UnitError, Units
from railcase.report.blocks import Block, Card, Paragraph
from railcase.views._card import card
from railcase.views._view import Request, view


@dataclass(frozen=True)
class Project:
    """What conf.py says. A setting that is not valid is among the *problems*."""

    root: Path
    title: str
    release: str
    settings: Settings
    units: Units
    kinds: Registry
    problems: tuple[Problem, ...] = ()


def open_project(root: Path, title: str, release: str, values: Mapping[str, Any]) -> Project:
    """Check the settings in *values*. If they are not valid, the defaults stand in."""
    try:
        settings = Settings.checked(values)
        try:
            units = Units(settings.units)
        except UnitError as error:
            raise SettingsError("units", str(error)) from None
        return Project(root, title, release, settings, units, Registry(settings))
    except SettingsError as error:
        problem = Problem("bad-setting", str(error), place_of_setting(error.name, root))
        return Project(root, title, release, Settings(), Units(), Registry(Settings()), (problem,))


def place_of_setting(setting: str, root: Path) -> Location:
    """The line of conf.py that names *setting*."""
    conf = root / "conf.py"
    lines = conf.read_text("utf-8", "replace").splitlines() if conf.is_file() else []
    return Location("conf.py", next((n for n, x in enumerate(lines, 1) if setting in x), 1))


@dataclass
class Document:
    """An evaluated case, with the card of each item and the blocks of each page's views."""

    case: Case
    #: What it was built from.
    project: Project
    pages: Mapping[str, Page]
    cards: dict[str, Card] = field(default_factory=dict)
    views: dict[str, list[list[Block]]] = field(default_factory=dict)


def build_document(
    project: Project, pages: Mapping[str, Page], what_if: Mapping[str, str] | None = None
) -> Document:
    """Evaluate and report *pages*, which stand in reading order. No source makes it raise.

    *what_if* replaces inputs, by reference. One that cannot be replaced raises ``OverrideError``.
    """
    case = Case(project.root, project.settings, project.units, project.title, project.release)
    evaluation = Evaluation(case, project.kinds, load_body)
    reviews = check_reviews if (project.root / REVIEW_FILE).exists() else None
    evaluation.run([Page(problems=list(project.problems)), *pages.values()], what_if, reviews)
    problems: list[Problem] = []
    document = _report(case, project, pages, problems)
    if problems:
        # A faulty view is an input error too, and the summary must say so.
        for problem in problems:
            evaluation.ledger.add_problem(problem)
        evaluation.settle()
        document = _report(case, project, pages, [])
    return document


def _report(
    case: Case, project: Project, pages: Mapping[str, Page], problems: list[Problem]
) -> Document:
    findings: dict[str, list[Finding]] = {}
    for finding in case.findings:
        if item := case.items.get(finding.item):
            findings.setdefault(item.parent or item.id, []).append(finding)
    document, kinds = Document(case, project, pages), project.kinds
    for item in case.items.values():
        if not item.parent:
            label = kinds[item.kind].label
            make = partial(card, item, kinds.of(item), case, findings.get(item.id, []))
            blocks = _guarded(make, item.location, item.id, problems)
            document.cards[item.id] = Card(item.id, label, item.title, item.verdict, blocks)
    for name, page in pages.items():
        document.views[name] = [
            _guarded(partial(_view, record, case, kinds, problems), record.location, "", problems)
            for record in page.views
        ]
    return document


def _guarded(
    make: Callable[[], list[Block]], location: Location, item: str, problems: list[Problem]
) -> list[Block]:
    try:
        return make()
    except Problem as raised:
        problem = raised
    except Exception as error:
        message = f"This cannot be shown ({type(error).__name__}: {error}). Report it as a fault."
        problem = Problem("internal-error", message, location, item)
    problems.append(problem)
    tone = "error" if catalogue()[problem.code].is_input_error else "open"
    return [Paragraph(str(problem), tone)]


def _view(record: ViewRecord, case: Case, kinds: Registry, problems: list[Problem]) -> list[Block]:
    chosen, reading = view(record.name), Reading(case.units)
    options = Group(chosen.fields).read(record.options, "", reading)
    if record.argument and not chosen.argument:
        message = f"The view {record.name} takes no argument. Remove '{record.argument}'."
        reading.problems.append(Problem("markup", message, record.location))
    if reading.problems:
        problems += reading.problems[1:]
        raise reading.problems[0]
    request = Request(case, kinds, record.argument, options, record.location, reading.locations)
    return chosen.blocks(request)
