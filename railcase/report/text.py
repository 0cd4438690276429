"""Blocks as plain text for a terminal, and as Markdown. Neither shows pictures."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Iterator

from railcase.report import blocks as b

_WIDTH = 100
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
#: As ``git diff --word-diff`` marks them.
_TEXT_MARKS = {"deleted": ("[-", "-]"), "inserted": ("{+", "+}")}
_MARKDOWN_MARKS = {
    "deleted": ("<del>", "</del>"),
    "inserted": ("<ins>", "</ins>"),
    "strong": ("<b>", "</b>"),
}
# Beside Markdown's own signs, those that a forge turns into a mention, a link or an emoji.
_SPECIAL = re.compile(r"[\\`*_\[\]|~$]|[<>&@#!]|:(?=\S)")


def as_text(blocks: Iterable[b.Block]) -> str:
    """A table's rows become entries, so that no column is squeezed."""
    return "\n\n".join(_paragraphs(blocks, markdown=False)) + "\n"


def as_markdown(blocks: Iterable[b.Block]) -> str:
    """For GitHub and GitLab. All text is escaped."""
    return "\n\n".join(_paragraphs(blocks, markdown=True)) + "\n"


def _paragraphs(blocks: Iterable[b.Block], markdown: bool) -> Iterator[str]:
    for block in blocks:
        match block:
            case b.Paragraph():
                text = _inline(block.content, markdown)
                yield ("> " if block.tone else "") + text if markdown else _wrapped(text)
            case b.Bullets():
                yield "\n".join(f"- {_inline(each, markdown)}" for each in block.entries)
            case b.Facts():
                rows = ((label, ": ", value) for label, value in block.rows)
                yield "\n".join(f"- {_inline(row, markdown)}" for row in rows)
            case b.Table():
                if block.caption:
                    yield _heading(block.caption, markdown)
                yield _markdown_table(block) if markdown else _entries(block)
            case b.Section():
                if inner := list(_paragraphs(block.blocks, markdown)):
                    yield from (_heading(block.title, markdown), *inner)


def _heading(title: str, markdown: bool) -> str:
    return f"### {_inline(title, True)}" if markdown else f"{title}\n{'-' * len(title)}"


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    if len(first + text) <= _WIDTH:
        return first + text
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _entries(table: b.Table) -> str:
    lines = []
    labels = ["", *(f"{b.plain(column)}: " for column in table.columns[2:])]
    for row in table.rows:
        first, *cells = (_inline(cell, False) for cell in row)
        if not table.caption:
            lines.append(_wrapped(f"{first}: {', '.join(filter(None, cells))}", "", "    "))
            continue
        parts = [label + cell for label, cell in zip(labels, cells, strict=False) if cell]
        text = " | ".join(parts)
        if "\n" in text or len(text) > _WIDTH - 4:
            text = "\n".join(parts)
        lines.append(_wrapped(first, "", "    "))
        lines += [_wrapped(each, "    ", "      ") for each in text.split("\n")]
    return "\n".join(lines)


def _markdown_table(table: b.Table) -> str:
    rows = [[_inline(cell, True) for cell in row] for row in (table.columns, *table.rows)]
    rows.insert(1, ["-"] * len(table.columns))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _escaped(sign: re.Match[str]) -> str:
    # A forge finds mentions after it has decoded entities, so they need a zero-width space.
    return f"&#{ord(sign[0])};" + ("&#8203;" if sign[0] in "@#" else "")


def _inline(content: b.Cell | b.Inline, markdown: bool) -> str:
    match content:
        case b.Cell():
            return _inline(content.content, markdown)
        case b.Styled():
            marks = _MARKDOWN_MARKS if markdown else _TEXT_MARKS
            start, end = marks.get(content.style, ("", ""))
            return start + _inline(content.content, markdown) + end
        case b.Lines():
            return ("<br>" if markdown else "\n").join(_inline(x, markdown) for x in content.lines)
        case tuple():
            return "".join(_inline(each, markdown) for each in content)
        case b.Badge() if not markdown:
            return content.text or content.verdict.value
    text = _CONTROL.sub(" ", b.plain(content))
    return _SPECIAL.sub(_escaped, text) if markdown else text
