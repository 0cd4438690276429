"""Run Typst so that the same sources give the same bytes on every machine."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from railcase.report.typeface import FAMILY, font_folder

_DATE = "#set document(date: datetime(year: 2000, month: 1, day: 1))\n"


class TypesettingError(Exception):
    """Typst refused. Its *diagnostic* names the file and the line."""

    def __init__(self, message: str, diagnostic: str = "") -> None:
        super().__init__(message)
        self.diagnostic = diagnostic


def characters_of(font: Path) -> frozenset[str]:
    """Those for which the font file has a glyph."""
    from fontTools.ttLib import TTFont

    with font.open("rb") as stream:
        return frozenset(map(chr, TTFont(stream, fontNumber=0).getBestCmap()))


@cache
def _shipped_characters() -> frozenset[str]:
    return frozenset.intersection(*map(characters_of, font_folder().glob("*.ttf")))


class Press:
    """Typst with its own fonts, the shipped ones and those in *font_folders*; no system font."""

    def __init__(self, root: Path, font_folders: Sequence[Path] = ()) -> None:
        import typst

        folders: list[Any] = [str(each) for each in (font_folder(), *font_folders)]
        fonts = typst.Fonts(include_system_fonts=False, font_paths=folders)
        #: The project's own font families.
        self.families = sorted({each.family for each in fonts.fonts() if each.path} - {FAMILY})
        self._compiler = typst.Compiler(root=root, font_paths=fonts, ignore_system_fonts=True)
        self._own = {
            x for each in font_folders for font in each.iterdir() for x in characters_of(font)
        }
        self._printable = dict.fromkeys(_shipped_characters(), True)

    def compile(self, source: Path | str) -> tuple[bytes, list[str]]:
        """The PDF/A-2b of a file or of markup, and Typst's warnings."""
        import typst

        given: Any = source if isinstance(source, Path) else (_DATE + source).encode()
        try:
            # Tags would double the memory that a long table needs, and level B has none.
            pdf, warnings = self._compiler.compile_with_warnings(
                given, format="pdf", pdf_standards=["a-2b"], pdf_tags=False
            )
        except typst.TypstError as error:
            raise TypesettingError(error.message, error.diagnostic) from None
        assert isinstance(pdf, bytes)
        return pdf, [each.message for each in warnings]

    def objection(self, markup: str) -> str:
        """Why *markup* cannot be set, or "" if it can."""
        try:
            self.compile(markup)
        except TypesettingError as error:
            return str(error)
        return ""

    def can_print(self, character: str) -> bool:
        """Whether some font has it. Typst's own fonts can be asked only by trying."""
        category = unicodedata.category(character)
        # Word's symbols are private-use characters, for which our fonts have unrelated glyphs.
        if category in ("Cc", "Cs") or (category == "Co" and character not in self._own):
            return False
        if character not in self._printable:
            markup = f'#text(font: "{FAMILY}", "a \\u{{{ord(character):x}}}")'
            self._printable[character] = not self.objection(markup)
        return self._printable[character]
