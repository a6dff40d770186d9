"""Reading one XML part of an office file, piece by piece."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, XMLPullParser
from zipfile import ZipFile

_PIECE = 64 * 1024


def elements(archive: ZipFile, part: str) -> Iterator[tuple[bool, str, Element]]:
    """Whether each is starting or ending, with its name. No office program defines entities."""
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    with archive.open(part) as file:
        before = b""
        while piece := file.read(_PIECE):
            if b"<!DOCTYPE" in before[-8:] + piece or b"\0" in piece:
                raise ValueError(part)
            parser.feed(before := piece)
            for event in parser.read_events():
                if isinstance(element := event[-1], Element):
                    yield event[0] == "start", name_of(element), element
    parser.close()


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """Without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
