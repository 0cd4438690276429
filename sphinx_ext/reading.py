"""After a page is parsed: collect prose and citations, and catch what Sphinx would swallow."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.transforms import SphinxTransform

from railcase.model.source import Citation, Location, Page, Problem

from . import source_encoding
from .directives import current_page
from .markup import location_of
from .nodes import CitationNode, ItemNode

if TYPE_CHECKING:
    from sphinx.application import Sphinx

_SPELLING = "Write it as '.. rail:KIND:: ID Title', with a blank line before it."
_IN_COMMENT = re.compile(r"\s*rail\s*:+\s*[\w\-]+(:|\s+[^\W\d]\S*[\d\-])", re.IGNORECASE)
_IN_TEXT = re.compile(r"^\s*(\.+\s*rail\s*:+\s*[\w\-]+|rail:[\w\-]+::|:::+\s*\{rail:)", re.I | re.M)
_AS_FENCE = re.compile(r"\{?\s*rail:")


class CollectPage(SphinxTransform):
    """Runs after substitutions, and before typographic quotes and the removal of messages."""

    default_priority = 400

    def apply(self, **kwargs: Any) -> None:
        if "rail_collected" in self.document or not self.env.current_document.docname:
            return
        self.document["rail_collected"] = True
        page = current_page(self.env)
        for node in self.document.findall(nodes.Element):
            if isinstance(node, ItemNode):
                page.records[node["index"]].text = " ".join("".join(_prose(node)).split())
            elif isinstance(node, CitationNode):
                place = Location(*node["place"])
                page.citations.append(Citation(node["role"], node["target"], place, _owner(node)))
            elif slip := self._slip(node):
                self._report(page, node, *slip)

    def _report(self, page: Page, node: nodes.Element, code: str, message: str) -> None:
        source, line = get_source_line(node)
        if isinstance(node, nodes.system_message):
            source, line = node.get("source", source), node.get("line", line)
        location = location_of(self.env, source, line)
        if isinstance(node, nodes.comment):
            location = self._start_of_comment(node, location)
        page.problems.append(Problem(code, message, location, _owner(node)))

    def _start_of_comment(self, node: nodes.comment, near: Location) -> Location:
        """Some versions of docutils give a comment the line on which it ends."""
        try:
            lines = (self.env.srcdir / near.file).read_text("utf-8", "replace").split("\n")
        except OSError:
            return near
        start = node.astext().strip().partition("\n")[0]
        found = [number for number, line in enumerate(lines, 1) if start in line]
        return Location(near.file, min(found, key=lambda n: abs(n - near.line), default=near.line))

    def _slip(self, node: nodes.Element) -> tuple[str, str] | None:
        if isinstance(node, nodes.comment) and _IN_COMMENT.match(node.astext()):
            first = node.astext().strip().partition("\n")[0]
            return "markup", f"'.. {first}' is a comment, so the item would vanish. {_SPELLING}"
        if isinstance(node, nodes.system_message):
            return self._swallowed(node)
        if isinstance(node, nodes.paragraph | nodes.term | nodes.title):
            text = "".join(x if isinstance(x, nodes.Text) else "…" for x in node.children)
            if _IN_TEXT.search(text) and not isinstance(node.parent, nodes.system_message):
                return "markup", f"This directive would be printed as plain text. {_SPELLING}"
        if isinstance(node, nodes.literal_block) and _AS_FENCE.match(node.get("language", "")):
            return (
                "markup",
                "This directive would be printed as code. Write ```{rail:KIND} ID Title.",
            )
        if isinstance(node, nodes.math | nodes.math_block):
            return self._bad_formula(node)
        return None

    def _swallowed(self, node: nodes.system_message) -> tuple[str, str] | None:
        """A docutils error drops the text that it is about, which must not hit an item."""
        if node["level"] < 2 or not node.children:
            return None
        cause, dropped = node[0].astext().partition("\n")[0], node.astext()
        unknown = re.match(r"Unknown directive type:? ['\"]([\w:\-]+)", cause)
        kinds = self.env.domains["rail"].project.kinds  # type: ignore[attr-defined]
        if unknown and (name := unknown[1].rpartition(":")[2]) in kinds:
            return (
                "unknown-kind",
                f"There is no directive '{unknown[1]}'. Did you mean 'rail:{name}'?",
            )
        holds_item = re.search(r"(\.\. |\{)rail:[\w\-]+", dropped)
        if holds_item or (node["level"] > 2 and _owner(node)):
            return "markup", f"Text of the case would be lost: {cause} Mend the markup here."
        return None

    def _bad_formula(self, node: nodes.math | nodes.math_block) -> tuple[str, str] | None:
        from railcase.report.formulas import FormulaError, mathml

        if self.config.html_math_renderer not in (None, "railcase"):
            return None
        try:
            mathml(node.astext(), display=isinstance(node, nodes.math_block))
        except FormulaError as error:
            return "bad-formula", f"The formula cannot be set: {error} Correct its LaTeX."
        return None


def _owner(node: nodes.Node) -> str:
    """The ID of the item in whose prose *node* stands."""
    while node.parent is not None:
        node = node.parent
        if isinstance(node, ItemNode):
            return str(node["item"])
    return ""


def _prose(node: nodes.Element) -> Iterator[str]:
    for child in node.children:
        if isinstance(child, nodes.Text):
            yield child.astext()
        elif isinstance(child, CitationNode) and child["role"] == "value":
            yield f"{{{{{child['target']}}}}}"
        elif isinstance(child, nodes.image):
            yield f" [{child['uri']}] "
        elif isinstance(child, nodes.Element) and not isinstance(child, _NOT_PROSE):
            yield from _prose(child)
            if not isinstance(child, nodes.Inline):
                yield " "


_NOT_PROSE = (ItemNode, nodes.comment, nodes.system_message, nodes.substitution_definition)


def setup(app: Sphinx) -> None:
    """Register the transform, and the decoding of pages."""
    app.add_transform(CollectPage)
    source_encoding.setup(app)
