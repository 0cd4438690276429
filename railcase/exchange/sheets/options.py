"""The options of one spreadsheet, from a directive or from the command line."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from railcase.model.schema import Group, Reading
from railcase.model.sheet_options import ID_OPTIONS, SHEET_OPTIONS
from railcase.model.source import Location, Mapping, Problem, mapping_of
from railcase.model.units import Units

_SCHEMA = Group((*SHEET_OPTIONS, *ID_OPTIONS))


@dataclass(frozen=True)
class Options:
    """Typed values by option name."""

    location: Location
    values: dict[str, Any] = field(default_factory=dict)
    locations: dict[str, Location] = field(default_factory=dict)
    on_command_line: bool = False

    @classmethod
    def among(cls, fields: Mapping, *, on_command_line: bool = False) -> Options:
        """Those of *fields* that are options. Raises :class:`Problem`."""
        pairs = [pair for pair in fields.pairs if pair[0].text in _SCHEMA.by_name]
        reading = Reading(Units())
        values = _SCHEMA.read(Mapping(pairs, fields.location), "", reading)
        if reading.problems:
            raise reading.problems[0]
        return cls(fields.location, values, reading.locations, on_command_line)

    @classmethod
    def given(cls, values: dict[str, str | list[str]], location: Location) -> Options:
        """From the command line."""
        fields = mapping_of({name: value for name, value in values.items() if value}, location)
        return cls.among(fields, on_command_line=True)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def get(self, name: str, default: Any = None) -> Any:
        """The value of an option."""
        return self.values.get(name, default)

    def spelling(self, name: str, value: str) -> str:
        """The option as the user would write it."""
        if self.on_command_line:
            return f'--{name} "{value}"' if " " in value else f"--{name} {value}"
        return f"':{name}: {value}'"

    def problem(self, name: str, message: str) -> Problem:
        """An error in the option *name*."""
        return Problem("bad-value", f"'{name}': {message}", self.locations.get(name, self.location))
