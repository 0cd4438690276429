"""The domain ``rail``. It stores what was read, page by page, and nothing computed."""

from __future__ import annotations

from collections.abc import Iterator, Set
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from docutils import nodes
from sphinx.domains import Domain, ObjType
from sphinx.util.nodes import make_refnode

from railcase.pipeline import Document, Project, build_document, open_project
from railcase.report.blocks import anchor
from railcase.views._view import view_names

from .configuration import setting_values
from .directives import ROLES, CitationRole, ItemDirective, UnknownDirective, ViewDirective
from .stored_pages import Pages

if TYPE_CHECKING:
    from sphinx.addnodes import pending_xref
    from sphinx.builders import Builder
    from sphinx.environment import BuildEnvironment
    from sphinx.util.docutils import SphinxDirective


class RailDomain(Domain):
    """Items, views and citations."""

    name = "rail"
    label = "Safety case"
    initial_data: ClassVar[dict[str, Any]] = {"pages": Pages()}
    #: The command line prints the findings itself.
    logs_findings = True

    def __init__(self, env: BuildEnvironment) -> None:
        super().__init__(env)
        self._document: Document | None = None

    @cached_property
    def project(self) -> Project:
        """The checked settings and the kinds."""
        config = self.env.config
        title, release = str(config.project), str(config.release or config.version)
        return open_project(Path(self.env.srcdir), title, release, setting_values(config))

    @property
    def pages(self) -> Pages:
        """What was read, by document."""
        pages: Pages = self.data["pages"]
        return pages

    @property
    def document(self) -> Document:
        """The evaluated case."""
        return self._document or self.evaluate()

    def evaluate(self) -> Document:
        """Evaluate afresh from what was read."""
        pages = {name: self.pages[name] for name in self._reading_order() if name in self.pages}
        self._document = build_document(self.project, pages)
        for kind in {item.kind for item in self._document.case.items.values()}:
            self.add_object_type(kind, ObjType(self.project.kinds[kind].label, "ref"))
        return self._document

    def _reading_order(self) -> list[str]:
        order: dict[str, None] = {}
        pending = [*sorted(self.pages, reverse=True), self.env.config.root_doc]
        while pending:
            if (name := pending.pop()) not in order:
                order[name] = None
                pending += reversed(self.env.toctree_includes.get(name, []))
        return list(order)

    def directive(self, name: str) -> type[SphinxDirective] | None:
        if name.lower() in self.project.kinds:
            return ItemDirective
        if name.lower() in view_names():
            return ViewDirective
        return None if self._is_default else UnknownDirective

    def role(self, name: str) -> CitationRole | None:
        return None if self._is_default and name not in ROLES else CitationRole()

    @property
    def _is_default(self) -> bool:
        """The default domain is asked for every name first, ``note`` and ``math`` among them."""
        return self.env.current_document.default_domain is self

    def clear_doc(self, docname: str) -> None:
        if docname in self.pages:
            del self.pages[docname]

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        read = otherdata["pages"]
        self.pages.update({name: read[name] for name in docnames if name in read})

    def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
        for item in self.document.case.items.values():
            yield (
                item.id,
                f"{item.id} {item.title}".strip(),
                item.kind,
                item.page,
                anchor(item.id),
                1,
            )

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, nodes.reference]]:
        if item := self.document.case.items.get(target):
            link = make_refnode(
                builder, fromdocname, item.page, anchor(item.id), contnode, item.title
            )
            return [("rail:ref", link)]
        return []
