"""The order of the pages, their sections, and railcase's own nodes."""

from __future__ import annotations

from dataclasses import replace
from string import ascii_uppercase
from typing import TYPE_CHECKING

from docutils import nodes

from railcase.model.codes import pdf
from railcase.model.wording import label_of
from railcase.report.blocks import anchor
from railcase.report.typst.context import Context
from railcase.report.typst.flow import Piece
from railcase.report.typst.text import literal

from ..directives import rail_domain
from ..markup import location_of
from ..rendering import card_of, cited
from . import body, floats, phrases  # noqa: F401  (they register their renderers)
from .walker import Markup, Walker, renders

if TYPE_CHECKING:
    from sphinx.builders import Builder


class Structure:
    """Follows the toctrees. A page that none of them names is an appendix."""

    def __init__(self, builder: Builder, context: Context) -> None:
        self._builder, self._context, self._env = builder, context, builder.env
        self._seen: set[str] = set()
        self._appendices = 0
        #: Those of the first page, whose own text comes before its chapters.
        self._root_toctrees: list[nodes.Element] = []
        root = self._env.titles[builder.config.root_doc].astext()
        #: That of the first page.
        self.title = "" if root == "<no title>" else root

    def book(self) -> list[Piece]:
        """Every page."""
        env, config = self._env, self._builder.config
        pieces = self._page(config.root_doc, 0)
        for toctree in self._root_toctrees:
            pieces += self._pages_of(toctree, 0)
        named = {page for pages in env.toctree_includes.values() for page in pages}
        included = {page for pages in env.included.values() for page in pages}
        for page in (*config.latex_appendices, *sorted(env.found_docs - named - included)):
            pieces += self._page(page, 0, appendix=True)
        self._report_absent_items()
        return pieces

    def _report_absent_items(self) -> None:
        context = self._context
        for item in context.case.items.values():
            if not item.parent and (item.page, anchor(item.id)) not in context.anchors:
                message = "It counts in the verdict, but is not in the PDF. Take it out of 'only'."
                with context.at(replace(context.place, location=item.location, item=item.id)):
                    context.report(pdf.NOT_PRINTED, message)

    def _page(
        self, page: str, level: int, appendix: bool = False, caption: str = ""
    ) -> list[Piece]:
        if page in self._seen or page not in self._env.all_docs:
            return []
        self._seen.add(page)
        tree = self._env.get_doctree(page)
        self._env.apply_post_transforms(tree, page)
        walker = Walker(self._builder, self._context, page, tree, self._toctree, level)
        if appendix and not self._env.toc_secnumbers.get(page):
            turn, letter = divmod(self._appendices, len(ascii_uppercase))
            walker.appendix = [ascii_uppercase[letter] * (turn + 1)]
            self._appendices += 1
        start = location_of(self._env, self._env.doc2path(page), 1)
        with self._context.at(replace(self._context.place, location=start)):
            first = next((x for x in tree.children if isinstance(x, nodes.section)), None)
            if first is None:
                opening = self._context.anchors.mark((page, "")) + self._subheading(caption)
                return [Piece(opening), *walker.flow(tree.children)]
            first["opens-page"], first["toctree-caption"] = True, caption
            return walker.flow(tree.children)

    def _toctree(self, node: nodes.Element, level: int) -> list[Piece]:
        """Its links to outside, and its pages. The caption stands above each of the two."""
        text = self._context.text
        links = "".join(
            f"[#web({literal(address)})[{text(title or address)}]],"
            for title, address in node["entries"]
            if "://" in address
        )
        caption = self._subheading(node.get("caption") or "") if links else ""
        pieces = [Piece(f"{caption}#list({links})")] if links else []
        if node["parent"] != self._builder.config.root_doc:
            return pieces + self._pages_of(node, level)
        self._root_toctrees.append(node)
        return pieces

    def _pages_of(self, toctree: nodes.Element, level: int) -> list[Piece]:
        appendix, caption = "appendix" in toctree.parent["classes"], toctree.get("caption") or ""
        if caption.rstrip(":") in ("Contents", self._context.translate("Contents")):
            caption = ""  # the table of contents has that title already
        pieces: list[Piece] = []
        for page in toctree["includefiles"]:
            pieces += self._page(page, level, appendix, "" if pieces else caption)
        return pieces

    def _subheading(self, text: str) -> str:
        return f"#subheading[{self._context.text(text)}]" if text else ""


