"""Office Open XML workbooks (ECMA-376, part 1, section 18).

The XML is read directly: one pass then gives stored results, formulas that lack one, merges,
hidden rows and strike-through, for which openpyxl needs two full loads.
"""

from __future__ import annotations

import posixpath
import re
from functools import cached_property, partial
from xml.etree.ElementTree import Element

from railcase.exchange.sheets import formats
from railcase.exchange.sheets import grid as cells
from railcase.exchange.sheets.archive import Archive, as_workbook
from railcase.exchange.sheets.grid import Book, Fault, Grid
from railcase.model.xml_guard import closed_elements, parse_xml

_BUILT_IN_FORMATS = {
    **dict.fromkeys((9, 10), formats.PERCENT),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 32), 36, *range(50, 59)), formats.DATE),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), formats.DURATION),
}
_YES = ("1", "true")
_PLAIN = (formats.NUMBER, False)


def open_xlsx(archive: Archive) -> Book:
    """The worksheets of the workbook."""
    workbook = _Workbook(archive)
    return {name: partial(workbook.grid, name) for name in workbook.sheets}


class _Workbook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        self._main, root = main, parse_xml(archive.read(main))
        parts = self._related(main, "worksheet")
        self.sheets = {
            sheet.attrib["name"]: parts[value]
            for sheet in root.iter("sheet")
            for key, value in sheet.items()
            if key.endswith("}id") and value in parts
        }
        self._year_1904 = any(x.get("date1904") in _YES for x in root.iter("workbookPr"))
        # Programs that cannot calculate store 0 for a formula, and ask for a calculation.
        self._uncalculated = any(x.get("fullCalcOnLoad") in _YES for x in root.iter("calcPr"))
        self._stale = any(
            x.get("calcCompleted", "1") not in _YES
            or (x.get("calcMode") == "manual" and x.get("calcOnSave", "1") not in _YES)
            for x in root.iter("calcPr")
        )

    def _related(self, part: str, role: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        relations = parse_xml(self._archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        return {
            x.attrib["Id"]: posixpath.normpath(posixpath.join(folder, x.attrib["Target"])).lstrip(
                "/"
            )
            for x in relations
            if x.attrib["Type"].endswith(f"/{role}")
        }

    @cached_property
    def _strings(self) -> list[str]:
        strings = []
        for part in self._related(self._main, "sharedStrings").values():
            for tag, element in closed_elements(self._archive.read(part)):
                if tag == "si":
                    strings.append(_text(element))
                    element.clear()
        return strings

    @cached_property
    def _styles(self) -> dict[str, tuple[formats.Display, bool]]:
        """What each cell style shows, and whether it is struck through."""
        styles = {}
        for part in self._related(self._main, "styles").values():
            root = parse_xml(self._archive.read(part))
            displays = _BUILT_IN_FORMATS | {
                int(x.attrib["numFmtId"]): formats.display_of(x.get("formatCode", ""))
                for x in root.iterfind("numFmts/numFmt")
            }
            fonts = dict(enumerate(map(_is_struck, root.iterfind("fonts/font"))))
            for number, style in enumerate(root.iterfind("cellXfs/xf")):
                display = displays.get(int(style.get("numFmtId", 0)), formats.NUMBER)
                styles[str(number)] = display, fonts.get(int(style.get("fontId", 0)), False)
        return styles

    def grid(self, name: str) -> Grid:
        grid, number = Grid(self._archive.file.name, name), 0
        with as_workbook(self._archive.file):
            for tag, element in closed_elements(self._archive.read(self.sheets[name])):
                if tag == "row":
                    number = int(element.get("r", number + 1))
                    self._read_row(element, number, grid)
                    element.clear()
                elif tag == "mergeCell" and ":" in element.attrib["ref"]:
                    grid.merges.append(cells.area(element.attrib["ref"]))
                elif tag == "col" and element.get("hidden") in _YES:
                    last = min(int(element.attrib["max"]), cells.MAX_COLUMNS)
                    grid.hidden_columns.update(range(max(int(element.attrib["min"]), 1), last + 1))
        return grid

    def _read_row(self, row: Element, number: int, grid: Grid) -> None:
        values, column, styles = {}, 0, self._styles
        for cell in row:
            place = cell.get("r")
            column = cells.column_number(place.rstrip("0123456789")) if place else column + 1
            if not len(cell):
                continue
            display, struck = styles.get(cell.get("s", "0"), _PLAIN)
            if value := self._value(cell, display):
                values[column] = value
                if struck or type(value) is cells.PartlyStruck:
                    grid.struck.add((number, column))
        if row.get("hidden") in _YES or row.get("ht") == "0":
            grid.hidden_rows.add(number)
        grid.add_row(number, values)

    def _value(self, cell: Element, display: formats.Display) -> str:
        stored, kind = cell.findtext("v"), cell.get("t", "n")
        if kind == "s" and stored:
            return self._strings[int(stored)]
        if kind == "inlineStr":
            return next(map(_text, cell.iter("is")), "")
        if cell.find("f") is not None:
            absent = stored is None or (not stored and kind != "str")
            if absent or (stored == "0" and self._uncalculated):
                return cells.UNCACHED
            if self._stale:
                return cells.STALE
        if not stored:
            return ""
        if kind == "n":
            return formats.stored_number(float(stored), display, self._year_1904)
        if kind == "b":
            return "yes" if stored in _YES else "no"
        return Fault(stored) if kind == "e" else _unescaped(stored).strip()


def _is_struck(font: Element | None) -> bool:
    return font is not None and any(x.get("val", "1") in _YES for x in font.iter("strike"))


def _text(string: Element) -> str:
    if len(string) == 1 and string[0].tag == "t":
        return _unescaped(string[0].text or "").strip()
    runs = [(_unescaped(string.findtext("t") or ""), False, False)]
    for run in string.iterfind("r"):
        raised = any(x.get("val") == "superscript" for x in run.iter("vertAlign"))
        runs.append((_unescaped(run.findtext("t") or ""), raised, _is_struck(run.find("rPr"))))
    return cells.rich_text(runs) if len(runs) > 1 else runs[0][0].strip()


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return re.sub(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_", lambda x: chr(int(x[1], 16)), text)
