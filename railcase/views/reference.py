"""The view ``reference``."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import fields

from railcase.evaluation.kind import Kind
from railcase.model.codes import catalogue
from railcase.model.finding import Code, Severity
from railcase.model.schema import Field, FieldType, Group
from railcase.model.settings import PREFIX, Settings
from railcase.model.wording import suggest_or_list
from railcase.report.blocks import Block, Cell, Inline, Math, Paragraph, Section, Styled, Table
from railcase.report.parts import muted
from railcase.views._view import Request, View, view, view_names


class Reference(View):
    """The fields and results of a kind or the options of a view, from their declaration."""

    argument = "A kind or a view; or 'common-fields', 'codes' or 'settings'."

    def blocks(self, request: Request) -> list[Block]:
        name = request.argument
        if name in request.kinds:
            kind = request.kinds[name]
            methods = [Section(f"Method {x}", _kind(each)) for x, each in kind.variants().items()]
            return [*_kind(kind), *methods]
        if name in view_names():
            shown = view(name)
            argument = f" Argument: {shown.argument}" if shown.argument else ""
            return [Paragraph(_summary(shown) + argument), *_fields(shown.fields)]
        if name not in _LISTS:
            hint = suggest_or_list(name, [*_LISTS, *request.kinds.names(), *view_names()])
            request.refuse("unknown-kind", f"There is no kind or view '{name}'.{hint}")
        return _LISTS[name]()


def _summary(declaration: object) -> str:
    return " ".join((inspect.getdoc(declaration) or "").replace("``", "").split())


def _kind(kind: Kind) -> list[Block]:
    blocks: list[Block] = [Paragraph(_summary(kind)), *_fields(kind.fields)]
    rows: list[list[Cell | Inline]] = [
        [
            Styled("code", x.name),
            x.unit or "",
            (x.meaning, " ", Math(x.formula) if x.formula else ""),
        ]
        for x in kind.results
    ]
    return [*blocks, Table(["Result", "Unit", "Meaning"], rows)] if rows else blocks


def _fields(declared: Iterable[Field]) -> list[Block]:
    rows = list(_field_rows(declared, ""))
    return [Table(["Field", "Takes", "Meaning"], rows)] if rows else []


def _field_rows(declared: Iterable[Field], prefix: str) -> Iterator[list[Cell | Inline]]:
    for each in declared:
        group, steps = _group_in(each.type, "")
        note = (
            " Required." if each.required else f" Default: {each.default}." if each.default else ""
        )
        takes = "the fields below" if group else each.type.describe()
        yield [Styled("code", prefix + each.name), takes, (each.meaning, muted(note))]
        if group:
            yield from _field_rows(group.fields, f"{prefix}{each.name}{steps}.")


def _group_in(kind: FieldType, steps: str) -> tuple[Group | None, str]:
    if isinstance(kind, Group):
        return kind, steps
    if inner := getattr(kind, "entry", None):
        return _group_in(inner, steps + ".*")
    return _group_in(inner, steps) if (inner := getattr(kind, "compound", None)) else (None, steps)


def _severity(code: Code) -> str:
    if code.is_input_error:
        return "input error"
    return f"open; error from {code.due}" if code.severity is Severity.OPEN else code.severity.value


def _codes() -> list[Block]:
    rows: list[list[Cell | Inline]] = [
        [Styled("code", name), _severity(code), "yes" if code.waivable else "no", code.meaning]
        for name, code in catalogue().items()
    ]
    return [Table(["Code", "Severity", "Waivable", "Meaning"], rows)]


def _settings() -> list[Block]:
    rows: list[list[Cell | Inline]] = [
        [
            Styled("code", PREFIX + each.name),
            Styled("code", repr(getattr(Settings(), each.name))),
            each.metadata["meaning"].replace("`", ""),
        ]
        for each in fields(Settings)
    ]
    return [Table(["Setting", "Default", "Meaning"], rows)]


def _common_fields() -> list[Block]:
    model = Kind()
    model.is_model = True
    return _fields(model.schema().fields)


_LISTS = {"codes": _codes, "settings": _settings, "common-fields": _common_fields}
VIEW = Reference()
