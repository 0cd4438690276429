"""Work where the console or the file system is not UTF-8."""

from __future__ import annotations

import codecs
import io
import os
import sys

_PLAIN = str.maketrans(
    {"→": "->", "←": "<-", "≤": "<=", "≥": ">=", "≈": "~", "−": "-", "–": "-", "×": "x", "÷": "/"}
    | {"…": "...", "∞": "inf", "λ": "lambda", "μ": "mu", "τ": "tau", "α": "alpha", "β": "beta"}
)


def restart_if_ascii() -> None:
    """In the C locale, Python can name no file with an umlaut. Only a new start changes that."""
    if sys.getfilesystemencoding() == "ascii" and not sys.flags.utf8_mode:
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def tolerate_any_console() -> None:
    """Spell out what a legacy code page lacks. On Windows, all redirected output has one."""
    codecs.register_error("railcase", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="railcase")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text = error.object[error.start : error.end].translate(_PLAIN)
    return text.encode("ascii", "backslashreplace").decode(), error.end
