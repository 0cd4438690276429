"""Replace inputs for one run, to ask "what if"."""

from __future__ import annotations

from typing import Any

from railcase.evaluation.kind import Kinds
from railcase.evaluation.ledger import Ledger
from railcase.evaluation.reading import unknown_item
from railcase.model import paths
from railcase.model.case import Case
from railcase.model.codes import reviews
from railcase.model.item import Item
from railcase.model.numeric import Input
from railcase.model.schema import FieldType, Link, Reading
from railcase.model.source import Scalar
from railcase.model.wording import suggest_or_list


class OverrideError(ValueError):
    """A replacement that cannot be made. The message names the remedy."""


def override(reference: str, text: str, case: Case, kinds: Kinds, ledger: Ledger) -> None:
    """Give the input *reference* the value *text*, before anything is evaluated."""
    name, path = paths.split_longest(reference, case.items) or ("", "")
    if not name:
        raise OverrideError(unknown_item(reference.rpartition(".")[0] or reference, case))
    item, reading = case.items[name], Reading(case.units)
    value = _type_at(item, path, kinds).read(Scalar(text, item.at(path)), path, reading)
    if reading.problems:
        raise OverrideError(reading.problems[0].message)
    item.fields = replaced(item.fields, path, value)
    item.defaults -= {path}
    # So that neither a review nor a pin takes the supposed case for the real one.
    item.authored = item.authored | {f"--set {path}": text}
    message = f"{reference} is set to {text} for this run only."
    ledger.add(reviews.WHAT_IF, name, item.at(path), message)


def _type_at(item: Item, path: str, kinds: Kinds) -> FieldType:
    method = item.fields.get("method")
    declared = kinds.schema(item.kind, method if isinstance(method, str) else "").by_name
    # These are used while the item is read, which has been done.
    if path in declared and path not in ("method", "file", "rows"):
        if not isinstance(declared[path].type, Link):
            return declared[path].type
    elif isinstance(written := paths.find(item.fields, path), Input):
        return written.type
    numbers = [name for name, leaf in paths.leaves(item.fields) if isinstance(leaf, Input)]
    hint = suggest_or_list(path, numbers) or " It has no numbers: name another item."
    raise OverrideError(f"{item.id} has no input '{path}' that can be set.{hint}")


def replaced(tree: Any, path: str, value: Any) -> Any:
    """A copy of *tree* with *value* at *path*."""
    if not path:
        return value
    if isinstance(tree, list):
        position, _, rest = path.partition(".")
        index = int(position) - 1
        return [*tree[:index], replaced(tree[index], rest, value), *tree[index + 1 :]]
    key, rest = paths.split_longest(path, tree) or (path, "")
    return tree | {key: replaced(tree.get(key), rest, value)}
