"""Replace the placeholders by what the evaluated case has to show."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from docutils import nodes
from sphinx.errors import NoUri
from sphinx.transforms.post_transforms import SphinxPostTransform

from railcase.model import paths
from railcase.model.case import Case
from railcase.model.schema import INVALID
from railcase.model.source import Record
from railcase.model.verdict import Verdict
from railcase.pipeline import Document
from railcase.report.blocks import Badge, Card, Inline, Paragraph, Styled, anchor, plain
from railcase.report.html import Html
from railcase.report.parts import ref, shown

from .directives import rail_domain
from .nodes import CitationNode, ItemNode, ViewNode
from .standard_nodes import StandardNodes

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.builders import Builder
    from sphinx.config import Config

    from railcase.report.blocks import Ref


def card_of(record: Record, document: Document) -> Card:
    """The record's card; a bare one if its ID is not valid or belongs to another item."""
    item = document.case.items.get(record.id)
    if item and (item.location, item.page, item.parent) == (record.location, record.page, ""):
        return document.cards[record.id]
    note = Paragraph("This item is not evaluated: its ID is missing, not valid or taken.", "error")
    return Card(record.id, record.kind, record.title, Verdict.ERROR, [note])


def cited(role: str, target: str, caption: str, case: Case) -> Inline:
    """What a role prints."""
    if role == "ref":
        return (
            ref(case.items[target], caption)
            if target in case.items
            else Badge(Verdict.ERROR, target)
        )
    value = case.value(target)
    if value is INVALID:
        return Badge(Verdict.ERROR, f"{target} not evaluated")
    name, _ = paths.split_longest(target, case.items) or ("", "")
    return Styled("number", ref(case.items[name], plain(shown(value))))


def _address(builder: Builder, page: str, link: Ref) -> str:
    if builder.name == "singlehtml" or (link.page == page and builder.format == "html"):
        return f"#{anchor(link.id)}"
    try:
        return f"{builder.get_relative_uri(page, link.page)}#{anchor(link.id)}"
    except NoUri:
        return ""


class RenderCase(SphinxPostTransform):
    """Runs before references are resolved, while every part still has its own document."""

    default_priority = 5

    def run(self, **kwargs: Any) -> None:
        builder, domain = self.env._app.builder, rail_domain(self.env)
        if builder.name == "railpdf":  # it renders the placeholders itself
            return
        address = partial(_address, builder, self.env.current_document.docname)
        html = Html(address) if builder.format == "html" else None
        standard = StandardNodes(builder, address)
        for node in list(self.document.findall(CitationNode)):
            content = cited(node["role"], node["target"], node["caption"], domain.document.case)
            node.replace_self(standard.inline(content))
        for view in list(self.document.findall(ViewNode)):
            blocks = domain.document.views[view["page"]][view["index"]]
            inner = [_raw(html.blocks(blocks))] if html else standard.blocks(blocks, view["page"])
            view.replace_self(nodes.container("", *inner, classes=["rail-view"]))
        for item in reversed(list(self.document.findall(ItemNode))):
            card = card_of(domain.pages[item["page"]].records[item["index"]], domain.document)
            item["ids"].remove(anchor(item["item"]))
            if html:
                head, tail = html.card(card)
                parts = [_raw(head), *item.children, _raw(tail)]
            else:
                parts = standard.card(card, item.children, item["page"])
            item.replace_self(nodes.container("", *parts, classes=["rail-item"]))


def _raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def _choose_latex_engine(app: Sphinx, config: Config) -> None:
    """pdfLaTeX stops at the Greek letters and marks that most cards hold."""
    if "latex_engine" not in {*config._raw_config, *config._overrides}:
        config.latex_engine = "xelatex"


def setup(app: Sphinx) -> None:
    """Register the transform."""
    app.connect("config-inited", _choose_latex_engine)
    app.add_latex_package("pdflscape")
    app.add_post_transform(RenderCase)
