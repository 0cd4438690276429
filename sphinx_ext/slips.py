"""Markup that Sphinx accepts, although it makes an item, an option or a live number vanish."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from docutils import nodes

from railcase.model.wording import suggest_or_list

from .directives import ROLES
from .nodes import ItemNode

if TYPE_CHECKING:
    from railcase.evaluation.kind import Kinds

#: A finding's code and message.
Slip = tuple[str, str]

_SPELLING = "Write it as '.. rail:KIND:: ID Title', with a blank line before it."
_FENCE = "Write ```{rail:KIND} ID Title."
_DOMAIN_IN_COMMENT = re.compile(r"\s*rail\s*:+\s*[\w\-]+(:|\s*$|\s+[^\W\d]\S*[\d\-])", re.I)
#: A word that may be a kind: after the domain, or before colons and an ID or an option.
_KIND_IN_COMMENT = (
    re.compile(r"\W?rail\W+([a-z][a-z\-]*)", re.I),
    re.compile(r"(?:\w+:)?([a-z][a-z\-]*):+\s*(?:[A-Z][\w.]*[\d\-]|.*\n\s*:[\w\-]+:\s)"),
)
_IN_TEXT = re.compile(
    r"^\s*([.…]+\s*rail\s*:+\s*[\w\-]+|rail:[\w\-]+::|:::+\s*\{?\s*rail:)", re.I | re.M
)
_AS_FENCE = re.compile(r"\W*rail:|\{$", re.I)
_AS_LITERAL = re.compile(r"\{rail:[\w\-]+\} \S.* :[\w\-]+: ")
_ROLE_IN_TEXT = re.compile(rf"\brail:({'|'.join(ROLES)})\b")
_OPTION_IN_TEXT = re.compile(r"^\s*:([\w\-]+):(?!`)", re.M)
_HEAD = re.compile(r"^[ \t]*((?:\.\. +|[`:~]{3,}\{)rail:([\w\-]+)(?:::|\}) +(\S+))", re.M)


def slip_in(node: nodes.Element, kinds: Kinds) -> Slip | None:
    """What is wrong with *node*, if it was meant as railcase's markup."""
    if isinstance(node, nodes.comment):
        return _in_comment(node.astext(), kinds)
    if isinstance(node, nodes.system_message):
        return _swallowed(node, kinds)
    if isinstance(node, nodes.paragraph | nodes.term | nodes.title | nodes.strong | nodes.emphasis):
        return None if isinstance(node.parent, nodes.system_message) else _in_text(node)
    if isinstance(node, nodes.literal_block) and _AS_FENCE.match(node.get("language", "")):
        return "markup", f"This directive would be printed as code. {_FENCE}"
    if isinstance(node, nodes.container) and any(map(_AS_FENCE.match, node["classes"])):
        return "markup", f"This directive would be printed as plain text. {_FENCE}"
    if isinstance(node, nodes.raw) and _HEAD.search(re.sub(r"(?s)<!--.*?-->", "", node.astext())):
        return "markup", "A directive here would be taken for HTML. Put a blank line before it."
    return None


def _in_comment(text: str, kinds: Kinds) -> Slip | None:
    words = (found[1].lower() for each in _KIND_IN_COMMENT if (found := each.match(text)))
    if _DOMAIN_IN_COMMENT.match(text) or any(word in kinds for word in words):
        first = text.strip().partition("\n")[0]
        return "markup", f"'.. {first}' is a comment, so the item would vanish. {_SPELLING}"
    return None


def _own_text(node: nodes.Element) -> str:
    return "".join(x if isinstance(x, nodes.Text) else "□" for x in node.children)


def _in_text(node: nodes.Element) -> Slip | None:
    text = _own_text(node)
    if _IN_TEXT.search(text):
        return "markup", f"This directive would be printed as plain text. {_SPELLING}"
    if text == "□" and isinstance(node[0], nodes.literal) and _AS_LITERAL.match(node.astext()):
        return "markup", f"This directive would be printed as code. {_FENCE}"
    if role := _ROLE_IN_TEXT.search(text):
        return "markup", (
            f"'{role[0]}' would be printed as plain text. Write :{role[0]}:`TARGET` (in Markdown "
            f"{{{role[0]}}}`TARGET`), after a space and outside bold or italics."
        )
    return None


