"""The values of items by name, as filters and tables address them."""

from __future__ import annotations

from typing import Any

from railcase.model import paths
from railcase.model.item import Item
from railcase.model.schema import INVALID
from railcase.model.verdict import Verdict
from railcase.model.wording import suggest_or_list
from railcase.views._view import Request

_OF_EVERY_ITEM = ("id", "title", "verdict", "text", "kind", "linked-from")


def check_name(request: Request, kinds: list[str], name: str, option: str) -> None:
    """Refuse a *name* that no item of *kinds* could have."""
    known = dict.fromkeys(_OF_EVERY_ITEM)
    for kind in kinds:
        declarations = [request.kinds[kind], *request.kinds[kind].variants().values()]
        known |= dict.fromkeys(request.kinds.schema(kind).by_name)
        known |= {x.name.partition(".")[0]: None for each in declarations for x in each.results}
    if name.partition(".")[0] not in known:
        message = f"No {' or '.join(kinds)} has a field or result '{name}'."
        request.refuse("unknown-key", message + suggest_or_list(name, known), option)


def value_of(item: Item, name: str) -> Any:
    """An input, a result or an attribute; ``None`` if the item has none of that name."""
    for tree in (item.inputs, item.results):
        if (found := paths.find(tree, name)) is not paths.MISSING:
            return found
    if name == "linked-from":
        return list(dict.fromkeys(item.sources()))
    if name in _OF_EVERY_ITEM:
        return getattr(item, name)
    return INVALID if item.detail is None and item.verdict is Verdict.ERROR else None
