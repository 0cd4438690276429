"""The hazard log agrees with itself and with its evidence."""

from __future__ import annotations

import re

from railcase.evaluation.hazard_log import is_interface_hazard, live_hazards
from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import assurance, hazards
from railcase.model.item import Item
from railcase.model.quantity import Quantity
from railcase.model.wording import listing

#: Types of evidence that show the design, not the system as built (Handbook, Table 13.4).
_OF_DESIGN = re.compile(
    r"(.* )?(plan|specification|data ?sheet|design drawing|requirements verification)s?",
    re.IGNORECASE,
)


def check(case: Case, ledger: Ledger) -> None:
    """Only in a project that declares a case."""
    if not case.of_kind("case"):
        return
    for hazard in live_hazards(case):
        _check_band(hazard, ledger)
        if hazard.fields.get("status") == "transferred" and is_interface_hazard(hazard):
            message = (
                "An interface hazard needs both parties. Keep it here, and transfer the "
                "mitigations that are the other's."
            )
            ledger.add(hazards.INTERFACE_TRANSFERRED, hazard.id, hazard.at("status"), message)
    for evidence in case.of_kind("evidence"):
        kind = re.sub("[-_]", " ", str(evidence.fields.get("type", "")))
        for name, link in evidence.back_links if _OF_DESIGN.fullmatch(kind) else ():
            if link.path == "validated-by":
                message = (
                    f"{evidence.id} is a {kind}, which shows the design and not the system as "
                    "built. Cite it in 'verified-by', and a test or inspection report here."
                )
                ledger.add(hazards.CANNOT_VALIDATE, name, link.location, message)
    if unused := [each for each in case.of_kind("evidence") if not each.back_links]:
        message = f"No item cites {listing(each.id for each in unused)}. Cite each, or remove it."
        ledger.add(assurance.EVIDENCE_UNUSED, "", unused[0].location, message)


def _check_band(hazard: Item, ledger: Ledger) -> None:
    matrix, inputs = hazard.detail, hazard.inputs
    rate, stated = inputs.get("rate"), inputs.get("residual-frequency")
    share = inputs.get("accident-probability", 1)
    if not (matrix and isinstance(stated, str) and isinstance(rate, Quantity)):
        return
    if rate.unit != matrix.unit or not isinstance(share, int | float):
        return
    band, stated = (
        matrix.band_of(max(rate, rate.twin or 0) * share),
        hazard.results["residual-band"],
    )
    if matrix.bands.index(band) < matrix.bands.index(matrix.band(stated)):
        message = (
            f"At a rate of {rate}, accidents are {band.name}, not {stated}. Correct the band, or "
            "give 'accident-probability' if only some occurrences end in an accident."
        )
        ledger.add(hazards.RATE_OUTSIDE_BAND, hazard.id, hazard.at("residual-frequency"), message)
