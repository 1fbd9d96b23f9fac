"""Lifting class assertions out of XML before it is parsed, as most only repeat known bytes.

A run of them is replaced by one empty element, so the parser still checks the place where they
stood. What they hold is parsed apart, once. On any fault the caller must read the document again
without this, which also finds the fault's line. Telling something twice does no harm.
"""

import re
import secrets
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

from lxml import etree

from protocol.errors import MalformedError, StoreError
from protocol.owl.document import ClassAssertions
from protocol.owl.repeats import Repeats
from protocol.owl.terms import ClassExpression
from protocol.xml import Element, Parser

# An attribute's value that stands for itself.
PLAIN_VALUE = rb'"([^"<&\x00-\x1f]++)"'
_LONGEST = 1 << 20
_PROLOGUE = re.compile(rb"(\xef\xbb\xbf)?(<\?xml\s[^<>]*>)?")
_SPACE = b" \t\r\n"


@dataclass(frozen=True)
class Shape:
    """How a protocol writes class assertions. Tags are without their prefix."""

    assertion: bytes
    intersection: bytes
    restriction: bytes
    dissect: Callable[[bytes], tuple[bytes, bytes] | None]
    """From the content of an assertion to its individual's name and its expression."""


def has_special_markup(text: bytes) -> bool:
    """Such as a comment, a CDATA section or a DOCTYPE, with which a tag is not what it seems."""
    # One rare byte is found far faster than a pair that starts with a common one.
    return any(mark in text and b"<" + mark in text for mark in (b"!", b"?"))


class Lifting:
    def __init__(self, shape: Shape) -> None:
        self.tag = f"run-{secrets.token_hex(8)}"
        self._shape = shape
        self._prefix = b""
        self._runs: dict[str, list[tuple[bytes, bytes]]] = {}
        self._count = 0

    def chunks(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """The rest of a document in UTF-8, with its lines where they were."""
        held = next(chunks, b"")
        start = cast(re.Match[bytes], _PROLOGUE.match(held)).end()
        yield held[:start]
        held, closing = held[start:], b""
        while not (has_special_markup(held) or len(held) > _LONGEST):
            if not closing and (found := re.search(rb"</(\w+:)?%s>" % self._shape.assertion, held)):
                closing, self._prefix = found[0], found[1] or b""
            *parts, held = held.split(closing) if closing else [held]
            yield b"".join(self._lifted(parts, closing))
            if (chunk := next(chunks, None)) is None:
                break
            held += chunk
        yield held
        yield from chunks

    def assertions(
        self,
        placeholder: Element,
        context: Hashable,
        name_of: Callable[[str], str],
        read: Callable[[Element], ClassExpression],
    ) -> ClassAssertions:
        """`context` is all, other than its bytes, that decides what an expression means."""

        def read_piece(piece: bytes) -> ClassExpression | None:
            try:
                return read(self._parsed(piece))
            except (StoreError, etree.XMLSyntaxError):
                return None

        repeats, run = _repeats((self._prefix, context)), ClassAssertions([], [])
        for name, text in self._runs.pop(placeholder.get("n", "")):
            described = repeats.known(text) or repeats.read(text, self._cut(text), read_piece)
            if not (described and (decoded := name.decode(errors="surrogateescape")).isprintable()):
                raise MalformedError("an assertion must be read in its place")
            run.individuals.append(name_of(decoded))
            run.descriptions.append(described)
        return run

    def refuse_unread(self) -> None:
        """Call at the end. A run that stood inside another element has not been asked for."""
        if self._runs:
            raise MalformedError("an assertion must be read in its place")

    def _lifted(self, parts: list[bytes], closing: bytes) -> Iterator[bytes]:
        opening, run, lines = closing.replace(b"/", b""), list[tuple[bytes, bytes]](), 0
        for part in parts:
            before, is_opened, content = part.partition(opening)
            found = self._shape.dissect(content) if is_opened else None
            if not found or before.strip(_SPACE):
                yield self._placeholder(run, lines) + (before if found else part + closing)
                run, lines, part = [], 0, content
            if found:
                run.append(found)
                lines += part.count(b"\n")
        yield self._placeholder(run, lines)

    def _placeholder(self, run: list[tuple[bytes, bytes]], lines: int) -> bytes:
        if not run:
            return b""
        self._count += 1
        self._runs[str(self._count)] = run
        return b'<%s%s n="%d"/>' % (self._prefix, self.tag.encode(), self._count) + b"\n" * lines

    def _cut(self, text: bytes) -> list[bytes]:
        """The operands of an intersection, if they are flat restrictions and perhaps a name."""
        tag, restriction = (
            self._prefix + each for each in (self._shape.intersection, self._shape.restriction)
        )
        text, opening, closing = text.strip(_SPACE), b"<%s>" % tag, b"</%s>" % tag
        if not (text.startswith(opening) and text.endswith(closing)) or b"\0" in text:
            return []
        inside = text[len(opening) : -len(closing)]
        first, *others = inside.replace(b"<%s>" % restriction, b"\0<%s>" % restriction).split(b"\0")
        return [first, *others] if first.strip(_SPACE) else others

    def _parsed(self, piece: bytes) -> Element:
        declaration = b' xmlns:%s="urn:any"' % self._prefix[:-1] if self._prefix else b""
        parser = Parser("utf-8", "piece")
        wrapper, *_ = parser.take(b"<piece%s>%s</piece>" % (declaration, piece)) + parser.take(None)
        if len(wrapper) != 1 or f"{wrapper.text or ''}{wrapper[0].tail or ''}".strip(" \t\r\n"):
            raise MalformedError("not one element")
        return wrapper[0]


@lru_cache(maxsize=2)
def _repeats(context: Hashable) -> Repeats[bytes]:
    """They serve a run of messages."""
    return Repeats()
