"""Give the fields of a need to the fields of a kind."""

from __future__ import annotations

from railcase.exchange.needs import PREFIX, Need, target_id
from railcase.model.schema import Group, Link

#: Exported beside the fields: computed, or part of the item's structure.
NOT_FIELDS = tuple(PREFIX + x for x in ("verdict", "results", "id", "parent", "body", "text"))


def sorted_fields(need: Need, schema: Group) -> tuple[dict[str, str], dict[str, str]]:
    """The fields that the kind has, and the others by heading."""

    fields, others = {}, {}
    values = need.fields | {key: ", ".join(targets) for key, targets in need.links.items()}
    if not need.type.startswith(PREFIX):
        values = {"type": need.type} | values
    for key, text in values.items():
        if key in NOT_FIELDS:
            continue
        name = key.removeprefix(PREFIX).replace("_", "-").lower()
        declared = schema.by_name.get(name)
        fits = declared is not None and name not in fields
        if declared and key == "type":
            fits = declared.type.describe() == "text"
        elif declared and key in need.links:
            targets = list(dict.fromkeys(map(target_id, need.links[key])))
            fits = fits and isinstance(declared.type, Link)
            text = ", ".join(targets) if fits else text
        if fits:
            fields[name] = text
        else:
            others[key.replace("_", " ").capitalize()] = text
    return fields, others
