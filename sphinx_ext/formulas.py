"""Authors' formulas as MathML, in place of a script from the network."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from docutils import nodes
from sphinx.util.math import get_node_equation_number

from railcase.report.formulas import FormulaError, mathml

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.writers.html5 import HTML5Translator


def _markup(latex: str, *, display: bool) -> str:
    try:
        return mathml(latex, display=display)
    except FormulaError:  # reported when the page was read
        return f'<code class="rail-badge rail-error">{escape(latex)}</code>'


def _visit_inline(translator: HTML5Translator, node: nodes.math) -> None:
    translator.body.append(_markup(node.astext(), display=False))
    raise nodes.SkipNode


def _visit_block(translator: HTML5Translator, node: nodes.math_block) -> None:
    translator.body.append(translator.starttag(node, "div", CLASS="math rail-formula"))
    if node.get("number"):
        number = get_node_equation_number(translator, node)
        translator.body.append(f'<span class="eqno">({number})</span>')
    translator.body.append(_markup(node.astext(), display=True) + "</div>\n")
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    """Sphinx prefers any registered renderer to MathJax."""
    app.add_html_math_renderer("railcase", (_visit_inline, None), (_visit_block, None))
