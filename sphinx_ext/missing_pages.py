"""A page that a toctree names must exist: without it the case would pass, less its items."""

from __future__ import annotations

import logging
from collections.abc import Set
from typing import TYPE_CHECKING

from sphinx.directives import other

from railcase.model.source import Problem

from .directives import current_page
from .markup import location_of

if TYPE_CHECKING:
    from docutils import nodes
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment


class _TocTree(other.TocTree):
    def run(self) -> list[nodes.Node]:
        # Sphinx drops the entry, and leaves no trace of it but a warning.
        other.logger.logger.addFilter(self._note_missing)
        try:
            return super().run()
        finally:
            other.logger.logger.removeFilter(self._note_missing)

    def _note_missing(self, record: logging.LogRecord) -> bool:
        if getattr(record, "subtype", "") != "not_readable":
            return True
        message = f"The {record.getMessage()}. Add the page, or correct or remove the entry."
        location = location_of(self.env, *self.get_source_info())
        current_page(self.env).problems.append(Problem("bad-file", message, location))
        return False


def _parents_of_removed(
    app: Sphinx, env: BuildEnvironment, added: Set[str], changed: Set[str], removed: Set[str]
) -> list[str]:
    return [name for name, pages in env.toctree_includes.items() if not removed.isdisjoint(pages)]


def setup(app: Sphinx) -> None:
    """Watch every toctree."""
    app.add_directive("toctree", _TocTree, override=True)
    app.connect("env-get-outdated", _parents_of_removed)
