"""The project's settings. Each field ``name`` is ``railcase_name`` in conf.py."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field, fields
from typing import Any, get_args, get_origin, get_type_hints

PREFIX = "railcase_"


class SettingsError(ValueError):
    """A setting that is not valid."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(f"{PREFIX}{name}: {message}")
        self.name = PREFIX + name


def _setting(default: Any, meaning: str) -> Any:
    return field(default_factory=lambda: copy(default), metadata={"meaning": meaning})


@dataclass(frozen=True)
class Settings:
    """Plain data only, so that Sphinx can tell whether a setting has changed."""

    units: dict[str, str] = _setting({}, 'Further units: `{"journey": "base", "shift": "8 h"}`.')
    extra_fields: dict[str, list[str]] = _setting(
        {}, 'Further text fields by kind: `{"hazard": ["depot"]}`.'
    )
    kinds: list[str] = _setting([], "Importable modules that each define a kind as `KIND`.")
    dot: str = _setting(
        "", "A Graphviz `dot` program to lay graphs out, in place of the shipped one."
    )
    node_budget: int = _setting(2**24, "The most decision-diagram nodes that one tree may need.")
    pdf_paper: str = _setting("a4", "The paper of the PDF: `a4` or `letter`.")
    pdf_logo: str = _setting("", "An image for the PDF's cover, relative to the project.")
    pdf_fonts: list[str] = _setting([], "Further font files or folders, relative to the project.")
    pdf_template: str = _setting("", "A Typst file that overrides parts of the PDF's template.")

    @classmethod
    def checked(cls, values: Mapping[str, Any]) -> Settings:
        """The settings from conf.py. Raises :class:`SettingsError` for a wrong type."""
        types = get_type_hints(cls)
        for each in fields(cls):
            if each.name in values and not _fits(values[each.name], types[each.name]):
                raise SettingsError(each.name, f"Give a {each.type}. {each.metadata['meaning']}")
        return cls(**values)


def _fits(value: Any, wanted: Any) -> bool:
    inner = get_args(wanted)
    if get_origin(wanted) is dict:
        return isinstance(value, dict) and all(
            _fits(key, inner[0]) and _fits(entry, inner[1]) for key, entry in value.items()
        )
    if get_origin(wanted) is list:
        return isinstance(value, list | tuple) and all(_fits(entry, inner[0]) for entry in value)
    return isinstance(value, wanted)
