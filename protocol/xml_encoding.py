"""The encoding that an XML document marks or declares, and the document in UTF-8."""

import re
from collections.abc import Iterator
from typing import IO

from protocol.chunks import peek
from protocol.encoding import codec_named, in_utf8, marked_encoding
from protocol.errors import MalformedError

HEAD = 1 << 10
"""Enough bytes to hold a declaration."""

_EBCDIC = "<?xm".encode("cp037")
# The code pages of EBCDIC disagree on the quotation mark, so any character may stand for it.
_DECLARATION = re.compile(r"<\?xml\s[^>]*?encoding\s*=\s*\S([\w.:-]+)", re.ASCII)


def xml_codec(head: bytes) -> str | None:
    """The codec for what the document marks or else declares, if anything that Python knows."""
    if marked := marked_encoding(head):
        return marked
    codec = codec_named(declared[1]) if (declared := _declaration(head)) else None
    # .NET declares UTF-16 in any string, and the declaration outlives saving that as UTF-8.
    return "utf-8" if codec and codec.startswith(("utf-16", "utf-32")) else codec


def declares_encoding(head: bytes) -> bool:
    """By a mark or in its declaration."""
    return bool(marked_encoding(head) or _declaration(head))


def narrowed(source: IO[bytes], encoding: str | None) -> tuple[Iterator[bytes], str | None]:
    """The chunks, and the encoding to force on the parser: UTF-8, unless only it can decode them.

    `encoding` overrides what the document declares, but not a byte-order mark.
    """
    head, chunks = peek(source, HEAD)
    if not head:
        raise MalformedError("ill-formed XML: the document is empty", 1)
    codec = codec_named(encoding) if encoding and not marked_encoding(head) else xml_codec(head)
    if codec is None:
        return chunks, encoding or (None if declares_encoding(head) else "utf-8")
    return chunks if codec == "utf-8" else _transcoded(chunks, codec), "utf-8"


def _declaration(head: bytes) -> re.Match[str] | None:
    return _DECLARATION.match(head[:HEAD].decode("cp037" if head[:4] == _EBCDIC else "latin-1"))


def _transcoded(chunks: Iterator[bytes], codec: str) -> Iterator[bytes]:
    # Not left to libxml2, whose charsets depend on its build, and whose Shift_JIS has no '~'.
    try:
        yield from in_utf8(chunks, codec)
    except MalformedError as error:
        raise MalformedError(f"ill-formed XML: {error}", error.line) from None
