"""A fault tree in an Open-PSA file."""

from __future__ import annotations

from railcase.exchange.bodies import BodyRequest
from railcase.model.source import Mapping

SUFFIXES = (".xml", ".opsa")


def load(request: BodyRequest) -> Mapping:
    """The same mapping as if the tree had been typed."""
    from railcase.exchange.open_psa.elements import parse
    from railcase.exchange.open_psa.model import Model
    from railcase.exchange.open_psa.translation import body_of

    root = parse(request.file.content, request.file.name)
    if request.kind.name != "fault-tree":
        root.refuse("An XML file can hold only a fault-tree. Give another file.", "bad-file")
    top = getattr(request.record.fields.get("top"), "text", None)
    return body_of(Model([root]), request.record.id, top, root.location)
