"""Streams XML as a run of closed elements, holding only the path to the present one."""

from collections.abc import Iterator
from typing import IO, NamedTuple, NoReturn
from xml.parsers import expat

from tallywatt.meter_files.limits import MAX_LINE_CHARS, MAX_XML_DEPTH
from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.text import decoded

_CHUNK = 64 * 1024


class Element(NamedTuple):
    """Names are in lower case and without a prefix: utilities are loose with both."""

    name: str
    parents: tuple[str, ...]
    text: str
    attributes: dict[str, str]
    line: int


def walk(file: IO[bytes]) -> Iterator[Element]:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    closed: list[Element] = []
    opened: list[tuple[tuple[str, ...], dict[str, str], int]] = []
    path: tuple[str, ...] = ()
    text: list[str] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal path
        if len(path) >= MAX_XML_DEPTH:
            raise Unreadable(f"its XML is nested deeper than the limit of {MAX_XML_DEPTH} levels")
        opened.append((path, attributes, parser.CurrentLineNumber))
        path = (*path, tag.rpartition(":")[2].lower())
        text.clear()

    def end(tag: str) -> None:
        nonlocal path
        name = path[-1]
        path, attributes, line = opened.pop()
        closed.append(Element(name, path, "".join(text).strip(), attributes, line))
        text.clear()

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text.append
    parser.EntityDeclHandler = _refuse_entities
    with decoded(file) as stream:
        chunk = stream.read(_CHUNK).lstrip("\ufeff \t\n")
        unclosed = 0
        try:
            while chunk:
                parser.Parse(chunk.rstrip("\x1a\0"))
                unclosed = 0 if closed else unclosed + len(chunk)
                if unclosed > MAX_LINE_CHARS:
                    raise Unreadable(f"one piece of its XML is longer than the limit of {MAX_LINE_CHARS:,} characters")
                yield from closed
                closed.clear()
                chunk = stream.read(_CHUNK)
            parser.Parse("", True)
            yield from closed
        except expat.ExpatError as error:
            raise Unreadable(f"its XML is {'damaged' if chunk else 'cut short'}: {error}") from None


def _refuse_entities(*declaration: object) -> NoReturn:
    raise Unreadable("its XML declares entities, which are never expanded")
