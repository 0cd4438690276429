"""Turn records into items: load bodies, type the fields, resolve the links."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from railcase.evaluation.kind import Kind, Kinds
from railcase.evaluation.ledger import Ledger
from railcase.model.case import Case
from railcase.model.codes import catalogue, general
from railcase.model.item import Item
from railcase.model.schema import ID_PATTERN, Reading, authored
from railcase.model.sheet_options import FILE_OPTIONS
from railcase.model.source import Mapping, Problem, Record, Scalar
from railcase.model.verdict import Carry
from railcase.model.wording import suggest, suggest_or_list

#: Gives the body that a model's ``file`` field names. Raises :class:`Problem`.
BodyLoader = Callable[[Record, Kind, Case, list[Problem]], Mapping]


def read_items(
    records: Iterable[Record], case: Case, kinds: Kinds, load_body: BodyLoader, ledger: Ledger
) -> None:
    """Fill ``case.items``."""
    expanded = [x for each in records for x in _expanded(each, case, kinds, load_body, ledger)]
    for source in expanded:
        for record in _derived(source, expanded, case, kinds, ledger):
            item = _item(record, case, kinds, ledger)
            item.written = (source if record.id == source.id else record).fields
            if not ID_PATTERN.fullmatch(record.id):
                ledger.add(general.BAD_ID, record.parent, record.location, _bad_id_message(record))
            elif first := case.items.get(record.id):
                first.damaged = True
                if record.parent in case.items:
                    case.items[record.parent].damaged = True
                message = f"{record.id} is already defined at {first.location}. Rename one of them."
                if first.location == record.location:
                    message = (
                        f"{record.id} is read twice, since its file is included twice or is also "
                        "a page. Include it once, and list it in exclude_patterns in conf.py."
                    )
                ledger.add(general.DUPLICATE_ID, record.id, record.location, message)
            else:
                case.items[record.id] = item
    for item in case.items.values():
        _connect(item, case, ledger)
        if item.parent in case.items:
            case.items[item.parent].children.append(item.id)


def _bad_id_message(record: Record) -> str:
    if not record.id:
        return f"This {record.kind} has no ID. Write the ID first, then the title."
    return (
        f"'{record.id}' is not an ID. Start with a letter, and use only letters, digits, "
        "'-', '_' and '.'."
    ) + (" The options 'id-prefix' and 'id-from' make IDs." if record.location.cell else "")


def _expanded(
    record: Record, case: Case, kinds: Kinds, load_body: BodyLoader, ledger: Ledger
) -> Iterator[Record]:
    kind = _declaration(record, kinds)
    problems: list[Problem] = []
    try:
        if hasattr(kind, "row_kind"):
            row_kind_of(record, kinds)
    except Problem as problem:
        problems.append(problem)
        record = replace(record, fields=record.fields.without("rows"))
    if kind.is_model and record.fields.get("file") is None:
        for key in file_options(record, kind):
            message = f"'{key.text}' has no effect without 'file'. Add the file, or remove it."
            problems.append(Problem("bad-value", message, key.location))
    elif kind.is_model and not problems:
        try:
            body = load_body(record, kind, case, problems)
            fields = Mapping(record.fields.pairs + body.pairs, record.fields.location)
            record = replace(record, fields=fields)
        except Problem as problem:
            problems.append(problem)
    records = kinds[record.kind].expand(record, problems)
    for found in problems:
        ledger.add_problem(found, record.id)
    damaged = record.damaged or any(catalogue()[found.code].is_input_error for found in problems)
    for each in records:
        yield replace(each, damaged=True) if damaged else each


def _derived(
    record: Record, records: list[Record], case: Case, kinds: Kinds, ledger: Ledger
) -> list[Record]:
    problems: list[Problem] = []
    derived = kinds[record.kind].derive(record, records, case.root, problems)
    for found in problems:
        ledger.add_problem(found, record.id)
    return [replace(each, damaged=True) for each in derived] if problems else derived


def _declaration(record: Record, kinds: Kinds) -> Kind:
    method = getattr(record.fields.get("method"), "text", "")
    return kinds[record.kind].variant(re.sub(r"[\s_]+", "-", method.casefold()))


def file_options(record: Record, kind: Kind) -> list[Scalar]:
    """The keys of the options that say how the record's file is to be read."""
    keys = [key for key, _ in record.fields.pairs if key.text in FILE_OPTIONS]
    return keys if kind.table else []


def row_kind_of(record: Record, kinds: Kinds) -> str:
    """The kind of the items that are the rows of *record*. Raises :class:`Problem`."""
    name: str = kinds[record.kind].row_kind(record)  # type: ignore[attr-defined]
    written = record.fields.get("kind")
    if name in kinds and not kinds[name].is_model and (name != "failure-mode" or written is None):
        return name
    if not name:
        message = "'kind' is missing. Say what the rows are, such as hazard or requirement."
        raise Problem("bad-value", message, record.location)
    fitting = [x for x in kinds.names() if not kinds[x].is_model and x != "failure-mode"]
    hint = " Use an fmeca." if name == "failure-mode" else suggest_or_list(name, fitting)
    message = f"Rows cannot be of kind '{name}'.{hint}"
    raise Problem("bad-value", message, (written or record).location)


def _item(record: Record, case: Case, kinds: Kinds, ledger: Ledger) -> Item:
    schema = kinds.schema(record.kind, getattr(record.fields.get("method"), "text", ""))
    reading = Reading(case.units)
    fields = schema.read(record.fields, "", reading)
    for problem in reading.problems:
        # What seems to be missing may be in the part that could not be read.
        if not (record.damaged and problem.code == "missing-field"):
            ledger.add_problem(problem, record.id)
    defaults = frozenset(reading.defaults)
    content = authored(schema, fields, "", defaults)
    if kinds[record.kind].is_model:
        for name in ("file", *(x.text for x in file_options(record, _declaration(record, kinds)))):
            content.pop(name, None)
    return Item(
        record.kind,
        record.id,
        record.title,
        record.location,
        record.page,
        record.text,
        record.parent,
        fields=fields,
        authored=content,
        defaults=defaults,
        locations=reading.locations,
        links=reading.links,
        damaged=record.damaged,
    )


def _connect(item: Item, case: Case, ledger: Ledger) -> None:
    for link in item.links:
        target = case.items.get(link.target)
        allowed = link.type.kinds
        if target is None:
            message = unknown_item(link.target, case, allowed)
            item.broken_links.add(link.path)
            ledger.add(general.UNRESOLVED, item.id, link.location, f"'{link.path}': {message}")
        elif allowed and target.kind not in allowed:
            message = (
                f"'{link.path}' names {target.id}, which is of kind {target.kind}. "
                f"Name an item of kind {' or '.join(allowed)}."
            )
            item.broken_links.add(link.path)
            ledger.add(general.WRONG_TARGET, item.id, link.location, message)
        else:
            target.back_links.append((item.id, link))
            if link.type.carry is not Carry.NOTHING:
                item.rests_on.setdefault(target.id, set()).add(link.type.carry)


def unknown_item(name: str, case: Case, kinds: tuple[str, ...] = ()) -> str:
    """The message for an ID that names nothing."""
    candidates = [item.id for item in case.of_kind(*kinds)] if kinds else case.items
    hint = suggest(name, candidates) or " Correct the ID, or add the item."
    return f"No item has the ID '{name}'.{hint}"
