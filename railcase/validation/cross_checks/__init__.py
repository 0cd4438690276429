"""Recompute results by second methods, which share no code with ``railcase.analysis``.

Each module is named after a kind, and defines ``recompute(item, case)``. That reads the items'
inputs, yields ``Recomputed`` values, and raises ``LimitError`` where it has to stop.
"""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import Any

from railcase.evaluation.verdicts import propagate
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes import cross_checks as codes
from railcase.model.discovery import module_names
from railcase.model.finding import Code, Finding
from railcase.model.item import Item
from railcase.model.verdict import Carry
from railcase.model.wording import listing
from railcase.validation.cross_checks._recomputed import LimitError, Recomputed

_Outcome = tuple[Code, str]


def cross_check(case: Case) -> list[Finding]:
    """Check every item that has a second method, and update the findings and verdicts."""
    findings = [
        _finding(code, item, message)
        for item in case.of_kind(*module_names(__name__))
        for code, message in _outcomes(item, case)
    ]
    findings += _disputed(case, [each.item for each in findings if each.code is codes.DISAGREES])
    case.findings = sorted([*case.findings, *findings], key=Finding.sort_key)
    propagate(case, case.findings)
    return findings


def tally(findings: list[Finding]) -> str:
    """One line on the *findings* of a cross-check. Each item counts once, by its worst."""
    labels = {
        codes.AGREES: "agree",
        codes.DISAGREES: "disagree",
        codes.TOO_LARGE: "too large to check in full",
        codes.SKIPPED: "skipped",
    }
    mildest_first = sorted(findings, key=Finding.sort_key, reverse=True)
    worst = list({each.item: each.code for each in mildest_first if each.code in labels}.values())
    counts = (f"{worst.count(code)} {label}" for code, label in labels.items() if code in worst)
    return f"Cross-check: {', '.join(counts) or 'no item has a second method'}."


def _finding(code: Code, item: Item, message: str) -> Finding:
    return Finding(code, code.severity, item.id, item.location, message)


def _outcomes(item: Item, case: Case) -> Iterator[_Outcome]:
    if not item.results:
        yield codes.SKIPPED, "It has no results to check. Mend the input errors."
        return
    batches: list[Recomputed] = []
    stop: _Outcome | None = None
    try:
        for batch in import_module(module_names(__name__)[item.kind]).recompute(item, case):
            batches.append(batch.of_results(item.results))
    except (LimitError, RecursionError) as error:
        limit = error if isinstance(error, LimitError) else "the logic is nested too deeply"
        stop = codes.TOO_LARGE, f"Too large to check: {limit}. Split it, or use another tool."
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        stop = codes.SKIPPED, f"The second method broke down ({cause}). Report it as a fault."
    batches = [batch for batch in batches if batch.values]
    rest = _not_compared(item.results, batches)
    if differences := [text for batch in batches for text in batch.differences(item.results)]:
        remedy = "Rely on neither value; run railcase selftest, and report it as a fault."
        yield codes.DISAGREES, f"The methods disagree: {listing(differences, 4)}. {remedy}"
    elif batches:
        agreed = "; ".join(
            f"{_names(batch.values)} by {batch.method}, {batch.precision}" for batch in batches
        )
        yield codes.AGREES, f"Agrees: {agreed}.{rest}"
    elif not stop:
        stop = codes.SKIPPED, "No second method covers its results. Check them with another tool."
    if stop:
        yield stop[0], stop[1] + rest


def _not_compared(results: dict[str, Any], batches: list[Recomputed]) -> str:
    compared = {path for batch in batches for path in batch.values}
    rest = {
        path: value
        for path, value in paths.leaves(results)
        if path not in compared and path.partition(".")[0] not in compared
    }
    heads = {path.partition(".")[0] for path in compared}
    names = (
        f"the rest of {head}" if head in heads else head
        for head in dict.fromkeys(path.partition(".")[0] for path in rest)
    )
    return f" Not compared: {', '.join(names)}." if rest else ""


def _names(values: dict[str, Any]) -> str:
    """``frequency, 3 of gates.*.probability``."""
    groups: dict[str, list[str]] = {}
    for path in values:
        first, *below = path.split(".")
        groups.setdefault(f"{first}.*.{below[-1]}" if below else path, []).append(path)
    return ", ".join(x[0] if len(x) == 1 else f"{len(x)} of {name}" for name, x in groups.items())


def _disputed(case: Case, disagreeing: list[str]) -> list[Finding]:
    """A reference carries no failure, so whatever uses a disputed value needs a finding."""
    users: dict[str, list[Item]] = {}
    for item in case.items.values():
        for target, carried in item.rests_on.items():
            if Carry.VALUE in carried:
                users.setdefault(target, []).append(item)
    findings, seen = [], set(disagreeing)
    pending = [(name, name) for name in disagreeing]
    while pending:
        name, origin = pending.pop()
        for user in users.get(name, []):
            if user.id not in seen:
                seen.add(user.id)
                pending.append((user.id, origin))
                message = f"It rests on values of {origin}, on which two methods disagree."
                findings.append(_finding(codes.DISPUTED, user, f"{message} Settle that first."))
    return findings
