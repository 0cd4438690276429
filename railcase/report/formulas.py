"""LaTeX to MathML, so that formulas need no script and no network."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import Any

_ENVIRONMENT = re.compile(r"\\begin\{(\w+\*?)\}.*?\\end\{\1\}", re.S)
#: Common commands that the converter lacks.
_MACROS = {
    "mbox": r"\text{#1}",
    "widetilde": r"\tilde{#1}",
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
}


class FormulaError(ValueError):
    """The text is not valid LaTeX mathematics."""


@cache
def _converter() -> Any:
    from math_core import LatexToMathML

    return LatexToMathML(macros=_MACROS)


@lru_cache(maxsize=4096)
def mathml(latex: str, *, display: bool = False) -> str:
    """The formula as a ``<math>`` element. Raises :class:`FormulaError`."""
    from math_core import LatexError

    latex = re.sub(r"(\\(?:begin|end))\{split\}", r"\1{aligned}", latex)
    outside = _ENVIRONMENT.sub("", latex)
    if display and ("\n\n" in outside or re.search(r"(?<!\\)&|\\\\", outside)):
        # Sphinx lets a displayed formula have several aligned lines.
        lines = r" \\ ".join(part for part in latex.split("\n\n") if part.strip())
        latex = rf"\begin{{aligned}}{lines}\end{{aligned}}"
    try:
        return str(_converter().convert_with_local_state(latex, displaystyle=display))
    except LatexError as error:
        # The library's message is a coloured drawing; its first line names the cause.
        cause = re.sub(r"\x1b\[[\d;]*m", "", str(error)).strip().partition("\n")[0]
        raise FormulaError(cause.removeprefix("Error: ")) from None
