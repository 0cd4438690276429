"""Each gap that is due is a finding. Those that are not yet due share one."""

from __future__ import annotations

from collections import Counter

from railcase.evaluation.completeness import all_gaps
from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes.completeness import NOT_YET_DUE
from railcase.model.finding import STAGES
from railcase.model.wording import counted


def check(case: Case, ledger: Ledger) -> None:
    """Report what the case lacks."""
    later: Counter[str] = Counter()
    for gap in all_gaps(case):
        # A waived gap stays a finding of its own, so that its justification is printed.
        if gap.is_due(case) or (gap.code.name, gap.item.id) in ledger.waivers:
            ledger.add(gap.code, gap.item.id, gap.item.location, gap.message)
        else:
            later[gap.code.due] += 1
    if later:
        counts = ", ".join(f"{later[stage]} by {stage}" for stage in STAGES if later[stage])
        message = (
            f"{counted(later.total(), 'record')} will be needed at a later stage: {counts}. "
            "The view 'findings' lists them."
        )
        ledger.add(NOT_YET_DUE, "", case.of_kind("case")[0].location, message)