@renders("toctree")
def _toctree(walker: Walker, node: nodes.Element) -> Markup:
    return walker.include(node, walker.level)


@renders("section")
def _section(walker: Walker, node: nodes.Element) -> Markup:
    keys = [(walker.page, each) for each in (*node["ids"], *[""] * ("opens-page" in node))]
    title, *children = node.children
    assert isinstance(title, nodes.Element)
    walker.level += 1
    number = _number(walker, node)
    numbering = f", numbering: (..) => {literal(number)}" if number else ""
    # The contents and the header repeat a heading, so its notes and targets stand beside it.
    cited = [each for each in title.children if isinstance(each, nodes.footnote_reference)]
    with walker.context.at(replace(walker.context.indented(40), size=18)):
        text = walker.inline(each for each in title.children if each not in cited)
    marks, text = walker.context.anchors.apart(text)
    notes = f"#place(end, dy: -1.6em)[{walker.inline(cited)}]" if cited else ""
    caption = walker.context.text(node.get("toctree-caption", ""))
    heading = f"#heading(level: {walker.level}{numbering}, supplement: [{caption}])[{text}]"
    # Inside something else, a chapter cannot start a page.
    if walker.context.place.boxed or walker.context.place.item:
        heading = f"#toctree-caption([{caption}])#subheading[{text}]"
    label = walker.context.anchors.label(*keys)
    pieces = [Piece(f"{heading}{label}\n{marks}{notes}", heading=walker.level)]
    pieces += walker.flow(children)
    walker.level -= 1
    return pieces


def _number(walker: Walker, section: nodes.Element) -> str:
    if walker.appendix:
        path: list[str] = []
        while isinstance(parent := section.parent, nodes.section):
            siblings = [each for each in parent.children if isinstance(each, nodes.section)]
            path.insert(0, str(siblings.index(section) + 1))  # type: ignore[arg-type]
            section = parent
        return ".".join(walker.appendix + path) if "opens-page" in section else ""
    numbers = walker.builder.env.toc_secnumbers.get(walker.page, {})
    found = numbers.get(f"#{section['ids'][0]}") if section["ids"] else None
    return ".".join(map(str, found or (numbers.get("") if "opens-page" in section else ()) or ()))


@renders("ItemNode")
def _item(walker: Walker, node: nodes.Element) -> Markup:
    domain, context = rail_domain(walker.builder.env), walker.context
    record = domain.pages[node["page"]].records[node["index"]]
    with context.at(replace(context.place, location=record.location)):
        card = card_of(record, domain.document)
        first, *rest = walker.blocks.card(card, walker.page, lambda: walker.flow(node.children))
    return [replace(first, markup=walker.mark(node) + first.markup), *rest]


@renders("ViewNode")
def _view(walker: Walker, node: nodes.Element) -> Markup:
    domain, context = rail_domain(walker.builder.env), walker.context
    record = domain.pages[node["page"]].views[node["index"]]
    title = " ".join([label_of(record.name), record.argument]).strip()
    with context.at(replace(context.place, location=record.location)):
        return walker.blocks.view(title, domain.document.views[node["page"]][node["index"]])


@renders("CitationNode")
def _citation(walker: Walker, node: nodes.Element) -> Markup:
    content = cited(node["role"], node["target"], node["caption"], walker.context.case)
    return walker.blocks.inline(content)
