"""Put the parts of the PDF together, and have them set."""

from __future__ import annotations

import re
import shutil
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from railcase.model.codes import catalogue, pdf
from railcase.model.finding import Finding
from railcase.model.source import Location, Problem
from railcase.report.palette import PALETTE
from railcase.report.typst.context import Context
from railcase.report.typst.flow import paginated
from railcase.report.typst.press import Press, TypesettingError
from railcase.report.typst.text import literal, value

from ..directives import rail_domain
from . import house_style
from .front_matter import document_facts
from .labels import translator
from .structure import Structure

if TYPE_CHECKING:
    from sphinx.builders import Builder


def typeset(builder: Builder) -> tuple[bytes | None, list[Finding]]:
    """The PDF, unless a finding says why there is none."""
    case = rail_domain(builder.env).document.case
    with TemporaryDirectory(prefix="railcase-") as name:
        folder = Path(name).resolve()
        try:
            house_style.check_paper(case)
            press = Press(folder, house_style.font_folders(case, folder))
            context = Context(case, press, folder, translator(builder, folder))
            return _set(builder, context, folder), context.findings()
        except Problem as problem:
            code = catalogue()[problem.code]
            return None, [Finding(code, code.severity, "", problem.location, problem.message)]


def _set(builder: Builder, context: Context, folder: Path) -> bytes:
    shipped = Path(str(files("railcase.templates"))) / "pdf"
    shutil.copyfile(shipped / "railcase.typ", folder / "railcase.typ")
    templates = ["railcase.typ", *house_style.template(context.case, folder)]
    logo = house_style.logo(context)
    if builder.config.numfig:
        context.series = "R"
    context.formats = dict(builder.config.numfig_format)
    structure = Structure(builder, context)
    body = context.anchors.resolve(paginated(structure.book()))
    facts = value(document_facts(context, structure.title, builder.config.language, logo))
    _write(folder / "facts.typ", f"#let palette = {value(PALETTE)}\n#let doc = {facts}\n")
    imports = "".join(f"#import {literal(f'/{each}')}: *\n" for each in ("facts.typ", *templates))
    _write(folder / "main.typ", imports + (shipped / "main.typ").read_text("utf-8") + body)
    try:
        data, warnings = context.press.compile(folder / "main.typ")
    except TypesettingError as error:
        raise _failure(error, context) from None
    for warning in warnings:
        context.report(pdf.NOT_PRINTED, f"Typst warns: {warning}. Check that part of the PDF.")
    return data


def _write(path: Path, text: str) -> None:
    path.write_bytes(text.encode())


def _failure(error: TypesettingError, context: Context) -> Problem:
    template = context.case.settings.pdf_template
    found = re.search(rf"{house_style.FOLDER}[/\\](.+\.typ):(\d+)", error.diagnostic)
    location = Location(found[1].replace("\\", "/"), int(found[2])) if found else None
    remedy = "Correct the template." if template else "Report this as a fault."
    message = f"The PDF could not be typeset: {error}. {remedy}"
    return Problem(pdf.PDF_FAILED.name, message, location or Location(template or "conf.py", 1))
