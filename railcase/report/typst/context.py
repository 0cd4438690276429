"""What all parts of one PDF share while it is composed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path

from railcase.model.case import Case
from railcase.model.codes import pdf
from railcase.model.finding import Code, Finding
from railcase.model.source import Location
from railcase.model.wording import listing
from railcase.report.formulas import FormulaError
from railcase.report.typst.anchors import Anchors
from railcase.report.typst.flow import MARGINS, PAPERS
from railcase.report.typst.formulas import characters, equation, stand_in
from railcase.report.typst.press import Press
from railcase.report.typst.text import ems, literal, running_text

_SPACE = re.compile(r"[ \t\r\n\f\v\x85\u2028\u2029]+")


@dataclass(frozen=True)
class Place:
    """Where the text at hand comes from, and where it goes. Lengths are in points."""

    location: Location
    item: str
    width: float
    size: float = 10.0
    #: Inside a list, a cell or the like, where the page cannot be turned.
    boxed: bool = False
    #: All of its text fits on one line, so no word needs guarding against a break.
    fits: bool = False


@dataclass(frozen=True)
class Listed:
    """An entry of the list of figures or of tables."""

    number: str
    title: str
    label: str


class Context:
    """*folder* takes the files that the markup names. *translate* gives the fixed labels."""

    def __init__(
        self, case: Case, press: Press, folder: Path, translate: Callable[[str], str]
    ) -> None:
        self.case, self.press, self.translate, self._folder = case, press, translate, folder
        self.anchors = Anchors()
        self.paper = PAPERS[case.settings.pdf_paper]
        self.place = Place(Location("conf.py", 1), "", self.paper[0] - 2 * MARGINS["x"])
        self.listed: dict[str, list[Listed]] = {"figure": [], "table": [], "code-block": []}
        #: How a number is printed, and what sets ours apart from those that Sphinx assigns.
        self.formats = {"figure": "Figure %s", "table": "Table %s", "code-block": "Listing %s"}
        self.series = ""
        self._counts = dict.fromkeys(self.listed, 0)
        self._findings: list[Finding] = []
        self._lacking: dict[str, Place] = {}

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """Work at another place for a while."""
        before, self.place = self.place, place
        try:
            yield
        finally:
            self.place = before

    def indented(self, points: float) -> Place:
        """The place inside something that takes *points* off the line."""
        width = max(self.place.width - points, min(self.place.width, 30))
        return replace(self.place, width=width, boxed=True, fits=self.place.fits and not points)

    def room(self, across: bool) -> tuple[float, float]:
        """The width and height that are free on an upright page, or on one that lies across."""
        short, long = self.paper
        height = (short if across else long) - MARGINS["top"] - MARGINS["bottom"]
        return self.place.width + (long - short if across else 0), height

    def report(self, code: Code, message: str) -> None:
        """Record a finding at the present place."""
        place = self.place
        self._findings.append(Finding(code, code.severity, place.item, place.location, message))

    def findings(self) -> list[Finding]:
        """All findings. A missing character is reported where it first stands."""
        by_place: dict[tuple[str, Location], list[str]] = {}
        for character, place in self._lacking.items():
            name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
            by_place.setdefault((place.item, place.location), []).append(name)
        found = list(dict.fromkeys(self._findings))
        for (item, location), names in by_place.items():
            message = (
                f"No font has a glyph for {listing(names, 5)}, so the PDF prints the code in its "
                'place. Add a font that has it, in conf.py: railcase_pdf_fonts = ["fonts/X.ttf"].'
            )
            code = pdf.MISSING_GLYPH
            found.append(Finding(code, code.severity, item, location, message))
        return found

    def label(self, text: str, *numbers: int) -> str:
        """A fixed label with *numbers* in place of ``{0}`` and ``{1}``."""
        text = self.translate(text)
        for position, number in enumerate(numbers):
            text = text.replace(f"{{{position}}}", str(number))
        return text

    def printable(self, text: str) -> str:
        """*text*, with its code in place of each character that no font has."""
        if text.isascii() and text.isprintable():
            return text
        text = unicodedata.normalize("NFC", text)
        for character in dict.fromkeys(text):
            if character != "\n" and not self.press.can_print(character):
                self._lacking.setdefault(character, self.place)
                text = text.replace(character, f"[U+{ord(character):04X}]")
        return text

    def line(self, text: str) -> str:
        """*text* as it will be printed: on one line, and printable."""
        return self.printable(_SPACE.sub(" ", text))

    def text(self, text: str) -> str:
        """The markup of running text."""
        if self.place.fits and self.line(text) == text:
            return f"#{literal(text)}" if text else ""
        return running_text(self.line(text), self.place.width / self.place.size)

    def formula(self, latex: str, *, display: bool = False) -> str:
        """The markup of a formula; of its source, if it cannot be set."""
        try:
            shown = characters(latex, display=display)
            if self.printable(shown) == unicodedata.normalize("NFC", shown):
                markup = equation(latex, display=display, small=self.place.size < 9)
                markup = f"display({markup})" if display else markup
                # A template's own names, such as "accent", must not hide those of mathematics.
                markup = f"#{{import std.math: *; ${markup}$}}"
                width = ems(stand_in(latex)) * self.place.size
                if display and width > self.place.width:
                    self._check_size(markup)
                short = width <= min(self.place.width, 150)
                # A fraction at full size would touch the rules of its row.
                inset = "(inset: (y: 0.25em))" if "display(frac" in markup else ""
                return f"#box{inset}[{markup}]" if short and not display else markup
        except FormulaError as error:
            known = [x.location for x in self.case.findings if x.code.name == "bad-formula"]
            if not any(each.file == self.place.location.file for each in known):
                self.report(pdf.NOT_PRINTED, f"The formula is printed as its source: {error}")
        return f"#unprinted[{self.text(latex)}]"

    def _check_size(self, formula: str) -> None:
        """A displayed formula is scaled down to its line, which may make it illegible."""
        test = f"measure[{formula}].width < {self.place.width:.0f}pt"
        probe = f'#set text(size: 7pt)\n#context assert({test}, message: "too wide")'
        if "too wide" in self.press.objection(probe):
            message = "The formula is too wide to be printed in 7 pt. Break it into lines."
            self.report(pdf.NOT_PRINTED, message)

    def file(self, data: bytes, suffix: str) -> str:
        """Store *data*, and give the literal by which the markup names it."""
        name = f"image-{sha256(data).hexdigest()[:16]}{suffix}"
        (self._folder / name).write_bytes(data)
        return literal(f"/{name}")

    def caption(self, kind: str, body: str, title: str, number: str = "") -> str:
        """A caption, which is listed under *title*. Without a *number* it gets the next one."""
        if not number:
            self._counts[kind] += 1
            number = f"{self.series}{self._counts[kind]}"
        number = self.line(self.formats[kind].replace("%s", number))
        label = self.anchors.label()
        self.listed[kind].append(Listed(number, self.line(title), label))
        return f"#[#metadata(none){label}]#caption({literal(number)})[{body}]"
