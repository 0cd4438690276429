"""A diff as report blocks, worst first. Terminal, Markdown, HTML and PDF all show these."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

from railcase.evidence.diff.pictures import argument_figures, tree_figures
from railcase.evidence.diff.records import Change, Concern, Diff, Reason, Topic
from railcase.evidence.diff.wording import content_lines, field_line, unbroken
from railcase.model.verdict import Verdict
from railcase.model.wording import counted, label_of, listing
from railcase.report.blocks import (
    Badge,
    Block,
    Cell,
    Inline,
    Lines,
    Paragraph,
    Section,
    Styled,
    Table,
)
from railcase.report.parts import joined, muted

_Row = list[Cell | Inline]
_HEADINGS = {
    Topic.LOOSENED: "Loosened criteria",
    Topic.UNEXPLAINED: "Results that changed with no edited input",
    Topic.VERDICT: "Verdicts",
    Topic.SINGLE_POINT: "New single points of failure",
    Topic.MARGIN: "Margins",
    Topic.HAZARD: "Hazards",
    Topic.LOST: "Links and items lost",
    Topic.LOGIC: "Gates and cut sets",
    Topic.CONDITION: "Conditions, assumptions and intervals",
    Topic.EVIDENCE: "Evidence and reviews",
    Topic.FINDING: "New findings",
    Topic.TIGHTENED: "New and tightened criteria",
}
_CAUSES, _DETAILS, _STEPS = 6, 4, 12


def diff_blocks(
    diff: Diff, names: tuple[str, str], refer: Callable[[str], Inline] = str, *, drawn: bool = True
) -> list[Block]:
    """The whole report. *names* say what the two sides are; *refer* links to an item.

    Unless it is to be *drawn*, it holds no diagrams.
    """
    report = _Report(diff, refer)
    figures = [*argument_figures(diff, refer), *tree_figures(diff)] if drawn else []
    return [
        *_opening(diff, names),
        *report.topics(),
        *report.edits(),
        *report.consequences(),
        *([Section("Diagrams", figures)] if figures else []),
        report.unchanged(),
    ]


def _opening(diff: Diff, names: tuple[str, str]) -> Iterator[Block]:
    worse = sum(each.worse for each in diff.changes)
    edited = sum(each.is_edited for each in diff.changes)
    headline, more = "Nothing changed in meaning.", ""
    if diff.changes:
        headline = f"{counted(len(diff.changes), 'item')} changed, {worse or 'none'} for the worse."
        more = f" Edited: {edited}. Changed in consequence: {len(diff.changes) - edited}."
    if any(x.topic is Topic.LOOSENED for each in diff.changes for x in each.concerns):
        headline += " A criterion was loosened."
    yield Paragraph((Styled("strong", headline), more), "fail" if worse else "pass")
    old, new = diff.old["tool"]["version"], diff.new["tool"]["version"]
    if unexplained := [each.id for each in diff.changes if each.unexplained]:
        blame = f"This is put down to the tool version: railcase {old} → {new}."
        if old == new:
            blame = (
                f"Both sides name the tool version {old}, so check for a changed installation, "
                "setting or kind of the project's own, and for an edited evidence file."
            )
        start = Styled("strong", f"Results changed with no edited input: {listing(unexplained)}.")
        yield Paragraph((start, " ", blame), "error")
    elif old != new:
        text = f"The tool version changed: railcase {old} → {new}."
        yield Paragraph(f"{text} Every changed result also has an edited input.", "open")
    rows: list[_Row] = [
        [word, name, x["release"], x["stage"], Badge(Verdict(x["verdict"])), x["fingerprint"][:16]]
        for word, name, x in zip(
            ("Old", "New"), names, (diff.old["case"], diff.new["case"]), strict=True
        )
    ]
    yield Table(["Side", "From", "Release", "Stage", "Verdict", "Fingerprint"], rows)


class _Report:
    def __init__(self, diff: Diff, refer: Callable[[str], Inline]) -> None:
        self._diff, self._refer = diff, refer

    def _item(self, change: Change) -> Inline:
        name = self._refer(change.id) if change.id else "The case"
        return (Styled("strong", name), " ", change.entry["title"])

    def topics(self) -> Iterator[Block]:
        found: dict[Topic, list[tuple[Change, Concern]]] = {topic: [] for topic in Topic}
        for change in self._diff.changes:
            for concern in change.concerns:
                found[concern.topic].append((change, concern))
        for topic, pairs in found.items():
            pairs.sort(key=lambda pair: not pair[1].worse)
            rows: list[_Row] = [
                [
                    self._item(change),
                    _statement(change, concern),
                    Cell("worse", "fail") if concern.worse else "",
                    _briefly(change, change.roots.get(concern.about, [])),
                ]
                for change, concern in pairs
            ]
            if rows:
                yield _table(["Item", "Change", "Effect", "Follows from"], rows, _HEADINGS[topic])

    def edits(self) -> Iterator[Block]:
        edited = [each for each in self._diff.changes if each.is_edited]
        rows: list[_Row] = [[self._item(each), Lines(_edit_lines(each))] for each in edited]
        columns = ["Item", "Edit"]
        if self._diff.reasons:
            columns += ["Reason", "Safety relevance"]
            for row, change in zip(rows, edited, strict=True):
                reasons = Lines([self._reason(each) for each in change.reasons])
                row.append(reasons if change.reasons else Cell("None given.", "open"))
                row.append(Lines([each.relevance for each in change.reasons if each.relevance]))
        if rows:
            yield Table(columns, rows, "Edits")
        changed = {x for each in self._diff.changes for x in (each.id, each.entry.get("parent"))}
        for reason in self._diff.reasons:
            if idle := [name for name in reason.items if name not in changed]:
                text = f" gives a reason for {listing(idle)}, where no change is found."
                yield Paragraph((self._refer(reason.id), text), "open")

    def _reason(self, reason: Reason) -> Inline:
        approver = muted(f" Approver: {reason.approver}.") if reason.approver else ""
        title = reason.title.rstrip(".") + ". " if reason.title else ""
        return (self._refer(reason.id), " ", title, reason.text, approver)

    def consequences(self) -> Iterator[Block]:
        rows: list[_Row] = []
        for change in self._diff.changes:
            if lines := _computed_lines(change):
                rows.append([self._item(change), Lines(lines), Lines(self._paths(change))])
        if rows:
            yield Table(["Item", "Old and new", "Edited input, and path"], rows, "Results")

    def _paths(self, change: Change) -> list[Inline]:
        lines: list[Inline] = []
        by_path: dict[tuple[str, ...], list[str]] = {}
        for name, trail in islice(change.causes.items(), _CAUSES * _CAUSES):
            by_path.setdefault(tuple(trail.items()), []).append(name)
        shown = list(by_path.items())[:_CAUSES]
        for path, names in shown:
            steps = path[1:]
            if len(steps) > _STEPS:
                steps = (*steps[: _STEPS // 2], "…", *steps[-_STEPS // 2 :])
            start = Styled("strong", listing(names, _CAUSES))
            lines.append(joined([start, *map(self._refer, steps)], " → "))
        if rest := len(change.causes) - sum(len(names) for _, names in shown):
            lines.append(muted(f"and {rest} more"))
        if change.unexplained:
            lines.append(Styled("strong", "No edited input: see the tool version."))
        if change.root_reasons:
            lines.append(
                muted(("Reason: ", joined(self._refer(x.id) for x in change.root_reasons)))
            )
        return lines

    def unchanged(self) -> Block:
        diff = self._diff
        by_kind: dict[str, list[str]] = {}
        for name in diff.unchanged:
            if name not in diff.affected:
                by_kind.setdefault(diff.new["items"][name]["kind"], []).append(name)
        blocks: list[Block] = []
        if above := [name for name in diff.unchanged if name in diff.affected]:
            start = "Not changed, but resting on something that is, and so to be looked at again: "
            blocks.append(Paragraph((start, joined(map(self._refer, above)), "."), "open"))
        count = counted(len(diff.unchanged) - len(above), "item")
        text = f"No change in {count}, nor in anything that they rest on."
        blocks.append(Paragraph((text, muted(" Text outside items is not compared."))))
        rows: list[_Row] = [
            [label_of(kind), joined(map(self._refer, names))]
            for kind, names in sorted(by_kind.items())
        ]
        return Section("Unchanged", [*blocks, Table(["Kind", "Items"], rows)] if rows else blocks)


def _table(columns: list[str], rows: list[_Row], caption: str) -> Table:
    """Without the columns that are empty throughout."""
    kept = [n for n in range(len(columns)) if any(row[n] for row in rows)]
    return Table([columns[n] for n in kept], [[row[n] for n in kept] for row in rows], caption)


def _briefly(change: Change, causes: list[str]) -> str:
    """Several edits of one item are named as one."""
    by_item: dict[str, list[str]] = {}
    for name in causes:
        by_item.setdefault(change.causes[name].root, []).append(name)
    return listing(
        (x[0] if len(x) == 1 else f"{len(x)} edits of {item}" for item, x in by_item.items()),
        _CAUSES,
    )


def _statement(change: Change, concern: Concern) -> Inline:
    if concern.topic is Topic.VERDICT and change.flipped:
        return (Badge(Verdict(change.old["verdict"])), " → ", Badge(Verdict(change.new["verdict"])))
    return unbroken(concern.text)


def _edit_lines(change: Change) -> list[Inline]:
    if change.nature != "changed":
        style = "inserted" if change.new else "deleted"
        heading = Styled(style, f"{change.nature.title()} {change.entry['kind']}")
        return [heading, *content_lines(change.entry)]
    renamed: list[Inline] = [f"Renamed from {change.former_id}"] if change.former_id else []
    return [*renamed, *(field_line(each, change) for each in change.edits)]


def _computed_lines(change: Change) -> list[Inline]:
    """Every headline value; of the details, such as importance measures, the first few."""
    computed = [each for each in change.fields if not each.edited]
    details = [each for each in computed if "." in each.path]
    shown = [each for each in computed if "." not in each.path]
    shown += details[: _DETAILS if not shown or len(details) <= _DETAILS else 0]
    lines = [field_line(each, change) for each in shown]
    if rest := details[len(details) - len(computed) + len(shown) :]:
        groups = listing(dict.fromkeys(each.path.partition(".")[0] for each in rest))
        lines.append(muted(f"and {counted(len(rest), 'value')} under {groups}"))
    return lines
