"""Run Sphinx on a project, and take the evaluated case from it."""

from __future__ import annotations

import sys
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from railcase.cli.console import UserError
from railcase.model.case import Case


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
    case: Case = domain.document.case
    return case


_NOT_LOADED = 'The project {} does not use railcase. Add extensions = ["railcase"] to conf.py.'


def evaluate_project(project: Path, overrides: dict[str, Any] | None = None) -> Case:
    """Read and evaluate *project* afresh, and leave nothing behind."""
    with TemporaryDirectory(prefix="railcase-") as folder:
        output, doctrees = Path(folder, "evidence"), Path(folder, "doctrees")
        return run_sphinx(project, "railevidence", output, doctrees, overrides=overrides)
