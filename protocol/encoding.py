"""Telling which Unicode encoding a document is in from its first bytes, and decoding it."""

import codecs
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from protocol.errors import MalformedError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
# Python counts these among its text encodings, but no file is saved in them.
_NO_CHARSETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "charmap")


def marked_encoding(head: bytes) -> str | None:
    """The one whose byte-order mark `head` opens with, or the wide one that it shows by ASCII."""
    for encoding in _WIDE:
        first = codecs.getincrementaldecoder(encoding)("replace").decode(head[:4])[:1]
        if first == "\ufeff" or "\0" < first < "\x7f":
            return encoding
    return "utf-8" if head.startswith(codecs.BOM_UTF8) else None


def codec_named(name: str) -> str | None:
    """Python's name for a charset, given as IANA, Java or Windows spells it."""
    plain = name.lower().removeprefix("x-")
    for spelling in (plain, plain.replace("windows-31j", "cp932").replace("windows-", "cp")):
        with suppress(LookupError, ValueError):
            "<".encode(spelling)
            if (codec := codecs.lookup(spelling).name) not in _NO_CHARSETS:
                return codec.removesuffix("-sig")
    return None


def decoded(chunks: Iterable[bytes], encoding: str) -> Iterator[str]:
    """The text without its byte-order mark. Bytes that cannot be decoded are a MalformedError."""
    decoder, line, last = codecs.getincrementaldecoder(encoding)(), 1, ""
    try:
        for chunk in chain(filter(None, chunks), [b""]):
            if text := decoder.decode(chunk, final=not chunk):
                yield text if last else text.removeprefix("\ufeff")
                line, last = line + _further_breaks(last, text), text[-1]
    except UnicodeDecodeError as error:
        line += _further_breaks(last, error.object[: error.start].decode(encoding, "replace"))
        raise undecodable(error, encoding, line) from None
    except UnicodeError as error:  # Such as UTF-16 with no sign of its byte order.
        raise MalformedError(f"this is not {encoding.upper()}: {error}", line) from None


def undecodable(
    error: UnicodeDecodeError, encoding: str, line: int, advice: str = "save the file as UTF-8"
) -> MalformedError:
    found = error.object[error.start : error.end].hex(" ").upper()
    return MalformedError(f"bytes that are not {encoding.upper()} ({found}): {advice}", line)


def in_utf8(chunks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
    """A lone surrogate is passed on, for the parser to refuse."""
    return (text.encode("utf-8", "surrogatepass") for text in decoded(chunks, encoding))


def line_breaks(text: str, end: int | None = None) -> int:
    """How many lines end before `end`, whether by LF, CRLF or CR."""
    count = text.count("\n", 0, end)
    if "\r" in text:
        count += text.count("\r", 0, end) - text.count("\r\n", 0, end)
    return count


def _further_breaks(last: str, text: str) -> int:
    """A CRLF may be split between the last character and this text."""
    return line_breaks(text) - (last + text[:1] == "\r\n")
