"""A complete hazard log: Mahboob and Zio, Handbook of RAMS, chapter 13."""

from __future__ import annotations

from collections.abc import Iterator

from railcase.evaluation.completeness import Gap, missing_fields
from railcase.evaluation.hazard_log import is_interface_hazard, live_hazards
from railcase.model.case import Case
from railcase.model.codes import completeness as codes
from railcase.model.item import Item

_ANALYSES = ("evidence", "source", "rate", "subsystem-hazards")


def gaps(case: Case) -> Iterator[Gap]:
    """Of hazards and mitigations."""
    for hazard in live_hazards(case):
        yield from _of_entry(hazard, case)
        if hazard.fields.get("status") != "transferred":
            yield from _of_control(hazard, case)
    for item in case.of_kind("mitigation"):
        status = item.fields.get("status")
        if status in ("defined", "resolved") and item.fields.get("type") != "procedure":
            message = f"The mitigation is only {status}. Implement it, or transfer it."
            yield Gap(codes.MITIGATION_UNIMPLEMENTED, item, message)
        if status != "transferred":
            yield from missing_fields(codes.MITIGATION_UNVALIDATED, item, "validated-by")


def _of_entry(hazard: Item, case: Case) -> Iterator[Gap]:
    yield from missing_fields(codes.OWNER_MISSING, hazard, "owner")
    yield from missing_fields(codes.SCENARIO_MISSING, hazard, "cause", "effect")
    yield from missing_fields(codes.RISK_UNASSESSED, hazard, "severity", "frequency")
    found_by = (each for each, link in hazard.back_links if link.path.endswith("hazards"))
    if not any(hazard.fields.get(name) for name in _ANALYSES) and not any(found_by):
        message = "No analysis found the hazard. Cite one in 'evidence', or name it in 'source'."
        yield Gap(codes.HAZARD_UNTRACED, hazard, message)
    if is_interface_hazard(hazard):
        needed = ("interface-with", "interface-document")
        yield from missing_fields(codes.INTERFACE_UNCONTROLLED, hazard, *needed)


def _of_control(hazard: Item, case: Case) -> Iterator[Gap]:
    by_comparison = hazard.fields.get("principle") in ("code-of-practice", "reference-system")
    needed = "principle-evidence" if by_comparison else "principle"
    yield from missing_fields(codes.PRINCIPLE_MISSING, hazard, needed)
    measures = case.existing(hazard.targets("mitigations", "existing-mitigations"))
    validated = measures and all(each.targets("validated-by") for each in measures)
    if not (validated or hazard.targets("validated-by", "subsystem-hazards")):
        yield from missing_fields(codes.VALIDATION_UNPLANNED, hazard, "validation-method")
    results = hazard.results
    if not hazard.targets("mitigations", "subsystem-hazards") and "initial-risk" in results:
        falls = results.get("residual-risk", results["initial-risk"]) != results["initial-risk"]
        if falls or (results["initial-acceptance"] != "acceptable" and not measures):
            why = "is said to fall" if falls else f"is {results['initial-risk']}"
            message = (
                f"Its risk {why}, but no mitigation is added. Name one in 'mitigations': a "
                "requirement is not one, but the means of meeting it is."
            )
            yield Gap(codes.MITIGATION_MISSING, hazard, message)
    needs = {"needs-justification": ("alarp", "agreed-by"), "needs-agreement": ("agreed-by",)}
    fields = needs.get(results.get("residual-acceptance", ""), ())
    yield from missing_fields(codes.ACCEPTANCE_MISSING, hazard, *fields)
