"""The Sphinx side of railcase: domain, directives, roles and builders."""

from __future__ import annotations

from typing import TYPE_CHECKING

from railcase import __version__

from . import configuration, evidence_builder, formulas, nodes, pages, pdf, reading, rendering
from .domain import RailDomain

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata


def setup(app: Sphinx) -> ExtensionMetadata:
    """Register everything. Users load it as ``railcase``."""
    app.add_domain(RailDomain)
    for part in (configuration, nodes, reading, pages, rendering, formulas, evidence_builder, pdf):
        part.setup(app)
    return {
        "version": __version__,
        "env_version": configuration.reader_version(),
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
