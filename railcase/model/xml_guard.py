"""Refuse XML that declares entities, which could expand without bound or name other files."""

from __future__ import annotations

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, ParseError, iterparse
from xml.parsers import expat

MAX_XML_DEPTH = 200


class XmlError(ValueError):
    """XML that is not read. The message is the cause, to follow the file's name."""

    def __init__(self, cause: str, line: int = 1) -> None:
        super().__init__(cause)
        self.line = line


class _RootReached(Exception):  # noqa: N818
    pass


def closed_elements(content: bytes) -> Iterator[tuple[str, Element]]:
    """Each element once it is complete, with its name less the namespace.

    Only the prolog is checked in Python, so that a large sheet is parsed at the speed of C.
    """
    names: dict[str, str] = {}
    try:
        _check_prolog(content)
        for _, element in iterparse(BytesIO(content)):
            tag = element.tag
            if tag not in names:
                names[tag] = tag.rpartition("}")[2]
            element.tag = tag = names[tag]
            yield tag, element
    except XmlError:
        raise
    except ParseError as error:
        raise XmlError(f"is not valid XML ({error})", error.position[0]) from None
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise XmlError(f"is not valid XML ({error})", getattr(error, "lineno", 1)) from None


def parse_xml(content: bytes) -> Element:
    """The root, with no namespace in the names of elements. Raises :class:`XmlError`."""
    level = [element for _, element in closed_elements(content)][-1:]
    root = level[0]
    for _ in range(MAX_XML_DEPTH):
        if not (level := [child for element in level for child in element]):
            return root
    raise XmlError(f"is nested deeper than {MAX_XML_DEPTH} levels")


def _check_prolog(content: bytes) -> None:
    def refuse(*_: object) -> None:
        raise XmlError("declares XML entities, which are not read", parser.CurrentLineNumber)

    def stop(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate()
    parser.EntityDeclHandler, parser.StartElementHandler = refuse, stop
    try:
        parser.Parse(content, True)
    except _RootReached:
        pass
