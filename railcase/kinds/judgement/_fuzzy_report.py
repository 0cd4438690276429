"""The working of a fuzzy risk assessment."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

from railcase.analysis.fuzzy.inference import Terms, beliefs, span
from railcase.kinds._entries import Column, entry_table, input_column, result_column
from railcase.kinds.judgement._judgements import INPUTS, corners
from railcase.kinds.judgement._scoring import Scoring
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.precision import Rounding
from railcase.model.quantity import Quantity
from railcase.model.wording import listing
from railcase.report.blocks import (
    Block,
    Cell,
    Figure,
    Inline,
    Lines,
    Paragraph,
    Picture,
    Section,
    Sheet,
    Table,
)
from railcase.report.palette import PALETTE
from railcase.report.parts import cell, given, muted
from railcase.report.plot import draw_axes

_MOST_BARS = 25


def category(risks: Terms, score: float) -> str:
    """Such as ``possible 53 %, substantial 47 %``."""
    shares = (f"{name} {100 * degree:.0f} %" for name, degree in beliefs(risks, score).items())
    return ", ".join(shares) or "in no term"


@dataclass(frozen=True)
class Ranking(Picture):
    """A bar for each member, over the cores of the categories, with the combined score."""

    members: tuple[tuple[str, float], ...]
    cores: tuple[tuple[str, float, float], ...]
    scale: tuple[float, float]
    score: float

    def draw(self) -> list[Sheet]:
        return [draw_axes(self._paint, height=120 + 22 * len(self.members))]

    def _paint(self, axes: Any) -> None:
        names, scores = zip(*self.members, strict=True)
        for _, low, high in self.cores:
            axes.axvspan(low, high, color=PALETTE["shade"], linewidth=0, zorder=0)
        axes.barh(range(len(names)), scores, height=0.6, color=PALETTE["accent"])
        axes.set_yticks(range(len(names)), [x if len(x) <= 32 else f"{x[:31]}…" for x in names])
        axes.axvline(self.score, color=PALETTE["second"], linestyle="--", label="combined score")
        axes.set(xlim=self.scale, ylim=(len(names) - 0.4, -0.6), xlabel="Score")
        axes.grid(visible=False)
        top = axes.secondary_xaxis("top")
        top.set_ticks([(low + high) / 2 for _, low, high in self.cores], [x[0] for x in self.cores])
        axes.figure.legend(loc="outside lower center", frameon=False)


def report(item: Item, case: Case) -> list[Block]:
    """Tables of hazards, groups and comparisons, the ranking, and the rule base."""
    scoring: Scoring = item.detail
    scales = _scales(scoring)
    blocks: list[Block] = []
    if examples := [name for name in scales if name not in item.inputs.get("terms", {})]:
        notice = (
            f"The terms of {listing(examples)} are an example, from the depot study in the "
            "Handbook of RAMS. Give the project's own in 'terms'."
        )
        blocks.append(Paragraph(notice, "warn"))
    blocks += [*_hazard_table(item, case), *_group_tables(item, case), _figure(scoring)]
    rows: list[list[Cell | Inline]] = [
        [scale, name, _term_text(item, case, scale, name) or corners(shape, scale)]
        for scale, terms in scales.items()
        for name, shape in terms.items()
    ]
    working: list[Block] = [Table(["Scale", "Term", "Corners"], rows, "Terms")]
    if rules := item.inputs.get("rules"):
        rows = [[*(", ".join(x.get(y, ["any"])) for y in INPUTS), x["risk"]] for x in rules]
        working.append(Table([*map(str.title, INPUTS), "Risk"], rows, "Rules"))
    return [*blocks, Section("Terms and rules", working, folded=True)]


def _scales(scoring: Scoring) -> dict[str, Terms]:
    inputs = dict(zip(INPUTS, scoring.base.inputs, strict=True)) if scoring.base else {}
    return inputs | {"risk": scoring.risks}


def _term_text(item: Item, case: Case, scale: str, name: str) -> Inline:
    return given(item, case, f"terms.{scale}.{name}")


def _with_pooled(item: Item, case: Case, path: str, pooled: str, written: Any) -> Inline:
    shown = given(item, case, path)
    return Lines([shown, muted(f"pooled: {pooled}")]) if isinstance(written, dict) else shown


def _hazard_table(item: Item, case: Case) -> list[Block]:
    scoring: Scoring = item.detail

    def judgement(place: int, scale: str) -> Column:
        return scale.title(), {
            name: _with_pooled(
                item,
                case,
                f"hazards.{name}.{scale}",
                corners(each.judgements[place], scale),
                item.inputs["hazards"][name][scale],
            )
            for name, each in scoring.hazards.items()
        }

    names = sorted(scoring.hazards, key=lambda name: -scoring.hazards[name].score)
    fired = {
        name: Lines([f"{', '.join(x.premise)} → {x.risk}: {x.strength:.3g}" for x in each.firings])
        for name, each in scoring.hazards.items()
    }
    table = entry_table(
        "Hazards, worst first",
        "Hazard",
        names,
        input_column(item, case, "hazards", "label"),
        input_column(item, case, "hazards", "hazard", heading="In the log"),
        *(judgement(place, scale) for place, scale in enumerate(INPUTS)),
        result_column(item, "hazards", "score"),
        result_column(item, "hazards", "category"),
    )
    firings = entry_table("", "Hazard", names, ("Rule and strength", fired))
    return [*table, Section("Rules that fire", firings, folded=True)] if names else []


def _group_tables(item: Item, case: Case) -> list[Block]:
    scoring: Scoring = item.detail
    result = partial(result_column, item, "groups")
    blocks = entry_table(
        "Groups",
        "Group",
        list(scoring.groups),
        input_column(item, case, "groups", "members", "stated-score", "assessment", heading="From"),
        (
            "Score",
            {x: cell(Quantity(y.value, rounding=Rounding.UP)) for x, y in scoring.groups.items()},
        ),
        *map(result, ("worst-score", "worst-member", "weight", "contribution")),
    )
    rows: list[list[Cell | Inline]] = []
    for place, (group, over, ratio) in enumerate(scoring.comparisons, 1):
        written = item.inputs["comparisons"][place - 1]["importance"]
        path = f"comparisons.{place}.importance"
        rows.append([group, over, _with_pooled(item, case, path, corners(ratio), written)])
    return (
        [*blocks, Table(["Group", "Over", "Importance"], rows, "Comparisons")] if rows else blocks
    )


def _figure(scoring: Scoring) -> Figure:
    members = {name: each.score for name, each in scoring.hazards.items()}
    for group in scoring.groups.values():
        members.setdefault(group.worst_member, group.worst_value)
    ranked = sorted(members.items(), key=lambda pair: -pair[1])
    cores = tuple((name, term.b, term.c) for name, term in scoring.risks.items())
    picture = Ranking(tuple(ranked[:_MOST_BARS]), cores, span(scoring.risks), scoring.whole.value)
    worst = f"The {_MOST_BARS} worst members" if len(ranked) > _MOST_BARS else "The members"
    return Figure(picture, f"{worst} against the combined score")
