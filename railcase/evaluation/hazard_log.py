"""Questions about the hazard log that checks and views share."""

from __future__ import annotations

from railcase.model.case import Case
from railcase.model.item import Item

#: The states in which a hazard keeps its ID and is not judged.
RETIRED = ("obsolete", "deleted")


def live_hazards(case: Case) -> list[Item]:
    """All but the retired ones."""
    return [each for each in case.of_kind("hazard") if each.fields.get("status") not in RETIRED]


def is_interface_hazard(hazard: Item) -> bool:
    """Whether it spans subsystems, or names another party."""
    subsystems = hazard.fields.get("subsystems")
    spans = isinstance(subsystems, list) and len(subsystems) > 1
    return spans or bool(hazard.fields.keys() & {"interface-with", "interface-document"})
