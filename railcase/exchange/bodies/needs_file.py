"""Records that are kept in sphinx-needs, read from its needs.json at every build."""

from __future__ import annotations

from railcase.exchange.bodies import BodyRequest
from railcase.exchange.need_fields import sorted_fields
from railcase.exchange.needs import of_types, read_needs
from railcase.exchange.needs_pages import outdated
from railcase.model.schema import OTHER_COLUMNS, entries_of
from railcase.model.source import Mapping, Scalar, mapping_of

SUFFIXES = (".json",)
OPTIONS = ("types",)


def load(request: BodyRequest) -> Mapping:
    """One row for each need."""
    if request.kind.name != "records":
        raise request.unfit("a needs.json")
    schema, options = request.kinds.schema(request.row_kind()), request.record.fields
    written = options.get("types")
    listed = [] if written is None or isinstance(written, Mapping) else entries_of(written)
    types = [entry.text for entry in listed if isinstance(entry, Scalar)]
    rows = []
    needs = read_needs(request.file, request.problems)
    request.problems.extend(outdated(needs, types, request.case.root))
    for need in of_types(needs, types, request.file):
        fields, others = sorted_fields(need, schema)
        heads = {"id": need.id, "title": need.title, "text": need.content}
        values = {**heads, **fields, OTHER_COLUMNS: others}
        rows.append(mapping_of({k: x for k, x in values.items() if x}, need.location))
    return request.table_of(rows)
