"""A body in a YAML file."""

from __future__ import annotations

from railcase.exchange.bodies import BodyRequest
from railcase.exchange.text import decode
from railcase.model.source import Location, Mapping
from railcase.model.yaml_reader import read_yaml

SUFFIXES = (".yaml", ".yml")


def load(request: BodyRequest) -> Mapping:
    """The same mapping as if the file's text stood in the directive."""
    text = decode(request.file, request.problems)
    return read_yaml(text, Location(request.file.name, 1), request.problems)
