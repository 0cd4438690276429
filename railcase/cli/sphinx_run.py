"""Run Sphinx on a project, and take the evaluated case from it."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from railcase.cli.console import UserError
from railcase.evaluation.overrides import OverrideError
from railcase.model.case import Case
from railcase.pipeline import Document, build_document


def run_sphinx(
    project: Path,
    builder: str,
    output: Path,
    doctrees: Path,
    *,
    jobs: int = 1,
    overrides: dict[str, Any] | None = None,
) -> Case:
    """Build *project*. Sphinx's own warnings go to standard error; findings are left to us."""
    return _build(project, builder, output, doctrees, jobs, overrides).case


def _build(
    project: Path,
    builder: str,
    output: Path,
    doctrees: Path,
    jobs: int,
    overrides: dict[str, Any] | None,
) -> Document:
    from sphinx.application import Sphinx
    from sphinx.errors import SphinxError
    from sphinx.util.console import nocolor
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    if not (project / "conf.py").is_file():
        raise UserError(f"There is no conf.py in {project}. Name the folder that holds it.")
    if not sys.stderr.isatty():
        nocolor()
    try:
        # Whatever conf.py prints must not end up in JSON on standard output.
        with patch_docutils(project), docutils_namespace(), redirect_stdout(sys.stderr):
            app = Sphinx(
                project,
                project,
                output,
                doctrees,
                builder,
                overrides,
                None,
                sys.stderr,
                parallel=jobs,
            )
            if "railcase" not in app.extensions:
                raise UserError(_NOT_LOADED.format(project))
            domain: Any = app.env.domains["rail"]
            domain.logs_findings = False
            app.build()
    except SphinxError as error:
        if f"Builder name {builder} not registered" in str(error):
            raise UserError(_NOT_LOADED.format(project)) from None
        raise UserError(f"{error.category}: {error}") from None
    document: Document = domain.document
    return document


_NOT_LOADED = 'The project {} does not use railcase. Add extensions = ["railcase"] to conf.py.'


def evaluate_project(project: Path, overrides: dict[str, Any] | None = None) -> Case:
    """Read and evaluate *project* afresh, and leave nothing behind."""
    return read_project(project, overrides=overrides).case


def read_project(
    project: Path, what_if: Iterable[str] = (), overrides: dict[str, Any] | None = None
) -> Document:
    """As :func:`evaluate_project`. Each of *what_if* is a ``REF=VALUE`` that replaces an input."""
    replacements = _replacements(what_if)
    with TemporaryDirectory(prefix="railcase-") as folder, _own_modules():
        output, doctrees = Path(folder, "evidence"), Path(folder, "doctrees")
        document = _build(project, "railevidence", output, doctrees, 1, overrides)
        if not replacements:
            return document
        try:
            return build_document(document.project, document.pages, replacements)
        except OverrideError as error:
            raise UserError(f"--set: {error}") from None


def _replacements(what_if: Iterable[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for each in what_if:
        reference, _, text = (part.strip() for part in each.partition("="))
        if not text:
            raise UserError(f'--set {each} gives no value. Write --set "P-TEST.value=48 h".')
        if found.setdefault(reference, text) != text:
            raise UserError(f"--set gives {reference} two values. Keep one.")
    return found


@contextmanager
def _own_modules() -> Iterator[None]:
    """Forget the project's own kinds afterwards: another revision has others of the same name."""
    search_path, loaded = list(sys.path), set(sys.modules)
    try:
        yield
    finally:
        added = [Path(each).resolve() for each in sys.path if each not in search_path]
        sys.path[:] = search_path
        for name in set(sys.modules) - loaded if added else ():
            top = name.partition(".")[0]
            if top not in loaded and any(
                (x / top).is_dir() or (x / f"{top}.py").is_file() for x in added
            ):
                del sys.modules[name]
