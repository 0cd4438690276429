"""Who reviewed which item, and whether anything that it rests on has changed since.

The file has one review a line, sorted by item, with blank lines between. Each line stands
alone, so any union of two versions of the file is valid.
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from railcase.evaluation.ledger import Ledger
from railcase.evaluation.upstream import upstream
from railcase.evidence.storage import write_atomically
from railcase.model.case import Case
from railcase.model.codes import reviews as codes
from railcase.model.item import Item
from railcase.model.source import Location, Problem
from railcase.model.verdict import Verdict
from railcase.model.wording import listing, natural_key

REVIEW_FILE = "reviews.jsonl"
FORMAT = 1
#: Of each fingerprint below the item, the algorithm and 64 bits.
_KEPT = len("fp1:") + 16
#: How the evidence notes a review that stands. Baselines hold it, so it never changes.
_NOTE = "Reviewed by "
_TEXTS = ("item", "by", "date", "fingerprint")


@dataclass(frozen=True)
class Review:
    """One person's review of one item, and its *line* as it stands in the file."""

    item: str
    by: str
    date: str
    fingerprint: str
    rests_on: dict[str, str]
    line: str
    number: int = 0


def _rests_on(item: Item, case: Case) -> dict[str, str]:
    below = sorted(upstream(item, case)[1:], key=lambda each: each.id)
    return {each.id: each.fingerprint[:_KEPT] for each in below}


def record_reviews(case: Case, items: Iterable[Item], by: str, date: str) -> Path:
    """Add reviews. They replace the reviewer's earlier ones, and anyone's that are stale."""
    path, kept = case.root / REVIEW_FILE, read_reviews(case.root)
    for item in items:
        names = {item.id, *(x for x in _former_ids(item) if x not in case.items)}
        kept = [
            x for x in kept if x.item not in names or not (x.by == by or _changes(x, item, case))
        ]
        texts, below = (item.id, by, date, item.fingerprint), _rests_on(item, case)
        data = {**dict(zip(_TEXTS, texts, strict=True)), "rests-on": below, "format": FORMAT}
        kept.append(Review(*texts, below, json.dumps(data, ensure_ascii=False)))
    kept.sort(key=lambda each: (natural_key(each.item), each.item, each.date, each.by))
    write_atomically(path, "\n\n".join(dict.fromkeys(each.line for each in kept)) + "\n")
    return path


def read_reviews(root: Path) -> list[Review]:
    """Those in the project's file, if it has one. Raises :class:`Problem`."""
    try:
        content = (root / REVIEW_FILE).read_bytes()
        text = content.decode(json.detect_encoding(content))
    except FileNotFoundError:
        return []
    except OSError as error:
        _refuse(1, f"The file cannot be read ({error.strerror}). Close it in other programs.")
    except UnicodeError:
        _refuse(1, "The file is not UTF-8. Save it as UTF-8, or restore it from version control.")
    if not text.strip():
        _refuse(1, "The file is empty. Restore it from version control, or delete it.")
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return [_review(line.strip(), number) for number, line in enumerate(lines, 1) if line.strip()]


def _refuse(number: int, message: str) -> NoReturn:
    raise Problem("bad-file", message, Location(REVIEW_FILE, number))


def _review(line: str, number: int) -> Review:
    if line.startswith(("<<<<<<<", "=======", ">>>>>>>", "|||||||")):
        _refuse(number, "A merge left its markers here. Delete them, and keep both sides' lines.")
    try:
        data: Any = json.loads(line)
    except (ValueError, RecursionError):
        _refuse(number, "This review is cut short or damaged. Restore it from version control.")
    version = data.get("format") if isinstance(data, dict) else None
    if type(version) is int and version > FORMAT:
        message = f"This review has format {version}; this release reads up to format {FORMAT}."
        _refuse(number, f"{message} Upgrade railcase.")
    if version != FORMAT or not (
        isinstance(below := data.get("rests-on"), dict)
        and all(isinstance(x, str) for x in (*map(data.get, _TEXTS), *below.values()))
    ):
        _refuse(number, "This line is not a review. Delete it, and use 'railcase review'.")
    item, by, date, fingerprint = (data[key] for key in _TEXTS)
    return Review(item, by, date, fingerprint, below, line, number)


def _former_ids(item: Item) -> list[str]:
    declared = item.fields.get("former-id")
    return [x for x in declared if isinstance(x, str)] if isinstance(declared, list) else []


def _changes(review: Review, item: Item, case: Case) -> list[str]:
    """What has happened since *review*, in words; nothing if it still stands."""
    then, now = review.rests_on, _rests_on(item, case)
    edited = [item.id] * (review.fingerprint != item.fingerprint)
    edited += [name for name in now if then.get(name, now[name]) != now[name]]
    # A waiver can join after this check has run, so one that is unchanged is not missed.
    waivers = {x.id for x in case.of_kind("waiver") if then.get(x.id) == x.fingerprint[:_KEPT]}
    groups = (
        ("{} changed", edited),
        ("it now rests on {}", [name for name in now if name not in then]),
        ("it no longer rests on {}", [x for x in then if x not in now and x not in waivers]),
    )
    return [text.format(listing(names, 20)) for text, names in groups if names]


def check_reviews(case: Case, ledger: Ledger) -> None:
    """An item is stale if it has been reviewed and none of its reviews still stands."""
    try:
        reviews = read_reviews(case.root)
    except Problem as problem:
        ledger.add_problem(problem)
        return
    successors = {former: x.id for x in case.items.values() for former in _former_ids(x)}
    by_item: dict[str, list[Review]] = {}
    for review in sorted(reviews, key=lambda each: (each.date, each.by)):
        name = review.item if review.item in case.items else successors.get(review.item, "")
        if name:
            by_item.setdefault(name, []).append(review)
        else:
            message = (
                f"{review.by} reviewed {review.item}, which no longer exists. Name it in its "
                "successor's 'former-id', or delete this line."
            )
            ledger.add(codes.ORPHANED_REVIEW, "", Location(REVIEW_FILE, review.number), message)
    for name, own in by_item.items():
        item = case.items[name]
        changes = [_changes(review, item, case) for review in own]
        for review, changed in zip(own, changes, strict=True):
            if not changed:
                item.reasons[Verdict.NONE, f"{_NOTE}{review.by} on {review.date}."] = None
        if all(changes):
            message = (
                f"Since the review by {own[-1].by} on {own[-1].date}, {'; '.join(changes[-1])}. "
                f"Review {name} again, and record that with 'railcase review'."
            )
            ledger.add(codes.STALE_REVIEW, name, item.location, message)


def reviewed_items(evidence: dict[str, Any]) -> set[str]:
    """The items of an evidence file that have a review, stale or not."""
    return {x["item"] for x in evidence["findings"] if x["code"] == codes.STALE_REVIEW.name} | {
        name
        for name, entry in evidence["items"].items()
        if any(text.startswith(_NOTE) for text in entry.get("reasons", ()))
    }
