"""The evidence behind one side of a diff: a file, a project, a git revision or a baseline."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from railcase.cli.console import UserError, complain
from railcase.cli.sphinx_run import evaluate_project
from railcase.evidence.baselines import baseline_file, baseline_names
from railcase.evidence.loading import Evidence, load_evidence
from railcase.evidence.snapshot import snapshot


def evidence_of(source: str, project: Path) -> tuple[Evidence, str]:
    """The evidence, and what it is in words. *project* says where revisions and baselines are."""
    path = Path(source)
    if os.path.isfile(path):  # noqa: PTH113 (a revision need not be a valid path)
        return load_evidence(path), source
    if os.path.isfile(path / "conf.py"):  # noqa: PTH113
        return _evaluated(path, source), source
    if commit := _commit(source, project):
        name = f"revision {source} ({commit[:10]})"
        return _at_commit(commit, project, name), name
    if source in baseline_names(project):
        return load_evidence(project / baseline_file(source)), f"baseline {source}"
    raise UserError(
        f"'{source}' is no evidence file, no folder with a conf.py, and no git revision or "
        f"baseline of the project in '{project}'. Check it, and name the project with --project. "
        "A revision needs git on the PATH, and in CI a clone deep enough to hold it."
    )


def _evaluated(folder: Path, name: str) -> Evidence:
    case = evaluate_project(folder)
    for finding in case.findings:
        if finding.code.is_input_error:
            complain(f"{name}: {finding.location}: error: {finding.message}")
    return snapshot(case)


def _git(folder: Path, *arguments: str, index: Path | None = None) -> str:
    # A hook is given these for the top of the work tree; they would mislead in the case's folder.
    inherited = {x: y for x, y in os.environ.items() if x not in ("GIT_DIR", "GIT_WORK_TREE")}
    environment = inherited | ({"GIT_INDEX_FILE": str(index)} if index else {})
    done = subprocess.run(
        ["git", "-C", str(folder), *arguments], capture_output=True, env=environment, check=False
    )
    if done.returncode:
        raise UserError(
            f"git {arguments[0]} failed: {done.stderr.decode(errors='replace').strip()}"
        )
    return done.stdout.decode(errors="surrogateescape").rstrip("\r\n")


def _commit(revision: str, project: Path) -> str:
    try:
        return _git(project, "rev-parse", "--verify", "--end-of-options", revision + "^{commit}")
    except (UserError, OSError, ValueError):
        return ""


def _at_commit(commit: str, project: Path, name: str) -> Evidence:
    top = Path(_git(project, "rev-parse", "--show-toplevel"))
    within = _git(project, "rev-parse", "--show-prefix")
    with TemporaryDirectory(prefix="railcase-", ignore_cleanup_errors=True) as folder:
        # An index of its own leaves the work tree and what is staged alone. The whole
        # repository is written out, since a case may cite files beside its folder.
        index, tree = Path(folder, "index"), Path(folder, "tree")
        _git(top, "read-tree", commit, index=index)
        _git(top, "checkout-index", "--all", f"--prefix={tree.as_posix()}/", index=index)
        if not (tree / within / "conf.py").is_file():
            raise UserError(
                f"The {name} has no {within}conf.py. Name the case's folder with --project."
            )
        return _evaluated(tree / within, name)
