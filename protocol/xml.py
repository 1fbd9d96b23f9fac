"""Reading XML as a stream, safely: internal entities are expanded, external ones never read."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import IO, Any

from lxml import etree

from protocol.errors import MalformedError

Element = etree._Element

_CHUNK = 1 << 16


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def read_elements(source: IO[bytes], encoding: str | None = None) -> Iterator[Element]:
    """Yield the root as soon as it opens, then each of its children once that is complete.

    A child is dropped when the next is asked for, so memory does not grow with the document.
    `encoding` overrides what the document declares.
    """
    chunks = iter(partial(source.read, _CHUNK), b"")
    try:
        head, tag = _find_root(chunks, encoding)
        # Only the root raises an event, which spares a Python object for every other element.
        parser = _parser(encoding, tag)
        root = None
        for chunk in chain([head], chunks, [None]):
            if chunk is None:
                parser.close()
            else:
                parser.feed(chunk)
            for _, element in parser.read_events():
                if root is None:
                    root = element
                    yield root
            if root is not None:
                complete = len(root) if chunk is None else max(len(root) - 1, 0)
                yield from root[:complete]
                del root[:complete]
    except etree.XMLSyntaxError as error:
        raise MalformedError(f"ill-formed XML: {error.msg}", error.lineno or 1) from None


def _find_root(chunks: Iterator[bytes], encoding: str | None) -> tuple[bytes, str]:
    """The bytes read up to the root's start tag, and that tag."""
    parser = _parser(encoding, None)
    head = []
    for chunk in chunks:
        head.append(chunk)
        parser.feed(chunk)
        for _, element in parser.read_events():
            return b"".join(head), element.tag
    return b"".join(head), parser.close().tag


def _parser(encoding: str | None, tag: str | None) -> Any:
    options: dict[str, Any] = {"resolve_entities": "internal", "no_network": True}
    return etree.XMLPullParser(
        events=("start",),
        tag=tag,
        encoding=encoding,
        remove_comments=True,
        remove_pis=True,
        **options,
    )
