"""What stands within a line: emphasis, links, footnotes, formulas."""

from __future__ import annotations

import re
from dataclasses import replace

from docutils import nodes

from railcase.report.typst.flow import Piece
from railcase.report.typst.text import literal

from .walker import Markup, Walker, renders

_STYLES = {
    "emphasis": "emph",
    "title_reference": "emph",
    "literal_emphasis": "emph",
    "manpage": "emph",
    "strong": "strong",
    "literal_strong": "strong",
    "desc_name": "strong",
    "subscript": "sub",
    "superscript": "super",
    "problematic": "unprinted",
}
_CLASSES = {"guilabel": "strong", "menuselection": "emph", "versionmodified": "emph"}
#: The HTML tags that Markdown authors write within a line. MyST makes ``~~text~~`` into "s".
_TAGS = {"sub": "sub", "sup": "super", "s": "strike", "del": "strike", "u": "underline"}
_TAGS |= {"b": "strong", "strong": "strong", "i": "emph", "em": "emph", "kbd": "code"}
_TAG = re.compile(f"<(/?)({'|'.join(_TAGS)})>")
#: How much wider the fixed-width font is than the text's narrowest letters.
_CODE_WIDTH = 1.45


@renders(*_STYLES)
def _styled(walker: Walker, node: nodes.Element) -> Markup:
    style = next(_STYLES[x.__name__] for x in type(node).__mro__ if x.__name__ in _STYLES)
    return f"#{style}[{walker.inline(node.children)}]"


@renders("inline", "generated", "acronym", "target", "pending_xref", "desc_inline")
@renders("desc_addname", "desc_type", "desc_annotation", "desc_parameter", "desc_type_parameter")
def _plain(walker: Walker, node: nodes.Element) -> Markup:
    text = walker.inline(node.children)
    style = next((_CLASSES[each] for each in node["classes"] if each in _CLASSES), "")
    return f"#{style}[{text}]" if style else text


@renders("literal")
def _code(walker: Walker, node: nodes.Element) -> Markup:
    place = walker.context.place
    with walker.context.at(replace(place, width=place.width / _CODE_WIDTH)):
        text = walker.inline(node.children)
    # In a table the text is too small already to shrink it further.
    return f"#code[{text}]" if place.size >= 8.5 else f"#text(size: 8.2pt, code[{text}])"


@renders("abbreviation")
def _abbreviation(walker: Walker, node: nodes.Element) -> Markup:
    meaning = f" ({node['explanation']})" if node.get("explanation") else ""
    return walker.inline(node.children) + walker.context.text(meaning)


@renders("reference")
def _reference(walker: Walker, node: nodes.Element) -> Markup:
    text, address = walker.inline(node.children), node.get("refuri", "")
    if address.startswith("%"):
        page, _, name = address[1:].partition("#")
    elif "refid" in node or address.startswith("#"):
        page, name = walker.page, node.get("refid", address[1:])
    elif address:
        return f"#web({literal(address[:4000])})[{text}]"
    elif node.get("internal"):
        page, name = walker.page, ""
    else:
        return text
    return f"#go({walker.context.anchors.target((page, name), (page, ''))})[{text}]"


@renders("download_reference")
def _download(walker: Walker, node: nodes.Element) -> Markup:
    if "refuri" in node:
        return _reference(walker, node)
    name = "" if node["reftarget"] in node.astext() else f" ({node['reftarget']})"
    return walker.inline(node.children) + walker.context.text(name)


def _footnotes(walker: Walker) -> dict[str, nodes.footnote]:
    return {name: each for each in walker.tree.findall(nodes.footnote) for name in each["ids"]}


@renders("footnote_reference")
def _footnote_reference(walker: Walker, node: nodes.Element) -> Markup:
    name = node.get("refid", "")
    if name in walker.footnotes:
        return f"#footnote({walker.footnotes[name]})"
    if (note := _footnotes(walker).get(name)) is None:
        return f"#super[{walker.inline(node.children)}]"
    label = walker.footnotes[name] = walker.context.anchors.label((walker.page, name))
    width = walker.context.paper[0] - 130
    with walker.context.at(replace(walker.context.place, width=width, size=8.5)):
        text = walker.boxed(x for x in note.children if not isinstance(x, nodes.label))
    return f"#[#footnote[{text}]{label}]"


@renders("footnote")
def _footnote(walker: Walker, node: nodes.Element) -> Markup:
    """One that is cited stands at the foot of the page that cites it."""
    cited = {each.get("refid") for each in walker.tree.findall(nodes.footnote_reference)}
    return [] if cited & set(node["ids"]) else _citation(walker, node)


@renders("citation")
def _citation(walker: Walker, node: nodes.Element) -> Markup:
    label = "".join(x.astext() for x in node.children if isinstance(x, nodes.label))
    text = walker.boxed((x for x in node.children if not isinstance(x, nodes.label)), 80)
    with walker.context.at(replace(walker.context.place, width=72)):
        return [Piece(f"#labelled(72pt, [{walker.context.text(f'[{label}]')}], [{text}])")]


@renders("citation_reference")
def _citation_reference(walker: Walker, node: nodes.Element) -> Markup:
    return walker.context.text(f"[{node.astext()}]")


@renders("math")
def _math(walker: Walker, node: nodes.Element) -> Markup:
    return walker.context.formula(node.astext())


@renders("raw")
def _raw(walker: Walker, node: nodes.Element) -> Markup:
    text, form = node.astext().strip(), node.get("format", "")
    # MyST writes a line break once for HTML and once for LaTeX.
    if re.fullmatch(r"<br\s*/?>", text):
        return "#linebreak()"
    if (tag := _TAG.fullmatch(text)) and _tags_pair_up(node.parent):
        return "]" if tag[1] else f"#{_TAGS[tag[2]]}["
    if re.fullmatch(r'<input class="task-list-item-checkbox"[^>]*>', text):
        return walker.context.text("☑ " if "checked" in text else "☐ ")
    if text == "\\\\" or re.fullmatch(r"<!--((?!-->).)*-->", text, re.S):
        return ""
    if text in ("\\newpage", "\\clearpage") and not walker.context.place.boxed:
        return [Piece("#colbreak(weak: true)")]
    return walker.gap(f"raw {form}", f"Replace it, or put it under '.. only:: {form}'.")


def _tags_pair_up(parent: nodes.Element) -> bool:
    """Each tag is a node of its own, and an odd one would unbalance the markup."""
    opened: list[str] = []
    for child in parent.children:
        if isinstance(child, nodes.raw) and (tag := _TAG.fullmatch(child.astext().strip())):
            if not tag[1]:
                opened.append(tag[2])
            elif not opened or opened.pop() != tag[2]:
                return False
    return isinstance(parent, nodes.TextElement) and not opened


@renders("desc_parameterlist", "desc_type_parameter_list", "desc_optional")
def _parameters(walker: Walker, node: nodes.Element) -> Markup:
    opening, closing = "()" if node.tagname == "desc_parameterlist" else "[]"
    inner = '#", "'.join(walker.inline([each]) for each in node.children)
    return f'#"{opening}"{inner}#"{closing}"'


@renders("desc_returns")
def _returns(walker: Walker, node: nodes.Element) -> Markup:
    return walker.context.text(" → ") + walker.inline(node.children)
