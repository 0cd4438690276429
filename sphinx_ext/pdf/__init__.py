"""The builder ``railpdf``: one PDF/A-2b of the whole project, set by Typst."""

from __future__ import annotations

import re
from collections.abc import Set
from typing import TYPE_CHECKING

from sphinx.builders import Builder

from ..directives import rail_domain
from ..pages import log_finding

if TYPE_CHECKING:
    from sphinx.application import Sphinx


def pdf_name(project: str) -> str:
    """The file's name, which is valid on every system."""
    return ("-".join(re.findall(r"\w+", project.lower()))[:80] or "safety-case") + ".pdf"


class PdfBuilder(Builder):
    """What it cannot print becomes a finding of the case that this build reports."""

    name = "railpdf"
    format = "pdf"
    epilog = "The PDF is in %(outdir)s."
    supported_image_types = [  # noqa: RUF012
        "image/svg+xml",
        "application/pdf",
        "image/png",
        "image/jpeg",
        "image/gif",
        "image/webp",
    ]
    # Sphinx would otherwise download them.
    supported_remote_images = True

    def init(self) -> None:
        self._target = self.outdir / pdf_name(self.config.project)
        # An earlier PDF must not outlive a build that fails.
        self._target.unlink(missing_ok=True)

    def get_outdated_docs(self) -> str:
        return "the PDF"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return f"%{docname}"

    def get_relative_uri(self, from_: str, to: str, typ: str | None = None) -> str:
        return self.get_target_uri(to, typ)

    def write_documents(self, docnames: Set[str]) -> None:
        from .book import typeset

        domain = rail_domain(self.env)
        pdf, findings = typeset(self)
        if pdf:
            self._target.write_bytes(pdf)
        else:
            self._app.statuscode = 1
        domain.document.case.findings += findings
        for finding in findings if domain.logs_findings else ():
            log_finding(finding, self.srcdir)


def setup(app: Sphinx) -> None:
    """Register the builder."""
    app.add_builder(PdfBuilder)
