"""Diagrams as PDF files, since LaTeX reads no SVG."""

from __future__ import annotations

from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from docutils import nodes

from railcase.model.source import Problem
from railcase.report.blocks import Sheet
from railcase.report.typst.context import Context
from railcase.report.typst.press import Press

from .directives import rail_domain
from .pages import log_finding
from .pdf.house_style import check_paper, font_folders

if TYPE_CHECKING:
    from sphinx.builders import Builder

_POINTS_PER_PIXEL = 0.68


def image_of(sheet: Sheet, builder: Builder) -> nodes.image:
    """Write the sheet beside the builder's output, and give the node that shows it."""
    from sphinx.errors import ConfigError

    case = rail_domain(builder.env).document.case
    with TemporaryDirectory(prefix="railcase-") as scratch:
        folder = Path(scratch).resolve()
        try:
            check_paper(case)
            context = Context(case, Press(folder, font_folders(case, folder)), folder, str)
        except Problem as problem:
            raise ConfigError(str(problem)) from None
        stored = context.file(context.printable(sheet.svg).encode(), ".svg")
        width, height = (
            f"{each * _POINTS_PER_PIXEL:.2f}pt" for each in (sheet.width, sheet.height)
        )
        page = f"#set page(width: {width}, height: {height}, margin: 0pt)"
        data, _ = context.press.compile(f"{page}\n#image({stored}, width: 100%, height: 100%)")
    for finding in context.findings():
        log_finding(finding, builder.srcdir)
    name = f"railcase-{sha256(data).hexdigest()[:16]}.pdf"
    (builder.outdir / name).write_bytes(data)
    # "?" tells Sphinx that there is no source file to look for or convert.
    return nodes.image(uri=name, candidates={"?": name})
