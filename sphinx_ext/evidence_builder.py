"""The builder ``railevidence``, which writes evidence.json and nothing else."""

from __future__ import annotations

from collections.abc import Set
from typing import TYPE_CHECKING

from sphinx.builders import Builder

from railcase.evidence.snapshot import dumps, snapshot
from railcase.evidence.storage import write_atomically

from .directives import rail_domain

if TYPE_CHECKING:
    from sphinx.application import Sphinx


class EvidenceBuilder(Builder):
    """Reads and evaluates, but renders no page."""

    name = "railevidence"
    epilog = "The evidence is in %(outdir)s."

    def get_outdated_docs(self) -> str:
        return "the evidence"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return ""

    def write_documents(self, docnames: Set[str]) -> None:
        """No page is rendered."""

    def finish(self) -> None:
        case = rail_domain(self.env).document.case
        write_atomically(self.outdir / "evidence.json", dumps(snapshot(case)))


def setup(app: Sphinx) -> None:
    """Register the builder."""
    app.add_builder(EvidenceBuilder)
