"""Blocks as one HTML page that needs no other file."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from railcase.report.blocks import Block
from railcase.report.html import Html
from railcase.report.typeface import font_folder

_STYLE = """
body { max-width: 72em; margin: 2em auto; padding: 0 1em; line-height: 1.45;
  font-family: "Source Sans 3", system-ui, sans-serif; font-size: 17px;
  background: var(--rail-paper); color: var(--rail-ink); }
p.rail-heading { margin-top: 1.6em; font-size: 1.15em; }
"""


def standalone_page(title: str, blocks: Iterable[Block]) -> str:
    """The style sheet and the typeface, by which the diagrams were measured, are inside it."""
    sheet = files("railcase.templates").joinpath("static/railcase.css").read_text("utf-8")
    sheet = re.sub(r'url\("railcase-fonts/([^"]+)"\)', _embedded, sheet)
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{sheet}{_STYLE}</style>\n</head>\n"
        f'<body data-theme="auto">\n<h1>{escape(title)}</h1>\n'
        f"{Html(lambda _: '').blocks(blocks)}</body>\n</html>\n"
    )


def _embedded(match: re.Match[str]) -> str:
    font = base64.b64encode((font_folder() / match[1]).read_bytes()).decode()
    return f'url("data:font/ttf;base64,{font}")'
