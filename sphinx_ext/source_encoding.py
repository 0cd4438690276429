"""Read pages as Windows editors save them. Sphinx alone stops at any byte that is not UTF-8."""

from __future__ import annotations

import codecs
from typing import TYPE_CHECKING, Any

from railcase.evaluation.files import SourceFile
from railcase.exchange.text import decode
from railcase.model.source import Problem

from .directives import current_page
from .markup import location_of

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.environment import BuildEnvironment

_CODEC = "railcase_source"


def _decode(content: Any, errors: str = "strict") -> tuple[str, int]:
    try:
        return decode(SourceFile("", bytes(content)), []), len(content)
    except Problem:  # reported by _note_problems
        return bytes(content).decode("utf-8", "replace").replace("\0", ""), len(content)


class _WholeFileDecoder(codecs.BufferedIncrementalDecoder):
    def _buffer_decode(self, input: Any, errors: str, final: bool) -> tuple[str, int]:
        return _decode(input) if final else ("", 0)


def _find_codec(name: str) -> codecs.CodecInfo | None:
    if name != _CODEC:
        return None
    utf8 = codecs.lookup("utf-8")
    return codecs.CodecInfo(
        utf8.encode,
        _decode,
        incrementalencoder=utf8.incrementalencoder,
        incrementaldecoder=_WholeFileDecoder,
        name=_CODEC,
    )


def _choose_codec(app: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
    if app.config.source_encoding == "utf-8-sig":
        env.settings["input_encoding"] = _CODEC


def _note_problems(app: Sphinx, name: str, source: list[str]) -> None:
    path = app.env.doc2path(name)
    if app.env.settings["input_encoding"] == _CODEC and path.is_file():
        problems: list[Problem] = []
        try:
            decode(SourceFile(location_of(app.env, path, 1).file, path.read_bytes()), problems)
        except Problem as problem:
            problems.append(problem)
        current_page(app.env).problems += problems


def setup(app: Sphinx) -> None:
    """Use the codec unless conf.py names an encoding."""
    app.connect("env-before-read-docs", _choose_codec)
    app.connect("source-read", _note_problems)


codecs.register(_find_codec)
