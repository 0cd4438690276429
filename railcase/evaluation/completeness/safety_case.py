"""A complete safety case: Mahboob and Zio, Handbook of RAMS, chapters 11, 26 and 32."""

from __future__ import annotations

from collections.abc import Iterator

from railcase.evaluation.argument import top_goals
from railcase.evaluation.completeness import Gap, missing_fields
from railcase.evaluation.hazard_log import live_hazards
from railcase.model.case import Case
from railcase.model.codes import completeness as codes
from railcase.model.verdict import Carry

_NEEDED_KINDS = ("outline", "life-cycle", "risk-matrix", "hazard", "goal")


def gaps(case: Case) -> Iterator[Gap]:
    """Of the case as a whole."""
    declared = case.of_kind("case")[0]
    baseline = () if "consistency" in declared.fields else ("baseline", "pending-changes")
    yield from missing_fields(codes.CASE_INCOMPLETE, declared, "kind", "date", *baseline)
    for kind in _NEEDED_KINDS:
        if not case.of_kind(kind):
            yield Gap(codes.CASE_INCOMPLETE, declared, f"The case has no {kind}. Add one.")
    if declared.fields.get("kind") in ("specific-application", "project"):
        needed = ("operating-procedures", "contingency-plan")
        yield from missing_fields(codes.OPERATION_UNPREPARED, declared, *needed)
        for srac in case.of_kind("srac"):
            if srac.fields.get("disposition") == "passed-on":
                yield from missing_fields(codes.SRAC_UNACKNOWLEDGED, srac, "acknowledged-by")
    if case.of_kind("goal"):
        argued = _argued(case)
        for hazard in live_hazards(case):
            if hazard.id not in argued:
                message = "No claim rests on it. Give a strategy ':for-each: hazard', or cite it."
                yield Gap(codes.HAZARD_UNARGUED, hazard, message)
    if not case.of_kind("assessment"):
        yield Gap(codes.UNASSESSED, declared, "The case has no assessment. Add one.")
    for item in case.of_kind("requirement") if case.of_kind("assessment") else ():
        for field in ("specifications-assessed", "evidence-assessed"):
            if not item.sources(field):
                message = f"No assessment names it in '{field}'. Have it assessed."
                yield Gap(codes.UNASSESSED, item, message)


def _argued(case: Case) -> set[str]:
    """The items whose failure would fail a top claim."""
    pending = [goal.id for goal in top_goals(case)]
    found = set(pending)
    while pending:
        for name, carries in case.items[pending.pop()].rests_on.items():
            if name not in found and carries & {Carry.SUPPORT, Carry.PART}:
                found.add(name)
                pending.append(name)
    return found