def _swallowed(node: nodes.system_message, kinds: Kinds) -> Slip | None:
    """A docutils error drops the text that it is about, which must not hit an item."""
    if node["level"] < 2 or not node.children:
        return None
    cause, dropped = node[0].astext().partition("\n")[0], node.astext()
    if unknown := re.match(r"Unknown directive type:? ['\"]([^'\"]+)", cause):
        name = re.sub(r"^rail\W", "", unknown[1]).rpartition(":")[2]
        known = [f"rail:{kind}" for kind in kinds.names()]
        hint = f" Did you mean 'rail:{name}'?" if name in kinds else ""
        hint = hint or suggest_or_list(f"rail:{name}", known)
        if "Did you mean" not in hint:
            hint = " Correct its name, or add its extension to conf.py."
        return "unknown-kind", f"There is no directive '{unknown[1]}'.{hint}"
    role = re.match(r"Unknown interpreted text role ['\"](\w+:)?(\w+)", cause)
    if role and (role[1] == "rail:" or role[2] in ROLES):
        return "unknown-kind", f"{cause} Write 'rail:ref' or 'rail:value'."
    if re.match(r"Problems? with \"include\"|Directive \"include\"", cause):
        return "bad-file", "The included file cannot be read. Correct its path or its encoding."
    holds_item = re.search(r"(\.\. |\{)rail:[\w\-]+", dropped)
    if holds_item or (node["level"] > 2 and owner(node)):
        return "markup", f"Text of the case would be lost: {cause} Mend the markup here."
    return None


def stray_options(item: ItemNode, fields: set[str]) -> Iterator[tuple[nodes.Element, int, str]]:
    """Options of *item* that stand in its prose or just after it: node, lines into it, message."""
    for node, offset, name in _options_in(item.children):
        if name.lower() in fields:
            yield node, offset, f"':{name}:' stands in the body. Move it up, above the blank line."
    following: nodes.Node | None = item
    while following is item or isinstance(following, nodes.system_message):
        following = following.next_node(descend=False, siblings=True)
    if isinstance(following, nodes.field_list | nodes.paragraph):
        for node, offset, name in _options_in([following]):
            if name.lower() in fields:
                message = (
                    f"':{name}:' stands outside {item['item']}, so it would be ignored. Put it "
                    "with the item's other options, indented as they are."
                )
                yield node, offset, message


def _options_in(children: list[nodes.Node]) -> Iterator[tuple[nodes.Element, int, str]]:
    for node in children:
        if isinstance(node, nodes.field):
            yield node, 0, node[0].astext()
        elif isinstance(node, nodes.paragraph):
            text = _own_text(node)
            for option in _OPTION_IN_TEXT.finditer(text):
                yield node, text.count("\n", 0, option.start(1)), option[1]
        elif isinstance(node, nodes.Element) and not isinstance(node, NOT_PROSE):
            yield from _options_in(node.children)


def unread_items(
    source: str, read: set[str], document: nodes.document, kinds: Kinds
) -> Iterator[tuple[int, str]]:
    """Line and message for each item of *source* that was neither read, quoted nor commented."""
    heads = [x for x in _HEAD.finditer(source) if x[3] not in read and x[2] in kinds]
    texts = (node.astext() for node in document.findall(nodes.Text))
    kept = "".join(texts) if heads else ""
    for head in heads:
        if head[1].lstrip(".`:~ ") not in kept:
            message = (
                f"{head[3]} would vanish, since it is taken as part of the markup above it. Put "
                "a blank line before it, and check its indentation."
            )
            yield source.count("\n", 0, head.start()) + 1, message


def owner(node: nodes.Node) -> str:
    """The ID of the item in whose prose *node* stands."""
    while node.parent is not None:
        node = node.parent
        if isinstance(node, ItemNode):
            return str(node["item"])
    return ""


NOT_PROSE = (ItemNode, nodes.comment, nodes.system_message, nodes.substitution_definition)
