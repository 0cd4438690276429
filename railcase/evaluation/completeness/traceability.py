"""The chain from hazard to evidence: Mahboob and Zio, Handbook of RAMS, sections 26.4 and 37."""

from __future__ import annotations

import re
from collections.abc import Iterator

from railcase.evaluation.completeness import Gap, missing_fields
from railcase.model.case import Case
from railcase.model.codes import completeness as codes
from railcase.model.item import Item
from railcase.model.schema import choose

#: For each kind: the fields above that should name it, and what is above it.
_UPWARD = {
    "mitigation": (("mitigations", "existing-mitigations"), "hazard"),
    "requirement": (("requirements",), "hazard, mitigation or requirement"),
    "function": (("functions",), "hazard, mitigation or requirement"),
}
#: The classes of requirement that no function implements. Any other needs one.
_WITHOUT_FUNCTION = re.compile(
    r"\b(non.?functional|technical|contextual|operational|environmental|local)\b", re.IGNORECASE
)


def gaps(case: Case) -> Iterator[Gap]:
    """Of mitigations, requirements, functions, failure modes and evidence."""
    for item in case.of_kind(*_UPWARD):
        fields, above = _UPWARD[item.kind]
        if not item.sources(*fields):
            message = f"No {above} leads to it. Name it in the '{fields[0]}' of one."
            yield Gap(codes.TRACE_BROKEN, item, message)
    for item in case.of_kind("mitigation"):
        if item.fields.get("status") != "transferred" and not item.sources("existing-mitigations"):
            yield from missing_fields(codes.TRACE_BROKEN, item, "requirements")
    for item in case.of_kind("requirement"):
        yield from _of_requirement(item)
    allocated = {name for each in case.of_kind("sil-allocation") for name in each.rests_on}
    for item in case.of_kind("function"):
        yield from missing_fields(codes.TRACE_BROKEN, item, "subsystem")
        if not ("sil" in item.fields or item.criteria or item.id in allocated):
            message = "The function has no target. Give it a 'sil', or put it in an allocation."
            yield Gap(codes.FUNCTION_UNTARGETED, item, message)
    for item in case.of_kind("failure-mode"):
        if not item.targets("hazards") and (risk := _unacceptable_risk(item, case)):
            message = f"Alone, this failure has a risk that is {risk}. Name its 'hazards'."
            yield Gap(codes.FAILURE_UNLOGGED, item, message)
    for item in case.of_kind("evidence"):
        yield from missing_fields(codes.EVIDENCE_UNIDENTIFIED, item, "number", "revision")
        if not item.title:
            yield Gap(codes.EVIDENCE_UNIDENTIFIED, item, "It has no title. Write one after the ID.")


def _of_requirement(item: Item) -> Iterator[Gap]:
    criterion = () if item.criteria else ("acceptance-criterion",)
    needed = ("type", "verification-method", *criterion)
    yield from missing_fields(codes.REQUIREMENT_INCOMPLETE, item, *needed)
    exempt = "type" not in item.fields or _WITHOUT_FUNCTION.search(str(item.fields["type"]))
    if not (exempt or item.targets("functions", "requirements")):
        message = (
            "No function implements it. Name one in 'functions', or correct its 'type': a "
            "technical, operational, environmental or local requirement needs none."
        )
        yield Gap(codes.TRACE_BROKEN, item, message)


def _unacceptable_risk(mode: Item, case: Case) -> str:
    """Its category in any matrix that knows its severity, if that is unacceptable."""
    rate = mode.results.get("undetected-rate")
    for matrix in (each.detail for each in case.of_kind("risk-matrix") if each.detail):
        try:
            severity = choose(str(mode.fields.get("severity", "")), matrix.severities)
        except ValueError:
            continue
        if rate is not None and rate.unit == matrix.unit:
            risk: str = matrix.risk(matrix.band_of(rate).name, severity)
            if matrix.categories[risk] == "unacceptable":
                return risk
    return ""
