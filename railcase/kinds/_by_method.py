"""Kinds whose field ``method`` chooses among several declarations."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from importlib import import_module
from typing import Any

from railcase.kinds import Kind, Model, Scope
from railcase.model.discovery import module_names
from railcase.model.schema import Choice, Field, Group


class ByMethod(Model):
    """Each module of *package* defines a model as ``METHOD``, which then stands for the kind."""

    package: str

    def __init__(self) -> None:
        names = module_names(self.package)
        self._method = Field("method", Choice(*names), "How it is evaluated.", required=True)
        self.fields = (self._method,)
        self._variants: dict[str, Kind] = {}

    def variants(self) -> dict[str, Kind]:
        return {name: self.variant(name) for name in module_names(self.package)}

    def variant(self, method: Any) -> Kind:
        module = module_names(self.package).get(method)
        if module is None:
            return self
        if method not in self._variants:
            chosen: Kind = import_module(module).METHOD
            chosen.fields = (self._method, *(x for x in chosen.fields if x.name != "method"))
            self._variants[method] = chosen
        return self._variants[method]

    def schema(self, extra: Iterable[str] = ()) -> Group:
        """For an item with no valid method: any method's fields, none of them required."""
        fields = {each.name: each for each in super().schema(extra).fields}
        for variant in self.variants().values():
            for each in variant.fields:
                fields.setdefault(each.name, replace(each, required=False, default=None))
        return Group(tuple(fields.values()))

    def validate(self, scope: Scope) -> None:
        scope.abandon()
