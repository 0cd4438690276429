"""Spreadsheets made in memory, and read without Sphinx."""

import io
import zipfile

import openpyxl

from railcase.evaluation.files import SourceFile
from railcase.exchange.sheets.options import Options
from railcase.exchange.sheets.rows import RowShape, read_rows
from railcase.kinds._registry import Registry
from railcase.model.settings import Settings
from railcase.model.source import Location, Problem, data_of
from railcase.model.units import Units

KINDS, UNITS = Registry(Settings()), Units()


def read(content, kind="failure-mode", name="t.csv", **options):
    """The rows as plain data, and the problems."""
    file = SourceFile(name, content if isinstance(content, bytes) else content.encode())
    shape, problems = RowShape.of_items(kind, KINDS.schema(kind), "T"), []
    try:
        given = {key.replace("_", "-"): value for key, value in options.items()}
        rows = read_rows(file, shape, Options.given(given, Location("i.rst", 1)), UNITS, problems)
    except Problem as problem:
        return [], [*problems, problem]
    return [data_of(row) for row in rows], problems


def workbook(rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    book.active.title = "Log"
    for row in rows:
        book.active.append(row)
    change(book.active)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def ods(rows, prolog=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = f"""{prolog}<office:document-content {spaces}
      xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">
      <office:automatic-styles><style:style style:name="gone">
      <style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>
      <office:body><office:spreadsheet><table:table table:name="Log">{rows}</table:table>
      </office:spreadsheet></office:body></office:document-content>"""
    return zipped({"content.xml": content})


def ods_text(*texts, attributes=""):
    return "".join(
        f'<table:table-cell office:value-type="string" {attributes}><text:p>{text}</text:p></table:table-cell>'
        for text in texts
    )
