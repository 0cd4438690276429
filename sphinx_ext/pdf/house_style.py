"""A project's paper, fonts, logo and template. Each function raises ``Problem``."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

from railcase.evaluation.files import SourceFile
from railcase.exchange.text import decode
from railcase.model.case import Case
from railcase.model.settings import PREFIX
from railcase.model.source import Location, Problem
from railcase.model.wording import suggest_or_list
from railcase.pipeline import place_of_setting
from railcase.report.typst.context import Context
from railcase.report.typst.flow import PAPERS
from railcase.report.typst.press import characters_of

#: Where the template and the files that it names are copied to.
FOLDER = "house-style"
_FONTS = (".ttf", ".otf", ".ttc", ".otc")


def _problem(case: Case, setting: str, message: str) -> Problem:
    name = PREFIX + setting
    return Problem("bad-setting", f"{name}: {message}", place_of_setting(name, case.root))


def _file(case: Case, setting: str, name: str) -> Path:
    if not (case.root / name).is_file():
        raise _problem(case, setting, f"There is no file {name}. Give its path from conf.py.")
    return case.root / name


def check_paper(case: Case) -> None:
    """The paper must be one of those known."""
    if (paper := case.settings.pdf_paper) not in PAPERS:
        advice = suggest_or_list(paper, list(PAPERS))
        raise _problem(case, "pdf_paper", f"There is no paper '{paper}'.{advice}")


def font_folders(case: Case, folder: Path) -> list[Path]:
    """One folder a font, since the order of a folder's files differs between machines."""
    folders: list[Path] = []
    for name in case.settings.pdf_fonts:
        path = case.root / name
        if path.is_dir():
            found = [x for x in path.rglob("*") if x.suffix.lower() in _FONTS]
        else:
            found = [_file(case, "pdf_fonts", name)]
        if not found:
            raise _problem(case, "pdf_fonts", f"{name} holds no font. Add a .ttf or .otf file.")
        for font in sorted(found, key=Path.as_posix):
            try:
                characters_of(font)
            except Exception:  # fontTools raises whatever a damaged table leads to
                message = f"{font.name} cannot be read as a font. Give a .ttf or .otf file."
                raise _problem(case, "pdf_fonts", message) from None
            folders.append(folder / f"font-{len(folders)}")
            folders[-1].mkdir()
            shutil.copyfile(font, folders[-1] / "font.ttf")
    return folders


def logo(context: Context) -> str:
    """The literal that names the logo, or ``none``."""
    if not (name := context.case.settings.pdf_logo):
        return "none"
    path = _file(context.case, "pdf_logo", name)
    stored = context.file(path.read_bytes(), path.suffix.lower())
    if objection := context.press.objection(f"#image({stored})"):
        message = f"{name} cannot be printed: {objection}. Give an SVG, PNG or JPEG file."
        raise _problem(context.case, "pdf_logo", message)
    return stored


def template(case: Case, folder: Path) -> list[str]:
    """Copy the template and the project's files that it names; give its path in *folder*."""
    if not (name := case.settings.pdf_template):
        return []
    start = Path(os.path.normpath(_file(case, "pdf_template", name)))
    # A template that several projects share stands outside each of them.
    base = case.root if start.is_relative_to(case.root) else start.parent
    pending, copied = [start], set()
    while pending:
        if (path := pending.pop()) in copied:
            continue
        copied.add(path)
        target = folder / FOLDER / path.relative_to(base)
        target.parent.mkdir(parents=True, exist_ok=True)
        if path is start or path.suffix == ".typ":
            text = _source(path, path.relative_to(base).as_posix())
            target.write_bytes(text.encode())
            names = re.findall(r'"([^"\n\x00]{1,200}\.\w+)"', text)
            named = [Path(os.path.normpath(path.parent / each)) for each in names]
            pending += [x for x in named if x.is_relative_to(base) and os.path.isfile(x)]  # noqa: PTH113
        else:
            shutil.copyfile(path, target)
    return [f"{FOLDER}/{start.relative_to(base).as_posix()}"]


def _source(path: Path, name: str) -> str:
    text = decode(SourceFile(name, path.read_bytes()), [])
    if package := re.search(r'"@[\w-]+/', text):
        line = text.count("\n", 0, package.start()) + 1
        message = "A Typst package would be downloaded. Copy its files beside the template."
        raise Problem("bad-file", message, Location(name, line))
    return text
