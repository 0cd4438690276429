"""The kind ``related-case``."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from railcase.evaluation.files import read_file
from railcase.evidence.checksum import checksum
from railcase.evidence.loading import Evidence, parse_evidence
from railcase.kinds import Kind, Outcome, Result, Scope
from railcase.kinds._records import generated
from railcase.kinds.assurance._expiry import check_expiry
from railcase.kinds.assurance._related import Issue, conditions_of, dispositions_of, related_report
from railcase.model.case import Case
from railcase.model.codes import assurance, general
from railcase.model.finding import STAGES
from railcase.model.fingerprint import ALGORITHM
from railcase.model.item import Item
from railcase.model.schema import Field, Text
from railcase.model.source import Problem, Record, Scalar
from railcase.model.verdict import Carry, Verdict
from railcase.report.blocks import Block

_LEAST_DIGITS = 12
_SHOWN = len(f"{ALGORITHM}:") + 16
#: Each pin, and what it means if that is the first to differ.
_PINS = {
    "fingerprint": "is not the pinned issue",
    "checksum": "has the pinned sources, but other results or verdicts",
}


class RelatedCase(Kind):
    """Another safety case on which this one relies. Its items are cited as ``ID.ITEM``."""

    name = "related-case"
    fields = (
        Field(
            "file", Text(), "Its evidence.json or baseline, relative to the page.", required=True
        ),
        Field(
            "fingerprint",
            Text(),
            f"That of the issue relied on: all of it, or the first {_LEAST_DIGITS} digits.",
        ),
        Field("checksum", Text(), "That of the file, written likewise. It pins the results too."),
        Field("owner", Text(), "Who issues it."),
    )
    results = (
        Result("case-title", "", "Its title."),
        Result("release", "", "Its release."),
        Result("stage", "", "Its stage."),
        Result("case-verdict", "", "Its verdict."),
        Result("srac-count", "", "The conditions that it hands on."),
    )
    shown = tuple(result.name for result in results)

    def derive(
        self, record: Record, records: Sequence[Record], root: Path, problems: list[Problem]
    ) -> list[Record]:
        name = record.fields.get("file")
        if not isinstance(name, Scalar) or not name.text:
            return [record]
        try:
            file = read_file(root, " ".join(name.text.split()), name.location)
            items = parse_evidence(file.content, file.name)["items"]
        except Problem as problem:
            problems.append(problem)
            return [record]
        return [record, *(_taken_over(record, key, items[key]) for key in sorted(items))]

    def evaluate(self, scope: Scope) -> Outcome:
        file = scope.cite("file")
        evidence = parse_evidence(file.content, file.name)
        _check_whole(scope, evidence)
        head = evidence["case"]
        results = {name: head[name] for name in ("release", "stage")} | {
            "case-title": head["title"],
            "case-verdict": head["verdict"],
            "srac-count": len(conditions_of(evidence)),
        }
        return Outcome(results, Issue(evidence))

    def judge(self, scope: Scope) -> None:
        evidence = scope.detail.evidence
        _check_pin(scope, evidence["case"])
        stage = evidence["case"]["stage"]
        if stage not in STAGES[STAGES.index(scope.case.stage) :]:
            message = f"It is only at stage {stage}. Ask for an issue of stage {scope.case.stage}."
            scope.report(assurance.RELATED_CASE_BEHIND, message)
        verdict = Verdict(evidence["case"]["verdict"])
        sound = verdict in (Verdict.PASS, Verdict.NONE)
        scope.settle(verdict, "" if sound else f"The related case's own verdict is {verdict}.")
        for name, entry in conditions_of(evidence).items():
            _check_condition(scope, f"{scope.item.id}.{name}", entry)

    def report(self, item: Item, case: Case) -> list[Block]:
        return related_report(item, case)


def _taken_over(related: Record, name: str, entry: dict[str, Any]) -> Record:
    fields = {f"original-{key}": entry[key] for key in ("kind", "verdict", "fingerprint")}
    record = generated(related, "related-item", f"{related.id}.{name}", entry["title"], fields)
    # Its live numbers name items of its own case.
    record.text = re.sub(r"\{\{(?=\S+?\}\})", lambda _: f"{{{{{related.id}.", entry.get("text", ""))
    return record


def _check_whole(scope: Scope, evidence: Evidence) -> None:
    try:
        is_whole = evidence["case"].get("checksum") == checksum(evidence)
    except ValueError:  # a number beyond the range of a float, which railcase never writes
        is_whole = False
    if not is_whole:
        message = "The file's items do not match its checksum. Ask for it again, unedited."
        scope.refuse(general.BAD_FILE, message, "file")


def _check_pin(scope: Scope, head: dict[str, Any]) -> None:
    lines = {name: f"':{name}: {head[name][:_SHOWN]}'" for name in _PINS}
    if missing := [lines[name] for name in _PINS if name not in scope]:
        message = f"The issue relied on is not pinned. For this one, add {' and '.join(missing)}."
        scope.report(assurance.RELATED_CASE_UNPINNED, message)
    if changed := [x for x in _PINS if x in scope and not _matches(scope, x, head[x], lines[x])]:
        message = (
            f"The file (release {head['release']}) {_PINS[changed[0]]}. See what differs with "
            "'railcase diff', and if this case still holds, write "
            f"{' and '.join(lines[name] for name in changed)}."
        )
        scope.report(assurance.RELATED_CASE_CHANGED, message, changed[0])


def _matches(scope: Scope, field: str, actual: str, line: str) -> bool:
    pinned = scope[field].casefold().replace(" ", "").removeprefix(f"{ALGORITHM}:")
    if not re.fullmatch(f"[0-9a-f]{{{_LEAST_DIGITS},64}}", pinned):
        message = f"'{field}' takes {_LEAST_DIGITS} or more digits. The file's is {line}."
        scope.refuse(general.BAD_VALUE, message, field)
    return actual.removeprefix(f"{ALGORITHM}:").startswith(pinned)


def _check_condition(scope: Scope, name: str, entry: dict[str, Any]) -> None:
    if name not in scope.case.items:
        return
    answers = dispositions_of(scope.case.items[name], scope.case)
    for answer in answers:
        scope.use(answer.id, Carry.PART)
    if not answers:
        message = (
            f"Its condition {name} ({entry['title']}) has no disposition here. Add an srac "
            f"with ':origin: {name}'."
        )
        scope.report(assurance.SRAC_UNDISPOSED, message)
    applies = not answers or any(x.fields.get("disposition") != "not-applicable" for x in answers)
    if applies and isinstance(last_day := entry["inputs"].get("expires"), str):
        check_expiry(scope, f"Its condition {name}", last_day)
    _compare_intervals(scope, name, answers)


def _compare_intervals(scope: Scope, name: str, answers: list[Item]) -> None:
    """A condition that is passed on must not grow laxer on the way."""
    limit = scope.use(name, Carry.NOTHING).results.get("interval")
    for answer in answers if isinstance(limit, float) else ():
        if (kept := scope.input_of(answer.id, "interval")) is not None:
            scope.criterion(f"{answer.id}.interval <= {name}.interval", kept, "<=", limit or 0)
        elif answer.fields.get("disposition") == "passed-on":
            message = f"{answer.id} passes {name} on without its interval. Give it an 'interval'."
            scope.report(assurance.SRAC_UNDISPOSED, message)


KIND = RelatedCase()
