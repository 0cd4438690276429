"""Write entries as reStructuredText that a person will go on to edit."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from typing import Any

from railcase.evaluation.kind import Kinds
from railcase.exchange.entry import Entry, as_yaml, split_fields
from railcase.kinds._item_table import ItemTable
from railcase.model.schema import OTHER_COLUMNS
from railcase.model.wording import label_of

_INDENT, _WIDTH = "   ", 97
_INLINE_MARKUP = re.compile(r"[\\*`|]|_(?![^\W_])|(?<=:):(?=\s|$)")
_BLOCK_MARKUP = re.compile(r"[^\w\\]|_|\w{1,6}[.)](?:\s|$)")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def document(title: str, entries: list[Entry], kinds: Kinds) -> str:
    """One page. The rows of a table stand in its body; other generated items are left to it."""
    ids = {entry.id for entry in entries}
    rows: dict[str, list[Entry]] = {}
    for entry in entries:
        rows.setdefault(entry.parent if entry.parent in ids else "", []).append(entry)
    heading = escaped(title)
    rule = "=" * max(len(heading) + sum(ord(x) > 0x2E7F for x in heading), 4)
    blocks = ["\n".join(_directive(x, rows.get(x.id, []), kinds)) for x in rows.get("", [])]
    return _CONTROL.sub(" ", "\n\n".join([f"{heading}\n{rule}", *blocks])) + "\n"


def _directive(entry: Entry, rows: list[Entry], kinds: Kinds) -> Iterator[str]:
    yield f".. rail:{entry.kind}:: {entry.id} {' '.join(entry.title.split())}".rstrip()
    options, nested = split_fields(entry)
    for name, text in options.items():
        yield _option(name, text)
    kind = kinds[entry.kind]
    if isinstance(kind, ItemTable) and rows:
        nested["rows"] = [_row(row, kind.title_key) for row in rows]
    if kind.is_model:
        body = [as_yaml(nested).rstrip()]
    else:
        others = nested.pop(OTHER_COLUMNS, {})
        others |= {label_of(name): as_yaml({name: value}) for name, value in nested.items()}
        body = [paragraphs(entry.text), entry.markup, labelled(others)]
    for part in filter(None, body):
        yield "\n" + textwrap.indent(part, _INDENT)


def _option(name: str, text: str) -> str:
    lines = _wrapped(f":{name}: {text}", _INDENT)
    # A further line that starts with a colon would be read as an option.
    safe = not any(line.lstrip().startswith(":") for line in lines[1:])
    return textwrap.indent("\n".join(lines) if safe else f":{name}: {text}", _INDENT)


def _row(row: Entry, title_key: str) -> dict[str, Any]:
    values = {"id": row.id, title_key: row.title, "text": row.text, **row.fields}
    return {key: _tidied(value) for key, value in values.items() if value or key in row.fields}


def _tidied(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _tidied(entry) for key, entry in value.items()}
    return " ".join(value.split()) if isinstance(value, str) else value


def _wrapped(text: str, hanging: str = "") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False
    )


def inline(text: str) -> str:
    """*text* within a line, such that none of it is taken for markup."""
    return _INLINE_MARKUP.sub(r"\\\g<0>", " ".join(_CONTROL.sub(" ", text).split()))


def escaped(text: str) -> str:
    """The same at the start of a line."""
    plain = inline(text)
    return f"\\{plain}" if _BLOCK_MARKUP.match(plain) or re.match(r"[a-z\-]+: ", plain) else plain


def paragraphs(text: str) -> str:
    """Each line of *text* as a paragraph, with its live numbers as roles."""
    blocks = []
    for line in filter(str.strip, text.splitlines()):
        live = re.sub(r"(\S?)\{\{([\w.\-]+)\}\}(?=(\S?))", _role, escaped(line))
        first, *rest = _wrapped(live)
        # A line of signs would underline the one above, and ':name:' would be a late option.
        rest = [f"\\{x}" if re.match(r"[^\w\\]+$|:(?!rail:value:`)|\.\.", x) else x for x in rest]
        blocks.append("\n".join([first, *rest]))
    return "\n\n".join(blocks)


def _role(match: re.Match[str]) -> str:
    before = {"": "", "\\": "", "(": "("}.get(match[1], f"{match[1]}\\ ")
    after = "" if match[3] in ".,;:)" else "\\ "
    return f"{before}:rail:value:`{match[2]}`{after}"


def labelled(texts: dict[str, str], *, as_markup: bool = False) -> str:
    """A list of texts, each after its heading."""
    lines = []
    for heading, text in texts.items():
        lines += _wrapped(f"- **{inline(heading)}:** {text if as_markup else inline(text)}", "  ")
    return "\n".join(lines)
