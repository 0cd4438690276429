"""The pattern that gives each hazard or requirement a goal of its own."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from railcase.evaluation.hazard_log import RETIRED, live_hazards
from railcase.kinds._records import generated, text_of, texts_of
from railcase.kinds.argument._selection import selector
from railcase.kinds.hazards import hazard, requirement
from railcase.model import source
from railcase.model.case import Case
from railcase.model.item import Item
from railcase.model.schema import ID_PATTERN
from railcase.model.source import Mapping, Problem, Record, Scalar
from railcase.report.blocks import Block, Cell, Inline, Paragraph, Table
from railcase.report.parts import links, verdict_cell

_CLAIMS = {"hazard": "{id} is controlled: {title}", "requirement": "{id} is met: {title}"}


def instantiate(
    strategy: Record, records: Sequence[Record], problems: list[Problem]
) -> list[Record]:
    """*strategy*, supported by a new goal and solution for each item that it does not address."""
    kind = text_of(strategy, "for-each").casefold()
    if kind not in _CLAIMS:
        return [strategy]
    claim = text_of(strategy, "claim") or _CLAIMS[kind]
    if not {"{id}", "{title}"}.issuperset(re.findall(r"\{.*?\}", claim) or ["none"]):
        message = "'claim' must hold {id} or {title}, and nothing else in braces. Correct it."
        problems.append(Problem("bad-value", message, strategy.location))
    own = texts_of(strategy, "supported-by")
    addressed = {name for each in records if each.id in own for name in texts_of(each, "addresses")}
    is_selected = _selector(strategy, records, kind, problems)
    subjects = {
        each.id: each
        for each in records
        if each.kind == kind
        and each.id not in addressed
        and is_selected(each)
        and ID_PATTERN.fullmatch(each.id)
        and not (kind == "hazard" and text_of(each, "status").casefold() in RETIRED)
    }
    instances = []
    for name, subject in subjects.items():
        goal, text = f"{strategy.id}.{name}", claim.replace("{id}", name)
        fields = {"supported-by": f"{goal}.Sn", "addresses": name}
        instances += [
            generated(strategy, "goal", goal, text.replace("{title}", subject.title), fields),
            generated(strategy, "solution", f"{goal}.Sn", f"Record of {name}", {"evidence": name}),
        ]
    return [_supported(strategy, [each.id for each in instances[::2]]), *instances]


def _selector(
    strategy: Record, records: Sequence[Record], kind: str, problems: list[Problem]
) -> Callable[[Record], bool]:
    if (node := strategy.fields.get("filter")) is None:
        return lambda _: True
    # A field that the kind does not declare is the project's own, or an error of its item.
    used = {key.text for each in records if each.kind == kind for key, _ in each.fields.pairs}
    schema = (hazard if kind == "hazard" else requirement).KIND.schema(sorted(used))
    try:
        return selector(text_of(strategy, "filter"), kind, schema)
    except ValueError as error:
        problems.append(Problem("bad-value", f"In the filter: {error}", node.location))
        return lambda _: True


def unaddressed(strategy: Item, case: Case) -> list[str]:
    """The items that the filter of *strategy* leaves out, and that no other goal takes up."""
    if "filter" not in strategy.fields:
        return []
    kind = strategy.fields.get("for-each")
    items = live_hazards(case) if kind == "hazard" else case.of_kind(str(kind))
    return [each.id for each in items if not each.sources("addresses")]


def _supported(strategy: Record, goals: list[str]) -> Record:
    if not goals:
        return strategy
    pairs, place = list(strategy.fields.pairs), strategy.location
    first = next((pair for pair in pairs if pair[0].text == "supported-by"), None)
    if first:
        pairs.remove(first)
        place = first[0].location
    entries: list[source.Node] = [
        Scalar(name, place) for name in texts_of(strategy, "supported-by") + goals
    ]
    pairs.append((Scalar("supported-by", place), source.Sequence(entries, place)))
    return replace(strategy, fields=Mapping(pairs, strategy.fields.location))


def support_in_order(item: Item, case: Case) -> list[Item]:
    """What supports *item*. Under a pattern, the goal of the greatest risk comes first."""
    support = case.existing(item.targets("supported-by"))
    if "for-each" not in item.fields:
        return support
    rank: dict[str, int] = {}
    for place, first in enumerate(hazard.principal_first(case.of_kind("hazard"))):
        pending = [first]
        while pending:
            each = pending.pop()
            if each.id not in rank:
                rank[each.id] = place
                pending += case.existing(each.targets("mitigations", "requirements"))

    def place_of(goal: Item) -> int:
        return min((rank.get(x, len(rank)) for x in goal.targets("addresses")), default=len(rank))

    return sorted(support, key=place_of)


def instance_table(strategy: Item, case: Case) -> list[Block]:
    """The generated goals, which have no cards of their own."""
    rows: list[list[Cell | Inline]] = [
        [
            Cell(goal.id, defines=goal.id),
            goal.title,
            Cell(f"{goal.id}.Sn", defines=f"{goal.id}.Sn"),
            links(case, goal.targets("addresses")),
            verdict_cell(goal.verdict),
        ]
        for goal in support_in_order(strategy, case)
        if goal.parent == strategy.id
    ]
    columns = ["Goal", "Claim", "Solution", "Evidence", "Verdict"]
    blocks: list[Block] = [Table(columns, rows, "Generated goals, greatest risk first")]
    blocks = blocks if rows else []
    if left_out := unaddressed(strategy, case):
        blocks.append(Paragraph(("Left out, and in no other goal: ", links(case, left_out))))
    return blocks
