"""Reading XML as a stream, safely: internal entities are expanded, external ones never read."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import IO, Any, TypeVar, cast

from lxml import etree

from protocol.errors import MalformedError
from protocol.xml_encoding import narrowed

E = TypeVar("E", bound=Exception)
Element = etree._Element
Rewrite = Callable[[Iterator[bytes]], Iterator[bytes]]
"""A change to the chunks of a document, made only if they can be had in UTF-8."""

_LAST_STORED_LINE = 65_534
_ASIDES = re.compile(r"\s*, line \d+(?=, column)|, (try|use|see) (XML_PARSE|xmlCtxt)[^,]*")
# Group 1 is a start tag. The rest is markup in which a '<' starts nothing.
_MARKUP = re.compile(
    rb"""<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|<\?.*?(?:\?>|\Z)"""
    rb"""|(<[^/!?](?:[^<>"']++|"[^<"]*+"|'[^<']*+')*>)""",
    re.DOTALL,
)


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def line_of(element: Element) -> int:
    """The line on which the start tag ends. Unlike `sourceline`, it is right past line 65,535.

    Ask before taking the next element from `read_elements`.
    """
    tree = element.getroottree()
    parser = cast(Any, tree).parser
    stored = cast(int | None, element.sourceline) or 1
    in_tree = tree.getroot() in element.iterancestors()
    if not (isinstance(parser, Parser) and in_tree and parser.is_past(_LAST_STORED_LINE)):
        return stored
    later = int(cast(float, element.xpath("count(descendant::*) + count(following::*)")))
    return parser.line_of_start_tag(later) or stored


def located(error: E, element: Element) -> E:
    """The error, with the element's line if it is of a kind that has one and has none yet."""
    if isinstance(error, MalformedError) and error.line is None:
        error.line = line_of(element)
    return error


def read_elements(
    source: IO[bytes], encoding: str | None = None, rewrite: Rewrite | None = None
) -> Iterator[Element]:
    """Yield the root as soon as it opens, then each of its children once that is complete.

    A child is dropped when the next is asked for, so memory does not grow with the document.
    `encoding` overrides what the document declares, but not a byte-order mark.
    """
    with explained():
        parser, chunks = start_parsing(source, encoding, rewrite)
        root: Any = None
        for chunk in chunks:
            opened = parser.take(chunk)
            if root is None and opened:
                root = opened[0]
                yield root
            if root is not None:
                complete = len(root) if chunk is None else max(len(root) - 1, 0)
                yield from root[:complete]
                del root[:complete]
                if complete:
                    parser.forget()


def read_tree(source: IO[bytes]) -> Element:
    """The root of a whole document. Unlike `read_elements`, this stays quick on a huge child."""
    with explained():
        parser, chunks = start_parsing(source, None)
        root, *_ = chain.from_iterable(map(parser.take, chunks))
        return root


def start_parsing(
    source: IO[bytes], encoding: str | None, rewrite: Rewrite | None = None
) -> tuple["Parser", Iterator[bytes | None]]:
    """A parser, and all that it is to `take`."""
    chunks, encoding = narrowed(source, encoding)
    if rewrite and encoding == "utf-8":
        chunks = filter(None, rewrite(chunks))
    head, tag = _find_root(chunks, encoding)
    # Only the root raises an event, which spares a Python object for every other element.
    return Parser(encoding, tag), chain([head], chunks, [None])


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        raise MalformedError(_explain(error.msg), error.lineno or 1) from None


def _explain(message: str) -> str:
    """libxml2's message, without the line and the advice to programmers."""
    if message.startswith("Excessive depth"):
        return "elements are nested too deep: the limit is 256"
    if message.startswith("Maximum entity amplification"):
        return "entity expansion is past the limit of five times the document's size"
    return "ill-formed XML: " + _ASIDES.sub("", message).strip()


def _find_root(chunks: Iterator[bytes], encoding: str | None) -> tuple[bytes, str]:
    """The bytes read up to the root's start tag, and that tag."""
    parser = Parser(encoding, None)
    for chunk in chain(chunks, [None]):
        if opened := parser.take(chunk):
            return b"".join(parser.recent), opened[0].tag
    raise MalformedError("ill-formed XML: there is no root element", 1)


class Parser(etree.XMLPullParser):
    """Keeps the bytes of the elements still in the tree, as libxml2 stores lines in 16 bits."""

    def __init__(self, encoding: str | None, tag: str | None) -> None:
        options: dict[str, Any] = {
            "resolve_entities": "internal",
            "no_network": True,
            "remove_comments": True,
            "remove_pis": True,
        }
        try:
            super().__init__(events=("start",), tag=tag, encoding=encoding, **options)
        except LookupError:
            raise MalformedError(f"unknown encoding {encoding!r}", 1) from None
        self.recent: list[bytes] = []
        self._first_line = 1

    def take(self, chunk: bytes | None) -> list[Element]:
        """Parse a chunk, or finish at None. Returns the elements with the tag that it opened."""
        if chunk is None:
            self.close()
        else:
            self.recent.append(chunk)
            self.feed(chunk)
        # lxml holds back a namespace error until the end, and forgets it if a warning follows.
        for error in cast(Any, self).feed_error_log.filter_from_errors():
            raise MalformedError(_explain(f"{error.message}, column {error.column}"), error.line)
        return [cast(Element, element) for _, element in self.read_events()]

    def forget(self) -> None:
        """Keep only what holds the latest child, whose start tag ended in the last chunk."""
        keep = len(self.recent) - 2
        while keep > 0 and b"<" not in self.recent[keep]:
            keep -= 1
        for _ in range(keep):
            self._first_line += self.recent.pop(0).count(b"\n")

    def is_past(self, line: int) -> bool:
        return self._first_line + sum(chunk.count(b"\n") for chunk in self.recent) > line

    def line_of_start_tag(self, later: int) -> int | None:
        """The line of the start tag that `later` others have followed."""
        text = b"".join(self.recent)
        ends = [markup.end() for markup in _MARKUP.finditer(text) if markup[1]]
        if later >= len(ends):
            return None
        return self._first_line + text.count(b"\n", 0, ends[-1 - later])
