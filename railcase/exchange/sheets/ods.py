"""OpenDocument spreadsheets (OpenDocument 1.3, part 3, section 9)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from railcase.exchange.sheets import formats
from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.archive import Archive, as_workbook
from railcase.exchange.sheets.grid import Book, Fault, Grid
from railcase.model.xml_guard import parse_xml

_OASIS = "{urn:oasis:names:tc:opendocument:xmlns:"
_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{_OASIS}{x}:1.0}}" for x in ("table", "office", "style", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DEFAULT_STYLE = f"{_TABLE}default-cell-style-name"
_SHOWN_NUMBER = re.compile(r"\D*[\d.,'’\s]*\d(?:E[-+]?\d+)?[.,]?(?:/\d+)?(.*)", re.DOTALL)


def open_ods(archive: Archive) -> Book:
    """The sheets of the file."""
    content = _Content(archive)
    return {x.attrib[f"{_TABLE}name"]: partial(content.grid, x) for x in content.tables}


class _Content:
    def __init__(self, archive: Archive) -> None:
        self._file = archive.file
        root = parse_xml(archive.read("content.xml"))
        self.tables = root.findall("body/spreadsheet/table")
        named, settings = (
            parse_xml(archive.read(part)) if part in archive else Element("")
            for part in ("styles.xml", "settings.xml")
        )
        self._stale = any(
            "AutoCalculate" in x.attrib.values() and x.text == "false"
            for x in settings.iter("config-item")
        )
        styles = {
            x.get(f"{_STYLE}name", ""): x
            for x in (*named.iterfind("styles/style"), *root.iter("style"))
        }
        self._struck, self._raised = set[str](), set[str]()
        for name in styles:
            lines = [_property(styles, name, f"text-line-through-{x}") for x in ("style", "type")]
            if any(lines) and "none" not in lines:
                self._struck.add(name)
            if re.match("super|[1-9]", _property(styles, name, "text-position")):
                self._raised.add(name)

    def grid(self, table: Element) -> Grid:
        grid = Grid(self._file.name, table.attrib[f"{_TABLE}name"])
        column_styles: dict[int, str] = {}
        with as_workbook(self._file):
            for columns, element in _repeated(table.iter("table-column"), "columns"):
                within = range(columns.start, min(columns.stop, cells.MAX_COLUMNS + 1))
                column_styles |= dict.fromkeys(within, element.get(_DEFAULT_STYLE, ""))
                if _is_hidden(element):
                    grid.hidden_columns.update(within)
            for numbers, row in _repeated(table.iter("table-row"), "rows"):
                for number in numbers:
                    self._read_row(row, number, grid, column_styles)
                    if number not in grid.rows:
                        break  # a sheet ends in a million empty rows
        return grid

    def _read_row(
        self, row: Element, number: int, grid: Grid, column_styles: dict[int, str]
    ) -> None:
        values = {}
        for columns, cell in _repeated(iter(row), "columns"):
            down, across = (
                int(cell.get(f"{_TABLE}number-{x}-spanned", 1)) - 1 for x in ("rows", "columns")
            )
            if down or across:
                grid.merges.append((number, columns[0], number + down, columns[0] + across))
            value = self._value(cell) if cell.tag == "table-cell" else ""
            style = cell.get(f"{_TABLE}style-name") or row.get(_DEFAULT_STYLE)
            for column in columns[: cells.MAX_COLUMNS + 1] if value else ():
                values[column] = value
                struck = (style or column_styles.get(column)) in self._struck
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
        if f"{_TABLE}formula" in cell.attrib:
            if kind is None and cell.find("p") is None:
                return cells.UNCACHED
            if self._stale:
                return cells.STALE
        if kind in ("float", "currency", "percentage"):
            shown = _SHOWN_NUMBER.fullmatch(text) if kind == "float" else None
            plain = formats.with_unit(shown[1]) if shown else formats.NUMBER
            display = formats.PERCENT if kind == "percentage" else plain
            return formats.stored_number(float(cell.attrib[f"{_OFFICE}value"]), display)
        if kind == "date":
            return cell.attrib[f"{_OFFICE}date-value"].replace("T", " ").removesuffix(" 00:00:00")
        if kind == "boolean":
            return "yes" if cell.get(f"{_OFFICE}boolean-value") == "true" else "no"
        time = re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", ""))
        if time:
            return f"{int(time[1])}:{int(time[2]):02}:{float(time[3]):02g}"
        return text or cell.get(f"{_OFFICE}string-value", "")

    def _runs(self, element: Element) -> Iterator[tuple[str, bool, bool]]:
        style = element.get(f"{_TEXT}style-name")
        look = (style in self._raised, style in self._struck)
        yield {"s": " ", "tab": " ", "line-break": "\n"}.get(element.tag, element.text or ""), *look
        for child in element:
            yield from self._runs(child)
            yield child.tail or "", *look


def _property(styles: dict[str, Element], name: str, wanted: str) -> str:
    """A text property of the style *name*, or of the nearest of its parents that sets it."""
    for _ in range(20):  # parents may form a ring
        if name not in styles:
            break
        for text in styles[name].iter("text-properties"):
            if value := text.get(f"{_STYLE}{wanted}"):
                return value
        name = styles[name].get(f"{_STYLE}parent-style-name", "")
    return ""


def _repeated(elements: Iterator[Element], what: str) -> Iterator[tuple[range, Element]]:
    start = 1
    for element in elements:
        count = max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)
        yield range(start, start + count), element
        start += count


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"
