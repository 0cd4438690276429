"""Paragraphs, lists, admonitions and code."""

from __future__ import annotations

from dataclasses import replace
from itertools import takewhile

from docutils import nodes
from sphinx.locale import admonitionlabels

from railcase.report.blocks import plain
from railcase.report.typst.flow import Piece
from railcase.report.typst.text import literal

from ..nodes import CitationNode
from ..rendering import cited
from .walker import Markup, Walker, renders

_TONES = {
    "attention": "open",
    "caution": "open",
    "warning": "warn",
    "danger": "fail",
    "error": "fail",
    "important": "open",
}
_NUMERALS = {"loweralpha": "a", "upperalpha": "A", "lowerroman": "i", "upperroman": "I"}
#: The width of one character of a listing, and of a field's name, in points.
_CHARACTER, _FIELD = 8 * 0.603, 100


@renders("comment", "substitution_definition", "index", "meta", "tabular_col_spec", "pending")
@renders("highlightlang", "system_message", "classifier")
def _nothing(walker: Walker, node: nodes.Element) -> Markup:
    """Nothing to print: Sphinx has logged a message, and a term shows its classifier."""
    return ""


@renders("compound", "glossary", "definition_list", "definition_list_item", "legend", "hlist")
@renders("hlistcol", "acks", "desc", "versionmodified", "field_list", "option_list", "docinfo")
@renders("decoration", "header", "footer")
def _transparent(walker: Walker, node: nodes.Element) -> Markup:
    return walker.flow(node.children)


@renders("paragraph", "line", "caption", "desc_signature_line")
def _paragraph(walker: Walker, node: nodes.Element) -> Markup:
    return [Piece(walker.inline(node.children))]


@renders("rubric", "title", "subtitle")
def _rubric(walker: Walker, node: nodes.Element) -> Markup:
    following = node.next_node(descend=False, siblings=True)
    if isinstance(following, nodes.footnote) and following["backrefs"]:
        return []  # its footnotes stand at the foot of their pages
    return [Piece(f"#subheading[{walker.inline(node.children)}]")]


@renders("term", "desc_signature")
def _term(walker: Walker, node: nodes.Element) -> Markup:
    following = node.findall(descend=False, siblings=True, include_self=False)
    classifiers = takewhile(lambda each: isinstance(each, nodes.classifier), following)
    parts = [walker.inline(each.children) for each in (node, *classifiers)]
    return [Piece("#term[" + '#": "'.join(parts) + "]")]


@renders("definition", "block_quote", "desc_content")
def _indented(walker: Walker, node: nodes.Element) -> Markup:
    return [Piece(f"#indented[{walker.boxed(node.children)}]")]


@renders("attribution")
def _attribution(walker: Walker, node: nodes.Element) -> Markup:
    return [Piece(f'#align(end)[#"— "{walker.inline(node.children)}]')]


@renders("centered")
def _centred(walker: Walker, node: nodes.Element) -> Markup:
    return [Piece(f"#align(center, strong[{walker.inline(node.children)}])")]


@renders("transition")
def _transition(walker: Walker, node: nodes.Element) -> Markup:
    if "footnotes" in node["classes"]:
        return []  # MyST's rule above them; they stand at the foot of their pages
    return [Piece("#line(length: 100%, stroke: hairline)")]


@renders("line_block")
def _lines(walker: Walker, node: nodes.Element) -> Markup:
    lines = [walker.boxed([each]) or '#" "' for each in node.children]
    markup = "#stack(spacing: 0.6em, " + "".join(f"block[{each}]," for each in lines) + ")"
    return [Piece(f"#indented[{markup}]" if isinstance(node.parent, nodes.line_block) else markup)]


@renders("list_item")
def _list_item(walker: Walker, node: nodes.Element) -> Markup:
    return walker.boxed(node.children, 20)


@renders("bullet_list", "enumerated_list")
def _list(walker: Walker, node: nodes.Element) -> Markup:
    entries = "".join(f"[{walker.inline([each])}],\n" for each in node.children)
    tight = all(isinstance(each, nodes.Element) and len(each) <= 1 for each in node.children)
    options = f"tight: {str(tight).lower()}"
    if isinstance(node, nodes.bullet_list):
        return [Piece(f"#list({options}, {entries})")]
    numeral = _NUMERALS.get(node.get("enumtype", ""), "1")
    pattern = literal(node.get("prefix", "") + numeral + node.get("suffix", "."))
    start = int(node.get("start", 1))
    return [Piece(f"#enum({options}, numbering: {pattern}, start: {start}, {entries})")]


@renders("field", "option_list_item")
def _field(walker: Walker, node: nodes.Element) -> Markup:
    name, content = node.children
    assert isinstance(name, nodes.Element) and isinstance(content, nodes.Element)
    with walker.context.at(replace(walker.context.place, width=_FIELD)):
        is_option = isinstance(name, nodes.option_group)
        label = walker.context.text(name.astext()) if is_option else walker.inline(name.children)
    text = walker.boxed(content.children, _FIELD + 8)
    return [Piece(f"#labelled({_FIELD}pt, strong[{label}], [{text}])")]


@renders("Admonition", "topic", "sidebar")
def _admonition(walker: Walker, node: nodes.Element) -> Markup:
    children = list(node.children)
    if children and isinstance(first := children[0], nodes.title):
        title, children = walker.inline(first.children), children[1:]
    else:
        title = walker.context.text(str(admonitionlabels.get(node.tagname, "")))
    plain = "accent" if isinstance(node, nodes.Admonition) else "none"
    tone = next((_TONES[x] for x in (node.tagname, *node["classes"]) if x in _TONES), plain)
    return [Piece(f"#admonition({literal(tone)}, [{title}])[{walker.boxed(children, 14)}]")]


@renders("literal_block", "doctest_block", "productionlist")
def listing(walker: Walker, node: nodes.Element, title: str = "") -> Markup:
    """Code under the caption *title*. A line that is too long is folded."""
    context = walker.context
    source = live_text(walker, node)
    room = max(int((context.place.width - 12) / _CHARACTER), 8)
    lines = context.printable(source.expandtabs(8).replace("\r", "")).rstrip("\n").split("\n")
    if node.get("linenos"):
        first = node.attributes.get("highlight_args", {}).get("linenostart", 1)
        lines = [f"{number:>3}  {line}" for number, line in enumerate(lines, first)]
    text = "\n".join(part for line in lines for part in _folded(line, room))
    language = literal(node.get("language") or "none")
    markup = f"#listing([{title}], raw({literal(text)}, block: true, lang: {language}))"
    return [Piece(f"#together[{markup}]" if len(lines) < 16 else markup)]


def live_text(walker: Walker, node: nodes.Node) -> str:
    """The plain text, with live numbers in place of their references."""
    if isinstance(node, CitationNode):
        return plain(cited(node["role"], node["target"], node["caption"], walker.context.case))
    if isinstance(node, nodes.Element):
        return "".join(live_text(walker, each) for each in node.children)
    return node.astext()


def _folded(line: str, room: int) -> list[str]:
    parts = []
    while len(line) > room:
        cut = line.rfind(" ", room // 2, room) + 1 or room
        parts.append(line[:cut])
        line = "↪ " + line[cut:]
    return [*parts, line]
