"""After a page is parsed: collect prose and citations, and catch what Sphinx would swallow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.transforms import SphinxTransform

from railcase.model.source import Citation, Location, Page, Problem

from . import missing_pages, source_encoding
from .directives import current_page, rail_domain
from .markup import location_of
from .nodes import CitationNode, ItemNode
from .slips import NOT_PROSE, Slip, owner, slip_in, stray_options, unread_items

if TYPE_CHECKING:
    from sphinx.application import Sphinx

_SOURCE = "railcase_source"


class CollectPage(SphinxTransform):
    """Runs after substitutions, and before typographic quotes and the removal of messages."""

    default_priority = 400

    def apply(self, **kwargs: Any) -> None:
        if "rail_collected" in self.document or not self.env.current_document.docname:
            return
        self.document["rail_collected"] = True
        page, kinds = current_page(self.env), rail_domain(self.env).project.kinds
        for node in self.document.findall(nodes.Element):
            if isinstance(node, ItemNode):
                page.records[node["index"]].text = " ".join("".join(_prose(node)).split())
                self._check_options(page, node)
            elif isinstance(node, CitationNode):
                place = Location(*node["place"])
                page.citations.append(Citation(node["role"], node["target"], place, owner(node)))
            elif isinstance(node, nodes.math | nodes.math_block):
                if slip := self._bad_formula(node):
                    self._report(page, node, *slip)
            elif slip := slip_in(node, kinds):
                self._report(page, node, *slip)
        source, read = self.env.current_document.get(_SOURCE) or "", {x.id for x in page.records}
        for line, message in unread_items(source, read, self.document, kinds):
            page.problems.append(Problem("markup", message, location_of(self.env, None, line)))

    def _check_options(self, page: Page, item: ItemNode) -> None:
        record = page.records[item["index"]]
        fields = set(rail_domain(self.env).project.kinds.schema(record.kind).by_name)
        for node, offset, message in stray_options(item, fields):
            source, line = get_source_line(node)
            location = location_of(self.env, source, (line or 1) + offset)
            if not any(problem.location == location for problem in page.problems):
                page.problems.append(Problem("markup", message, location, record.id))
                record.damaged = True

    def _report(self, page: Page, node: nodes.Element, code: str, message: str) -> None:
        source, line = get_source_line(node)
        if isinstance(node, nodes.system_message):
            source, line = node.get("source", source), node.get("line", line)
        location = location_of(self.env, source, line)
        if isinstance(node, nodes.comment):
            location = self._start_of_comment(node, location)
        page.problems.append(Problem(code, message, location, owner(node)))

    def _start_of_comment(self, node: nodes.comment, near: Location) -> Location:
        """Some versions of docutils give a comment the line on which it ends."""
        try:
            lines = (self.env.srcdir / near.file).read_text("utf-8", "replace").split("\n")
        except OSError:
            return near
        start = node.astext().strip().partition("\n")[0]
        found = [number for number, line in enumerate(lines, 1) if start in line]
        return Location(near.file, min(found, key=lambda n: abs(n - near.line), default=near.line))

    def _bad_formula(self, node: nodes.math | nodes.math_block) -> Slip | None:
        from railcase.report.formulas import FormulaError, mathml

        if self.config.html_math_renderer not in (None, "railcase"):
            return None
        try:
            mathml(node.astext(), display=isinstance(node, nodes.math_block))
        except FormulaError as error:
            return "bad-formula", f"The formula cannot be set: {error} Correct its LaTeX."
        return None


def _prose(node: nodes.Element) -> Iterator[str]:
    for child in node.children:
        if isinstance(child, nodes.Text):
            yield child.astext()
        elif isinstance(child, CitationNode) and child["role"] == "value":
            yield f"{{{{{child['target']}}}}}"
        elif isinstance(child, nodes.image):
            yield f" [{child['uri']}] "
        elif isinstance(child, nodes.Element) and not isinstance(child, NOT_PROSE):
            yield from _prose(child)
            if not isinstance(child, nodes.Inline):
                yield " "


def _keep_source(app: Sphinx, name: str, source: list[str]) -> None:
    app.env.current_document[_SOURCE] = source[0]


def setup(app: Sphinx) -> None:
    """Register the transform, the decoding of pages, and the watch for missing ones."""
    app.add_transform(CollectPage)
    app.connect("source-read", _keep_source, priority=900)
    source_encoding.setup(app)
    missing_pages.setup(app)
