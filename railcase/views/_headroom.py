"""The headroom behind the tightest margins, as a chart.

It takes many evaluations. As a picture it is computed only when its page is written, and is
remembered by a digest of all that the criterion rests on.
"""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from railcase.evaluation.headroom import Headroom, Question
from railcase.evaluation.kind import Kinds
from railcase.evaluation.upstream import upstream
from railcase.model import paths
from railcase.model.cache import cached
from railcase.model.case import Case
from railcase.model.criterion import Criterion
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.report.blocks import Block, Figure, Picture, Sheet
from railcase.report.canvas import LINE_HEIGHT, TEXT_SIZE, Canvas
from railcase.report.parts import ref
from railcase.report.typeface import wrap

MOST_SHOWN, MOST_INPUTS, MOST_NUMBERS = 5, 25, 1000
_WIDTH, _PAD, _BAR, _DECADES = 760.0, 5.0, 135.0, 2
#: Each column's heading, left edge and width.
_COLUMNS = (("Input", 4, 230), ("Now", 244, 110), ("Criterion", 364, 165), ("Factor", 535, 80))


def headroom_figures(
    criteria: Iterable[tuple[Item, Criterion]], case: Case, kinds: Kinds
) -> list[Block]:
    """A chart for each criterion."""
    figures: list[Block] = []
    for item, criterion in criteria:
        below = [(x.id, x.page, x.fingerprint, x.inputs, x.results) for x in upstream(item, case)]
        content = repr((case.settings, criterion, below)).encode(errors="replace")
        digest = hashlib.sha256(content).hexdigest()
        caption = (
            f"Headroom of {item.id}: {criterion.text}. The {MOST_SHOWN} inputs with the steepest "
            "effect at most, each varied alone. Other criteria may be missed sooner."
        )
        figures.append(Figure(_Chart(digest, (item, criterion, case, kinds)), caption))
    return figures


@dataclass(frozen=True)
class _Chart(Picture):
    digest: str
    subject: tuple[Item, Criterion, Case, Kinds] = field(repr=False, compare=False)

    def draw(self) -> list[Sheet]:
        item, _, case, _ = self.subject
        canvas = Canvas()
        found = _headroom(*self.subject)
        if isinstance(found, str):
            text = f"{found} See: railcase explain PROJECT {item.id}"
            end = canvas.text((4, _PAD), wrap(text, _WIDTH - 8, TEXT_SIZE), "muted", align="start")
            return [canvas.sheet(_WIDTH, end + _PAD)]
        y = _row(canvas, 0, [heading for heading, _, _ in _COLUMNS], bold=True)
        for each in found:
            top, texts = y, [each.reference, str(each.now), each.limit_text(), each.factor_text()]
            y = _row(canvas, top, texts)
            if each.flips:
                length = max(2, _BAR * min(math.log10(each.factor) / _DECADES, 1))
                tone = "accent" if each.met else "fail"
                canvas.box((_WIDTH - _BAR - 4, top + _PAD + 2), length, 10, tone, "")
            canvas.link((0, top), _COLUMNS[1][1], y - top, ref(case.items[each.item]))
        return [canvas.sheet(_WIDTH, y + 2)]

    def sheets(self) -> list[Sheet]:
        # The cache cannot tell when the code of a project's own kind has changed.
        return self.draw() if self.subject[2].settings.kinds else cached(_drawn, _ByDigest(self))


@dataclass(frozen=True)
class _ByDigest:
    """Stands for a chart in the cache's key, which must not hold the whole case."""

    chart: _Chart

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (self.chart.digest,)


def _drawn(wrapped: _ByDigest) -> list[Sheet]:
    return wrapped.chart.draw()


def _headroom(item: Item, criterion: Criterion, case: Case, kinds: Kinds) -> list[Headroom] | str:
    """The rows, or why there are none. Limits are counts, so that every machine draws the same."""
    below = upstream(item, case)
    numbers = sum(isinstance(x, Input) for each in below for _, x in paths.leaves(each.fields))
    if numbers > MOST_NUMBERS:
        return f"It rests on more than {MOST_NUMBERS} numbers, too many to vary in every build."
    question = Question(item, criterion, case, kinds)
    if question.simulates:
        return "It rests on a simulation, which takes too long to repeat in every build."
    if len(question.inputs) > MOST_INPUTS:
        return f"It has more than {MOST_INPUTS} inputs, too many to vary in every build."
    found = question.headroom(MOST_SHOWN)
    if found is None:
        return "The criterion cannot be judged again on its own."
    return found or "Halving or doubling one input does not move it."


def _row(canvas: Canvas, top: float, texts: list[str], bold: bool = False) -> float:
    bottom = top + _PAD + LINE_HEIGHT
    for text, (_, left, width) in zip(texts, _COLUMNS, strict=True):
        lines = wrap(text, width, TEXT_SIZE, bold)
        bottom = max(bottom, canvas.text((left, top + _PAD), lines, bold=bold, align="start"))
    canvas.line([(0, bottom + _PAD), (_WIDTH, bottom + _PAD)], "rule")
    return bottom + _PAD
