"""Evaluate once after reading, and have exactly those pages written whose content changed."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from sphinx.util import logging

from railcase.evidence.storage import write_atomically
from railcase.model.finding import Finding, Severity
from railcase.model.source import Page
from railcase.pipeline import Document

from .configuration import reader_version
from .directives import rail_domain
from .rendering import card_of, cited

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment

logger = logging.getLogger(__name__)
#: Kept with the output, not the doctrees, which several builders may share.
_RECORD = ".railcase-pages.json"


def _digest(name: str, page: Page, document: Document) -> str:
    shown = (
        reader_version(),
        [card_of(record, document) for record in page.records],
        document.views[name],
        [cited(each.role, each.target, "", document.case) for each in page.citations],
    )
    return hashlib.sha256(repr(shown).encode(errors="replace")).hexdigest()


def _recorded(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def log_finding(finding: Finding, root: Path) -> None:
    """Errors and warnings become Sphinx warnings of type ``railcase.CODE``."""
    place = f"{root / finding.location.file}:{finding.location.line}"
    about = "".join(f"{part}: " for part in (finding.location.cell, finding.item) if part)
    if finding.severity in (Severity.ERROR, Severity.WARNING):
        code = finding.code.name
        logger.warning(
            "%s%s", about, finding.message, location=place, type="railcase", subtype=code
        )
    else:
        logger.info("%s: %s: %s%s", place, finding.severity, about, finding.message)


class _Tracker:
    """Remembers what each written page shows."""

    def __init__(self) -> None:
        self._digests: dict[str, str] = {}
        self._same_pages = False
        self._wrote = False

    def evaluate(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        domain = rail_domain(env)
        document = domain.evaluate()
        if domain.logs_findings:
            for finding in document.case.findings:
                log_finding(finding, Path(env.srcdir))
        if app.builder.name == "railevidence":
            return []
        self._digests = {name: _digest(name, x, document) for name, x in domain.pages.items()}
        before = _recorded(app.outdir / _RECORD)
        kept = {name: x for name, x in self._digests.items() if before.get(name) == x}
        self._same_pages, self._wrote = before == self._digests, False
        # Should the build break off, the changed pages must still count as unwritten.
        write_atomically(app.outdir / _RECORD, json.dumps(kept, sort_keys=True))
        _remove_orphans(app, before.keys() - self._digests.keys())
        return sorted(self._digests.keys() - kept.keys())

    def note_written(self, app: Sphinx, doctree: object, name: str) -> None:
        self._wrote = True

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if error is None and self._digests:
            write_atomically(app.outdir / _RECORD, json.dumps(self._digests, sort_keys=True))

    def spare_generated_pages(self, app: Sphinx) -> None:
        """Sphinx writes its index and search pages even when no page has changed."""

        def unless_unchanged(generate: Callable[[], None]) -> Callable[[], None]:
            def run() -> None:
                if self._wrote or not self._same_pages or not (app.outdir / "search.html").exists():
                    generate()

            return run

        if app.builder.name == "html":
            for step in ("gen_indices", "gen_additional_pages"):
                setattr(app.builder, step, unless_unchanged(getattr(app.builder, step)))


def _remove_orphans(app: Sphinx, names: set[str]) -> None:
    """The page of a deleted source would go on showing its old verdicts."""
    if app.builder.name in ("html", "dirhtml"):
        for name in names:
            path = Path(app.builder.get_outfilename(name)).resolve()  # type: ignore[attr-defined]
            if path.is_relative_to(app.outdir.resolve()):
                path.unlink(missing_ok=True)


def setup(app: Sphinx) -> None:
    """Connect one tracker to the application."""
    tracker = _Tracker()
    app.connect("builder-inited", tracker.spare_generated_pages)
    app.connect("env-updated", tracker.evaluate)
    app.connect("doctree-resolved", tracker.note_written)
    app.connect("build-finished", tracker.finish)
