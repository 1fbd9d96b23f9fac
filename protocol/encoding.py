"""Telling which Unicode encoding a document is in from its first bytes."""

import codecs

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32 with its byte order, if `head` opens with that mark or with ASCII in it."""
    for encoding in _WIDE:
        first = codecs.getincrementaldecoder(encoding)("replace").decode(head[:4])[:1]
        if first == "\ufeff" or "\0" < first < "\x7f":
            return encoding
    return None


def line_breaks(text: str, end: int | None = None) -> int:
    """How many lines end before `end`, whether by LF, CRLF or CR."""
    count = text.count("\n", 0, end)
    if "\r" in text:
        count += text.count("\r", 0, end) - text.count("\r\n", 0, end)
    return count
