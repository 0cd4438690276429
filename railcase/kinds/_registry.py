"""The built-in kinds and a project's own."""

from __future__ import annotations

import re
from importlib import import_module

from railcase.kinds import Kind
from railcase.model.discovery import module_names
from railcase.model.item import Item
from railcase.model.schema import Group
from railcase.model.settings import Settings, SettingsError
from railcase.model.wording import suggest


class Registry:
    """Kinds by name. Raises :class:`SettingsError` if the settings name one that is not there."""

    def __init__(self, settings: Settings) -> None:
        self._built_in = module_names("railcase.kinds")
        self._extra_fields = settings.extra_fields
        self._loaded: dict[str, Kind] = {}
        self._schemas: dict[Kind, Group] = {}
        for module in settings.kinds:
            self._register(module)
        for name in settings.extra_fields:
            if name not in self:
                hint = suggest(name, self.names())
                raise SettingsError("extra_fields", f"There is no kind '{name}'.{hint}")

    def _register(self, module: str) -> None:
        try:
            kind = import_module(module).KIND
        except Exception as error:
            message = (
                f"'{module}' cannot be loaded ({type(error).__name__}: {error}). Put its folder "
                "on sys.path in conf.py, and define KIND in it."
            )
            raise SettingsError("kinds", message) from None
        if not isinstance(kind, Kind) or not getattr(kind, "name", ""):
            raise SettingsError("kinds", f"Make {module}.KIND an instance of Kind with a name.")
        # A project's kind keeps working when a later release brings one of the same name.
        self._loaded[kind.name] = kind

    def names(self) -> list[str]:
        """Of all kinds."""
        return sorted({*self._built_in, *self._loaded})

    def __contains__(self, name: object) -> bool:
        return name in self._loaded or name in self._built_in

    def __getitem__(self, name: str) -> Kind:
        if name not in self._loaded:
            self._loaded[name] = import_module(self._built_in[name]).KIND
        return self._loaded[name]

    def of(self, item: Item) -> Kind:
        """The declaration that stands for *item*: its kind's, or its method's."""
        return self[item.kind].variant(item.fields.get("method"))

    def schema(self, name: str, method: str = "") -> Group:
        """All fields of the kind or of one *method* of it, with the project's extra ones."""
        kind = self[name].variant(re.sub(r"[\s_]+", "-", method.casefold()))
        if kind not in self._schemas:
            self._schemas[kind] = kind.schema(self._extra_fields.get(name, ()))
        return self._schemas[kind]
