"""XML elements with their lines."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from railcase.model.source import Location, Problem

_MAX_DEPTH = 100
#: They describe, and change no result.
_NOTES = ("label", "attributes")
#: The attribute in which an exported initiator keeps its frequency, which the format lacks.
FREQUENCY = "railcase-frequency-per-hour"


@dataclass(eq=False, slots=True)
class Element:
    """One element. Its label and attribute list are not among its *children*."""

    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    children: list[Element] = field(default_factory=list)
    label: str = ""
    #: Its attribute ``FREQUENCY``.
    frequency: str = ""
    #: The path of the fault tree or component in which it stands.
    container: str = ""

    @property
    def location(self) -> Location:
        """Where it starts."""
        return Location(self.file, self.line)

    def refuse(self, message: str, code: str = "bad-model") -> NoReturn:
        """Raise an input error here."""
        raise Problem(code, message, self.location)

    def unsupported(self, where: str = "here") -> NoReturn:
        """Raise the error for a construct that would otherwise be skipped."""
        self.refuse(f"<{self.tag}> is not supported {where}. Remove or rewrite it.", "bad-file")

    def need(self, attribute: str) -> str:
        """The value of an attribute that must be there."""
        if not (value := self.attributes.get(attribute, "").strip()):
            self.refuse(f"<{self.tag}> has no '{attribute}'. Add it.")
        return value

    def arguments(self, *counts: int) -> list[Element]:
        """Its children, of which there must be one of these *counts*; with none, at least one."""
        if not (len(self.children) in counts if counts else self.children):
            wanted = " or ".join(map(str, counts)) or "at least 1"
            self.refuse(f"<{self.tag}> holds {len(self.children)} elements. Give it {wanted}.")
        return self.children


def parse(content: bytes, file: str) -> Element:
    """The root element. Entities are refused, so no other file is read and nothing expands."""
    parser = expat.ParserCreate()
    route = [Element("", {}, file, 1)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, attributes, file, parser.CurrentLineNumber)
        if tag not in _NOTES:
            route[-1].children.append(element)
        if route[-1].tag == "attributes" and attributes.get("name") == FREQUENCY:
            route[-2].frequency = element.need("value")
        route.append(element)
        if len(route) > _MAX_DEPTH:
            element.refuse("The elements nest too deeply. Define some as gates.", "bad-file")

    def text(data: str) -> None:
        if route[-1].tag == "label":
            route[-2].label += data
        elif not data.isspace():
            route[-1].refuse(f"<{route[-1].tag}> holds text, which has no meaning. Remove it.")

    def entity(*_: object) -> None:
        message = "The file uses an XML entity, which is not supported. Write its text out."
        raise Problem("bad-file", message, Location(file, parser.CurrentLineNumber))

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda _: route.pop()
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        message = f"The file is not well-formed XML ({error}). Correct it, and save it as UTF-8."
        raise Problem("bad-file", message, Location(file, parser.CurrentLineNumber)) from None
    return route[0].children[0]
