"""Walk a doctree. Each kind of node has a function that gives its markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

from docutils import nodes
from docutils.utils import get_source_line

from railcase.model.codes import pdf
from railcase.report.typst.blocks import Typst
from railcase.report.typst.context import Context
from railcase.report.typst.flow import Piece, joined

from ..markup import location_of

if TYPE_CHECKING:
    from sphinx.builders import Builder

#: Markup within a line, or pieces of their own.
Markup = str | list[Piece]
Renderer = TypeVar("Renderer", bound=Callable[..., Markup])
_RENDERERS: dict[str, Callable[[Walker, Any], Markup]] = {}
#: These label themselves, or have a label that no link should lead to.
_SELF_LABELLED = ("section", "ItemNode", "footnote")


def renders(*names: str) -> Callable[[Renderer], Renderer]:
    """Register a function for the node classes of these names, and for their subclasses."""

    def register(function: Renderer) -> Renderer:
        _RENDERERS.update(dict.fromkeys(names, function))
        return function

    return register


@dataclass
class Walker:
    """Renders one document. *include* renders another, at a level and under a toctree."""

    builder: Builder
    context: Context
    page: str
    tree: nodes.document
    include: Callable[[nodes.Element, int], list[Piece]]
    #: The level of the section at hand, and the number of an appendix's section so far.
    level: int
    appendix: list[str] = field(default_factory=list)
    #: The labels of the footnotes that have been printed.
    footnotes: dict[str, str] = field(default_factory=dict)

    @property
    def blocks(self) -> Typst:
        """Renders what items and views have to show."""
        return Typst(self.context)

    def render(self, node: nodes.Node) -> Markup:
        """The node, behind the targets of its IDs."""
        if not isinstance(node, nodes.Element):
            return self.context.text(node.astext())
        place = self.context.place
        if node.line or not isinstance(node, nodes.Inline):
            source, line = get_source_line(node)
            if line:
                place = replace(place, location=location_of(self.builder.env, source, line))
        names = [each.__name__ for each in type(node).__mro__]
        name = next((each for each in names if each in _RENDERERS), "")
        with self.context.at(place):
            markup = _RENDERERS[name](self, node) if name else self._unknown(node)
        mark = "" if name in _SELF_LABELLED else self.mark(node)
        if isinstance(markup, str):
            return mark + markup
        if mark:
            first, *rest = markup or [Piece("")]
            return [replace(first, markup=mark + first.markup), *rest]
        return markup

    def mark(self, node: nodes.Element) -> str:
        """The target of links to *node*."""
        return self.context.anchors.mark(*((self.page, each) for each in node["ids"]))

    def inline(self, children: Iterable[nodes.Node]) -> str:
        """Nodes within a line."""
        parts = map(self.render, children)
        return "".join(x if isinstance(x, str) else f"\n\n{joined(x)}\n\n" for x in parts)

    def flow(self, children: Iterable[nodes.Node]) -> list[Piece]:
        """Nodes one below another."""
        pieces, line = [], ""
        for part in map(self.render, children):
            if isinstance(part, str):
                line += part
            else:
                pieces += [Piece(line), *part]
                line = ""
        return [each for each in (*pieces, Piece(line)) if each.markup]

    def boxed(self, children: Iterable[nodes.Node], indent: float = 16) -> str:
        """Nodes inside something that takes *indent* points off the line."""
        with self.context.at(self.context.indented(indent)):
            return joined(self.flow(children))

    def gap(self, what: str, remedy: str) -> str:
        """Report what cannot be printed, and mark its place."""
        self.context.report(pdf.NOT_PRINTED, f"The PDF cannot show {what}. {remedy}")
        notice = self.context.translate("Not printed")
        return f"#unprinted[{self.context.text(f'[{notice}: {what}]')}]"

    def _unknown(self, node: nodes.Element) -> Markup:
        remedy = "Replace it, or put it under '.. only:: html'."
        gap = self.gap(f"the node '{node.tagname}'", remedy)
        if isinstance(node, nodes.Inline) and isinstance(node.parent, nodes.TextElement):
            return gap + self.inline(node.children)
        return [Piece(gap), *self.flow(node.children)]
