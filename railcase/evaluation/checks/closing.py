"""The last checks: nothing is open in a final case, and every waiver is needed."""

from __future__ import annotations

from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import general
from railcase.model.finding import STAGES
from railcase.model.verdict import Verdict
from railcase.model.wording import listing

PHASE = 9


def check(case: Case, ledger: Ledger) -> None:
    """Report open items of a final case, and idle waivers."""
    used = {(finding.code.name, finding.item) for finding in case.findings if finding.waiver}
    for (code, target), waiver in ledger.waivers.items():
        if (code, target) not in used:
            message = f"{target or 'The case'} has no finding '{code}'. Remove it from the waiver."
            ledger.add(general.UNUSED_WAIVER, waiver, case.items[waiver].location, message)
    if case.stage != STAGES[-1]:
        return
    for item in case.items.values():
        # A related case answers for the items that are taken from it.
        if item.verdict in (Verdict.OPEN, Verdict.STALE) and item.kind != "related-item":
            reasons = [text for verdict, text in item.reasons if verdict is item.verdict and text]
            if item.verdict_from:
                reasons.append(f"It rests on {listing(item.verdict_from)}.")
            parts = [f"{item.id} is {item.verdict} in a final case.", *reasons]
            message = " ".join([*parts, "Finish it, or go back to an earlier stage."])
            ledger.add(general.OPEN_AT_FINAL, item.id, item.location, message)
