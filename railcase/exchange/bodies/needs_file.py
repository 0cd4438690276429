"""Records that are kept in sphinx-needs, read from its needs.json at every build."""

from __future__ import annotations

from functools import cache

from railcase.evaluation.files import read_file
from railcase.exchange.bodies import BodyRequest
from railcase.exchange.need_fields import sorted_fields
from railcase.exchange.needs import Need, read_needs, target_id
from railcase.exchange.text import decode
from railcase.model.schema import OTHER_COLUMNS, entries_of
from railcase.model.source import Location, Mapping, Problem, Scalar, mapping_of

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
    needs = read_needs(request.file, types, request.problems)
    _check_against_pages(needs, request)
    for need in needs:
        fields, others = sorted_fields(need, schema)
        heads = {"id": need.id, "title": need.title, "text": need.content}
        values = {**heads, **fields, OTHER_COLUMNS: others}
        rows.append(mapping_of({k: x for k, x in values.items() if x}, need.location))
    return request.table_of(rows)


def _check_against_pages(needs: list[Need], request: BodyRequest) -> None:
    """Where both extensions share a project, the file is as old as the last export of needs."""

    @cache
    def words_of(page: str) -> str:
        try:
            file = read_file(request.case.root, page, Location("", 1))
            return " ".join(decode(file, []).split()) + " "
        except Problem:
            return ""

    for need in needs:
        source = words_of(need.page) if need.page else ""
        if f":id: {need.id} " not in source:
            continue
        links = [
            target_id(x) for key in need.links.keys() - {"parent_needs"} for x in need.links[key]
        ]
        parts = (need.title.removesuffix("..."), need.content, *links)
        if any(" ".join(part.split()) not in source for part in parts):
            message = (
                f"{need.page} words {need.id} otherwise than this file does. Write the file anew "
                "with 'sphinx-build -b needs'."
            )
            request.problems.append(Problem("needs-outdated", message, need.location, need.id))
