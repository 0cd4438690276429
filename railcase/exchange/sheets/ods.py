"""OpenDocument spreadsheets (OpenDocument 1.3, part 3, section 9)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.archive import Archive, as_workbook
from railcase.exchange.sheets.grid import Book, Fault, Grid
from railcase.model.xml_guard import parse_xml

_OASIS = "{urn:oasis:names:tc:opendocument:xmlns:"
_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{_OASIS}{x}:1.0}}" for x in ("table", "office", "style", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def open_ods(archive: Archive) -> Book:
    """The sheets of the file."""
    content = _Content(archive)
    return {x.attrib[f"{_TABLE}name"]: partial(content.grid, x) for x in content.tables}


class _Content:
    def __init__(self, archive: Archive) -> None:
        self._file = archive.file
        root = parse_xml(archive.read("content.xml"))
        self.tables = root.findall("body/spreadsheet/table")
        self._struck, self._raised = set[str](), set[str]()
        for style in root.iter("style"):
            for text in style.iter("text-properties"):
                if text.get(f"{_STYLE}text-line-through-style", "none") != "none":
                    self._struck.add(style.attrib[f"{_STYLE}name"])
                if re.match("super|[1-9]", text.get(f"{_STYLE}text-position", "")):
                    self._raised.add(style.attrib[f"{_STYLE}name"])

    def grid(self, table: Element) -> Grid:
        grid = Grid(self._file.name, table.attrib[f"{_TABLE}name"])
        with as_workbook(self._file):
            for columns, element in _repeated(table.iter("table-column"), "columns"):
                if _is_hidden(element):
                    grid.hidden_columns.update(columns[: cells.MAX_COLUMNS])
            for numbers, row in _repeated(table.iter("table-row"), "rows"):
                for number in numbers:
                    self._read_row(row, number, grid)
                    if number not in grid.rows:
                        break  # a sheet ends in a million empty rows
        return grid

    def _read_row(self, row: Element, number: int, grid: Grid) -> None:
        values = {}
        for columns, cell in _repeated(iter(row), "columns"):
            down, across = (
                int(cell.get(f"{_TABLE}number-{x}-spanned", 1)) - 1 for x in ("rows", "columns")
            )
            if down or across:
                grid.merges.append((number, columns[0], number + down, columns[0] + across))
            value = self._value(cell) if cell.tag == "table-cell" else ""
            struck = cell.get(f"{_TABLE}style-name") in self._struck
            for column in columns[: cells.MAX_COLUMNS + 1] if value else ():
                values[column] = value
                if struck or type(value) is cells.PartlyStruck:
                    grid.struck.add((number, column))
            if len(values) > cells.MAX_COLUMNS:
                break
        if _is_hidden(row):
            grid.hidden_rows.add(number)
        grid.add_row(number, values)

    def _value(self, cell: Element) -> str:
        kind = cell.get(f"{_OFFICE}value-type")
        runs = [run for x in cell.iterfind("p") for run in (*self._runs(x), ("\n", False, False))]
        text = cells.rich_text(runs)
        if cell.get(_CALC_TYPE) == "error":
            return Fault(text or "an error")
        if kind in ("float", "currency", "percentage"):
            display = "percent" if kind == "percentage" else "number"
            return cells.stored_number(float(cell.attrib[f"{_OFFICE}value"]), display)
        if kind == "date":
            return cell.attrib[f"{_OFFICE}date-value"].replace("T", " ").removesuffix(" 00:00:00")
        if kind == "boolean":
            return "yes" if cell.get(f"{_OFFICE}boolean-value") == "true" else "no"
        time = re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", ""))
        if time:
            return f"{int(time[1])}:{int(time[2]):02}:{float(time[3]):02g}"
        if kind is None and f"{_TABLE}formula" in cell.attrib and cell.find("p") is None:
            return cells.UNCACHED
        return text or cell.get(f"{_OFFICE}string-value", "")

    def _runs(self, element: Element) -> Iterator[tuple[str, bool, bool]]:
        style = element.get(f"{_TEXT}style-name")
        look = (style in self._raised, style in self._struck)
        yield {"s": " ", "tab": " ", "line-break": "\n"}.get(element.tag, element.text or ""), *look
        for child in element:
            yield from self._runs(child)
            yield child.tail or "", *look


def _repeated(elements: Iterator[Element], what: str) -> Iterator[tuple[range, Element]]:
    start = 1
    for element in elements:
        count = max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)
        yield range(start, start + count), element
        start += count


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"
