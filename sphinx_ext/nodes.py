"""Placeholders that stand in the doctree until the case has been evaluated."""

from __future__ import annotations

from typing import TYPE_CHECKING

from docutils import nodes

if TYPE_CHECKING:
    from sphinx.application import Sphinx


class ItemNode(nodes.General, nodes.Element):
    """An item. ``index`` is its record's place on ``page``; the children are its prose."""


class ViewNode(nodes.General, nodes.Element):
    """A view. ``index`` is its record's place on ``page``."""


class CitationNode(nodes.Inline, nodes.TextElement):
    """The role ``ref`` or ``value``, with ``role``, ``target`` and an optional ``caption``."""


def setup(app: Sphinx) -> None:
    """None of them reaches a writer."""
    for node in (ItemNode, ViewNode, CitationNode):
        app.add_node(node)
