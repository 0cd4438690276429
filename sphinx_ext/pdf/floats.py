"""What has a number: figures, tables, listings and displayed formulas."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path

from docutils import nodes

from railcase.report.typst.flow import Piece
from railcase.report.typst.formulas import stand_in
from railcase.report.typst.tables import Entry, Matrix, Row, table
from railcase.report.typst.text import literal

from .body import listing, live_text
from .walker import Markup, Walker, renders

_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "em": 10}
_POINTS |= {"ex": 5}
#: Nodes whose height cannot be told from their text.
_TALL = ("image", "math_block", "table", "literal_block", "ItemNode", "ViewNode", "line_block")


def _sphinx_number(walker: Walker, kind: str, node: nodes.Element) -> str:
    numbers = walker.builder.env.toc_fignumbers.get(walker.page, {}).get(kind, {})
    return ".".join(map(str, next((numbers[x] for x in node["ids"] if x in numbers), ())))


def _caption(walker: Walker, kind: str, node: nodes.Element) -> str:
    """The caption of *node*, if it has one."""
    for child in node.children:
        if isinstance(child, nodes.caption | nodes.title):
            text, number = walker.inline(child.children), _sphinx_number(walker, kind, node)
            return walker.context.caption(kind, text, live_text(walker, child), number)
    return ""


def _uncaptioned(node: nodes.Element) -> list[nodes.Node]:
    return [each for each in node.children if not isinstance(each, nodes.caption)]


@renders("container")
def _container(walker: Walker, node: nodes.Element) -> Markup:
    if not node.get("literal_block"):
        return walker.flow(node.children)
    code = next(node.findall(nodes.literal_block))
    return listing(walker, code, _caption(walker, "code-block", node))


@renders("figure")
def _figure(walker: Walker, node: nodes.Element) -> Markup:
    shown = [each for each in _uncaptioned(node) if not isinstance(each, nodes.legend)]
    markup = f"#above[{_caption(walker, 'figure', node)}]#align(center)[{walker.boxed(shown, 0)}]"
    legend = walker.flow(each for each in node.children if isinstance(each, nodes.legend))
    return [Piece(markup, upright=True), *legend]


@renders("image")
def _image(walker: Walker, node: nodes.Element) -> Markup:
    context, candidates = walker.context, node.attributes.get("candidates", {})
    kinds = ("*", *walker.builder.supported_image_types)
    name = next((candidates[each] for each in kinds if each in candidates), node["uri"])
    what = f"the image {node.get('original_uri', node['uri'])[:100]}"
    if "://" in name:
        return walker.gap(what, "A build uses no network: copy the image into the project.")
    path = Path(walker.builder.srcdir, name)
    if not path.is_file():
        return walker.gap(what, "There is no such file: correct its path.")
    stored = context.file(path.read_bytes(), path.suffix.lower())
    if objection := context.press.objection(f"#image({stored})"):
        return walker.gap(what, f"Typst says: {objection}. Save it as SVG, PNG or JPEG.")
    options = "".join(
        f", {x}: {length}" for x in ("width", "height") if (length := _length(walker, node, x))
    )
    options += f', fit: "contain", alt: {literal(context.line(node.get("alt", "")))}'
    factor, tallest = node.get("scale", 100) / 100, context.room(across=False)[1] - 60
    markup = f"#picture(image({stored}{options}), factor: {factor}, tallest: {tallest:.0f}pt)"
    if isinstance(node.parent, nodes.TextElement) and not isinstance(node.parent, nodes.reference):
        return f"#box[{markup}]"
    if node.get("align") in ("left", "center", "right"):
        markup = f"#align({node['align']})[{markup}]"
    return [Piece(markup, upright=True)]


def _length(walker: Walker, node: nodes.Element, side: str) -> str:
    found = re.fullmatch(r"(\d+\.?\d*|\.\d+) *([a-z%]*)", str(node.get(side, "")))
    if not found or not float(found[1]):
        return ""
    unit = walker.context.place.width / 100 if found[2] == "%" else _POINTS.get(found[2], 0.75)
    return f"{float(found[1]) * unit:.2f}pt"


@renders("math_block")
def _formula(walker: Walker, node: nodes.Element) -> Markup:
    config, number = walker.builder.config, str(node.get("number") or "")
    if number and config.numfig and config.math_numfig:
        number = config.math_numsep.join(_sphinx_number(walker, "displaymath", node).rsplit(".", 1))
    shown = literal(f"({number})") if number else "none"
    return [Piece(f"#formula({shown})[{walker.context.formula(node.astext(), display=True)}]")]


@renders("table")
def _table(walker: Walker, node: nodes.Element) -> Markup:
    pieces, title = [], _caption(walker, "table", node)
    for group in (each for each in node.children if isinstance(each, nodes.tgroup)):
        specs = [each for each in group.children if isinstance(each, nodes.colspec)]
        head, body = (_rows(walker, group, part, len(specs)) for part in (nodes.thead, nodes.tbody))
        given = "colwidths-given" in node["classes"]
        shares = [float(str(x.get("colwidth", 1)).rstrip("*")) for x in specs if given]
        stubs = sum(bool(each.get("stub")) for each in specs)
        matrix = Matrix(len(specs), head, body, stubs=stubs, shares=shares)
        pieces += table(walker.context, matrix, lambda across: title)
    return pieces


def _rows(walker: Walker, group: nodes.tgroup, part: type[nodes.Element], count: int) -> list[Row]:
    rows = [row for each in group.children if isinstance(each, part) for row in each.children]
    taken: set[tuple[int, int]] = set()
    result = []
    for y, row in enumerate(rows):
        entries, x = [], 0
        for cell in (each for each in row.children if isinstance(each, nodes.entry)):
            while (x, y) in taken:
                x += 1
            wide, high = cell.get("morecols", 0) + 1, cell.get("morerows", 0) + 1
            taken |= {(x + right, y + down) for right in range(wide) for down in range(high)}
            tall = any(type(each).__name__ in _TALL for each in cell.findall(nodes.Element))
            render = partial(_cell, walker, cell)
            entries.append(Entry(_measured(walker, cell), render, x, wide, high, tall=tall))
        entries += [Entry("", str, x) for x in range(count) if (x, y) not in taken]
        result.append(Row(entries))
    return result


def _cell(walker: Walker, cell: nodes.entry) -> str:
    """MyST gives the alignment of a column as a class of each cell."""
    markup = walker.boxed(cell.children, 0)
    side = next((x for x in ("center", "right") if f"text-{x}" in cell["classes"]), "")
    return f"#align({side})[{markup}]" if side else markup


def _measured(walker: Walker, node: nodes.Node) -> str:
    """Text that takes about as much room as *node*."""
    if isinstance(node, nodes.image):
        return "M" * 10
    if isinstance(node, nodes.literal):
        return re.sub(r"\S", "n", " ".join(node.astext().split())) + "n"
    if isinstance(node, nodes.math | nodes.math_block):
        return stand_in(node.astext())
    if isinstance(node, nodes.Text) or type(node).__name__ == "CitationNode":
        return live_text(walker, node).replace("\n", " ")
    separator = "" if isinstance(node, nodes.TextElement) else "\n"
    return separator.join(_measured(walker, each) for each in node.children)
